package dev.kerrline.blocks.internal.amplifier;

import dev.kerrline.blocks.internal.common.AseSource;
import dev.kerrline.blocks.internal.common.OsnrReading;
import dev.kerrline.blocks.internal.common.ReferenceBandwidth;
import dev.kerrline.diagram.Block;
import dev.kerrline.diagram.BlockType;
import dev.kerrline.diagram.Param;
import dev.kerrline.diagram.Port;
import dev.kerrline.diagram.Port.Kind;
import dev.kerrline.diagram.Setup;
import dev.kerrline.diagram.Stage;
import dev.kerrline.diagram.Steady;
import dev.kerrline.diagram.Trial;
import dev.kerrline.signal.Band;
import dev.kerrline.signal.Optical;
import dev.kerrline.units.Units;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;

@BlockType(
        value = "noise_loading",
        doc =
                "Adds white noise to each band until it has an OSNR: its signal power over the noise of two polarisations in the reference bandwidth.",
        inputs = @Port(name = "in", kind = Kind.OPTICAL),
        outputs = @Port(name = "out", kind = Kind.OPTICAL))
public record NoiseLoading(
        @Param(unit = "dB", doc = "OSNR to reach, counting the amplifier noise that is there already.")
        double osnr,

        @Param(
                unit = "GHz",
                fallback = "12.5 GHz",
                above = "0 Hz",
                doc = "Reference bandwidth of the OSNR, as a frequency or in nm at 1550 nm.")
        ReferenceBandwidth bandwidth,

        @Param(
                fallback = "both",
                doc =
                        "Polarisations that get noise. With signal, the half of the noise that a polariser would stop is left out.")
        AseSource.Polarisations asePolarisations)
        implements Block {
    /** An OSNR that is within this share (0.02 dB) below the one asked for has reached it. */
    private static final double NEAR_ENOUGH = 0.005;

    /** The share (0.1 dB) by which the noise of a neighbour may move an OSNR; one trial's spectrum gives that to about half. */
    private static final double OVERLAPPED = 0.023;

    @Override
    public Stage prepare(Setup setup) {
        AseSource noise = new AseSource(setup, setup.optical("in"), asePolarisations);
        setup.output("out", noise.output());
        OsnrReading.checkOneChannel(setup);
        OsnrReading input = new OsnrReading(setup, "in", bandwidth.hertz());
        // The noise that is there already rests on the gains of the amplifiers, which are learnt in round 0.
        Steady levels = setup.steady(1);
        return trial -> {
            double[] readings = levels.of(
                    trial,
                    () -> input.read(trial).stream()
                            .flatMapToDouble(one -> DoubleStream.of(one.signal(), one.density()))
                            .toArray());
            List<Band> bands = new ArrayList<>();
            for (Band band : trial.optical("in").bands()) {
                OsnrReading.Reading before =
                        new OsnrReading.Reading(readings[2 * bands.size()], readings[2 * bands.size() + 1]);
                double wanted = before.signal() / (2 * osnr * bandwidth.hertz());
                double missing = wanted - before.density();
                if (before.signal() > 0 && missing < -NEAR_ENOUGH * wanted) {
                    trial.warn(
                            "osnr",
                            "the OSNR is below " + Units.brief(osnr, "dB") + " before any noise is added",
                            "ask for a lower OSNR, or make the amplifiers noiseless");
                }
                bands.add(noise.add(trial, bands.size(), band, Math.max(0, missing)));
            }
            if (trial.first() && bands.size() > 1) {
                checkOverlap(trial, input, trial.optical("in").bands(), bands, readings);
            }
            trial.emit("out", new Optical(bands));
        };
    }

    /** Where channels overlap there is one noise, which cannot give different powers the same OSNR. */
    private void checkOverlap(
            Trial trial, OsnrReading reading, List<Band> before, List<Band> after, double[] readings) {
        for (int b = 0; b < after.size(); b++) {
            double wanted = readings[2 * b] / (2 * osnr * bandwidth.hertz());
            double reached = readings[2 * b + 1] + reading.recorded(after, b) - reading.recorded(before, b);
            if (wanted > readings[2 * b + 1] && Math.abs(reached - wanted) > OVERLAPPED * wanted) {
                trial.warn(
                        "overlap",
                        "channel " + (b + 1) + " overlaps one of another power and shares its noise, so its OSNR is "
                                + Units.brief(osnr * wanted / reached, "dB"),
                        "load the wanted channel with noise before the others join it");
            }
        }
    }
}
