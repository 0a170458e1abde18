package dev.kerrline.blocks.internal.detector;

import dev.kerrline.InputException;
import dev.kerrline.blocks.internal.common.Apart;
import dev.kerrline.blocks.internal.common.Bands;
import dev.kerrline.blocks.internal.common.Edges;
import dev.kerrline.blocks.internal.common.SquareLaw;
import dev.kerrline.blocks.internal.common.UnfilteredAse;
import dev.kerrline.blocks.internal.rf.ElectricalResponse;
import dev.kerrline.diagram.Block;
import dev.kerrline.diagram.BlockType;
import dev.kerrline.diagram.Noise;
import dev.kerrline.diagram.Param;
import dev.kerrline.diagram.Port;
import dev.kerrline.diagram.Port.Kind;
import dev.kerrline.diagram.Setup;
import dev.kerrline.diagram.Stage;
import dev.kerrline.signal.Band;
import dev.kerrline.signal.BandShape;
import dev.kerrline.signal.Electrical;
import dev.kerrline.signal.ElectricalShape;
import dev.kerrline.signal.Grid;
import dev.kerrline.signal.OpticalShape;
import dev.kerrline.signal.Waveform;
import dev.kerrline.units.Constants;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

@BlockType(
        value = "photodiode",
        doc =
                "A square law over both polarisations. Light of different carriers beats, unless the gap between them is over 1 THz and over ten times the bandwidth. With a gain it is an avalanche photodiode.",
        inputs = @Port(name = "in", kind = Kind.OPTICAL),
        outputs = @Port(name = "out", kind = Kind.ELECTRICAL))
