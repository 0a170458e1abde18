package dev.kerrline.blocks.internal.common;

import dev.kerrline.diagram.Refinement;
import dev.kerrline.diagram.Replay;
import dev.kerrline.diagram.Setup;
import dev.kerrline.diagram.Trial;
import dev.kerrline.diagram.Variant;
import dev.kerrline.signal.Band;
import dev.kerrline.signal.BandShape;
import dev.kerrline.signal.Envelope;
import dev.kerrline.signal.Optical;
import dev.kerrline.signal.Tags;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * The signal and the amplifier noise of each band at a block's input.
 *
 * <p>The record that travels with a band is exact through linear blocks. It cannot know what a nonlinear fibre does to
 * the noise, so that is measured in the samples, against replays without the noise. The same noise through linear fibres
 * is measured too and taken off, which leaves scatter only in the part that the nonlinearity adds.
 */
public final class OsnrReading {
    private static final Refinement NONLINEAR_GAIN = Refinement.free("nonlinear gain of the amplifier noise", -1, 0);

    /** Noise that is measured in this many bins scatters by 0.27 dB in a trial, and by 0.03 dB in a hundred. */
    private static final int BINS_MEASURED = 256;

    /** A bin with less than this share of the signal holds none, and has no polarisation of its own. */
    private static final double LIT = 1e-12;

    private final String port;
    private final int reach;
    private final double resolution;
    private final List<AseHistory> histories;
    private final List<BandShape> shapes;
    private final Optional<Replay> replay;

    /** For each band, the others whose sampled ranges overlap its own. */
    private final List<List<Gathering.Member>> neighbours;

    /**
     * One band.
     *
     * @param signal W
     * @param density of the noise that shares the signal's polarisation, W/Hz
     */
    public record Reading(double signal, double density) {}

    /** Prepares to read an input; where the noise is measured, that is done within this bandwidth about each carrier. */
    public OsnrReading(Setup setup, String port, double bandwidth) {
        this.port = port;
        resolution = setup.grid().resolution();
        reach = (int) Math.min(Integer.MAX_VALUE, Math.max(1, bandwidth / 2 / resolution));
        histories = setup.optical(port).bands().stream().map(AseHistory::of).toList();
        List<BandShape> bands = setup.optical(port).bands();
        shapes = bands;
        boolean apart = Apart.hides(setup, setup.optical(port));
        neighbours = IntStream.range(0, bands.size())
                .mapToObj(b -> Gathering.of(
                                bands,
                                IntStream.range(0, bands.size()).filter(other -> other != b && !apart),
                                bands.get(b).carrier(),
                                bands.get(b).samples(),
                                Tags.NONE,
                                setup.grid())
                        .members())
                .toList();
        boolean nonlinear = histories.stream().anyMatch(AseHistory::nonlinear);
        boolean untracked = histories.stream().anyMatch(AseHistory::untracked);
        boolean measures =
                !setup.resumesFirstRelease() && (untracked || (nonlinear && setup.level(NONLINEAR_GAIN) == 0));
        if (untracked) {
            setup.needs().spectralDetail(bandwidth / BINS_MEASURED);
        }
        replay = measures
                ? Optional.of(setup.replay(port, List.of(WithoutAse.class, LinearFibres.class)))
                : Optional.empty();
    }

    /** Warns a block that deals in OSNR if its input is a total field. */
    public static void checkOneChannel(Setup setup) {
        if (setup.optical("in").bands().stream().map(TotalField::of).anyMatch(TotalField::several)) {
            setup.warn(
                    "this is a total field, so the OSNR is that of all its channels together",
                    "put a demux before this block for the OSNR of one channel, or leave out the mux's field");
        }
    }

    public List<Reading> read(Trial trial) {
        List<Band> noisy = trial.optical(port).bands();
        for (int b = 0; trial.first() && b < noisy.size(); b++) {
            Leakage.checkSignal(trial, noisy.get(b), shapes.get(b), resolution);
        }
        if (replay.isEmpty()
                || AseSource.silent(trial)
                || trial.variant(LinearFibres.class).isPresent()) {
            return IntStream.range(0, noisy.size())
                    .mapToObj(b -> new Reading(Ase.signalPower(noisy.get(b)), recorded(noisy, b)))
                    .toList();
        }
        Function<Variant[], List<Band>> again =
                variants -> ((Optical) replay.get().run(trial, variants)).bands();
        List<Band> clean = again.apply(new Variant[] {new WithoutAse()});
        boolean tracked = histories.stream().noneMatch(AseHistory::untracked);
        List<Band> linear = tracked ? again.apply(new Variant[] {new LinearFibres()}) : noisy;
        List<Band> linearClean = tracked ? again.apply(new Variant[] {new LinearFibres(), new WithoutAse()}) : clean;
        return IntStream.range(0, noisy.size())
                .mapToObj(b -> {
                    double known = tracked ? recorded(linear, b) - measured(linear.get(b), linearClean.get(b)) : 0;
                    return new Reading(clean.get(b).power(), known + measured(noisy.get(b), clean.get(b)));
                })
                .toList();
    }

