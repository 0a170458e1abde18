package dev.kerrline.blocks.internal.meter;

import dev.kerrline.InputException;
import dev.kerrline.blocks.internal.common.Averages;
import dev.kerrline.blocks.internal.common.Channels;
import dev.kerrline.blocks.internal.common.SteadyPhase;
import dev.kerrline.blocks.internal.common.Vectors;
import dev.kerrline.blocks.internal.source.CarrierOff;
import dev.kerrline.blocks.internal.source.Levels;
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
import dev.kerrline.signal.Grid;
import dev.kerrline.signal.Waveform;
import dev.kerrline.units.Decibels;
import dev.kerrline.units.Units;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.DoublePredicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

@BlockType(
        value = "cable_meter",
        doc =
                "Measures as a cable engineer does, against the carrier's level at sync tip. cnr (dB) is for the noise alone in 4 MHz. With the carrier off, ctb (dBc) is the cluster of beats on it, and cso (dBc) the worst second-order cluster in the channel: 0.75 and 1.25 MHz to either side, or wherever the plan puts them. Each has a row ending in _pass: 1 if it meets its limit, else 0.",
        inputs = {@Port(name = "signal", kind = Kind.ELECTRICAL), @Port(name = "reference", kind = Kind.ELECTRICAL)})
public record CableMeter(
        @Param(
                fallback = "[]",
                min = "1",
                doc =
                        "Channels to measure, counted from 1; by default the first, the middle and the last. Each costs one more run of the link.")
        List<Integer> channels,

        @Param(
                unit = "dB",
                fallback = "50 dB",
                doc = "Lowest carrier-to-noise ratio that passes. The default is the target of Leung's thesis.")
        double cnrLimit,

        @Param(unit = "dBc", fallback = "-60 dBc", doc = "Highest composite second-order distortion that passes.")
        double csoLimit,

        @Param(unit = "dBc", fallback = "-60 dBc", doc = "Highest composite triple beat that passes.")
        double ctbLimit)
        implements Block {
    private static final double NOISE_BANDWIDTH = 4e6;
    private static final double CLUSTER_WIDTH = 30e3;
    /** Where the NTSC plan has its second-order beats, from the carrier. */
    private static final List<Double> USUAL_CLUSTERS = List.of(-1.25e6, -0.75e6, 0.75e6, 1.25e6);

    private static final int MOST_CLUSTERS = 16;
    /** The sums of a channel: the carrier's y x* and |x|^2, the noise, and then the clusters, from that on the carrier. */
    private static final int FIRST_CLUSTER = 4;

    @Override
    public Stage prepare(Setup setup) {
        List<ChannelPlan.Channel> plan = Channels.plan(setup).channels();
        Levels levels = setup.electrical("reference")
                .tags()
                .get(Levels.class)
                .orElseThrow(
                        () -> new InputException("the reference carries no levels", "wire it from tones or video_tx"));
        List<Integer> numbers = Channels.numbers(
                channels.isEmpty() ? List.of(1, (plan.size() + 1) / 2, plan.size()) : channels, plan.size());
        setup.needs().onGrid("channels", "the place of the second-order beats, a multiple of", 0.25e6);
        if (setup.electrical("signal").tags().get(DataPattern.class).isPresent()) {
            // The beats of data have a continuous spectrum, of which a wider bin would read more than an analyser does.
            setup.needs().spectralDetail(CLUSTER_WIDTH);
        }
        double[] carriers = numbers.stream()
                .mapToDouble(number -> plan.get(number - 1).frequency())
                .toArray();
        Channels.needSamples(
                setup,
                "channels",
                Arrays.stream(carriers).max().orElseThrow()
                        + NOISE_BANDWIDTH
                        + setup.grid().resolution(),
                setup.electrical("signal").samples());
        Replay replay = setup.replay("signal", List.of(Noiseless.class, SteadyPhase.class, CarrierOff.class));
        List<double[]> clusters = Arrays.stream(carriers)
                .mapToObj(carrier -> clusters(setup, plan, carrier))
                .toList();
        List<Sums> sums = clusters.stream()
                .map(offsets -> setup.sums(FIRST_CLUSTER + offsets.length))
                .toList();
        setup.report(summary -> IntStream.range(0, numbers.size())
                .forEach(i -> report(
                        summary,
                        sums.get(i),
                        levels.amplitudes().get(numbers.get(i) - 1),
                        row -> summary.add(row.inChannel(numbers.get(i)).atFrequency(carriers[i])))));
        Grid grid = setup.grid();
        return trial -> {
            Waveform clean = ((Electrical) replay.run(trial, new Noiseless(), new SteadyPhase())).waveform();
            double[] y = clean.spectrum();
            double[] x = trial.electrical("reference").waveform().spectrum();
            double[] noise =
                    Vectors.mix(1, trial.electrical("signal").waveform().spectrum(), -1, 0, y);
            for (int i = 0; i < carriers.length; i++) {
                int k = 2 * grid.bin(carriers[i]);
                double inBand = BinWindow.of(carriers[i] + NOISE_BANDWIDTH / 2, NOISE_BANDWIDTH, grid)
                        .power(noise);
                Averages.add(
                        trial,
                        sums.get(i),
                        y[k] * x[k] + y[k + 1] * x[k + 1],
                        y[k + 1] * x[k] - y[k] * x[k + 1],
                        x[k] * x[k] + x[k + 1] * x[k + 1],
                        inBand);
                double[] beats = ((Electrical)
                                replay.run(trial, new Noiseless(), new SteadyPhase(), new CarrierOff(carriers[i])))
                        .waveform()
                        .spectrum();
                for (int c = 0; c < clusters.get(i).length; c++) {
                    sums.get(i)
                            .add(
                                    trial,
                                    FIRST_CLUSTER + c,
                                    BinWindow.of(
                                                    carriers[i] + clusters.get(i)[c],
                                                    Math.max(CLUSTER_WIDTH, grid.resolution()),
                                                    grid)
                                            .power(beats));
                }
            }
        };
    }

    /** Returns the offsets of a channel's clusters: 0 for the triple beats, and then those of second order. */
    private static double[] clusters(Setup setup, List<ChannelPlan.Channel> plan, double carrier) {
        double[] all = plan.stream().mapToDouble(ChannelPlan.Channel::frequency).toArray();
        // The channel ends short of the next one's vestigial sideband, and a close neighbour is no beat.
        double above = Arrays.stream(all)
                .filter(other -> other > carrier)
                .map(other -> other - carrier)
                .min()
                .orElse(6e6);
        double below = Arrays.stream(all)
                .filter(other -> other < carrier)
                .map(other -> carrier - other)
                .min()
                .orElse(6e6);
        DoublePredicate inside =
                offset -> offset >= -Math.min(1.25e6, below / 2) && offset <= Math.min(NOISE_BANDWIDTH, above * 2 / 3);
        Map<Double, Long> beats = Arrays.stream(all)
                .flatMap(a -> Arrays.stream(all).flatMap(b -> DoubleStream.of(a + b, a - b)))
                .map(beat -> Math.rint(beat - carrier) + 0.0)
                .filter(inside)
                .boxed()
                .collect(Collectors.groupingBy(offset -> offset, TreeMap::new, Collectors.counting()));
        if (beats.containsKey(0.0)) {
            setup.warn(
                    "second-order beats fall on the carrier at " + Units.frequency(carrier)
                            + ", so cso and ctb each hold both orders",
                    "shift the plan to tell them apart");
        }
        Stream<Double> second = Stream.concat(
                USUAL_CLUSTERS.stream().filter(inside::test),
                beats.entrySet().stream()
                        .sorted(Map.Entry.<Double, Long>comparingByValue().reversed())
                        .limit(MOST_CLUSTERS)
                        .map(Map.Entry::getKey));
        return Stream.concat(Stream.of(0.0), second.distinct())
                .mapToDouble(Double::doubleValue)
                .toArray();
    }

    private void report(Summary summary, Sums sums, double amplitude, Consumer<Row> add) {
        ToDoubleFunction<double[]> carrier =
                m -> m[2] == 0 ? 0 : (m[0] * m[0] + m[1] * m[1]) / (m[2] * m[2]) * amplitude * amplitude / 4;
        if (carrier.applyAsDouble(summary.totals(sums)) == 0) {
            throw new InputException(
                    "a carrier does not reach the meter, so there is nothing to measure against",
                    "check the drive and the link");
        }
        Estimate cnr = Averages.of(summary, sums, m -> Averages.decibels(carrier.applyAsDouble(m), m[3]));
        Estimate ctb = Averages.of(summary, sums, m -> Averages.decibels(m[FIRST_CLUSTER], carrier.applyAsDouble(m)));
        Estimate cso = Averages.of(
                summary,
                sums,
                m -> Averages.decibels(
                        Arrays.stream(m, FIRST_CLUSTER + 1, m.length).max().orElse(0), carrier.applyAsDouble(m)));
        Stream.of(
                        Row.of("cnr", cnr, "dB"),
                        Row.of("cso", cso, "dBc"),
                        Row.of("ctb", ctb, "dBc"),
                        Row.of("cnr_pass", cnr.value() >= Decibels.of(cnrLimit) ? 1 : 0, ""),
                        Row.of("cso_pass", cso.value() <= Decibels.of(csoLimit) ? 1 : 0, ""),
                        Row.of("ctb_pass", ctb.value() <= Decibels.of(ctbLimit) ? 1 : 0, ""))
                .forEach(add);
    }
}