public record Photodiode(
        @Param(unit = "A/W", fallback = "1 A/W", above = "0 A/W", doc = "Photocurrent for each watt of light.")
        double responsivity,

        @Param(
                fallback = "[shot, thermal, dark]",
                doc = "The kinds of noise that are switched on. Shot noise follows the current in time.")
        Set<Source> noise,

        @Param(
                unit = "pA/sqrt(Hz)",
                min = "0 A/sqrt(Hz)",
                doc = "One-sided density of the thermal noise current, in place of load and temperature.")
        OptionalDouble thermalNoise,

        @Param(
                unit = "ohm",
                above = "0 ohm",
                doc = "Resistance that makes a thermal noise of 4 k T / load. It is 50 ohm if no density is given.")
        OptionalDouble load,

        @Param(unit = "K", min = "0 K", doc = "Temperature of the load, 300 K by default.")
        OptionalDouble temperature,

        @Param(
                unit = "nA",
                fallback = "0 nA",
                min = "0 nA",
                doc = "Current that flows without light. Its shot noise is on if noise holds shot or dark.")
        double darkCurrent,

        @Param(
                fallback = "1",
                min = "1",
                max = "1e4",
                doc =
                        "Avalanche gain M, which multiplies the photocurrent and the dark current. It is 1 for a PIN diode.")
        double gain,

        @Param(
                fallback = "0.45",
                min = "0",
                max = "1",
                doc =
                        "Ratio k of the ionisation coefficients, which sets the excess noise factor k M + (1 - k) (2 - 1 / M). It is about 0.45 in InP and 0.2 in InAlAs.")
        double ionisationRatio,

        @Param(
                unit = "GHz",
                above = "0 Hz",
                doc = "Gain-bandwidth product of the avalanche. The bandwidth is at most this over the gain.")
        OptionalDouble gainBandwidth,

        @Param(inline = true, doc = "") ElectricalResponse electrical)
        implements Block {
    /** The kinds of noise. */
    public enum Source {
        SHOT,
        THERMAL,
        DARK
    }

    public Photodiode {
        if (gainBandwidth.isPresent() && electrical.response().isPresent()) {
            throw InputException.inParameter(
                    "gain_bandwidth", "gain_bandwidth and response each give the response", "give one of them");
        }
        if (thermalNoise.isPresent() && (load.isPresent() || temperature.isPresent())) {
            throw InputException.inParameter(
                    "thermal_noise",
                    "the thermal noise is given both as a density and by load or temperature",
                    "give one of them");
        }
    }

    @Override
    public Stage prepare(Setup setup) {
        OpticalShape light = setup.optical("in");
        SquareLaw squareLaw = new SquareLaw(setup, light, electrical.bandwidth().orElse(0));
        Optional<UnfilteredAse.Beat> beyond = UnfilteredAse.beat(setup, light);
        Grid grid = new Grid(setup.grid().resolution(), squareLaw.samples());
        setup.output(
                "out",
                new ElectricalShape(
                        grid.samples(),
                        "A",
                        light.bands().stream()
                                .map(band -> Bands.detected(band.tags()))
                                .reduce(Bands::joined)
                                .orElseThrow()));
        double[] carriers =
                light.bands().stream().mapToDouble(BandShape::carrier).sorted().toArray();
        if (Apart.hides(setup, light)
                && !setup.measured(Apart.SEPARATION)
                && IntStream.range(1, carriers.length)
                        .anyMatch(i -> carriers[i] - carriers[i - 1]
                                < Math.min(
                                        grid.sampleRate() / 2,
                                        2 * electrical.bandwidth().orElse(Double.POSITIVE_INFINITY)))) {
            setup.warn(
                    "separate bands lie close enough to beat within the electrical band, and their beats are left out",
                    "give the mux field: auto, or pick one band with a demux");
        }
        double thermal = !noise.contains(Source.THERMAL)
                ? 0
                : thermalNoise.isPresent()
                        ? Math.pow(thermalNoise.getAsDouble(), 2)
                        : 4 * Constants.BOLTZMANN * temperature.orElse(300) / load.orElse(50);
        boolean shot = noise.contains(Source.SHOT);
        // McIntyre's excess noise factor, arranged to be exactly 1 without gain.
        double excess = 2 - 1 / gain + ionisationRatio * (gain - 2 + 1 / gain);
        double shotPerAmpere = 2 * Constants.ELEMENTARY_CHARGE * gain * gain * excess;
        double steady = thermal + (shot || noise.contains(Source.DARK) ? shotPerAmpere * darkCurrent : 0);
        Optional<Noise> source = shot || steady > 0 ? Optional.of(setup.noise("noise")) : Optional.empty();

        UnaryOperator<Waveform> response = (gainBandwidth.isPresent()
                        ? electrical.atMost(gainBandwidth.getAsDouble() / gain)
                        : electrical)
                .prepare(setup, grid.samples());
        boolean checkEdges = !setup.sampleRateMeasured();
        return trial -> {
            List<Band> bands = trial.optical("in").bands();
            if (trial.first() && checkEdges) {
                bands.forEach(band -> Edges.checkSquareLaw(
                        trial, Edges.occupancy(band, grid.resolution()), grid.resolution() * band.samples()));
            }
            double[] current = squareLaw.of(trial.optical("in"));
            double[] unit = shot
                    ? source.orElseThrow()
                            .added(
                                    trial,
                                    Waveform.ofSpectrum(
                                            new double[Waveform.spectrumLength(grid.samples())], grid.samples()),
                                    1)
                            .samples()
                    : new double[0];
            for (int i = 0; i < current.length; i++) {
                double photo = responsivity * current[i];
                current[i] =
                        gain * (photo + darkCurrent) + (shot ? unit[i] * Math.sqrt(steady + shotPerAmpere * photo) : 0);
            }
            Waveform sampled = Waveform.ofSamples(current);
            Waveform detected = beyond.map(beat -> beat.added(trial, sampled, gain * responsivity))
                    .orElse(sampled);
            trial.emit(
                    "out",
                    new Electrical(response.apply(
                            shot || source.isEmpty() ? detected : source.get().added(trial, detected, steady))));
        };
    }
}
