package dev.kerrline.blocks.internal.meter;

import dev.kerrline.blocks.internal.common.Averages;
import dev.kerrline.blocks.internal.common.OmittedGain;
import dev.kerrline.blocks.internal.common.OsnrReading;
import dev.kerrline.blocks.internal.common.ReferenceBandwidth;
import dev.kerrline.diagram.Block;
import dev.kerrline.diagram.BlockType;
import dev.kerrline.diagram.Param;
import dev.kerrline.diagram.Port;
import dev.kerrline.diagram.Port.Kind;
import dev.kerrline.diagram.Setup;
import dev.kerrline.diagram.Stage;
import dev.kerrline.diagram.Sums;
import dev.kerrline.results.Row;
import dev.kerrline.signal.BandShape;
import dev.kerrline.units.Decibels;
import java.util.List;

@BlockType(
        value = "osnr_meter",
        doc =
                "Gives osnr (dB) of each band: its signal power over twice the amplifier noise that shares its polarisation, in the reference bandwidth. Noise that is not white is averaged over the spectrum of the signal. Without any such noise it reads 400 dB.",
        inputs = @Port(name = "in", kind = Kind.OPTICAL))
public record OsnrMeter(
        @Param(
                unit = "GHz",
                fallback = "12.5 GHz",
                above = "0 Hz",
                doc = "Reference bandwidth of the OSNR, as a frequency or in nm at 1550 nm.")
        ReferenceBandwidth bandwidth)
        implements Block {
    @Override
    public Stage prepare(Setup setup) {
        List<BandShape> bands = setup.optical("in").bands();
        OsnrReading.checkOneChannel(setup);
        OsnrReading input = new OsnrReading(setup, "in", bandwidth.hertz());
        List<Sums> sums = bands.stream().map(band -> setup.sums(2)).toList();
        setup.report(summary -> {
            for (int b = 0; b < bands.size(); b++) {
                Row row = Row.of(
                        "osnr",
                        Averages.of(
                                summary,
                                sums.get(b),
                                means -> means[1] == 0
                                        ? -Decibels.FLOOR
                                        : Averages.decibels(means[0], means[1] * bandwidth.hertz())),
                        "dB");
                summary.add(
                        bands.size() > 1
                                ? row.inChannel(b + 1).atFrequency(bands.get(b).carrier())
                                : row);
            }
            summary.add(Row.of("osnr_bandwidth", bandwidth.hertz(), "Hz"));
        });
        return trial -> {
            List<OsnrReading.Reading> readings = input.read(trial);
            if (trial.first()) {
                // The noise of an amplifier halfway along the line misses half of the gain.
                OmittedGain.check(trial, trial.optical("in").bands(), 0.5);
            }
            for (int b = 0; b < bands.size(); b++) {
                Averages.add(
                        trial,
                        sums.get(b),
                        readings.get(b).signal(),
                        2 * readings.get(b).density());
            }
        };
    }
}
