package dev.kerrline.theory;

import dev.kerrline.theory.internal.Maths;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;

/**
 * An NRZ on-off neighbour, and what its XPM does to a probe.
 *
 * @param power mean, W
 * @param extinctionRatio marks over spaces; may be infinite
 * @param riseTime from 10 to 90 %, by a Gaussian filter, s
 */
public record OokPump(double power, double bitRate, double extinctionRatio, double riseTime) {
    private static final int PRBS7 = 127;
    private static final int SAMPLES_PER_BIT = 32;

    /** Returns the spectrum of one bit's swing about the mean, over its duration. */
    private double pulse(double frequency) {
        double x = Math.PI * frequency / bitRate;
        double sigma = riseTime / (2 * 1.2815515655446);
        return power
                * (1 - 2 / (extinctionRatio + 1))
                * (x == 0 ? 1 : Math.sin(x) / x)
                * Math.exp(-2 * Math.pow(Math.PI * frequency * sigma, 2));
    }

    /** Returns the two-sided density of its power, W^2/Hz: eq. 6 of Bononi et al. (2009), less its extra 1/R. */
    public double density(double frequency) {
        return Math.pow(pulse(frequency), 2) / bitRate;
    }

    /** Returns the power response of a phase estimate from the K symbols before, or for K = 0 of none: their eq. 9. */
    public static double estimatorResponse(double frequency, double symbolRate, int symbols) {
        Complex response = Complex.ONE;
        for (int k = 1; k <= symbols; k++) {
            response = response.subtract(
                    Maths.turn(-2 * Math.PI * frequency * k / symbolRate).divide(symbols));
        }
        return Math.pow(response.abs(), 2);
    }

    /**
     * Returns the variance of a PSK probe's phase error, rad^2: their eq. 7, up to twice the symbol rate.
     *
     * @param symbols K; 1 is differential detection
     */
    public double phaseVariance(XpmLink link, double[] offsets, double symbolRate, int symbols) {
        return Arrays.stream(offsets)
                .map(offset -> {
                    double memory =
                            link.walkOff(Math.abs(offset) + 2 * symbolRate) + symbols / symbolRate + 1 / bitRate;
                    return 2
                            * Maths.integral(
                                    f -> density(f)
                                            * link.phase(f, offset, XpmLink.Form.EXACT)
                                                    .power()
                                            * estimatorResponse(f, symbolRate, symbols),
                                    0,
                                    2 * symbolRate,
                                    (int) Math.min(1e5, 100 + 8 * symbolRate * memory));
                })
                .sum();
    }

    /**
     * Returns one period of a CW probe's power over its mean, less 1, when this pump sends PRBS7: eq. 13 of Hui et al.
     * (1999). As published it drops the phase of the response.
     *
     * @param bandwidth of a Gaussian receiver, at -3 dB
     */
    public double[] crosstalk(XpmLink link, double offset, double bandwidth, Edition edition) {
        boolean[] bits = new boolean[PRBS7];
        for (int n = 0; n < PRBS7; n++) {
            bits[n] = n < 7 || bits[n - 7] != bits[n - 6];
        }
        double[] wave = new double[PRBS7 * SAMPLES_PER_BIT];
        Complex[] turns = IntStream.range(0, wave.length)
                .mapToObj(i -> Maths.turn(2 * Math.PI * i / wave.length))
                .toArray(Complex[]::new);
        for (int k = 1; k < 4 * PRBS7; k++) {
            double frequency = k * bitRate / PRBS7;
            Complex data = Complex.ZERO;
            for (int n = 0; n < PRBS7; n++) {
                data = data.add(
                        turns[k * n * SAMPLES_PER_BIT % wave.length].conjugate().multiply(bits[n] ? 1 : -1));
            }
            Phasor response = link.intensity(
                    frequency, offset, edition == Edition.CORRECTED ? XpmLink.Form.EXACT : XpmLink.Form.LONG_SPANS);
            Complex line = (edition == Edition.CORRECTED
                            ? new Complex(response.re(), response.im())
                            : new Complex(response.abs()))
                    .multiply(data)
                    .multiply(2
                            * pulse(frequency)
                            / PRBS7
                            * Math.exp(-Math.log(2) / 2 * Math.pow(frequency / bandwidth, 2)));
            for (int i = 0; i < wave.length; i++) {
                Complex turn = turns[k * i % wave.length];
                wave[i] += line.getReal() * turn.getReal() - line.getImaginary() * turn.getImaginary();
            }
        }
        return wave;
    }
}
