package dev.kerrline.fft.internal;

import org.jtransforms.fft.DoubleFFT_1D;
import org.visnow.jlargearrays.ConcurrencyUtils;

/**
 * Transforms of any size in natural order, safe to call from any thread. Complex arrays interleave real and imaginary
 * parts. A spectrum holds Fourier-series coefficients: {@code x[n] = sum X[k] exp(+2 pi j k n / N)}.
 */
public final class Fft {
    static {
        ConcurrencyUtils.setNumberOfThreads(1);
    }

    private Fft() {}

    /** Replaces complex samples with their coefficients. */
    public static void forward(double[] data) {
        int n = data.length / 2;
        new DoubleFFT_1D(n).complexForward(data);
        for (int i = 0; i < data.length; i++) {
            data[i] /= n;
        }
    }

    /** Replaces coefficients with complex samples. */
    public static void inverse(double[] data) {
        new DoubleFFT_1D(data.length / 2).complexInverse(data, false);
    }

    /** Returns the coefficients 0 to N/2 of real samples, which are left as they are. */
    public static double[] realForward(double[] samples) {
        double[] full = new double[2 * samples.length];
        for (int i = 0; i < samples.length; i++) {
            full[2 * i] = samples[i];
        }
        forward(full);
        return java.util.Arrays.copyOf(full, 2 * (samples.length / 2 + 1));
    }

    /** Returns {@code n} real samples from the coefficients 0 to n/2, which are left as they are. */
    public static double[] realInverse(double[] half, int n) {
        double[] full = java.util.Arrays.copyOf(half, 2 * n);
        for (int k = 1; 2 * k < n; k++) {
            full[2 * (n - k)] = half[2 * k];
            full[2 * (n - k) + 1] = -half[2 * k + 1];
        }
        inverse(full);
        double[] samples = new double[n];
        for (int i = 0; i < n; i++) {
            samples[i] = full[2 * i];
        }
        return samples;
    }
}
