package dev.kerrline.blocks.internal.common;

import dev.kerrline.diagram.Setup;
import dev.kerrline.signal.BandShape;
import dev.kerrline.signal.OpticalShape;
import dev.kerrline.signal.Tag;
import dev.kerrline.signal.Tags;
import dev.kerrline.text.Numbers;
import dev.kerrline.units.Units;
import java.util.List;
import java.util.function.DoublePredicate;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/**
 * The share of a channel's power that the filters so far have passed, as far as planning can tell. A filter keeps the bands that
 * it rejects, and this tells them from the live ones. A band without this tag has passed whole.
 */
public record Passed(double share) implements Tag {
    /** A channel that has lost 20 dB more than another is what leaks of a rejected one. */
    private static final double REJECTED = 0.01;

    /** The response is looked at on the carrier, and at this many points on each side across the modulation. */
    private static final int POINTS = 4;

    static double of(BandShape band) {
        return band.tags().get(Passed.class).map(Passed::share).orElse(1.0);
    }

    /** Returns light after a filter, given its gain of power against the optical frequency. */
    public static OpticalShape through(OpticalShape light, DoubleUnaryOperator gain) {
        return light.map(band -> band.tags().get(TotalField.class).isPresent()
                ? band
                : band.tagged(Tags.of(new Passed(of(band)
                        * IntStream.rangeClosed(-POINTS, POINTS)
                                .mapToDouble(
                                        i -> gain.applyAsDouble(band.carrier() + Bands.width(band) / 2 * i / POINTS))
                                .max()
                                .orElseThrow()))));
    }

    /** Returns those of some bands that have not been rejected beside the others. */
    public static List<BandShape> live(List<BandShape> bands) {
        double best = bands.stream().mapToDouble(Passed::of).max().orElseThrow();
        return bands.stream().filter(band -> of(band) >= REJECTED * best).toList();
    }

    /** Warns a block that tunes itself to the middle of its input if rejected channels have moved that middle.
     *
     * @param harmless tells whether the block would not mind a move of so many Hz
     */
    public static void checkMiddle(Setup setup, DoublePredicate harmless) {
        OpticalShape light = setup.optical("in");
        double moved = Math.abs(Bands.middle(light) - Bands.middle(new OpticalShape(live(light.bands()))));
        if (moved > Bands.slack(setup.grid()) && !harmless.test(moved)) {
            setup.warn(
                    "this block is tuned to the middle of all its input's channels, those that a filter has rejected too, and so lies "
                            + Units.frequency(Numbers.rounded(moved, 4)) + " from the middle of the others",
                    "pick the channels with a demux, which drops the rest");
        }
    }
}
