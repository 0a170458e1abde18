package dev.kerrline.blocks.internal.rf;

import dev.kerrline.InputException;
import dev.kerrline.blocks.internal.common.Averages;
import dev.kerrline.blocks.internal.common.Channels;
import dev.kerrline.blocks.internal.common.SteadyPhase;
import dev.kerrline.blocks.internal.source.Load;
import dev.kerrline.blocks.internal.source.TestTones;
import dev.kerrline.diagram.Block;
import dev.kerrline.diagram.BlockType;
import dev.kerrline.diagram.Noiseless;
import dev.kerrline.diagram.Param;
import dev.kerrline.diagram.Port;
import dev.kerrline.diagram.Port.Kind;
import dev.kerrline.diagram.Replay;
import dev.kerrline.diagram.Setup;
import dev.kerrline.diagram.Stage;
import dev.kerrline.diagram.Summary;
import dev.kerrline.diagram.Sums;
import dev.kerrline.results.Estimate;
import dev.kerrline.results.Row;
import dev.kerrline.signal.ChannelPlan;
import dev.kerrline.signal.DataPattern;
import dev.kerrline.signal.Electrical;
import dev.kerrline.signal.ElectricalShape;
import dev.kerrline.signal.Grid;
import dev.kerrline.units.Constants;
import dev.kerrline.units.Decibels;
import dev.kerrline.units.Units;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.stat.StatUtils;

@BlockType(
        value = "rf_link_meter",
        doc =
                "Tests an analogue link with the two tones of its reference, at levels of its own, in about fifteen more runs of the link. At the first tone it gives gain and noise_figure (dB), noise (dBm/Hz), iip2, oip2, iip3, oip3, ip1db and op1db (dBm), and sfdr2 and sfdr3 in 1 Hz. A figure that is infinite, such as IP2 at quadrature, is left out.",
        inputs = {@Port(name = "signal", kind = Kind.ELECTRICAL), @Port(name = "reference", kind = Kind.ELECTRICAL)})
