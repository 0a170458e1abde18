package dev.kerrline.blocks.internal.modem;

import dev.kerrline.blocks.internal.common.Vectors;
import dev.kerrline.signal.SymbolStream;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.commons.math3.complex.Complex;

/** Finds a receiver's gain and phase, and with two polarisations its Jones matrix, from the known symbols. */
final class Equaliser {
    /** Unpolarised noise is as strong across the signal as along it. Light that is this many times stronger is something else. */
    private static final double STRONGER = 4;

    /** A power this far below the signal's comes from the rounding of doubles. */
    private static final double ROUNDING = 1e-20;

    /** Where errors are rare, the noise has under this share of the signal's power. */
    private static final double ABOVE_NOISE = 0.1;

    private Equaliser() {}

    /** Returns the mean of a times the conjugate of b. */
    static Complex product(double[] a, double[] b) {
        double re = 0;
        double im = 0;
        for (int i = 0; i < a.length; i += 2) {
            re += a[i] * b[i] + a[i + 1] * b[i + 1];
            im += a[i + 1] * b[i] - a[i] * b[i + 1];
        }
        return new Complex(2 * re / a.length, 2 * im / a.length);
    }

    /** Returns, for each stream, the weight of each received polarisation that brings it back without bias. */
    static Complex[][] weights(List<double[]> received, List<SymbolStream> sent) {
        return weightsFor(received, sent.stream().map(SymbolStream::values).toList(), () -> received);
    }

    /** Likewise for samples without noise, when that noise is not known. Only other light that surely outweighs it is rejected. */
    static Complex[][] weightsWithoutNoise(List<double[]> clean, List<SymbolStream> sent) {
        return weightsFor(clean, sent.stream().map(SymbolStream::values).toList(), () -> clean, ABOVE_NOISE);
    }

    /**
     * Likewise for the values of the streams.
     *
     * @param noisy the received samples with their noise. Rejecting other light amplifies that noise, so the two are weighed.
     */
    static Complex[][] weightsFor(List<double[]> received, List<double[]> sent, Supplier<List<double[]>> noisy) {
        return weightsFor(received, sent, noisy, ROUNDING);
    }

    private static Complex[][] weightsFor(
            List<double[]> received, List<double[]> sent, Supplier<List<double[]>> noisy, double faintest) {
        double[] a = sent.get(0);
        if (sent.size() == 1) {
            Complex[] gains = received.stream()
                    .map(signal -> product(signal, a).divide(product(a, a).getReal()))
                    .toArray(Complex[]::new);
            double power = Stream.of(gains)
                    .mapToDouble(gain -> gain.abs() * gain.abs())
                    .sum();
            Complex[] matched = Stream.of(gains)
                    .map(gain -> power > 0 ? gain.conjugate().divide(power) : Complex.ZERO)
                    .toArray(Complex[]::new);
            return new Complex[][] {
                gains.length == 2 && power > 0 ? nulling(noisy.get(), a, matched, faintest) : matched
            };
        }
        // With C the products of received and sent, and R those of sent and sent, the channel is C / R.
        double[] b = sent.get(1);
        Complex xa = product(received.get(0), a);
        Complex xb = product(received.get(0), b);
        Complex ya = product(received.get(1), a);
        Complex yb = product(received.get(1), b);
        Complex determinant = xa.multiply(yb).subtract(xb.multiply(ya));
        Complex scale = determinant.abs() > 0 ? determinant.reciprocal() : Complex.ZERO;
        return Stream.of(a, b)
                .map(stream -> new Complex[] {
                    product(stream, a)
                            .multiply(yb)
                            .subtract(product(stream, b).multiply(ya))
                            .multiply(scale),
                    product(stream, b)
                            .multiply(xa)
                            .subtract(product(stream, a).multiply(xb))
                            .multiply(scale)
                })
                .toArray(Complex[][]::new);
    }

    /**
     * Returns weights that also reject light on the orthogonal polarisation, such as another transmitter's. The matched ones let
     * one part in N of its power through, where N symbols have given the gains.
     */
    private static Complex[] nulling(List<double[]> received, double[] sent, Complex[] matched, double faintest) {
        Complex[] across = {matched[1].conjugate().negate(), matched[0].conjugate()};
        double[] other = combined(received, across);
        double[] error = Vectors.mix(1, combined(received, matched), -1, 0, sent);
        double power = product(other, other).getReal();
        if (power
                <= Math.max(
                        STRONGER * product(error, error).getReal(),
                        faintest * product(sent, sent).getReal())) {
            return matched;
        }
        Complex leak = product(error, other).divide(power);
        return new Complex[] {
            matched[0].subtract(leak.multiply(across[0])), matched[1].subtract(leak.multiply(across[1]))
        };
    }

    static double[] combined(List<double[]> received, Complex[] weights) {
        double[] sum = new double[received.get(0).length];
        for (int p = 0; p < weights.length; p++) {
            sum = Vectors.mix(1, sum, weights[p].getReal(), weights[p].getImaginary(), received.get(p));
        }
        return sum;
    }

    /** Gives back the share of the noise that fitting this many complex numbers to the same symbols took away. */
    static double[] restored(double[] symbols, double[] points, double fitted) {
        if (Arrays.stream(symbols).allMatch(value -> value == 0)) {
            // Nothing was fitted, and moving zeros away from the sent points would make every bit wrong.
            return symbols;
        }
        double gain = 1 / Math.sqrt(1 - 2 * fitted / symbols.length);
        return Vectors.mix(gain, symbols, 1 - gain, 0, points);
    }
}
