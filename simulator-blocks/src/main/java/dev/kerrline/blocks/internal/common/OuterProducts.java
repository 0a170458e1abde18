package dev.kerrline.blocks.internal.common;

import dev.kerrline.diagram.Refinement;
import dev.kerrline.diagram.Setup;
import dev.kerrline.signal.BandShape;
import dev.kerrline.signal.Tag;
import java.util.List;

/**
 * Marks bands that have mixed in a fibre. The products that fall outside the channels exist only where the fibre is solved in one
 * field, and the closed form by which the pilot spares itself that check knows nothing of them.
 */
public record OuterProducts() implements Tag {
    /** The name of the fibres' setting. */
    public static final String MIXING = "four-wave mixing";

    /** Says that a block would see those products, so that the pilot must try one field. */
    public static void seen(Setup setup, List<BandShape> bands) {
        if (bands.stream().anyMatch(band -> band.tags().get(OuterProducts.class).isPresent())) {
            setup.level(Refinement.free(MIXING, 0, 1));
        }
    }

    /** Likewise for a receiver, if its filter passes more than one carrier of its input {@code signal}. */
    public static void seenWithin(Setup setup, double centre, double width) {
        List<BandShape> passed = setup.optical("signal").bands().stream()
                .filter(band -> Math.abs(band.carrier() - centre) < width / 2)
                .toList();
        if (passed.size() > 1) {
            seen(setup, passed);
        }
    }
}
