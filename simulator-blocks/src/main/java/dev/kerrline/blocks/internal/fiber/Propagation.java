package dev.kerrline.blocks.internal.fiber;

import dev.kerrline.blocks.internal.common.Ase;
import dev.kerrline.blocks.internal.common.Bands;
import dev.kerrline.blocks.internal.common.Edges;
import dev.kerrline.blocks.internal.common.Jones;
import dev.kerrline.blocks.internal.common.LinearFibres;
import dev.kerrline.blocks.internal.common.OuterProducts;
import dev.kerrline.blocks.internal.common.PulseTrain;
import dev.kerrline.blocks.internal.common.TotalField;
import dev.kerrline.blocks.internal.common.Underlaid;
import dev.kerrline.blocks.internal.common.Underlay;
import dev.kerrline.diagram.Randomness;
import dev.kerrline.diagram.Setup;
import dev.kerrline.diagram.Trial;
import dev.kerrline.fiber.BoundProducts;
import dev.kerrline.fiber.Effect;
import dev.kerrline.fiber.GainProfile;
import dev.kerrline.fiber.Launch;
import dev.kerrline.fiber.Medium;
import dev.kerrline.fiber.Occupancy;
import dev.kerrline.fiber.Solver;
import dev.kerrline.fiber.StepCache;
import dev.kerrline.fiber.StepRule;
import dev.kerrline.signal.Band;
import dev.kerrline.signal.BandShape;
import dev.kerrline.signal.Envelope;
import dev.kerrline.signal.Optical;
import dev.kerrline.signal.OpticalShape;
import dev.kerrline.signal.Tags;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;
import java.util.function.Supplier;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;

/** The passage through a fibre that takes steps or waveplates. */
final class Propagation implements Passage {
    /** Copying a field in and out, and looking at it, take about as long as this many FFTs. */
    private static final int HANDLING = 4;

    /** One step takes a product with this mismatch over the fibre, in rad, to 0.03 dB: that is the square of it over 12. */
    private static final double PHASE_MATCHED = 0.28;

    private final Fibre fibre;
    private final Medium medium;
    private final Numerics numerics;
    private final OpticalShape input;
    private final OpticalShape output;
    private final Supplier<StepCache> cache;
    private final Optional<Randomness> axes;
    private final Optional<Snapshots> snapshots;
    private final FibreChecks checks;

    /** Whether a later filter picks out a mixing product beyond the bands, which only one field with all its steps holds. */
    private final BooleanSupplier outerProduct;

    /** The bands with the amplifier noise between and beyond them, which one field holds too. */
    private final Underlaid filled;

    /** The key under which all fibres of a plan share their operators. */
    private record Shared() {}

    /** The output is {@code after} with the samples and polarisations that the solver gives. */
    Propagation(Setup setup, Fibre fibre, Medium medium, OpticalShape after) {
        this.fibre = fibre;
        this.medium = medium;
        input = setup.optical("in");
        numerics = Numerics.of(setup, fibre, medium, input);
        boolean mixes = !medium.linear() && Numerics.mixes(medium, input);
        Tags mixed = mixes ? Tags.of(OuterProducts.after(setup, input.bands())) : Tags.NONE;
        outerProduct = mixes && medium.bands() > 1 && !numerics.firstRelease()
                ? OuterProducts.picked(setup, setup.path())::get
                : () -> false;
        OpticalShape polarised =
                after.map(band -> band.withPolarisations(medium.polarisations()).tagged(mixed));
        Medium solved = medium;
        if (numerics.mixing() == Numerics.Mixing.IN_ONE_FIELD) {
            OneField one = new OneField(medium, input);
            output = one.widened(polarised);
            solved = one.medium();
        } else {
            output = polarised.map(band -> band.withSamples(medium.grid().samples()));
        }
        setup.output("out", output);
        List<BandShape> hosts = numerics.mixing() == Numerics.Mixing.IN_ONE_FIELD ? output.bands() : List.of();
        filled = new Underlaid(setup, input.bands(), new Underlay(setup, "gaps", List.of(input), hosts), false);
        boolean delayed =
                numerics.steepening() || numerics.wideband() || (solved.has(Effect.SRS) && solved.bands() == 1);
        // The steps of a pulse are halved, and keep their last results.
        boolean pulses = input.bands().stream()
                .anyMatch(band -> band.tags().get(PulseTrain.class).isPresent());
        int copies = delayed || pulses ? 6 : numerics.fast() && solved.has(Effect.SRS) ? 3 : 1;
        setup.scratch(2L * Double.BYTES * solved.grid().samples() * solved.fields() * copies);
        cache = setup.shared(new Shared(), StepCache.class, StepCache::new);
        axes = fibre.pmd() > 0 ? Optional.of(setup.randomness("waveplates")) : Optional.empty();
        setup.reportsProgress();
        if (!medium.linear()) {
            setup.respondsTo(LinearFibres.class);
        }
        snapshots = fibre.snapshots() > 0 ? Optional.of(new Snapshots(setup, fibre, medium)) : Optional.empty();
        checks = new FibreChecks(fibre, numerics, input);
    }

