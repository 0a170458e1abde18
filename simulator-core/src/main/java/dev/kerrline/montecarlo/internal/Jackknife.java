package dev.kerrline.montecarlo.internal;

import dev.kerrline.diagram.Summary;
import dev.kerrline.results.Estimate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.commons.math3.distribution.TDistribution;

/** 95 % intervals by leaving out one group at a time: Busing, Meijer and van der Leeden (1999), for unequal groups. */
public final class Jackknife {
    private static final Map<Integer, Double> QUANTILES = new ConcurrentHashMap<>();

    private Jackknife() {}

    public static List<Estimate> estimate(Groups all, Summary.Statistic statistic) {
        long trials = all.trials();
        double[] values = statistic.of(all.total().clone(), trials);
        int count = all.groups().size();
        if (count < 2) {
            return Arrays.stream(values).mapToObj(Estimate::of).toList();
        }
        double[][] without = new double[count][];
        for (int g = 0; g < count; g++) {
            Groups.Group group = all.groups().get(g);
            double[] rest = all.total().clone();
            for (int i = 0; i < rest.length; i++) {
                rest[i] -= group.sums()[i];
            }
            without[g] = statistic.of(rest, trials - group.trials());
        }
        double quantile = QUANTILES.computeIfAbsent(
                count - 1, freedom -> new TDistribution(null, freedom).inverseCumulativeProbability(0.975));
        List<Estimate> estimates = new ArrayList<>();
        for (int i = 0; i < values.length; i++) {
            double half = quantile * Math.sqrt(variance(all, values[i], without, i));
            estimates.add(
                    Double.isFinite(values[i] + half)
                            ? Estimate.of(values[i], values[i] - half, values[i] + half)
                            : Estimate.of(values[i]));
        }
        return estimates;
    }

    private static double variance(Groups all, double value, double[][] without, int figure) {
        int count = without.length;
        double[] weights = new double[count];
        double[] pseudo = new double[count];
        double mean = 0;
        for (int g = 0; g < count; g++) {
            weights[g] = (double) all.trials() / all.groups().get(g).trials();
            // The pseudo-value, less the estimate itself.
            pseudo[g] = (weights[g] - 1) * (value - without[g][figure]);
            mean += pseudo[g] / weights[g];
        }
        double variance = 0;
        for (int g = 0; g < count; g++) {
            variance += (pseudo[g] - mean) * (pseudo[g] - mean) / (weights[g] - 1) / count;
        }
        return variance;
    }
}
