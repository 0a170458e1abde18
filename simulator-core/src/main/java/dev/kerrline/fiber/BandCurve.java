package dev.kerrline.fiber;

import dev.kerrline.signal.Grid;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/**
 * A smooth function of frequency across a sampled band, such as a gain. It is evaluated at a few knots, of which the carrier is
 * one, and is straight between them. Immutable.
 */
public final class BandCurve {
    /** The narrowest features of a Raman gain, a loss or an amplifier's ripple are over five times as wide as this, Hz. */
    private static final double SPACING = 100e9;

    private static final int MOST_ON_A_SIDE = 512;

    private final int samples;
    private final double[] values;

    BandCurve(int samples, double[] values) {
        this.samples = samples;
        this.values = values;
    }

    /** Evaluates a function of the optical frequency across the band on a carrier. */
    public static BandCurve of(Grid grid, double carrier, DoubleUnaryOperator function) {
        return new BandCurve(
                grid.samples(),
                Arrays.stream(knots(grid, carrier)).map(function).toArray());
    }

    /** Returns the optical frequencies of the knots, from one edge of the band to the other. */
    static double[] knots(Grid grid, double carrier) {
        double half = grid.sampleRate() / 2;
        // A knot on each bin is exact.
        int side = (int) Math.min(
                Math.min(MOST_ON_A_SIDE, grid.samples() % 2 == 0 ? grid.samples() / 2 : grid.samples()),
                Math.ceil(half / SPACING));
        return IntStream.rangeClosed(-side, side)
                .mapToDouble(i -> carrier + half * i / side)
                .toArray();
    }

    /** Returns this with a function applied to the value at each knot. */
    public BandCurve map(DoubleUnaryOperator change) {
        return new BandCurve(samples, Arrays.stream(values).map(change).toArray());
    }

    /** Returns the value at a signed bin. */
    public double at(double bin) {
        double place = (bin / samples + 0.5) * (values.length - 1);
        int below = Math.max(0, Math.min(values.length - 2, (int) place));
        return values[below] + (place - below) * (values[below + 1] - values[below]);
    }

    /** Returns the least value. */
    public double lowest() {
        return Arrays.stream(values).min().orElseThrow();
    }

    /** Returns the greatest value. */
    public double highest() {
        return Arrays.stream(values).max().orElseThrow();
    }

    /** Returns this as a real response of the field, as {@link dev.kerrline.signal.Envelope#filtered} takes it. */
    public double[] response() {
        double[] response = new double[2 * samples];
        Arrays.setAll(response, i -> i % 2 == 0 ? 1 : 0);
        scale(response);
        return response;
    }

    /** Multiplies a spectrum by this, in place. */
    void scale(double[] spectrum) {
        for (int i = 0; i < samples; i++) {
            double factor = at(2L * i < samples ? i : i - samples);
            spectrum[2 * i] *= factor;
            spectrum[2 * i + 1] *= factor;
        }
    }
}