    @Override
    public OpticalShape output() {
        return output;
    }

    @Override
    public boolean linear(Trial trial) {
        return medium.linear()
                || fibre.length() == 0
                || trial.variant(LinearFibres.class).isPresent();
    }

    @Override
    public List<Band> carry(Trial trial, List<Band> sampled, Optional<GainProfile> profile) {
        List<Band> bands =
                filled.of(trial, sampled, List.of(new Optical(sampled))).bands();
        if (linear(trial)) {
            if (trial.first()) {
                snapshots.ifPresent(picture -> draw(trial, picture, bands, profile));
            }
            return emitted(bands, linear(trial, bands), false, Tags.NONE).bands();
        }
        Run run = new Run(trial, bands, profile);
        if (trial.first()) {
            checks.atLaunch(trial, run.launch, run.one.isPresent() || run.bound.isPresent());
            snapshots.ifPresent(picture -> draw(trial, picture, bands, profile));
        }
        List<Envelope> after = run.fields();
        Tags tags = run.covered().with(checks.ofPolarisation(trial, medium, bands));
        Optical out = emitted(bands, after, medium.has(Effect.SRS), tags);
        checks.atEnd(trial, run.solver, run.launch, out, run.one.isPresent());
        return out.bands();
    }

    private Optical emitted(List<Band> bands, List<Envelope> after, boolean raman, Tags tags) {
        List<Band> emitted = new ArrayList<>();
        for (Band band : bands) {
            List<Envelope> fields = band(after, emitted.size());
            // Raman scattering gives a band's noise the gain that it gives the band.
            double gain = raman && band.ase() > 0 && band.power() > 0
                    ? fields.stream().mapToDouble(Envelope::meanSquare).sum() / band.power()
                    : Math.exp(-medium.alpha() * fibre.length());
            emitted.add(band.with(fields, band.ase() * gain).tagged(tags));
        }
        return new Optical(emitted);
    }

    private List<Envelope> band(List<Envelope> fields, int band) {
        return fields.subList(band * medium.polarisations(), (band + 1) * medium.polarisations());
    }

    /** Returns all envelopes in the solver's order, at the sample count that each band is to have. */
    private List<Envelope> envelopes(List<Band> bands, IntUnaryOperator samples) {
        List<Envelope> fields = new ArrayList<>();
        for (int b = 0; b < bands.size(); b++) {
            for (int p = 0; p < medium.polarisations(); p++) {
                fields.add(Bands.polarisation(bands.get(b), p).resampled(samples.applyAsInt(b)));
            }
        }
        return fields;
    }

    private List<Envelope> linear(Trial trial, List<Band> bands) {
        List<Envelope> fields = envelopes(bands, b -> output.bands().get(b).samples());
        int plates = axes.isPresent() ? fibre.waveplates() : 1;
        List<double[]> tables = IntStream.range(0, fields.size())
                .mapToObj(f ->
                        medium.carrying(medium.carriers(), fields.get(f).size()).response(f, fibre.length() / plates))
                .toList();
        Optional<RandomGenerator> random = axes.map(source -> source.in(trial));
        List<Envelope> light = fields;
        for (int plate = 0; plate < plates; plate++) {
            trial.progress((double) plate / plates);
            List<Envelope> rotated = random.isPresent() ? rotated(light, random.get()) : light;
            light = IntStream.range(0, rotated.size())
                    .mapToObj(f -> rotated.get(f).filtered(tables.get(f)))
                    .toList();
        }
        return light;
    }

    /** Returns the light on the random axes of the next waveplate. */
    private static List<Envelope> rotated(List<Envelope> fields, RandomGenerator random) {
        Jones jones = Jones.random(random);
        double[][] spectra = fields.stream().map(Envelope::spectrum).toArray(double[][]::new);
        for (int f = 0; f < spectra.length; f += 2) {
            jones.apply(spectra[f], spectra[f + 1]);
        }
        return Arrays.stream(spectra).map(Envelope::ofSpectrum).toList();
    }