    /**
     * Returns the density that the records give for one band. Bands that went through the same amplifiers have their noise dealt
     * out among them; where they did not, or where channels overlap, one band may hold noise that lies under the signal of another.
     */
    public double recorded(List<Band> bands, int index) {
        Band band = bands.get(index);
        AseSpectrum own = Ase.of(band).spectrum();
        AseSpectrum others = neighbours.get(index).stream()
                .map(other -> Ase.of(bands.get(other.index())).spectrum().shifted(other.shift(), band.samples()))
                .reduce(AseSpectrum.NONE, AseSpectrum::plus);
        int core = (int) (Bands.width(shapes.get(index)) / 2 / resolution);
        boolean mingled = own.parts().isEmpty()
                || own.meets(others)
                || others.between(-core, core).trace() > 0;
        return Ase.copolarisedDensity(band, mingled ? others : AseSpectrum.NONE);
    }

    /** Returns the density near the carrier of what a band holds beyond its clean twin, in that twin's polarisation. */
    private double measured(Band noisy, Band clean) {
        List<double[]> signal =
                clean.polarisations().stream().map(Envelope::spectrum).toList();
        List<double[]> noise = withoutSignal(noisy, signal);
        int samples = noisy.samples();
        Coherency state = IntStream.range(0, samples)
                .mapToObj(bin -> Coherency.ofBin(signal, 2 * bin))
                .reduce(Coherency.ZERO, Coherency::plus);
        Coherency polarisation = state.trace() > 0
                ? state.times(1 / state.trace())
                : new Coherency(1, noise.size() - 1, 0, 0).times(1.0 / noise.size());
        AseSpectrum record = Ase.of(noisy).spectrum();
        double sum = 0;
        double bins = 0;
        for (int bin = Math.max(-reach, -(samples / 2)); bin <= Math.min(reach, (samples - 1) / 2); bin++) {
            int at = 2 * Math.floorMod(bin, samples);
            // Bins that a filter has emptied, or whose noise a neighbour holds, say nothing of the density.
            double weight = record.parts().isEmpty() ? 1 : record.at(bin).trace();
            // A differential delay turns the signal's polarisation with the frequency, and that of polarised noise with
            // it.
            Coherency own = Coherency.ofBin(signal, at);
            sum += weight
                    * Coherency.ofBin(noise, at)
                            .overlap(own.trace() > LIT * state.trace() ? own.state() : polarisation);
            // The fit of the signal has taken this share of the bin's noise with it.
            bins += weight * (1 - (state.trace() > 0 ? own.trace() / state.trace() : 0));
        }
        return bins > 0 ? sum / bins / resolution : 0;
    }

    /** Returns a band's spectra less the best fit of the signal's, since a change of gain or of mean phase is no noise. */
    private static List<double[]> withoutSignal(Band noisy, List<double[]> signal) {
        List<double[]> spectra =
                noisy.polarisations().stream().map(Envelope::spectrum).toList();
        double re = 0;
        double im = 0;
        double power = 0;
        for (int p = 0; p < spectra.size(); p++) {
            double[] x = signal.get(p);
            double[] y = spectra.get(p);
            for (int i = 0; i < x.length; i += 2) {
                re += y[i] * x[i] + y[i + 1] * x[i + 1];
                im += y[i + 1] * x[i] - y[i] * x[i + 1];
                power += x[i] * x[i] + x[i + 1] * x[i + 1];
            }
        }
        double gainRe = power > 0 ? re / power : 0;
        double gainIm = power > 0 ? im / power : 0;
        return IntStream.range(0, spectra.size())
                .mapToObj(p -> Vectors.mix(1, spectra.get(p), -gainRe, -gainIm, signal.get(p)))
                .toList();
    }
}
