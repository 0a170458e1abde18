package dev.kerrline.blocks.internal.meter;

import dev.kerrline.blocks.internal.common.Ase;
import dev.kerrline.blocks.internal.common.Averages;
import dev.kerrline.diagram.Block;
import dev.kerrline.diagram.BlockType;
import dev.kerrline.diagram.Param;
import dev.kerrline.diagram.Port;
import dev.kerrline.diagram.Port.Kind;
import dev.kerrline.diagram.Setup;
import dev.kerrline.diagram.Stage;
import dev.kerrline.diagram.Sums;
import dev.kerrline.results.Row;
import dev.kerrline.signal.Band;
import dev.kerrline.signal.BandShape;
import java.util.List;

@BlockType(
        value = "osnr_meter",
        doc =
                "Gives osnr (dB) of each band: its signal power over the amplifier noise of two polarisations in the reference bandwidth. Where one polarisation is simulated, its noise counts twice.",
        inputs = @Port(name = "in", kind = Kind.OPTICAL))
public record OsnrMeter(
        @Param(unit = "GHz", fallback = "12.5 GHz", above = "0 Hz", doc = "the reference bandwidth")
        double bandwidth) implements Block {
    @Override
    public Stage prepare(Setup setup) {
        List<BandShape> bands = setup.optical("in").bands();
        Ase.checkOneChannel(setup);
        List<Sums> sums = bands.stream().map(band -> setup.sums(2)).toList();
        setup.report(summary -> {
            for (int b = 0; b < bands.size(); b++) {
                Row row = Row.of(
                        "osnr",
                        Averages.of(summary, sums.get(b), means -> Averages.decibels(means[0], means[1] * bandwidth)),
                        "dB");
                summary.add(
                        bands.size() > 1
                                ? row.inChannel(b + 1).atFrequency(bands.get(b).carrier())
                                : row);
            }
            summary.add(Row.of("osnr_bandwidth", bandwidth, "Hz"));
        });
        return trial -> {
            for (int b = 0; b < bands.size(); b++) {
                Band band = trial.optical("in").bands().get(b);
                Ase.checkKnown(trial, band);
                Averages.add(
                        trial,
                        sums.get(b),
                        Ase.signalPower(band),
                        band.ase() * 2 / band.polarisations().size());
            }
        };
    }
}
