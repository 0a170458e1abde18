package dev.kerrline.blocks.internal.pam;

import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.univariate.BrentOptimizer;
import org.apache.commons.math3.optim.univariate.SearchInterval;
import org.apache.commons.math3.optim.univariate.UnivariateObjectiveFunction;
import org.apache.commons.math3.optim.univariate.UnivariatePointValuePair;

/**
 * Finds when to sample. Where the eye has a flat top, the instant of the least error is the one with the luckiest noise, which
 * flatters 1,024 symbols by over 0.2 dB. The middle of that top is taken instead, since its steep sides place it.
 */
final class BestTiming {
    /** The timing is first tried in steps of one over this many symbols. */
    private static final int TIMINGS = 8;

    /** The timing is then refined to this share of a symbol. */
    private static final double TOLERANCE = 1e-3;

    /** The top holds the instants whose error is within this many standard errors of the least. */
    private static final double STANDARD_ERRORS = 3;

    /** Across a narrower top, in symbols, the noise is all one, so the best instant is not lucky; and such a top may be lopsided. */
    private static final double NARROW = 0.15;

    /** From this width on, the middle of the top is taken. */
    private static final double WIDE = 0.35;

    private BestTiming() {}

    /** Returns the offset in symbols, given the residual of a fit to so many symbols at any offset. */
    static double of(DoubleUnaryOperator residual, int symbols) {
        double[] coarse = IntStream.rangeClosed(0, TIMINGS)
                .mapToDouble(i -> residual.applyAsDouble(offset(i)))
                .toArray();
        double start = offset(IntStream.rangeClosed(0, TIMINGS)
                .boxed()
                .min(Comparator.comparingDouble(i -> coarse[i]))
                .orElseThrow());
        UnivariatePointValuePair best = new BrentOptimizer(1e-9, TOLERANCE)
                .optimize(
                        MaxEval.unlimited(),
                        GoalType.MINIMIZE,
                        new UnivariateObjectiveFunction(residual::applyAsDouble),
                        new SearchInterval(start - 1.0 / TIMINGS, start + 1.0 / TIMINGS, start));
        // The variance of N samples of noise is known to sqrt(2 / N), and the residual is noise over signal and noise.
        double growth = Math.exp(STANDARD_ERRORS * Math.sqrt(2.0 / symbols));
        double level = growth * best.getValue() / (1 + (growth - 1) * best.getValue());
        if (coarse[0] <= level || coarse[TIMINGS] <= level || Math.abs(best.getPoint()) >= 0.5) {
            return best.getPoint();
        }
        DoubleSummaryStatistics top = DoubleStream.concat(
                        DoubleStream.of(best.getPoint()),
                        IntStream.range(1, TIMINGS)
                                .filter(i -> coarse[i] <= level)
                                .mapToDouble(BestTiming::offset))
                .summaryStatistics();
        double early = edge(residual, level, top.getMin(), (Math.ceil(top.getMin() * TIMINGS) - 1) / TIMINGS);
        double late = edge(residual, level, top.getMax(), (Math.floor(top.getMax() * TIMINGS) + 1) / TIMINGS);
        double share = Math.max(0, Math.min(1, (late - early - NARROW) / (WIDE - NARROW)));
        double middle = best.getPoint() + share * ((early + late) / 2 - best.getPoint());
        // A ringing eye may have two tops, with a dip between them.
        return share > 0 && residual.applyAsDouble(middle) > level + (level - best.getValue())
                ? best.getPoint()
                : middle;
    }

    private static double offset(int step) {
        return (double) step / TIMINGS - 0.5;
    }

    /** Returns where the residual rises through a level, between an offset that is inside the top and one that is outside. */
    private static double edge(DoubleUnaryOperator residual, double level, double inside, double outside) {
        return new BrentSolver(10 * TOLERANCE)
                .solve(
                        Integer.MAX_VALUE,
                        offset -> residual.applyAsDouble(offset) - level,
                        Math.min(inside, outside),
                        Math.max(inside, outside));
    }
}
