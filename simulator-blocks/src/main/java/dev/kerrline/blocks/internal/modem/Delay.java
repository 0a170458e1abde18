package dev.kerrline.blocks.internal.modem;

import dev.kerrline.blocks.internal.common.Bands;
import dev.kerrline.signal.Envelope;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Finds when known symbols arrive. */
final class Delay {
    private Delay() {}

    /** Returns the delay, as a share of the window, at which the signals match the symbols best, whatever their phases. */
    static double of(List<Baseband> received, List<double[]> symbolSpectra) {
        int half = Math.min(received.get(0).half(), symbolSpectra.get(0).length / 2);
        List<Baseband> products = new ArrayList<>();
        for (Baseband signal : received) {
            for (double[] symbols : symbolSpectra) {
                Baseband product = signal.narrowed(half)
                        .times(Baseband.repeating(symbols, half).bins(), -1);
                // The mean says nothing of time, and of on-off symbols it is most of the power.
                Arrays.fill(product.bins(), 2 * half, 2 * half + 2, 0);
                products.add(product);
            }
        }
        int points = 2 * Integer.highestOneBit(symbolSpectra.get(0).length - 1);
        double[] match = Bands.power(
                products.stream()
                        .map(product -> Envelope.ofSamples(product.sampled(points, 0)))
                        .toList(),
                points);
        int best = 0;
        for (int i = 1; i < points; i++) {
            best = match[i] > match[best] ? i : best;
        }
        double delay = (double) best / points;
        for (int round = 0; round < 6; round++) {
            double step = Math.max(-0.5 / points, Math.min(0.5 / points, newtonStep(products, delay)));
            delay += step;
            if (Math.abs(step) * points < 1e-3) {
                break;
            }
        }
        return delay;
    }

    private static double newtonStep(List<Baseband> products, double delay) {
        double slope = 0;
        double curvature = 0;
        for (Baseband product : products) {
            double[] bins = product.delayed(-delay, 0).bins();
            double[] sums = new double[6];
            for (int i = 0; i < bins.length; i += 2) {
                double omega = Math.PI * (i - 2 * product.half());
                sums[0] += bins[i];
                sums[1] += bins[i + 1];
                sums[2] -= omega * bins[i + 1];
                sums[3] += omega * bins[i];
                sums[4] -= omega * omega * bins[i];
                sums[5] -= omega * omega * bins[i + 1];
            }
            slope += sums[0] * sums[2] + sums[1] * sums[3];
            curvature += sums[2] * sums[2] + sums[3] * sums[3] + sums[0] * sums[4] + sums[1] * sums[5];
        }
        return curvature < 0 ? -slope / curvature : slope == 0 ? 0 : Math.signum(slope);
    }
}