    /** Draws the spectra from a run of their own, in which mixing between bands of data is too weak to be worth its steps. */
    private void draw(Trial trial, Snapshots picture, List<Band> bands, Optional<GainProfile> profile) {
        boolean fast = numerics.fast() && !trial.feedsWaveform();
        Medium drawn = fast && numerics.bound().isPresent() ? medium.without(Effect.FWM) : medium;
        List<Envelope> fields = envelopes(bands, b -> medium.grid().samples());
        Solver solver = solver().selfSteepening(numerics.steepens(new Launch(medium, fields), fibre.length()))
                .filteringWalkOff(fast)
                .listener(new Solver.Listener() {
                    @Override
                    public void progress(double share) {
                        trial.progress(0);
                    }
                });
        picture.take(
                trial,
                fields,
                (from, start, length) -> solver.propagate(
                        under(launch(drawn, from, bands, 0, channels(trial), noiseShare(bands)), profile, start),
                        length,
                        StepRule.AUTO));
    }

    private Solver solver() {
        return new Solver().cache(cache.get()).asFirstRelease(numerics.firstRelease());
    }

    /** Returns the range of the first band's channels, if only the figures of data matter. */
    private Optional<Occupancy.Span> channels(Trial trial) {
        if (!numerics.data() || trial.feedsWaveform() || outerProduct.getAsBoolean()) {
            return Optional.empty();
        }
        BandShape first = input.bands().get(0);
        TotalField total = TotalField.of(first);
        return Optional.of(new Occupancy.Span(total.lowest() - first.carrier(), total.highest() - first.carrier()));
    }

    /** Describes some envelopes, whose amplifier noise is {@code gain} times that of {@code bands}. */
    private Launch launch(
            Medium solved,
            List<Envelope> fields,
            List<Band> bands,
            double gain,
            Optional<Occupancy.Span> channels,
            double noise) {
        Supplier<List<Occupancy>> look = () -> {
            List<Occupancy> found = new ArrayList<>();
            for (Band band : bands) {
                found.add(Edges.occupancy(
                        band.with(band(fields, found.size()), gain * band.ase()),
                        medium.grid().resolution()));
            }
            return found;
        };
        return new Launch(solved, fields, look, channels, noise);
    }

    /** Returns light that enters the fibre at a distance, under the gain that lies beyond. */
    private static Launch under(Launch launch, Optional<GainProfile> profile, double start) {
        return profile.map(gain -> launch.under(gain.from(start))).orElse(launch);
    }

    /** Returns the mean power of data that would mix as strongly as a band. Data has twice its mean as self-weighted power, and pulses far more. */
    private static double mixingPower(Band band, BandShape shape) {
        if (Bands.symbolRate(shape) > 0 || band.power() == 0) {
            return band.power();
        }
        double[] power = Bands.power(band.polarisations(), band.samples());
        return Math.max(band.power(), StatUtils.sumSq(power) / StatUtils.sum(power) / 2);
    }

    private static double noiseShare(List<Band> bands) {
        double noise = 0;
        for (Band band : bands) {
            noise += band.ase() == 0 ? 0 : band.ase() * Ase.width(band);
        }
        return noise == 0
                ? 0
                : Math.min(1, noise / bands.stream().mapToDouble(Band::power).sum());
    }

    /** The nonlinear propagation of one trial's light. */
    private final class Run implements Solver.Listener {
        private final Trial trial;
        private final Solver solver;
        private final Optional<OneField> one;
        private final Optional<BoundProducts> bound;
        private final Optional<Occupancy.Span> channels;
        /** The bands as they are solved. */
        private final List<Band> bands;

        private final Optional<GainProfile> profile;
        private final Launch launch;
        private final double noise;
        /** The work of an FFT of the solver's, in those of the widest band that the fibre puts out. */
        private final double scale;

        private final int plates = axes.isPresent() ? fibre.waveplates() : 1;
        private int plate;
        private double done;

