package dev.kerrline.blocks.internal.common;

import dev.kerrline.diagram.Refinement;
import dev.kerrline.diagram.Setup;
import dev.kerrline.signal.BandShape;
import dev.kerrline.signal.Tag;
import java.util.List;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Marks bands that have mixed in a fibre. The products that fall outside the channels exist only where the fibre is solved in one
 * field, and the closed form by which the pilot spares itself that check knows nothing of them.
 *
 * @param fibres the paths of those fibres
 */
public record OuterProducts(Set<String> fibres) implements Tag {
    /** The name of the fibres' setting. */
    public static final String MIXING = "four-wave mixing";

    private record Picked(String fibre) {}

    /** Returns the mark for the bands that leave the fibre which is being planned. */
    public static OuterProducts after(Setup setup, List<BandShape> input) {
        return new OuterProducts(
                Stream.concat(fibresOf(input), Stream.of(setup.path())).collect(Collectors.toUnmodifiableSet()));
    }

    private static Stream<String> fibresOf(List<BandShape> bands) {
        return bands.stream()
                .flatMap(band -> band.tags().get(OuterProducts.class).stream())
                .flatMap(mark -> mark.fibres.stream());
    }

    /** Returns the flag that is set once all blocks are planned if a filter picks out such a product of a fibre, as it may an idler. */
    public static AtomicBoolean picked(Setup setup, String fibre) {
        return setup.shared(new Picked(fibre), AtomicBoolean.class, AtomicBoolean::new)
                .get();
    }

    /** Says that a filter passes only a range of optical frequencies in which no band has its carrier. */
    public static void pick(Setup setup, List<BandShape> bands, double low, double high) {
        NavigableSet<Double> mixed = bands.stream()
                .filter(band -> band.tags().get(OuterProducts.class).isPresent())
                .map(BandShape::carrier)
                .collect(Collectors.toCollection(TreeSet::new));
        if (mixed.stream()
                .anyMatch(first -> mixed.stream()
                        .anyMatch(second -> !mixed.subSet(first + second - high, first + second - low)
                                .isEmpty()))) {
            fibresOf(bands).distinct().forEach(fibre -> picked(setup, fibre).set(true));
        }
    }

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
