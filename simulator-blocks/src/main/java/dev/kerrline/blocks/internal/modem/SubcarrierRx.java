package dev.kerrline.blocks.internal.modem;

import dev.kerrline.blocks.internal.common.Channels;
import dev.kerrline.blocks.internal.probe.Constellations;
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
import dev.kerrline.diagram.Trial;
import dev.kerrline.results.Estimate;
import dev.kerrline.results.Interval;
import dev.kerrline.results.Row;
import dev.kerrline.signal.Electrical;
import dev.kerrline.signal.Grid;
import dev.kerrline.signal.SubcarrierFormat;
import dev.kerrline.signal.SymbolStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.apache.commons.math3.complex.Complex;

@BlockType(
        value = "subcarrier_rx",
        doc =
                "A matched filter for each channel, with delay, gain and phase from the reference. Gives ber, errors, bits, ser, evm (%), mer (dB) and q (half the distance between levels over the noise), for each channel and for channel all.",
        inputs = {@Port(name = "signal", kind = Kind.ELECTRICAL), @Port(name = "reference", kind = Kind.ELECTRICAL)})
public record SubcarrierRx(
        @Param(
                fallback = "[]",
                min = "1",
                doc = "Numbers of the channels to receive, counted from 1. By default all are received.")
        List<Integer> channels,

        @Param(
                fallback = "false",
                doc =
                        "Also give ber_estimate, from the noiseless waveform and Gaussian noise. It costs one more run of the link.")
        boolean estimate)
        implements Block {
    /** The complex numbers that are fitted to a channel: its gain, and its delay, which is half of one. */
    static final double FITTED = 1.5;

    private record Tuner(
            int number,
            SubcarrierFormat.Channel channel,
            Supplier<double[]> pulse,
            Score score,
            Optional<GaussianTails> tails) {}

    @Override
    public Stage prepare(Setup setup) {
        List<SubcarrierFormat.Channel> sent =
                SubcarrierFormat.of(setup.electrical("reference")).channels();
        Grid grid = setup.grid();
        List<Tuner> tuners = Channels.numbers(channels, sent.size()).stream()
                .map(number -> {
                    SubcarrierFormat.Channel channel = sent.get(number - 1);
                    Sent.needWholeSymbols(setup, channel.symbolRate());
                    setup.needs().onGrid("channels", "the subcarrier at", channel.frequency());
                    Channels.needSamples(
                            setup,
                            "channels",
                            channel.frequency() + channel.bandwidth() / 2,
                            setup.electrical("signal").samples());
                    Optional<GaussianTails> tails = estimate && !setup.shortTrials()
                            ? Optional.of(new GaussianTails(setup, channel.constellation()))
                            : Optional.empty();
                    return new Tuner(
                            number,
                            channel,
                            PulseTable.of(setup, channel.pulse(), channel.symbolRate(), grid.samples()),
                            new Score(setup),
                            tails);
                })
                .toList();
        Optional<Stage> trained = TrainedSubcarriers.of(
                setup, sent, tuners.stream().map(Tuner::number).toList());
        if (trained.isPresent()) {
            return trained.get();
        }
        Score pooled = new Score(setup);
        Optional<Replay> replay =
                estimate ? Optional.of(setup.replay("signal", List.of(Noiseless.class))) : Optional.empty();
        Tuner shown = tuners.get((tuners.size() - 1) / 2);
        setup.report(summary -> {
            report(summary, tuners, pooled);
            Constellations.attach(summary, "constellation of channel " + shown.number, "");
        });
        return trial -> {
            double[] noisy = trial.electrical("signal").waveform().spectrum();
            double[] clean = replay.map(again -> ((Electrical) again.run(trial, new Noiseless()))
                            .waveform()
                            .spectrum())
                    .orElse(noisy);
            Score.Tally all = new Score.Tally();
            for (Tuner tuner : tuners) {
                SymbolStream stream = Sent.of(trial.electrical("reference")).stream(
                        tuner.number - 1,
                        sent.size(),
                        tuner.channel.constellation(),
                        grid.bin(tuner.channel.symbolRate()));
                double[] symbols = receive(trial, tuner, stream, clean, noisy, grid);
                Score.Tally tally = new Score.Tally();
                tally.count(tuner.channel.constellation(), stream, symbols);
                tuner.score.add(trial, tally);
                all.addAll(tally);
                if (tuner.number == shown.number) {
                    Constellations.gather(trial, symbols);
                }
            }
            pooled.add(trial, all);
        };
    }

    private static double[] receive(
            Trial trial, Tuner tuner, SymbolStream stream, double[] clean, double[] noisy, Grid grid) {
        double[] pulse = tuner.pulse.get();
        int centre = grid.bin(tuner.channel.frequency());
        Baseband guide = Baseband.of(clean, centre, pulse.length / 2).shaped(pulse);
        double delay = Delay.of(List.of(guide), List.of(stream.spectrum()));
        List<double[]> sampled = List.of(guide.sampled(stream.size(), delay));
        Complex[] gain = Equaliser.weights(sampled, List.of(stream))[0];
        double[] symbols = Equaliser.restored(Equaliser.combined(sampled, gain), stream.values(), FITTED);
        return tuner.tails
                .map(tails -> {
                    double[] counted = Equaliser.combined(
                            List.of(Baseband.of(noisy, centre, guide.half())
                                    .shaped(pulse)
                                    .sampled(stream.size(), delay)),
                            gain);
                    tails.add(trial, stream, Equaliser.combined(sampled, gain), counted);
                    return counted;
                })
                .orElse(symbols);
    }

    private static void report(Summary summary, List<Tuner> tuners, Score pooled) {
        List<Row> rows = new ArrayList<>();
        double[] expected = new double[4];
        for (Tuner tuner : tuners) {
            List<Row> own = new ArrayList<>(tuner.score.rows(summary));
            tuner.score.checkSignal(summary, " in channel " + tuner.number);
            tuner.tails.ifPresent(tails -> {
                Estimate ber = tails.estimate(summary);

                own.add(Row.of("ber_estimate", ber, ""));
                double[] parts = {
                    1,
                    ber.value(),
                    ber.interval().map(Interval::low).orElse(ber.value()),
                    ber.interval().map(Interval::high).orElse(ber.value())
                };
                Arrays.setAll(expected, i -> expected[i] + tails.bits(summary) * parts[i]);
            });
            own.forEach(row -> rows.add(row.inChannel(tuner.number).atFrequency(tuner.channel.frequency())));
        }
        pooled.rows(summary).forEach(row -> rows.add(row.inChannel("all")));
        if (expected[0] > 0) {
            // The ends are pooled as if the channels erred together, which is on the wide side.
            Estimate ber = summary.trials() > 1
                    ? Estimate.of(expected[1], expected[2], expected[3])
                    : Estimate.of(expected[1]);
            Estimate ratio = ber.map(errors -> errors / expected[0]);
            rows.add(Row.of("ber_estimate", ratio, "").inChannel("all"));
            new Counted(pooled.bits(summary)).checkEstimate(summary, ratio);
            GaussianTails.checkRarePatterns(summary, tuners.stream().flatMap(tuner -> tuner.tails.stream()));
        }
        rows.stream()
                .collect(Collectors.groupingBy(Row::metric, LinkedHashMap::new, Collectors.toList()))
                .values()
                .forEach(metric -> metric.forEach(summary::add));
    }
}
