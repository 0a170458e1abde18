package dev.kerrline.blocks.internal.coherent;

import dev.kerrline.InputException;
import dev.kerrline.blocks.internal.coherent.dsp.Arrival;
import dev.kerrline.blocks.internal.coherent.dsp.Drift;
import dev.kerrline.blocks.internal.coherent.recovery.Records;
import dev.kerrline.blocks.internal.common.Accumulated;
import dev.kerrline.blocks.internal.common.Apart;
import dev.kerrline.blocks.internal.common.Bands;
import dev.kerrline.blocks.internal.common.Gathering;
import dev.kerrline.blocks.internal.common.SquareLaw;
import dev.kerrline.blocks.internal.common.Vectors;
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
import dev.kerrline.signal.BasebandFormat;
import dev.kerrline.signal.DataPattern;
import dev.kerrline.signal.Envelope;
import dev.kerrline.signal.Optical;
import dev.kerrline.signal.OpticalShape;
import dev.kerrline.signal.Samples;
import dev.kerrline.signal.SamplesShape;
import dev.kerrline.signal.Tags;
import dev.kerrline.signal.Waveform;
import dev.kerrline.units.Constants;
import dev.kerrline.units.Units;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;

@BlockType(
        value = "coherent_front_end",
        doc =
                "A polarisation-diverse receiver of 90-degree hybrids and balanced photodiodes. Each polarisation gives the current I + jQ = R Es conj(Elo), with half of the oscillator's power, from all the light within the oscillator's sampled band. The beat frequency is rounded to a whole bin. The outputs stand for analogue signals until an adc samples them.",
        inputs = {@Port(name = "signal", kind = Kind.OPTICAL), @Port(name = "lo", kind = Kind.OPTICAL)},
        outputs = @Port(name = "out", kind = Kind.SAMPLES))
public record CoherentFrontEnd(
        @Param(
                unit = "A/W",
                fallback = "1 A/W",
                above = "0 A/W",
                doc = "Responsivity of the photodiodes, with any excess loss of the hybrids.")
        double responsivity,

        @Param(fallback = "true", doc = "Whether the photodiodes have shot noise.")
        boolean shotNoise,

        @Param(
                unit = "pA/sqrt(Hz)",
                fallback = "0 pA/sqrt(Hz)",
                min = "0 A/sqrt(Hz)",
                doc = "One-sided noise current of the amplifier after each pair of photodiodes.")
        double thermalNoise,

        @Param(
                unit = "dB",
                min = "0 dB",
                doc =
                        "Common-mode rejection of each pair, which lets the power of the signal and the oscillator's RIN through. By default the pairs are perfectly balanced.")
        OptionalDouble cmrr)
        implements Block {
    @Override
    public Stage prepare(Setup setup) {
        BandShape lo = Oscillator.band(setup, "lo");
        OpticalShape light = setup.optical("signal");
        Optional<BasebandFormat> channel = lo.tags().get(Oscillator.Tuned.class).map(Oscillator.Tuned::channel);
        int nearest = Bands.nearest(light, lo.carrier());
        BandShape band = light.bands().get(nearest);
        Optional<DataPattern> data = channel.map(sent -> new DataPattern(sent.symbolRate()))
                .or(() -> band.tags().get(DataPattern.class));
        data.ifPresent(pattern -> setup.needs().bandwidth(pattern.symbolRate()));
        channel.filter(sent -> sent.carrier() > 0)
                .ifPresent(sent -> setup.needs()
                        .belowNyquist(
                                "responsivity",
                                Math.abs(sent.carrier() - lo.carrier())
                                        + sent.symbolRate()
                                                * Math.min(1, sent.pulse().highestFrequency())));
        Gathering gathering = Gathering.of(
                light.bands(),
                Apart.hides(setup, light)
                        ? IntStream.of(nearest)
                        : IntStream.range(0, light.bands().size()),
                lo.carrier(),
                lo.samples(),
                Tags.NONE,
                setup.grid());
        if (gathering.members().isEmpty()) {
            throw new InputException(
                    "no light lies within the oscillator's band; the nearest is "
                            + Units.brief(band.carrier() - lo.carrier(), "GHz") + " away",
                    "tune the oscillator to the channel");
        }
        Tags arrival = Tags.of(new Arrival(Accumulated.of(band)
                        .of(channel.map(BasebandFormat::sender).orElse(""), lo.carrier())
                        .about(lo.carrier())))
                .with(Drift.of(band, lo));
        int streams = gathering.target().polarisations();
        setup.output(
                "out",
                new SamplesShape(
                        lo.samples() * setup.grid().resolution(),
                        lo.samples(),
                        streams,
                        true,
                        data.map(arrival::with).orElse(arrival)));
        List<Noise> noises = IntStream.range(0, shotNoise || thermalNoise > 0 ? streams : 0)
                .mapToObj(p -> setup.noise("noise" + p))
                .toList();
        // All the light falls on the photodiodes, however far it is from the oscillator.
        Optional<SquareLaw> direct = cmrr.isPresent() ? Optional.of(new SquareLaw(setup, light)) : Optional.empty();
        boolean apart = Apart.hides(setup, light);
        return trial -> {
            double[] oscillator = trial.optical("lo")
                    .bands()
                    .get(0)
                    .x()
                    .scaled(Math.sqrt(0.5))
                    .samples();
            List<Envelope> fields = gathering.fields(trial.optical("signal").bands());
            List<Envelope> currents = new ArrayList<>();
            for (int p = 0; p < streams; p++) {
                Optical falling = polarisation(trial.optical("signal"), p);
                double[] field = fields.get(p).samples();
                double[] beat = Vectors.affine(Vectors.times(field, oscillator, -1), responsivity, 0);
                direct.ifPresent(law -> addCommonMode(beat, law.of(falling), oscillator));
                Envelope current = Envelope.ofSamples(beat);
                double watts = apart
                        ? Records.power(field)
                        : falling.bands().stream().mapToDouble(Band::power).sum();
                // Each pair takes half of both powers, so its one-sided shot noise is q R (Ps + Plo). That of two pairs
                // is a complex noise of the same two-sided density.
                double shot = Constants.ELEMENTARY_CHARGE * responsivity * (watts + Records.power(oscillator));
                currents.add(
                        noises.isEmpty()
                                ? current
                                : noises.get(p)
                                        .added(trial, current, (shotNoise ? shot : 0) + thermalNoise * thermalNoise));
            }
            trial.emit("out", new Samples(currents, Tags.NONE));
        };
    }

    private static Optical polarisation(Optical light, int index) {
        return light.map(band -> band.with(List.of(Bands.polarisation(band, index)), 0));
    }

    /** Adds what an unbalanced pair passes of the changes in the signal's power and in the oscillator's. */
    private void addCommonMode(double[] current, double[] signalPower, double[] oscillator) {
        double[] power =
                Waveform.ofSamples(signalPower).resampled(oscillator.length / 2).samples();
        double leak = responsivity / 2 / Math.sqrt(cmrr.orElseThrow());
        double mean = StatUtils.mean(power) + Records.power(oscillator);
        Arrays.setAll(current, i -> current[i] + leak * (power[i / 2] + Records.norm(oscillator, i / 2) - mean));
    }
}