        Run(Trial trial, List<Band> given, Optional<GainProfile> profile) {
            this.profile = profile;
            this.trial = trial;
            boolean fast = numerics.fast() && !trial.feedsWaveform() && !outerProduct.getAsBoolean();
            Optional<BoundProducts> offered =
                    numerics.bound().filter(unused -> fast && numerics.mixing() == Numerics.Mixing.BETWEEN_BANDS);
            double[] watts = IntStream.range(0, offered.isPresent() ? given.size() : 0)
                    .mapToDouble(b -> mixingPower(given.get(b), input.bands().get(b)))
                    .toArray();
            bound = offered.filter(products -> IntStream.range(0, watts.length)
                    .allMatch(b -> profile.isPresent()
                            ? products.suit(
                                    watts[b],
                                    fibre.length(),
                                    profile.get().at(given.get(b).carrier()))
                            : products.suit(watts[b], fibre.length())));
            boolean gathers = numerics.mixing() == Numerics.Mixing.IN_ONE_FIELD
                    || outerProduct.getAsBoolean()
                    || (bound.isEmpty()
                            && offered.filter(products -> Arrays.stream(watts).anyMatch(products::needOneField))
                                    .isPresent());
            one = gathers ? Optional.of(new OneField(medium, input)) : Optional.empty();
            Medium solved = gathers
                    ? one.get().medium()
                    : bound.isPresent() || numerics.mixing() == Numerics.Mixing.LEFT_OUT
                            ? medium.without(Effect.FWM)
                            : medium;
            scale = (double) solved.grid().samples() / Bands.mostSamples(output);
            starting(
                    0,
                    numerics.firstRelease()
                            ? 0
                            : (long) HANDLING * plates * solved.fields()
                                    + 2 * bound.map(BoundProducts::ffts).orElse(0L));
            bands = gathers ? List.of(one.get().gather(given)) : given;
            channels = channels(trial).map(range -> one.map(OneField::channels).orElse(range));
            noise = noiseShare(given);
            List<Envelope> fields = envelopes(bands, b -> solved.grid().samples());
            List<Envelope> free =
                    bound.isEmpty() ? fields : bound.get().removed(fields, trial.threads(), () -> progress(0));
            Function<Medium, Launch> entering =
                    glass -> under(launch(glass, free, bands, 1, channels, noise), profile, 0);
            Launch plain = entering.apply(solved);
            boolean steepens = numerics.steepens(plain, fibre.length());
            // Self-steepening makes gamma grow with the frequency, and the given one is to hold where the light is.
            launch = steepens && solved.bands() == 1 && solved.area().isEmpty()
                    ? entering.apply(Centroid.anchored(solved, given, input.bands()))
                    : plain;
            solver = solver().selfSteepening(
                            steepens || (gathers && medium.area().isPresent()))
                    .threads(trial.threads())
                    .refined(numerics.level())
                    .filteringWalkOff(fast)
                    .listener(this);
        }

        @Override
        public void starting(long steps, long ffts) {
            trial.count("steps", steps);
            trial.count("ffts", Math.round(scale * ffts));
        }

        @Override
        public void progress(double share) {
            done = Math.max(done, (plate + share) / plates);
            trial.progress(done);
        }

        /** Returns the envelopes of the fibre's output. */
        List<Envelope> fields() {
            List<Envelope> after = axes.isPresent()
                    ? throughPlates(axes.get().in(trial))
                    : solver.propagate(launch, fibre.length(), numerics.rule());
            return one.isPresent()
                    ? one.get().split(after, output)
                    : bound.isPresent() ? bound.get().added(after, trial.threads(), () -> progress(0)) : after;
        }

        private List<Envelope> throughPlates(RandomGenerator random) {
            double length = fibre.length() / plates;
            List<Envelope> fields = launch.fields();
            for (int i = 0; i < plates; i++) {
                plate = i;
                double start = length * i;
                double gain =
                        profile.map(along -> along.at(bands.get(0).carrier()).applyAsDouble(start))
                                        .orElse(0.0)
                                - medium.alpha() * length * i;
                Launch entering =
                        launch(launch.medium(), rotated(fields, random), bands, Math.exp(gain), channels, noise);
                fields = solver.propagate(
                        under(entering, profile, start), length, numerics.rule().forPart(plates));
            }
            return fields;
        }

        /** Returns the tag that tells where unchecked steps have resolved the products of a total field. */
        Tags covered() {
            if (numerics.rule().rule() != StepRule.Rule.AUTO
                    || numerics.stepsMeasured()
                    || launch.fourWave() * fibre.length() < PHASE_MATCHED) {
                return Tags.NONE;
            }
            double carrier = bands.get(0).carrier();
            return launch.covered()
                    .map(span -> Tags.of(new Fibre.Covered(carrier + span.low(), carrier + span.high())))
                    .orElse(Tags.NONE);
        }
    }
}
