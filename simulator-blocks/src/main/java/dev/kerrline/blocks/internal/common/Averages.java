package dev.kerrline.blocks.internal.common;

import dev.kerrline.diagram.Summary;
import dev.kerrline.diagram.Sums;
import dev.kerrline.diagram.Trial;
import dev.kerrline.results.Estimate;
import dev.kerrline.units.Decibels;
import java.util.Arrays;
import java.util.function.ToDoubleFunction;

/** Meters whose figures are functions of a few means. */
public final class Averages {
    /** The share of a power that changes it by 0.03 dB, which is the usual accuracy. */
    public static final double HARMLESS = 0.007;

    private Averages() {}

    /** Returns a figure that is a function of the means of some sums, with its interval. */
    public static Estimate of(Summary summary, Sums sums, ToDoubleFunction<double[]> figure) {
        return summary.estimate(sums, (totals, trials) -> new double[] {
                    figure.applyAsDouble(Arrays.stream(totals)
                            .map(total -> total / (double) trials)
                            .toArray())
                })
                .get(0);
    }

    /** Adds each value to the sum of its own index. */
    public static void add(Trial trial, Sums sums, double... values) {
        for (int i = 0; i < values.length; i++) {
            sums.add(trial, i, values[i]);
        }
    }

    /** Returns a ratio of powers in dB, within what a row can hold even if either is 0. */
    public static double decibels(double numerator, double denominator) {
        return denominator > 0
                ? Math.min(-Decibels.FLOOR, Decibels.of(Math.max(0, numerator) / denominator))
                : numerator > 0 ? -Decibels.FLOOR : Decibels.FLOOR;
    }

    /** Returns half the width of an estimate's interval, or 0 if it has none. */
    public static double halfInterval(Estimate estimate) {
        return estimate.interval().map(ends -> (ends.high() - ends.low()) / 2).orElse(0.0);
    }
}
