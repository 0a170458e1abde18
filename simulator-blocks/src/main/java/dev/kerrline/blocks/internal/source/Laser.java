package dev.kerrline.blocks.internal.source;

import dev.kerrline.blocks.internal.common.Carrier;
import dev.kerrline.blocks.internal.common.Dither;
import dev.kerrline.blocks.internal.common.Edges;
import dev.kerrline.diagram.Block;
import dev.kerrline.diagram.BlockType;
import dev.kerrline.diagram.Noise;
import dev.kerrline.diagram.Param;
import dev.kerrline.diagram.Port;
import dev.kerrline.diagram.Port.Kind;
import dev.kerrline.diagram.Randomness;
import dev.kerrline.diagram.Setup;
import dev.kerrline.diagram.Stage;
import dev.kerrline.diagram.Trial;
import dev.kerrline.dsp.Trig;
import dev.kerrline.signal.Band;
import dev.kerrline.signal.BandShape;
import dev.kerrline.signal.Envelope;
import dev.kerrline.signal.Grid;
import dev.kerrline.signal.Optical;
import dev.kerrline.signal.OpticalShape;
import dev.kerrline.signal.Tags;
import dev.kerrline.signal.Waveform;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;

@BlockType(
        value = "laser",
        doc = "A continuous wave. A power of 0 mW makes an empty band for mixing products to land in.",
        outputs = @Port(name = "out", kind = Kind.OPTICAL))
public record Laser(
        @Param(inline = true, doc = "") Carrier carrier,

        @Param(unit = "dBm", min = "0 mW", max = "1e6 W", doc = "Mean optical power.")
        double power,

        @Param(unit = "dB/Hz", max = "-60 dB/Hz", doc = "Relative intensity noise, as a one-sided white density.")
        OptionalDouble rin,

        @Param(
                unit = "kHz",
                fallback = "0 Hz",
                min = "0 Hz",
                doc = "Full width of the Lorentzian line at half its height, as a frequency or in nm.")
        SpectralWidth linewidth,

        @Param(unit = "deg", fallback = "0 deg", doc = "Phase of the optical field.")
        double phase,

        @Param(
                unit = "deg",
                doc = "Angle of the linear polarisation from x. If it is given, the light has two polarisations.")
        OptionalDouble polarisation,

        @Param(
                unit = "MHz",
                fallback = "0 Hz",
                min = "0 Hz",
                max = "100 GHz",
                doc =
                        "Full range of a slow, triangular sweep of the optical frequency. It raises a fibre's Brillouin threshold, and changes nothing else.")
        double dither)
        implements Block {
    @Override
    public Stage prepare(Setup setup) {
        setup.output("out", new OpticalShape(shape(setup)));
        Function<Trial, Band> light = light(setup);
        return trial -> trial.emit("out", new Optical(light.apply(trial)));
    }

    /** Asks for a grid that holds the line, and returns the shape of the light. */
    public BandShape shape(Setup setup) {
        double frequency = carrier.hertz();
        return new BandShape(
                frequency,
                setup.grid().samples(),
                polarisation.isPresent() ? 2 : 1,
                PhaseNoise.declare(setup, linewidth.at(frequency))
                        .with(dither > 0 ? Tags.of(new Dither(dither)) : Tags.NONE));
    }

    /** Declares the laser's noise, and returns what makes its light in a trial. */
    public Function<Trial, Band> light(Setup setup) {
        Grid grid = setup.grid();
        double frequency = carrier.hertz();
        double width = linewidth.at(frequency);
        Optional<Noise> intensity = rin.isPresent() ? Optional.of(setup.noise("rin")) : Optional.empty();
        Optional<Randomness> walk = width > 0 ? Optional.of(setup.randomness("linewidth")) : Optional.empty();
        NoiseBand band = setup.resumesFirstRelease()
                ? NoiseBand.of(setup)
                : NoiseBand.of(setup).forRin(rin.orElse(0));
        if (rin.orElse(0) * Math.min(band.highest(), grid.sampleRate() / 2) > 0.1) {
            setup.warn(
                    "over the sampled band this RIN would swing the power below zero, where it is clipped",
                    "lower the RIN or the sample rate");
        }
        Optional<Function<Trial, double[]>> phaseNoise = walk.map(source -> PhaseNoise.of(setup, source, width));
        double re = Math.sqrt(power) * Math.cos(phase);
        double im = Math.sqrt(power) * Math.sin(phase);
        return trial -> {
            double[] swing = intensity
                    .map(noise -> band.limited(noise.added(
                                    trial,
                                    Waveform.ofSpectrum(
                                            new double[Waveform.spectrumLength(grid.samples())], grid.samples()),
                                    rin.getAsDouble()))
                            .samples())
                    .orElse(new double[0]);
            double[] samples = new double[2 * grid.samples()];
            for (int i = 0; i < grid.samples(); i++) {
                double size = swing.length == 0 ? 1 : Math.sqrt(swing[i] > -1 ? 1 + swing[i] : 0);
                samples[2 * i] = size * re;
                samples[2 * i + 1] = size * im;
            }
            Envelope steady = Envelope.ofSamples(samples);
            Envelope field = phaseNoise
                    .map(phases -> steady.modulated(Trig.phasors(phases.apply(trial), 1)))
                    .orElse(steady);
            List<Envelope> fields = polarisation.isEmpty()
                    ? List.of(field)
                    : List.of(
                            field.scaled(Math.cos(polarisation.getAsDouble())),
                            field.scaled(Math.sin(polarisation.getAsDouble())));
            return new Band(frequency, fields, 0, Tags.of(Edges.LaserNoise.of(rin.orElse(0), width, grid)));
        };
    }
}
