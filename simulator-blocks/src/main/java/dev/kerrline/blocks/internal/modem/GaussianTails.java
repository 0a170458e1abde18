package dev.kerrline.blocks.internal.modem;

import dev.kerrline.InputException;
import dev.kerrline.diagram.Setup;
import dev.kerrline.diagram.Summary;
import dev.kerrline.diagram.Sums;
import dev.kerrline.diagram.Trial;
import dev.kerrline.dsp.Constellation;
import dev.kerrline.results.Estimate;
import dev.kerrline.signal.SymbolStream;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.special.Erf;

/**
 * The semi-analytic BER of a linear receiver: each noiseless symbol's distance to its thresholds, under Gaussian noise of
 * the variance that is measured. Distances go into a histogram, so that the variance of all trials serves them all.
 */
final class GaussianTails {
    /** Distances run from -1 to 3 half steps; each bin keeps a count and a sum. */
    private static final int BINS = 256;

    private static final int NOISE = 2 * BINS;

    /** A sum over fewer symbols than this is uncertain by a third, and mostly comes out low. */
    private static final double FEWEST_SYMBOLS = 10;

    private static final double FAR_MORE = 10;

    /** No standard asks for a lower BER than this. */
    private static final double NEGLIGIBLE = 1e-15;

    private final Constellation constellation;
    private final int levels;
    private final Sums sums;

    GaussianTails(Setup setup, Constellation constellation) {
        this.constellation = constellation;
        levels = constellation
                .levels()
                .orElseThrow(() -> InputException.inParameter(
                        "estimate",
                        "the estimate is for Gray-coded PAM and square QAM, and the reference has other points",
                        "leave it out, and count the errors"));
        sums = setup.sums(NOISE + 3);
    }

    static double tail(double x) {
        return x > 38 ? 0 : Erf.erfc(x / Math.sqrt(2)) / 2;
    }

    void add(Trial trial, SymbolStream sent, double[] clean, double[] noisy) {
        double half = constellation.minimumDistance() / 2;
        double noise = 0;
        double[] points = sent.values();
        for (int i = 0; i < sent.size(); i++) {
            for (int axis = 0; axis < constellation.dimensions(); axis++) {
                int at = 2 * i + axis;
                int level = axis == 0 ? sent.symbol(i) % levels : sent.symbol(i) / levels;
                double off = (clean[at] - points[at]) / half;
                if (level > 0) {
                    enter(trial, 1 + off);
                }
                if (level < levels - 1) {
                    enter(trial, 1 - off);
                }
                noise += Math.pow((noisy[at] - clean[at]) / half, 2);
            }
        }
        sums.add(trial, NOISE, noise);
        sums.add(trial, NOISE + 1, (double) sent.size() * constellation.dimensions());
        sums.add(trial, NOISE + 2, (double) sent.size() * constellation.bits());
    }

    private void enter(Trial trial, double distance) {
        int bin = Math.max(0, Math.min(BINS - 1, (int) ((distance + 1) * BINS / 4)));
        sums.add(trial, 2 * bin, 1);
        sums.add(trial, 2 * bin + 1, distance);
    }

    double bits(Summary summary) {
        return summary.totals(sums)[NOISE + 2];
    }

    Estimate estimate(Summary summary) {
        return logarithmic(summary, sums, totals -> {
            double sigma = Math.sqrt(noise(totals));
            return overSymbols(totals, distance -> tail(distance / sigma)) / totals[NOISE + 2];
        });
    }

    /** Returns the variance of the noise, in half steps. */
    private static double noise(double[] totals) {
        return Math.max(1e-30, totals[NOISE] / totals[NOISE + 1]);
    }

    /** Sums a function of the distance over every threshold beside every symbol. */
    private static double overSymbols(double[] totals, DoubleUnaryOperator ofDistance) {
        return IntStream.range(0, BINS)
                .filter(bin -> totals[2 * bin] > 0.5)
                .mapToDouble(bin -> totals[2 * bin] * ofDistance.applyAsDouble(totals[2 * bin + 1] / totals[2 * bin]))
                .sum();
    }

    /**
     * Tells whether the estimate can miss rare patterns of data. That is so where distortion outweighs the noise, a few symbols make
     * up the estimate, and that much Gaussian noise would give far more errors.
     */
    private boolean missesRarePatterns(Summary summary) {
        double[] totals = summary.totals(sums);
        double sigma = Math.sqrt(noise(totals));
        double distances = overSymbols(totals, distance -> 1);
        double distortion = overSymbols(totals, distance -> (distance - 1) * (distance - 1)) / distances;
        double errors = overSymbols(totals, distance -> tail(distance / sigma));
        double squaredShares =
                errors == 0 ? 1 : overSymbols(totals, distance -> Math.pow(tail(distance / sigma) / errors, 2));
        double gaussian = distances * tail(1 / Math.sqrt(distortion + noise(totals)));
        return distortion > noise(totals)
                && squaredShares * FEWEST_SYMBOLS > 1
                && gaussian > Math.max(FAR_MORE * errors, NEGLIGIBLE * totals[NOISE + 2]);
    }

    /** Warns if the estimate of one of a receiver's channels can miss rare patterns. */
    static void checkRarePatterns(Summary summary, Stream<GaussianTails> channels) {
        if (channels.anyMatch(tails -> tails.missesRarePatterns(summary))) {
            summary.warn(
                    "distortion outweighs the noise, so ber_estimate rests on the worst few symbols that were sent, and rarer patterns of data may make the BER far higher",
                    "run more trials, or measure a rare BER with monte_carlo: {method: rare_events}");
        }
    }

    /** Returns an error ratio with an interval taken on its logarithm; it reads no lower than 1e-300. */
    static Estimate logarithmic(Summary summary, Sums sums, ToDoubleFunction<double[]> ratio) {
        return summary.estimate(sums, (totals, trials) ->
                        new double[] {Math.log(Math.max(1e-300, ratio.applyAsDouble(totals)))})
                .get(0)
                .map(log -> Math.exp(Math.min(0, log)));
    }
}
