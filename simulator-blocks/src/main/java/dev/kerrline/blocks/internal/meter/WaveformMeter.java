package dev.kerrline.blocks.internal.meter;

import dev.kerrline.blocks.internal.common.Averages;
import dev.kerrline.blocks.internal.common.Wander;
import dev.kerrline.diagram.Block;
import dev.kerrline.diagram.BlockType;
import dev.kerrline.diagram.Port;
import dev.kerrline.diagram.Port.Kind;
import dev.kerrline.diagram.Setup;
import dev.kerrline.diagram.Stage;
import dev.kerrline.diagram.Sums;
import dev.kerrline.diagram.Trial;
import dev.kerrline.results.Row;
import dev.kerrline.signal.Waveform;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import org.apache.commons.math3.stat.StatUtils;

@BlockType(
        value = "waveform_meter",
        doc =
                "Gives mean, rms (about the mean) and half_peak_to_peak. Where the mean is not zero it gives the last two over it as well, as relative_rms and relative_swing: on a CW probe, the crosstalk of Hui et al. (1999).",
        inputs = @Port(name = "in", kind = Kind.ELECTRICAL))
public record WaveformMeter() implements Block {
    /** A tone at the Nyquist frequency then has 8 samples in a period, and the parabola misses its top by under 1 %. */
    private static final int OVERSAMPLING = 4;

    /** The lowest bins, which hold nine tenths of the variance of a random walk. */
    private static final int SLOW_BINS = 8;

    /** In one trial those bins hold less than this share of their mean about once in 10,000 runs. */
    private static final double LEAST_WANDER = 0.05;

    @Override
    public Stage prepare(Setup setup) {
        String unit = setup.electrical("in").unit();
        if (setup.noisy()) {
            setup.note(
                    "half_peak_to_peak includes the peaks of the noise, which grow slowly with the window and the sample rate");
        }
        Sums sums = setup.sums(3);
        setup.scratch(2L * OVERSAMPLING * Double.BYTES * setup.electrical("in").samples());
        // An unwrapped phase need not be periodic.
        boolean interpolates = !setup.resumesFirstRelease() && !unit.equals("rad");
        setup.report(summary -> {
            summary.add(Row.of("mean", Averages.of(summary, sums, means -> means[0]), unit));
            summary.add(Row.of("rms", Averages.of(summary, sums, means -> Math.sqrt(means[1])), unit));
            summary.add(Row.of("half_peak_to_peak", Averages.of(summary, sums, means -> means[2]), unit));
            double[] totals = summary.totals(sums);
            if (!unit.equals("rad") && Math.abs(totals[0]) > 0.05 * totals[2]) {
                summary.add(Row.of(
                        "relative_rms",
                        Averages.of(summary, sums, means -> Math.sqrt(means[1]) / Math.abs(means[0])),
                        ""));
                summary.add(Row.of(
                        "relative_swing", Averages.of(summary, sums, means -> means[2] / Math.abs(means[0])), ""));
            }
        });
        double wander = setup.electrical("in")
                .tags()
                .get(Wander.class)
                .filter(unused -> unit.equals("rad"))
                .map(Wander::variance)
                .orElse(0.0);
        return trial -> {
            if (trial.first() && wander > 0) {
                checkWander(trial, wander);
            }
            double[] samples = trial.electrical("in").waveform().samples();
            DoubleSummaryStatistics all = Arrays.stream(samples).summaryStatistics();
            double mean = all.getAverage();
            Averages.add(
                    trial,
                    sums,
                    mean,
                    Arrays.stream(samples)
                                    .map(value -> (value - mean) * (value - mean))
                                    .sum()
                            / samples.length,
                    interpolates ? swing(trial.electrical("in").waveform()) : (all.getMax() - all.getMin()) / 2);
        };
    }

    /** Warns if a laser's phase, whose variance is expected to be {@code wander}, matters and has not been filtered out. */
    private static void checkWander(Trial trial, double wander) {
        double[] spectrum = trial.electrical("in").waveform().spectrum();
        double slow = 2 * StatUtils.sumSq(spectrum, 2, Math.min(2 * SLOW_BINS, spectrum.length - 2));
        double all = 2 * StatUtils.sumSq(spectrum, 2, spectrum.length - 2);
        if (slow > LEAST_WANDER * wander && wander > Averages.HARMLESS * all) {
            trial.warn(
                    "wander",
                    "the laser's phase wanders further in a longer window, so these figures depend on the window",
                    "put a high-pass electrical_filter before the meter, or give the grid the duration of the real measurement");
        }
    }

    private static double swing(Waveform waveform) {
        double[] fine = waveform.resampled(OVERSAMPLING * waveform.size()).samples();
        return (peak(fine, 1) + peak(fine, -1)) / 2;
    }

    /** Returns the top of {@code sign} times the samples. It mostly lies between them, so a parabola is laid through the highest. */
    private static double peak(double[] samples, double sign) {
        int top = 0;
        for (int i = 1; i < samples.length; i++) {
            top = sign * samples[i] > sign * samples[top] ? i : top;
        }
        double fallBefore = sign * (samples[top] - samples[Math.floorMod(top - 1, samples.length)]);
        double fallAfter = sign * (samples[top] - samples[(top + 1) % samples.length]);
        return sign * samples[top]
                + (fallBefore + fallAfter > 0
                        ? Math.pow(fallBefore - fallAfter, 2) / (8 * (fallBefore + fallAfter))
                        : 0);
    }
}
