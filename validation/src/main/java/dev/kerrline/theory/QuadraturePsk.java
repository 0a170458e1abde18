package dev.kerrline.theory;

import dev.kerrline.theory.internal.Maths;
import dev.kerrline.units.Decibels;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.analysis.solvers.BrentSolver;

/** The BER of four-phase signals under Gaussian noise and a Gaussian phase error (Bononi et al. 2009). SNR is Es/N0. */
public enum QuadraturePsk {
    /** Differential detection: eqs. 1 and 2. */
    DQPSK,
    /** Coherent detection: eqs. 3 and 4. */
    QPSK;

    /** Below this the series is a small difference of numbers near 3/8, and has lost its digits. */
    private static final double SERIES_FLOOR = 1e-9;

    /** Returns half the symbol error ratio, for a phase variance in rad^2. */
    public double ber(double snr, double variance) {
        double series = snr < 1e5 ? series(snr, variance) : 0;
        return series > SERIES_FLOOR ? series : integral(snr, variance);
    }

    double series(double snr, double variance) {
        int terms = (int) (40 + 14 * Math.sqrt(snr));
        double[] bessel = Maths.scaledBesselI(terms + 2, snr / 2);
        double sum = 0;
        for (int n = terms; n >= 1; n--) {
            double pair = bessel[n - 1] + bessel[n + 1];
            sum += (this == DQPSK ? snr / 4 * pair * pair : Math.sqrt(snr / Math.PI) / 2 * pair)
                    * Math.sin(n * Math.PI / 4)
                    / n
                    * Math.exp(-variance * n * n / 2);
        }
        return 3.0 / 8 - sum;
    }

    /** The same probability as a sum of positive terms: the chance that noise turns the phase past each angle. */
    double integral(double snr, double variance) {
        DoubleUnaryOperator beyond = angle -> Maths.integral(
                        t -> Math.exp(-snr
                                * Math.pow(Math.sin(angle), 2)
                                / (1e-300
                                        + (this == DQPSK
                                                ? 1 + Math.cos(angle) * Math.cos(t)
                                                : Math.pow(Math.sin(t), 2)))),
                        0,
                        Math.PI - angle,
                        300)
                / (2 * Math.PI);
        double sigma = Math.sqrt(variance);
        return variance == 0
                ? beyond.applyAsDouble(Math.PI / 4)
                : Maths.integral(
                        error -> {
                            double margin = Math.PI / 4 - error;
                            return Math.exp(-error * error / (2 * variance))
                                    / (sigma * Math.sqrt(2 * Math.PI))
                                    * (margin >= 0
                                            ? beyond.applyAsDouble(Math.min(Math.PI, margin))
                                            : 1 - beyond.applyAsDouble(Math.min(Math.PI, -margin)));
                        },
                        -8 * sigma,
                        Math.min(38 * sigma, Math.PI / 4 + 8 * sigma),
                        400);
    }

    /** Returns the SNR that gives a BER, or nothing if the phase error alone gives more. */
    public OptionalDouble requiredSnr(double ber, double variance) {
        DoubleUnaryOperator excess =
                decibels -> Math.log(Math.max(1e-300, ber(Decibels.toRatio(decibels), variance)) / ber);
        return excess.applyAsDouble(45) > 0
                ? OptionalDouble.empty()
                : OptionalDouble.of(Decibels.toRatio(new BrentSolver(1e-7).solve(200, excess::applyAsDouble, -20, 45)));
    }

    /** Returns the sensitivity penalty in dB, or nothing beyond the error floor. */
    public OptionalDouble penalty(double ber, double variance) {
        return requiredSnr(ber, variance).stream()
                .map(snr -> Decibels.of(snr / requiredSnr(ber, 0).orElseThrow()))
                .findFirst();
    }

    /** Returns the published fit of the penalty in dB, or nothing at and past its pole. */
    public OptionalDouble fittedPenalty(double ber, double variance) {
        double left = 1 - (this == DQPSK ? 1 : 1.75) * requiredSnr(ber, 0).orElseThrow() * variance;
        return left <= 0 ? OptionalDouble.empty() : OptionalDouble.of((this == DQPSK ? -8.5 : -7.3) * Math.log10(left));
    }
}
