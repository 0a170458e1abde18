package dev.kerrline.blocks.internal.meter;

import dev.kerrline.blocks.internal.common.Averages;
import dev.kerrline.blocks.internal.common.Linewidth;
import dev.kerrline.blocks.internal.common.SteadyPhase;
import dev.kerrline.blocks.internal.common.Vectors;
import dev.kerrline.diagram.Noiseless;
import dev.kerrline.diagram.Replay;
import dev.kerrline.diagram.Setup;
import dev.kerrline.diagram.Summary;
import dev.kerrline.diagram.Trial;
import dev.kerrline.results.Estimate;
import dev.kerrline.signal.DataPattern;
import dev.kerrline.signal.Electrical;
import dev.kerrline.signal.Envelope;
import dev.kerrline.signal.Optical;
import dev.kerrline.signal.Signal;
import dev.kerrline.text.Numbers;
import dev.kerrline.units.Decibels;
import dev.kerrline.units.Units;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;

/**
 * The continuous spectrum of noise or data that lies under a line. A meter reads it together with the line, and reads less
 * of it in the narrower bins of a longer window. It is estimated in the first few trials.
 */
final class Floor {
    /** This many bins on each side give the floor to about a quarter. */
    private static final int NEIGHBOURS = 16;

    /** An estimate that is good to a quarter cannot tell a floor of this share from one that is half of the reading or more. */
    private static final double DROWNING = 0.3;

    /** The noise in the line's own bin is known to a half from this many trials. */
    private static final int TRIALS = 4;

    /** White noise in one bin and four trials passes this many times its mean once in 10,000 runs. */
    private static final double STEEP = 4;

    /** A floor of noise or random data differs by a quarter between trials. One that differs by less than this is a fixed pattern. */
    private static final double FIXED = 0.02;

    private final boolean data;
    private final Optional<Replay> noiseless;
    private final double resolution;
    private final int samples;

    /** Prepares to watch the input {@code in} of a meter, a signal of this many samples. */
    Floor(Setup setup, int samples) {
        data = setup.inputs("in").get(0).tags().get(DataPattern.class).isPresent();
        noiseless = setup.noisy() && !data
                ? Optional.of(setup.replay("in", List.of(Noiseless.class, SteadyPhase.class)))
                : Optional.empty();
        resolution = setup.grid().resolution();
        this.samples = samples;
        // A Lorentzian of width w has the share (2 / pi) atan(w / resolution) outside its middle bin.
        double outside = setup.inputs("in")
                .get(0)
                .tags()
                .get(Linewidth.class)
                .map(line -> 2 / Math.PI * Math.atan(line.hertz() / resolution))
                .orElse(0.0);
        if (outside > Averages.HARMLESS) {
            setup.warn(
                    "the laser's line is wider than a bin, or nearly so, and the figures depend on the window: one bin misses about "
                            + Numbers.text(-Decibels.of(1 - outside), 1) + " dB of it",
                    "measure the line with an optical_filter and a power_meter");
        }
    }

    /** Returns the spectrum of an electrical signal, or of each polarisation of one band of light. */
    static List<double[]> spectra(Signal signal) {
        return signal instanceof Optical light
                ? light.bands().get(0).polarisations().stream()
                        .map(Envelope::spectrum)
                        .toList()
                : List.of(((Electrical) signal).waveform().spectrum());
    }

    static double power(List<double[]> spectra, int bin) {
        return spectra.stream()
                .mapToDouble(spectrum ->
                        spectrum[2 * bin] * spectrum[2 * bin] + spectrum[2 * bin + 1] * spectrum[2 * bin + 1])
                .sum();
    }

    /** Keeps the power that the floor has in a bin. */
    void measure(Trial trial, List<double[]> spectra, int bin) {
        if (!trial.among(TRIALS) || (!data && noiseless.isEmpty())) {
            return;
        }
        boolean light = trial.inputs("in").get(0) instanceof Optical;
        int[] beside = IntStream.rangeClosed(bin - NEIGHBOURS, bin + NEIGHBOURS)
                .filter(other -> light || (other > 0 && 2 * other < samples))
                .map(other -> Math.floorMod(other, samples))
                .filter(other -> other != bin)
                .distinct()
                .toArray();
        if (beside.length == 0) {
            return;
        }
        // The median ignores a few other lines, and that of an exponential distribution is ln 2 of its mean.
        double floor = StatUtils.percentile(powers(spectra, beside), 50) / Math.log(2);
        double own = 0;
        // Without data the window may be so short that every bin holds a line. A run without noise tells them apart.
        if (noiseless.isPresent() && floor > Averages.HARMLESS / 2 * power(spectra, bin)) {
            List<double[]> clean = spectra(noiseless.get().run(trial, new Noiseless(), new SteadyPhase()));
            List<double[]> noise = IntStream.range(0, spectra.size())
                    .mapToObj(p -> Vectors.mix(1, spectra.get(p), -1, 0, clean.get(p)))
                    .toList();
            floor = StatUtils.mean(powers(noise, beside));
            own = power(noise, bin);
        }
        trial.gather("floor at " + bin, new double[] {floor, own});
    }

    private static double[] powers(List<double[]> spectra, int[] bins) {
        return Arrays.stream(bins).mapToDouble(bin -> power(spectra, bin)).toArray();
    }

    /** Warns if the floor adds more to the mean power of a line's bin than the interval of that mean covers. */
    void check(Summary summary, int bin, double frequency, Estimate reading) {
        List<double[]> trials = summary.gathered("floor at " + bin);
        double beside = trials.stream().mapToDouble(floor -> floor[0]).average().orElse(0);
        double own = trials.stream().mapToDouble(floor -> floor[1]).average().orElse(0);
        // The wing of a laser's line is so steep that only the bin itself shows it. White noise is better known from
        // the others.
        double covered = Averages.halfInterval(reading) / reading.value();
        DoubleSummaryStatistics floors =
                trials.stream().mapToDouble(floor -> floor[0]).summaryStatistics();
        boolean random = floors.getMax() - floors.getMin() > FIXED * beside;
        double share = Math.min(
                (own > STEEP * beside ? own : beside) / reading.value(),
                random && covered > 0 ? mostThatScatterAllows(covered, summary.trials()) : 1);
        String inBin = "the noise or data in a bin of " + Units.frequency(resolution);
        if (share > DROWNING) {
            summary.warn(
                    "no signal stands out at " + Units.frequency(frequency) + ", where much of the reading is " + inBin,
                    "check the frequency; for a weak line, give the grid a finer resolution");
        } else if (share > Math.max(Averages.HARMLESS, covered)) {
            summary.warn(
                    "the reading at " + Units.frequency(frequency) + " depends on the window: " + inBin + " adds about "
                            + Numbers.text(-Decibels.of(1 - share), 1) + " dB to it",
                    "give the grid a resolution of "
                            + Units.frequency(
                                    resolution / Math.scalb(1.0, Math.getExponent(share / Averages.HARMLESS) + 2))
                            + " or finer");
        }
    }

    /**
     * A random floor of the share s makes a line's power scatter by sqrt(2 s) of itself from trial to trial. A steadier line has less of a
     * floor than its neighbours suggest, as a clock tone in the null of its data has.
     *
     * @param covered half the width of the reading's interval, over the reading; that is at least two standard errors
     */
    private static double mostThatScatterAllows(double covered, long trials) {
        double variance = covered * covered / 4 * (double) trials;
        return STEEP * variance / 2;
    }
}
