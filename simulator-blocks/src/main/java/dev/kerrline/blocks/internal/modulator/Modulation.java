package dev.kerrline.blocks.internal.modulator;

import dev.kerrline.InputException;
import dev.kerrline.blocks.internal.common.Accumulated;
import dev.kerrline.blocks.internal.common.Ase;
import dev.kerrline.blocks.internal.common.Bands;
import dev.kerrline.blocks.internal.common.PulseTrain;
import dev.kerrline.blocks.internal.common.Sender;
import dev.kerrline.blocks.internal.common.Sidebands;
import dev.kerrline.blocks.internal.common.Vectors;
import dev.kerrline.blocks.internal.rf.ElectricalResponse;
import dev.kerrline.blocks.internal.rf.Hybrid;
import dev.kerrline.blocks.internal.source.Levels;
import dev.kerrline.blocks.internal.source.Pulses;
import dev.kerrline.blocks.internal.source.Unlocked;
import dev.kerrline.diagram.Setup;
import dev.kerrline.diagram.Trial;
import dev.kerrline.dsp.Trig;
import dev.kerrline.signal.Band;
import dev.kerrline.signal.BandShape;
import dev.kerrline.signal.ChannelPlan;
import dev.kerrline.signal.ElectricalShape;
import dev.kerrline.signal.Envelope;
import dev.kerrline.signal.OpticalShape;
import dev.kerrline.signal.Tags;
import dev.kerrline.signal.Waveform;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** What all modulators share: their drives at one sample count, and the product with the light. */
final class Modulation {
    /** A sum of many channels is Gaussian, and passes three times its rms 0.3 % of the time. */
    private static final double PEAK_OVER_RMS = 3;

    private final List<String> drives;
    private final int samples;
    private final UnaryOperator<Waveform> response;
    private final double gain;
    private final boolean firstRelease;
    private OpticalShape output;

    /** Takes the drives at some ports, scaled to an OMI if one is given; a volt at the first makes {@code indexPerVolt}. */
    Modulation(Setup setup, ElectricalResponse electrical, Omi omi, double indexPerVolt, String... ports) {
        drives = List.of(ports);
        firstRelease = setup.resumesFirstRelease();
        List<ElectricalShape> wired =
                drives.stream().filter(setup::connected).map(setup::electrical).toList();
        if (wired.isEmpty()) {
            throw new InputException(
                    "input '" + ports[0] + "' is open, and nothing drives the modulator",
                    "wire it with from: {light: BLOCK, " + ports[0] + ": BLOCK}");
        }
        if (wired.stream().anyMatch(drive -> !drive.unit().equals("V"))) {
            throw new InputException(
                    "a modulator is driven by a voltage, and this drive is not one",
                    "put an rf_amplifier with a transimpedance before it");
        }
        samples = Math.max(
                Bands.mostSamples(setup.optical("light")),
                wired.stream().mapToInt(ElectricalShape::samples).max().orElseThrow());
        response = electrical.prepare(setup, samples);
        gain = omi.gain(wired.get(0), indexPerVolt);
        Tags tags = wired.stream()
                .map(ElectricalShape::tags)
                .reduce(Bands::joined)
                .orElseThrow()
                .with(new Omi.Modulated());
        output = setup.optical("light")
                .map(band -> band.withSamples(samples)
                        .tagged(Bands.joined(tags, band.tags()))
                        .tagged(firstRelease ? Tags.NONE : dispersionOfDrive(band, Sender.of(tags))));
        setup.output("out", output);
        if (setup.optical("light").bands().stream()
                .anyMatch(band -> wired.stream()
                        .anyMatch(drive -> Unlocked.carves(drive.tags(), band.tags())
                                || Unlocked.carves(band.tags(), drive.tags())))) {
            setup.warn(
                    "the data has a new delay in each trial, and the tone that carves it does not follow",
                    "replace the tone with a block of type clock, wired from the data");
        }
    }

    /** The drive has not been through the dispersion that the light had before the modulator, and a receiver must not undo that. */
    private static Tags dispersionOfDrive(BandShape band, String sender) {
        if (band.tags().get(Accumulated.class).isEmpty()) {
            return Tags.NONE;
        }
        if (steady(band)) {
            return Tags.of(Accumulated.of(band).afresh());
        }
        return sender.isEmpty() || sender.equals(Sender.of(band.tags()))
                ? Tags.NONE
                : Tags.of(Accumulated.remodulated(band, sender));
    }

