package dev.kerrline.blocks.internal.meter;

import dev.kerrline.InputException;
import dev.kerrline.blocks.internal.common.Averages;
import dev.kerrline.blocks.internal.common.Channels;
import dev.kerrline.blocks.internal.common.SweptFrequencies;
import dev.kerrline.blocks.internal.source.SweptTone;
import dev.kerrline.diagram.Block;
import dev.kerrline.diagram.BlockType;
import dev.kerrline.diagram.Port;
import dev.kerrline.diagram.Port.Kind;
import dev.kerrline.diagram.Replay;
import dev.kerrline.diagram.Setup;
import dev.kerrline.diagram.Stage;
import dev.kerrline.diagram.Summary;
import dev.kerrline.diagram.Sums;
import dev.kerrline.results.Estimate;
import dev.kerrline.results.Row;
import dev.kerrline.signal.Electrical;
import dev.kerrline.signal.ElectricalShape;
import dev.kerrline.signal.Grid;
import dev.kerrline.units.Units;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

@BlockType(
        value = "network_analyser",
        doc =
                "Runs the link once for each frequency of a swept_tone. Gives gain (dB, of signal over reference in their SI units), phase (deg) and, for a photocurrent, depth (dB: the square of the amplitude over the mean).",
        inputs = {@Port(name = "signal", kind = Kind.ELECTRICAL), @Port(name = "reference", kind = Kind.ELECTRICAL)})
public record NetworkAnalyser() implements Block {
    /** Noise alone gives a mean of this many half intervals about once in 400 runs of 8 trials, and less often in longer ones. */
    private static final double SIGNIFICANT = 1.3;

    @Override
    public Stage prepare(Setup setup) {
        List<Double> frequencies = setup.electrical("reference")
                .tags()
                .get(SweptFrequencies.class)
                .orElseThrow(() -> new InputException(
                        "the reference does not come from a swept_tone",
                        "drive the link from one, and wire it to reference"))
                .frequencies();
        ElectricalShape shape = setup.electrical("signal");
        Channels.needSamples(setup, "from", Collections.max(frequencies), shape.samples());
        Replay signal = setup.replay("signal", List.of(SweptTone.At.class));
        Replay reference = setup.replay("reference", List.of(SweptTone.At.class));
        List<Sums> sums = frequencies.stream().map(frequency -> setup.sums(4)).toList();
        setup.report(summary -> {
            for (int i = 0; i < frequencies.size(); i++) {
                Sums each = sums.get(i);
                List<Row> rows = new ArrayList<>(List.of(
                        Row.of(
                                "gain",
                                Averages.of(
                                        summary, each, m -> Averages.decibels(m[0] * m[0] + m[1] * m[1], m[2] * m[2])),
                                "dB"),
                        Row.of("phase", ToneMeter.phase(summary, each, 0), "deg")));
                if (shape.unit().equals("A")) {
                    rows.add(Row.of(
                            "depth",
                            Averages.of(
                                    summary,
                                    each,
                                    m -> Averages.decibels(4 * (m[0] * m[0] + m[1] * m[1]), m[2] * m[3] * m[3])),
                            "dB"));
                }
                for (Row row : rows) {
                    summary.add(row.inChannel(i + 1).atFrequency(frequencies.get(i)));
                }
            }
            warnOfNoise(summary, sums, frequencies);
        });
        Grid grid = setup.grid();
        return trial -> {
            for (int i = 0; i < frequencies.size(); i++) {
                SweptTone.At at = new SweptTone.At(frequencies.get(i));
                double[] y = ((Electrical) signal.run(trial, at)).waveform().spectrum();
                double[] x = ((Electrical) reference.run(trial, at)).waveform().spectrum();
                int k = 2 * grid.bin(at.frequency());
                Averages.add(
                        trial,
                        sums.get(i),
                        y[k] * x[k] + y[k + 1] * x[k + 1],
                        y[k + 1] * x[k] - y[k] * x[k + 1],
                        x[k] * x[k] + x[k + 1] * x[k + 1],
                        y[0]);
            }
        };
    }

    private static void warnOfNoise(Summary summary, List<Sums> sums, List<Double> frequencies) {
        List<Double> drowned = IntStream.range(0, sums.size())
                .filter(i -> drowned(summary, sums.get(i)))
                .mapToObj(frequencies::get)
                .toList();
        if (!drowned.isEmpty()) {
            summary.warn(
                    "no signal stands out from the noise at " + Units.frequency(drowned.get(0))
                            + (drowned.size() > 1 ? " and " + (drowned.size() - 1) + " more of the frequencies" : "")
                            + ", so the gain and the phase there are those of chance",
                    "run more trials, or raise the tone's amplitude; the tone must arrive with the same phase in every trial");
        }
    }

    private static boolean drowned(Summary summary, Sums sums) {
        Estimate re = Averages.of(summary, sums, means -> means[0]);
        Estimate im = Averages.of(summary, sums, means -> means[1]);
        return Math.hypot(re.value(), im.value())
                < SIGNIFICANT * Math.hypot(Averages.halfInterval(re), Averages.halfInterval(im));
    }
}
