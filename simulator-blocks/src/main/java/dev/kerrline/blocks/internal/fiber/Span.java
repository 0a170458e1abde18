package dev.kerrline.blocks.internal.fiber;

import dev.kerrline.blocks.internal.common.Ase;
import dev.kerrline.blocks.internal.common.Coherency;
import dev.kerrline.blocks.internal.common.LineHistory;
import dev.kerrline.blocks.internal.source.Pulses;
import dev.kerrline.diagram.Setup;
import dev.kerrline.diagram.Stage;
import dev.kerrline.diagram.Steady;
import dev.kerrline.diagram.Trial;
import dev.kerrline.fiber.BandCurve;
import dev.kerrline.fiber.Effect;
import dev.kerrline.fiber.Medium;
import dev.kerrline.signal.Band;
import dev.kerrline.signal.Grid;
import dev.kerrline.signal.Optical;
import dev.kerrline.signal.OpticalShape;
import dev.kerrline.signal.Tags;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A fibre's work in one trial: the passage of the light, with what the fibre scatters back and what it adds. */
final class Span implements Stage {
    private final MeanPowers.Model model;
    private final Passage passage;
    private final OpticalShape input;
    private final OpticalShape output;
    private final boolean scrambled;
    private final Optional<RamanNoise> noise;
    private final RamanChecks checks;
    private final Optional<OmittedRaman> omitted;
    private final Optional<Brillouin> brillouin;
    private final Optional<Reflections> reflections;
    private final AtomicBoolean probed;

    /** The signals' powers, where they set the gain or the noise. */
    private final Optional<Steady> load;

    /** Declares the fibre's output. */
    Span(Setup setup, Fibre fibre, Material material, Medium medium, Passage passage) {
        this.passage = passage;
        input = setup.optical("in");
        scrambled = fibre.pmd() > 0;
        boolean some = fibre.length() > 0 && !setup.resumesFirstRelease();
        boolean several = material.ends().distinct().count() > 1
                && input.bands().stream()
                        .anyMatch(band -> band.tags().get(Pulses.Lone.class).isEmpty());
        model = new MeanPowers.Model(
                material,
                medium,
                fibre.length(),
                fibre.temperature(),
                some ? fibre.raman().lit() : List.of(),
                some && material.lossVaries(fibre.length()),
                some && several && medium.has(Effect.SRS));
        boolean pumped = !model.pumps().isEmpty();
        boolean noisy = (pumped || model.amongSignals())
                && fibre.raman().ramanNoise().orElse(pumped || fibre.effects().isEmpty());
        noise = noisy ? Optional.of(new RamanNoise(setup, fibre, passage.output())) : Optional.empty();
        OpticalShape amplified = noise.map(RamanNoise::output).orElse(passage.output());
        checks = new RamanChecks(setup, fibre, model, noisy);
        omitted = OmittedRaman.of(setup, fibre, model);
        brillouin = Brillouin.of(setup, fibre, model);
        reflections = fibre.reflections().any()
                ? Optional.of(new Reflections(setup, fibre, material, amplified))
                : Optional.empty();
        output = reflections.map(Reflections::output).orElse(amplified);
        load = pumped || noisy ? Optional.of(setup.steady(0)) : Optional.empty();
        probed = LineHistory.wanted(setup);
        setup.output("out", output);
    }

    @Override
    public void run(Trial trial) {
        List<Band> launched = trial.optical("in").bands();
        List<Band> bands = brillouin.isPresent() ? brillouin.get().passed(trial, launched) : launched;
        boolean recording = trial.first() && probed.get();
        List<Band> after;
        if (recording
                || model.profiled()
                || noise.isPresent()
                || reflections.isPresent()
                || (model.amongSignals() && passage.linear(trial))) {
            Signals signals = signals(
                    bands,
                    measurement -> load.map(mean -> mean.of(trial, measurement)).orElseGet(measurement));
            MeanPowers powers = new MeanPowers(model, signals.parts());
            Tags history = recording ? Tags.of(history(launched, bands, signals, powers)) : Tags.NONE;
            after = carried(trial, bands, signals, powers).stream()
                    .map(band -> band.tagged(history))
                    .toList();
        } else {
            after = passage.carry(trial, bands, Optional.empty());
        }
        if (trial.first()) {
            checks.atLaunch(trial, () -> signals(bands, Supplier::get));
        }
        FibreChecks.ofLonePulse(trial, output, () -> after.get(0).x());
        trial.emit(
                "out",
                new Optical(omitted.filter(unused -> trial.first())
                        .map(raman -> raman.check(trial, bands, after))
                        .orElse(after)));
    }

    private Signals signals(List<Band> bands, Function<Supplier<double[]>, double[]> mean) {
        double resolution = model.medium().grid().resolution();
        return model.amongSignals() || !model.pumps().isEmpty()
                ? Signals.of(mean.apply(() -> Signals.measure(bands, resolution)), input, resolution, scrambled)
                : new Signals(List.of(), Collections.nCopies(bands.size(), Coherency.UNPOLARISED));
    }

    private List<Band> carried(Trial trial, List<Band> bands, Signals signals, MeanPowers powers) {
        List<Band> carried = passage.carry(trial, bands, powers.profile());
        List<Band> after = new ArrayList<>();
        for (int b = 0; b < bands.size(); b++) {
            Band band = carried.get(b);
            Coherency state = signals.states().get(b);
            Grid grid = new Grid(model.medium().grid().resolution(), band.samples());
            if (passage.linear(trial) && (model.profiled() || model.amongSignals())) {
                double[] response = BandCurve.of(
                                grid,
                                band.carrier(),
                                frequency -> Math.exp(
                                        (powers.logGain(frequency, state).applyAsDouble(model.length())
                                                        + model.medium().alpha() * model.length())
                                                / 2))
                        .response();
                band = Ase.amplified(band, response);
            } else if (model.profiled() || noise.isPresent()) {
                band = RamanNoise.recorded(bands.get(b), band, state, powers, grid, model.length());
            }
            if (reflections.isPresent()) {
                band = reflections
                        .get()
                        .add(trial, b, band, Ase.signalPower(bands.get(b)), powers.logGain(band.carrier(), state));
            }
            after.add(noise.isPresent() ? noise.get().add(trial, b, band, state, powers) : band);
        }
        return after;
    }

    /** Returns the line's history up to the fibre's end. It has the light as it is launched, and then as Brillouin scattering leaves it. */
    private LineHistory history(List<Band> launched, List<Band> bands, Signals signals, MeanPowers powers) {
        LineHistory before = LineHistory.of(launched);
        List<LineHistory.Level> first = new ArrayList<>();
        List<List<LineHistory.Level>> channels = new ArrayList<>();
        for (int b = 0; b < bands.size(); b++) {
            first.addAll(LineHistory.levels(
                    launched.get(b), input.bands().get(b), model.medium().grid()));
            for (LineHistory.Level level : LineHistory.levels(
                    bands.get(b), input.bands().get(b), model.medium().grid())) {
                channels.add(powers.follow(level, signals.states().get(b), noise.isPresent()));
            }
        }
        return before.plus(Stream.of(new LineHistory.Station(before.distance(), first, List.of())))
                .plus(IntStream.range(0, powers.stations())
                        .mapToObj(n -> new LineHistory.Station(
                                before.distance() + powers.distance(n),
                                channels.stream().map(levels -> levels.get(n)).toList(),
                                powers.pumps(n))));
    }
}
