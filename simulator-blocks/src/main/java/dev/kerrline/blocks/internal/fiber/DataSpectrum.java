package dev.kerrline.blocks.internal.fiber;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Estimates the mean spectrum of a signal with data from one window of it. One window's spectrum scatters from bin to bin by
 * as much as its mean, while Brillouin scattering averages over the microseconds that light takes to cross the fibre.
 */
final class DataSpectrum {
    /** Over this share of the symbol rate, the main lobe of rectangular pulses falls by 0.02 dB on average. */
    private static final double SMOOTH_OVER = 1.0 / 8;

    /** A bin of the continuous spectrum is exponential, and passes this many times its mean once in nine million bins. */
    private static final double LINE = 16;

    /** Each pass finds the lines that the stronger ones hid in the pass before. */
    private static final int PASSES = 3;

    private DataSpectrum() {}

    /** Returns the powers with each bin replaced by the mean of its neighbours, except for lines such as a carrier, which are kept. */
    static double[] smoothed(double[] power, double binsInASymbolRate) {
        int reach = (int) Math.min((power.length - 1) / 2.0, SMOOTH_OVER / 2 * binsInASymbolRate);
        if (2 * reach < LINE) {
            return power;
        }
        double[] continuous = power.clone();
        double[] lines = new double[power.length];
        double[] mean = neighbours(continuous, reach);
        for (int pass = 0; pass < PASSES; pass++) {
            for (int i = 0; i < power.length; i++) {
                if (continuous[i] > LINE * mean[i]) {
                    lines[i] += continuous[i] - mean[i];
                    continuous[i] = mean[i];
                }
            }
            mean = neighbours(continuous, reach);
        }
        double[] smooth = mean;
        return IntStream.range(0, power.length)
                .mapToDouble(i -> smooth[i] + lines[i])
                .toArray();
    }

    /** Returns for each bin the mean of the other bins within a reach, on a spectrum that wraps round. */
    private static double[] neighbours(double[] power, int reach) {
        int size = power.length;
        double[] mean = new double[size];
        double sum = Arrays.stream(power, 0, reach + 1).sum()
                + Arrays.stream(power, size - reach, size).sum();
        for (int i = 0; i < size; i++) {
            mean[i] = Math.max(0, sum - power[i]) / (2 * reach);
            sum += power[(i + reach + 1) % size] - power[(i - reach + size) % size];
        }
        return mean;
    }
}