public record LinkMeter(
        @Param(
                unit = "ohm",
                above = "0 ohm",
                doc =
                        "Resistance across which the output voltage lies, or through which the output current flows. By default it is the source's load, or 50 ohm.")
        OptionalDouble load,

        @Param(
                unit = "MHz",
                above = "0 Hz",
                doc =
                        "Width about the first tone over which the noise is averaged. By default it is 1 % of that tone's frequency, and at least one bin.")
        OptionalDouble bandwidth)
        implements Block {
    /** The thermal noise of the source at the standard 290 K, to which a noise figure refers, W/Hz. */
    private static final double SOURCE_NOISE = Constants.BOLTZMANN * 290;

    /** The test without noise differs between trials only by phases, polarisation and PMD, so this many of them make it. */
    private static final int TESTED_TRIALS = 32;

    /** A line that is this far below the mean, in power, comes from the rounding of doubles. */
    private static final double ROUNDING = 1e-24;

    private static final int NOISE = 0;
    private static final int TESTS = 1;
    private static final int GAIN = 2;

    /** These two sum one over the input power at the intercept, which is 0 where there is none. */
    private static final int SECOND = 3;

    private static final int THIRD = 4;
    private static final int COMPRESSION = 5;
    private static final int COMPRESSED = 6;

    @Override
    public Stage prepare(Setup setup) {
        List<ChannelPlan.Channel> tones = Channels.plan(setup).channels();
        ElectricalShape in = setup.electrical("reference");
        ElectricalShape out = setup.electrical("signal");
        if (tones.size() != 2
                || tones.stream().anyMatch(tone -> tone.bandwidth() > 0)
                || !in.unit().equals("V")
                || out.unit().equals("rad")) {
            throw new InputException(
                    "the reference must be a voltage of two tones, and the signal a voltage or a current",
                    "drive the link from tones with two close frequencies, and wire them to reference");
        }
        double first = tones.get(0).frequency();
        double second = tones.get(1).frequency();
        if (first == second || Math.max(first, second) >= 1.5 * Math.min(first, second)) {
            throw new InputException(
                    "the products of these two tones cannot be told apart by their frequencies",
                    "keep the higher tone below 1.5 times the lower");
        }
        Grid grid = setup.grid();
        double width = Math.max(grid.resolution(), bandwidth.orElse(0.01 * first));
        if (bandwidth.orElse(0) > first) {
            throw InputException.inParameter(
                    "bandwidth", "the band is wider than the frequency of the first tone", "narrow it");
        }
        Channels.needSamples(
                setup, "from", Math.max(first + second, first + width), Math.min(in.samples(), out.samples()));
        int lowest = Math.max(1, grid.bin(first) - (int) (width / 2 / grid.resolution()));
        int highest = 2 * grid.bin(first) - lowest;
        Load source = Load.of(OptionalDouble.empty(), in).orElse(Load.USUAL);
        Load sink = Load.of(load, in).orElse(Load.USUAL);
        Replay signal = setup.replay("signal", List.of(Noiseless.class, SteadyPhase.class, TestTones.class));
        Replay reference = setup.replay("reference", List.of(Noiseless.class, SteadyPhase.class, TestTones.class));
        Sums sums = setup.sums(COMPRESSED + 1);
        setup.report(summary -> report(summary, sums, row -> summary.add(row.atFrequency(first))));
        return trial -> {
            double[] noise = ((Electrical) signal.run(trial, new TestTones(first, 0, second, 0)))
                    .waveform()
                    .spectrum();
            double meanSquare = 2 * StatUtils.sumSq(noise, 2 * lowest, 2 * (highest - lowest + 1));
            sums.add(trial, NOISE, sink.watts(meanSquare, out.unit()) / ((highest - lowest + 1) * grid.resolution()));
            if (trial.first() && out.tags().get(DataPattern.class).isEmpty()) {
                double[] lines = ((Electrical) signal.run(
                                trial, new Noiseless(), new SteadyPhase(), new TestTones(first, 0, second, 0)))
                        .waveform()
                        .spectrum();
                if (2 * StatUtils.sumSq(lines, 2 * lowest, 2 * (highest - lowest + 1))
                        > Math.max(Averages.HARMLESS * meanSquare, ROUNDING * lines[0] * lines[0])) {
                    trial.warn(
                            "lines",
                            "with the tones off, another signal has a line near " + Units.frequency(first)
                                    + ", which is counted as noise; so the noise figure and the dynamic range depend on the window and the bandwidth",
                            "move the tones away from that line, or filter the other signal out");
                }
            }
            if (trial.index() >= TESTED_TRIALS) {
                return;
            }
            Function<Replay, TwoToneTest> test = replay -> new TwoToneTest(
                    levels -> ((Electrical) replay.run(trial, new Noiseless(), new SteadyPhase(), levels)).waveform(),
                    first,
                    second,
                    grid);
            // The input is where the reference is wired, which may lie behind a filter or an amplifier.
            double toInput = test.apply(reference).smallSignal().gain();
            if (toInput == 0) {
                throw new InputException(
                        "the tones of the reference do not come from a tones block", "wire it from one");
            }
            DoubleUnaryOperator inputPower = volts -> source.watts(Math.pow(toInput * volts, 2) / 2, "V");
            TwoToneTest link = test.apply(signal);
            TwoToneTest.SmallSignal small = link.smallSignal();
            OptionalDouble compression = small.gain() > 0 ? link.compression(small) : OptionalDouble.empty();
            sums.add(trial, TESTS, 1);
            sums.add(
                    trial, GAIN, sink.watts(small.gain() * small.gain() / 2, out.unit()) / inputPower.applyAsDouble(1));
            sums.add(trial, SECOND, 1 / inputPower.applyAsDouble(small.secondIntercept()));
            sums.add(trial, THIRD, 1 / inputPower.applyAsDouble(small.thirdIntercept()));
            sums.add(trial, COMPRESSION, inputPower.applyAsDouble(compression.orElse(0)));
            sums.add(trial, COMPRESSED, compression.isPresent() ? 1 : 0);
        };
    }

    private static void report(Summary summary, Sums sums, Consumer<Row> add) {
        double[] totals = summary.totals(sums);
        if (totals[TESTS] == 0) {
            return;
        }
        if (totals[GAIN] == 0) {
            summary.warn(
                    "the first tone does not reach the meter, so the link has no gain to measure",
                    "check the bias and the wiring");
            return;
        }
        ToDoubleFunction<double[]> gain = m -> m[GAIN] / m[TESTS];
        ToDoubleFunction<double[]> inputNoise = m -> SOURCE_NOISE + m[NOISE] / gain.applyAsDouble(m);
        Function<ToDoubleFunction<double[]>, Estimate> decibels =
                ratio -> Averages.of(summary, sums, m -> Decibels.of(ratio.applyAsDouble(m)));
        Function<ToDoubleFunction<double[]>, Estimate> dbm =
                watts -> Averages.of(summary, sums, m -> Decibels.dbm(watts.applyAsDouble(m)));
        add.accept(Row.of("gain", decibels.apply(gain), "dB"));
        add.accept(Row.of("noise", dbm.apply(m -> inputNoise.applyAsDouble(m) * gain.applyAsDouble(m)), "dBm/Hz"));
        add.accept(Row.of("noise_figure", decibels.apply(m -> inputNoise.applyAsDouble(m) / SOURCE_NOISE), "dB"));
        for (int order = 2; order <= 3; order++) {
            int index = order == 2 ? SECOND : THIRD;
            double exponent = (order - 1.0) / order;
            if (totals[index] > 0) {
                add.accept(Row.of("iip" + order, dbm.apply(m -> m[TESTS] / m[index]), "dBm"));
                add.accept(Row.of("oip" + order, dbm.apply(m -> m[GAIN] / m[index]), "dBm"));
                add.accept(Row.of(
                        "sfdr" + order,
                        decibels.apply(m -> Math.pow(m[TESTS] / m[index] / inputNoise.applyAsDouble(m), exponent)),
                        "dB Hz^(" + (order - 1) + "/" + order + ")"));
            }
        }
        if (totals[COMPRESSED] == totals[TESTS]) {
            add.accept(Row.of("ip1db", dbm.apply(m -> m[COMPRESSION] / m[TESTS]), "dBm"));
            add.accept(Row.of(
                    "op1db",
                    dbm.apply(m -> m[COMPRESSION] / m[TESTS] * gain.applyAsDouble(m) * Decibels.toRatio(-1)),
                    "dBm"));
        }
    }
}
