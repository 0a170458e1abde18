package dev.kerrline.theory;

import static dev.kerrline.theory.internal.Maths.besselJ;

import dev.kerrline.InputException;
import dev.kerrline.theory.internal.Maths;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/**
 * A dual-parallel modulator, whose power goes as {@code 1 + split sin v - (1 - split) sin(driveRatio v)} (Leung's thesis,
 * section 4.3). An OMI is the peak of v for each carrier, and beats are ratios to the carrier's electrical power.
 */
public record Linearised(double split, double driveRatio) {
    /** A plain Mach-Zehnder modulator at quadrature. */
    public static final Linearised PLAIN = new Linearised(1, 0);

    /** Returns the amplitude of a beat of {@code order} distinct tones among {@code count}. */
    private double beat(int order, double omi, int count, Edition edition) {
        DoubleUnaryOperator one = x -> edition == Edition.AS_PUBLISHED
                ? 2 * Math.pow(x / 2, order) * Math.exp(-count * x * x / 4)
                : 2 * Math.pow(besselJ(1, x), order) * Math.pow(besselJ(0, x), count - order);
        return split * one.applyAsDouble(omi) - (1 - split) * one.applyAsDouble(driveRatio * omi);
    }

    /** Returns each carrier's peak depth of modulation: eq. 4-3. */
    public double depth(double omi, int count, Edition edition) {
        return beat(1, omi, count, edition);
    }

    /** Returns the third-order beats on the middle carrier, counted as 3 N^2 / 8: eq. 4-4. */
    public double thirdOrder(double omi, int count, Edition edition) {
        return 3.0 * count * count / 8 * Math.pow(beat(3, omi, count, edition) / depth(omi, count, edition), 2);
    }

    /** Returns the fifth-order beats there, counted as N^4 / 12: eq. 4-6. */
    public double fifthOrder(double omi, int count, Edition edition) {
        return Math.pow(count, 4) / 12 * Math.pow(beat(5, omi, count, edition) / depth(omi, count, edition), 2);
    }

    /**
     * Returns all that falls on a channel while its carrier is off, averaged exactly over the other carriers' phases: the
     * line of the output's autocorrelation, which is a product of Bessel functions.
     */
    public double allOrders(double omi, Carriers plan, int channel) {
        long step = Arrays.stream(plan.frequencies())
                .mapToLong(Math::round)
                .mapToObj(BigInteger::valueOf)
                .reduce(BigInteger::gcd)
                .orElseThrow()
                .longValue();
        double highest = plan.frequency(plan.count() - 1) / (double) step;
        if (highest > 1e5) {
            throw new InputException(
                    "the carriers share no grid on which to sum all orders", "round them to a common step");
        }
        int points = 8 * (int) highest + 1;
        double[] cosines = IntStream.range(0, points)
                .mapToDouble(i -> Math.cos(2 * Math.PI * i / points))
                .toArray();
        long[] bins = Arrays.stream(plan.frequencies())
                .mapToLong(frequency -> Math.round(frequency) / step)
                .toArray();
        double[][] pairs = {
            {split * split, 1, 1},
            {-2 * split * (1 - split), 1, driveRatio},
            {(1 - split) * (1 - split), driveRatio, driveRatio}
        };
        double line = 0;
        for (double[] pair : pairs) {
            for (int sign = -1; sign <= 1 && pair[0] != 0; sign += 2) {
                double steady = omi * omi * (pair[1] * pair[1] + pair[2] * pair[2]);
                double swing = 2 * sign * omi * omi * pair[1] * pair[2];
                double[] factors = Arrays.stream(cosines)
                        .map(cosine -> Maths.besselJ0OfRoot(Math.max(0, steady + swing * cosine)))
                        .toArray();
                double[] products = new double[points];
                Arrays.setAll(products, i -> cosines[(int) (bins[channel] * i % points)]);
                for (int tone = 0; tone < bins.length; tone++) {
                    for (int i = 0, at = 0; i < points && tone != channel; i++, at += (int) bins[tone]) {
                        at -= at >= points ? points : 0;
                        products[i] *= factors[at];
                    }
                }
                line -= sign * pair[0] * Arrays.stream(products).sum() / (2 * points);
            }
        }
        return Math.max(0, 4 * line / Math.pow(depth(omi, plan.count(), Edition.CORRECTED), 2));
    }

    /** Returns the split that cancels the third order: eq. 4-5. */
    public static double nullingSplit(double driveRatio, double omi, int count, Edition edition) {
        double weak = PLAIN.beat(3, driveRatio * omi, count, edition);
        return weak / (weak + PLAIN.beat(3, omi, count, edition));
    }

    /** Returns the split that leaves the least of all orders on a channel. */
    public static double bestSplit(double driveRatio, double omi, Carriers plan, int channel) {
        return Maths.least(
                split -> Math.log(1e-30 + new Linearised(split, driveRatio).allOrders(omi, plan, channel)),
                (driveRatio + 0.3) / (driveRatio + 1),
                1);
    }

    /** Returns the CSO of a plain modulator biased this far from quadrature, in rad, for a count of beats: eq. 2-5. */
    public static double cso(double omi, double biasError, double beats) {
        return beats * Math.pow(besselJ(1, omi) / besselJ(0, omi) * Math.tan(biasError), 2);
    }

    /** Returns the CTB of a plain modulator, at any bias, for a count of beats: eq. 2-6. */
    public static double ctb(double omi, double beats) {
        return beats * Math.pow(besselJ(1, omi) / besselJ(0, omi), 4);
    }
}
