package dev.kerrline.fiber;

import java.util.Arrays;
import org.apache.commons.math3.stat.StatUtils;

/**
 * Runs of one propagation, each with half the steps' length of the one before. Their error is of second order, so two of them
 * give a field whose error is of fourth order (Richardson extrapolation).
 */
final class Extrapolation {
    private double[][] last;
    private double[][] best;
    private double error = Double.POSITIVE_INFINITY;

    Extrapolation(double[][] first) {
        last = first;
        best = first;
    }

    /** Takes the spectra of the next run. */
    void add(double[][] finer) {
        double[][] next = new double[finer.length][];
        for (int f = 0; f < next.length; f++) {
            double[] coarse = last[f];
            double[] fine = finer[f];
            next[f] = new double[fine.length];
            Arrays.setAll(next[f], i -> fine[i] + (fine[i] - coarse[i]) / 3);
        }
        // Every run has the right energy, and the extrapolation must keep it.
        double scale = Math.sqrt(energy(finer) / energy(next));
        for (double[] field : next) {
            Arrays.setAll(field, i -> scale * field[i]);
        }
        // At second order the finer run is out by a third of the change; two thirds allow for a lower order.
        error = Math.min(Solver.distance(last, finer) / 1.5, Solver.distance(best, next));
        last = finer;
        best = next;
    }

    private static double energy(double[][] spectra) {
        return Arrays.stream(spectra).mapToDouble(StatUtils::sumSq).sum();
    }

    double[][] spectra() {
        return best;
    }

    /** Returns a cautious estimate of the relative error of those spectra. */
    double error() {
        return error;
    }
}
