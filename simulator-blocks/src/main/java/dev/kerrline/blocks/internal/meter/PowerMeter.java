package dev.kerrline.blocks.internal.meter;

import dev.kerrline.blocks.internal.common.Averages;
import dev.kerrline.diagram.Block;
import dev.kerrline.diagram.BlockType;
import dev.kerrline.diagram.Port;
import dev.kerrline.diagram.Port.Kind;
import dev.kerrline.diagram.Setup;
import dev.kerrline.diagram.Stage;
import dev.kerrline.diagram.Sums;
import dev.kerrline.results.Row;
import dev.kerrline.signal.Band;
import dev.kerrline.signal.BandShape;
import dev.kerrline.units.Decibels;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

@BlockType(
        value = "power_meter",
        doc = "Gives power (dBm), the mean of all bands; with several bands, also of each as a channel.",
        inputs = @Port(name = "in", kind = Kind.OPTICAL))
public record PowerMeter() implements Block {
    @Override
    public Stage prepare(Setup setup) {
        List<BandShape> bands = setup.optical("in").bands();
        Sums sums = setup.sums(bands.size());
        setup.report(summary -> {
            summary.add(Row.of(
                    "power",
                    Averages.of(
                            summary,
                            sums,
                            means -> Decibels.dbm(Arrays.stream(means).sum())),
                    "dBm"));
            IntStream.range(0, bands.size() > 1 ? bands.size() : 0)
                    .forEach(b -> summary.add(Row.of(
                                    "power", Averages.of(summary, sums, means -> Decibels.dbm(means[b])), "dBm")
                            .inChannel(b + 1)
                            .atFrequency(bands.get(b).carrier())));
        });
        return trial -> Averages.add(
                trial,
                sums,
                trial.optical("in").bands().stream().mapToDouble(Band::power).toArray());
    }
}