    /** Tells whether a band is a bare carrier, to which the dispersion before the modulator has done nothing. */
    private static boolean steady(BandShape band) {
        return Bands.width(band) == 0
                && Stream.of(Omi.Modulated.class, Pulses.Lone.class, PulseTrain.class)
                        .noneMatch(type -> band.tags().get(type).isPresent());
    }

    /**
     * Asks for a sample rate that holds the sidebands of a phase of this many rad for each volt of drive. That is known
     * where the drive is a plan of channels; for other drives the pilot finds it.
     */
    Modulation reaching(Setup setup, double radiansPerVolt) {
        double own = drives.stream()
                .filter(setup::connected)
                .map(port -> setup.electrical(port).tags())
                .mapToDouble(tags -> {
                    List<Double> levels =
                            tags.get(Levels.class).map(Levels::amplitudes).orElse(List.of());
                    double rms = Math.sqrt(levels.stream()
                            .mapToDouble(level -> level * level / 2)
                            .sum());
                    double depth = radiansPerVolt
                            * gain
                            * Math.min(
                                    levels.stream()
                                            .mapToDouble(Double::doubleValue)
                                            .sum(),
                                    PEAK_OVER_RMS * rms);
                    double highest = tags.get(ChannelPlan.class).stream()
                            .flatMap(plan -> plan.channels().stream())
                            .mapToDouble(channel -> channel.frequency() + channel.bandwidth() / 2)
                            .max()
                            .orElse(0);
                    // Past its turning point J_n(depth) dies away as an Airy function, to -40 dB within about 2
                    // depth^(1/3) orders.
                    return highest * (depth + 2 * Math.cbrt(depth));
                })
                .max()
                .orElseThrow();
        // The sidebands of modulators in a row reach as far as the sum of their own.
        double reach = own
                + setup.optical("light").bands().stream()
                        .flatMap(band -> band.tags().get(Sidebands.class).stream())
                        .mapToDouble(Sidebands::reach)
                        .max()
                        .orElse(0);
        setup.needs().bandwidth(reach);
        output = output.map(band -> band.tagged(Tags.of(new Sidebands(reach))));
        setup.output("out", output);
        return this;
    }

    /** Returns the difference between the drives of two arms, over the drive of one, where an OMI depends on it. */
    static double differential(Setup setup, Omi omi, String first, String second) {
        if (!omi.given() || !setup.connected(first) || !setup.connected(second)) {
            return 1;
        }
        if (Stream.of(first, second)
                        .flatMap(port -> setup.electrical(port).tags().get(Hybrid.Arm.class).stream())
                        .distinct()
                        .count()
                < 2) {
            throw omi.mistake(
                    "the OMI depends on the phase between the two drives, which is known only for the arms of an rf_hybrid",
                    "use an rf_hybrid, drive one input alone, or use a push_pull_mzm");
        }
        return Math.sqrt(2);
    }

    OpticalShape output() {
        return output;
    }

    /** Returns a drive after the modulator's own response; an open one is 0 V. */
    Waveform waveform(Trial trial, int index) {
        String port = drives.get(index);
        return trial.inputs(port).isEmpty()
                ? Waveform.ofSamples(new double[samples])
                : response.apply(trial.electrical(port).waveform().resampled(samples));
    }

    /** Returns {@code factor * drive + offset}. */
    double[] drive(Trial trial, int index, double factor, double offset) {
        return Vectors.affine(waveform(trial, index).samples(), gain * factor, offset);
    }

    /** Returns {@code a exp(j first) + b exp(j second)}, interleaved, and spends both arrays. */
    static double[] arms(double a, double[] first, double b, double[] second) {
        double[] firstSin = new double[first.length];
        double[] secondSin = new double[first.length];
        Trig.sinCos(first, first, firstSin);
        Trig.sinCos(second, second, secondSin);
        double[] sum = new double[2 * first.length];
        for (int i = 0; i < first.length; i++) {
            sum[2 * i] = a * first[i] + b * second[i];
            sum[2 * i + 1] = a * firstSin[i] + b * secondSin[i];
        }
        return sum;
    }

    Band modulated(Band band, double[] factors) {
        Band after = band.map(
                field -> field.resampled(samples).modulated(factors),
                band.ase() == 0 ? 1 : Envelope.ofSamples(factors).meanSquare());
        return firstRelease ? after : Ase.modulated(after, factors);
    }

    void emit(Trial trial, double[] factors) {
        trial.emit("out", trial.optical("light").map(band -> modulated(band, factors)));
    }
}
