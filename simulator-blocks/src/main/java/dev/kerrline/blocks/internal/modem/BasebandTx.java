package dev.kerrline.blocks.internal.modem;

import dev.kerrline.InputException;
import dev.kerrline.blocks.internal.common.Carrier;
import dev.kerrline.blocks.internal.common.Edges;
import dev.kerrline.blocks.internal.common.Vectors;
import dev.kerrline.blocks.internal.source.PhaseNoise;
import dev.kerrline.blocks.internal.source.SpectralWidth;
import dev.kerrline.diagram.Block;
import dev.kerrline.diagram.BlockType;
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
import dev.kerrline.signal.BasebandFormat;
import dev.kerrline.signal.Envelope;
import dev.kerrline.signal.Grid;
import dev.kerrline.signal.Optical;
import dev.kerrline.signal.OpticalShape;
import dev.kerrline.signal.SentSymbols;
import dev.kerrline.signal.SymbolStream;
import dev.kerrline.signal.Tags;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;

@BlockType(
        value = "baseband_tx",
        doc =
                "An optical transmitter without chirp, with a new pattern and delay in each trial. For NRZ-OOK and PAM the pulse shapes the power, and otherwise the field.",
        outputs = @Port(name = "out", kind = Kind.OPTICAL))
public record BasebandTx(
        @Param(doc = "Modulation format of the symbols.") LineFormat format,
        @Param(inline = true, doc = "") Signalling signalling,
        @Param(inline = true, doc = "") Carrier carrier,

        @Param(unit = "dBm", min = "0 mW", doc = "Mean optical power, summed over the polarisations.")
        double power,

        @Param(
                unit = "dB",
                above = "0 dB",
                doc =
                        "Power of the highest level of OOK or PAM divided by that of the lowest. By default the lowest is dark.")
        OptionalDouble extinctionRatio,

        @Param(
                fallback = "1",
                min = "1",
                max = "2",
                doc = "Number of polarisations. With 2, each carries its own data.")
        int polarisations,

        @Param(
                unit = "kHz",
                fallback = "0 Hz",
                min = "0 Hz",
                doc = "Full width of the laser's Lorentzian line at half its height, as a frequency or in nm.")
        SpectralWidth linewidth)
        implements Block {
    public BasebandTx {
        if (format != LineFormat.OOK && !format.multilevel() && extinctionRatio.isPresent()) {
            throw InputException.inParameter(
                    "extinction_ratio", "only OOK and PAM have an extinction ratio", "leave it out");
        }
        if (format.multilevel() && signalling.pulse() != Signalling.Pulse.NRZ) {
            throw InputException.inParameter(
                    "pulse",
                    "this transmitter sends PAM as nrz pulses of power",
                    "for other pulses, use a baseband_source and a modulator");
        }
        if ((format.direct() || format.multilevel()) && polarisations == 2) {
            throw InputException.inParameter(
                    "polarisations", "a direct receiver cannot part two polarisations", "use a coherent format");
        }
    }

    @Override
    public Stage prepare(Setup setup) {
        signalling.needGrid(setup);
        double width = linewidth.at(carrier.hertz());
        Tags line = PhaseNoise.declare(setup, width);
        Grid grid = setup.grid();
        int count = grid.bin(signalling.symbolRate());
        BasebandFormat sent = format.describe(setup, signalling, polarisations, carrier.hertz());
        setup.output(
                "out",
                new OpticalShape(new BandShape(
                        carrier.hertz(),
                        grid.samples(),
                        polarisations,
                        sent.tags().with(signalling.tags()).with(line))));
        Supplier<double[]> pulse = signalling.spectrum(setup, grid.samples());
        Optional<Randomness> data = signalling.fixed() ? Optional.empty() : Optional.of(setup.randomness("data"));

        Optional<Randomness> walk = width > 0 ? Optional.of(setup.randomness("linewidth")) : Optional.empty();
        Optional<Function<Trial, double[]>> phaseNoise = walk.map(source -> PhaseNoise.of(setup, source, width));
        setup.respondsTo(LongRuns.class);
        boolean shortTrials = setup.shortTrials();
        return trial -> {
            Optional<RandomGenerator> random = data.map(source -> source.in(trial));
            double delay = random.map(RandomGenerator::nextDouble).orElse(0.0) / count;
            List<SymbolStream> streams = IntStream.range(0, polarisations)
                    .mapToObj(p -> LongRuns.in(
                            trial, sent, signalling.stream(sent.constellation(), count, p, random, shortTrials)))
                    .toList();
            Optional<double[]> drift = phaseNoise.map(phases -> Trig.phasors(phases.apply(trial), 1));
            List<Envelope> fields = streams.stream()
                    .map(stream -> field(stream, pulse.get(), delay, grid))
                    .map(field -> drift.map(field::modulated).orElse(field))
                    .toList();
            trial.emit(
                    "out",
                    new Optical(new Band(
                            carrier.hertz(),
                            fields,
                            0,
                            Tags.of(
                                    new SentSymbols(streams),
                                    new SymbolTiming(delay),
                                    Edges.LaserNoise.of(0, width, grid)))));
        };
    }

    private Envelope field(SymbolStream stream, double[] pulse, double delay, Grid grid) {
        int count = stream.size();
        int half = pulse.length / 2;
        boolean shapesPower =
                (format == LineFormat.OOK || format.multilevel()) && signalling.pulse() == Signalling.Pulse.NRZ;
        double mean = 0;
        double variance = 1;
        double[] spectrum = stream.spectrum();
        if (format == LineFormat.OOK) {
            double space =
                    extinctionRatio.isPresent() ? Math.pow(extinctionRatio.getAsDouble(), shapesPower ? -1 : -0.5) : 0;
            spectrum = Vectors.affine(
                    spectrum, (1 - space) / stream.constellation().minimumDistance(), 0);
            spectrum[0] += space;
            mean = (1 + space) / 2;
            variance = Math.pow((1 - space) / 2, 2);
        } else if (format.multilevel()) {
            double lowest = 1 / extinctionRatio.orElse(Double.POSITIVE_INFINITY);
            mean = (1 + lowest) / 2;
            spectrum = Vectors.affine(
                    spectrum, (lowest - mean) / stream.constellation().re(0), 0);
            spectrum[0] += mean;
        }
        Envelope shaped = Baseband.repeating(spectrum, half)
                .shaped(pulse)
                .delayed(delay, 0)
                .envelope(grid.samples());
        if (shapesPower) {
            double[] samples = shaped.samples();
            for (int i = 0; i < samples.length; i += 2) {
                samples[i] = samples[i] > 0 ? Math.sqrt(samples[i] * power / mean) : 0;
                samples[i + 1] = 0;
            }
            return Envelope.ofSamples(samples);
        }
        // The power is that of all patterns on average, and not of this one.
        double expected = 0;
        for (int k = -half; k <= half; k++) {
            expected += pulse[k + half] * pulse[k + half] * variance / count;
        }
        for (int k = half % count; k < pulse.length; k += count) {
            expected += pulse[k] * pulse[k] * mean * mean;
        }
        return shaped.scaled(Math.sqrt(power / polarisations / expected));
    }
}
