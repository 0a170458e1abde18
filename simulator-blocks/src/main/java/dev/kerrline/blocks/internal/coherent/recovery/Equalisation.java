package dev.kerrline.blocks.internal.coherent.recovery;

import dev.kerrline.blocks.internal.common.Vectors;
import dev.kerrline.dsp.Constellation;
import dev.kerrline.dsp.Trig;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.IntFunction;
import java.util.function.ObjDoubleConsumer;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;

/**
 * Brings an equaliser to convergence on the start of a record, and then lets it track the whole record. The passes of
 * the first part end at the first symbol, so no output is taken from taps that are still converging.
 */
public final class Equalisation {
    /** The symbols on which the taps converge. The constant modulus takes about 3,000 for 16-QAM. */
    private static final int ACQUISITION = 8192;

    /** The constant modulus begins on these few taps, whose gradient has less noise. They span 5 symbols. */
    private static final int FIRST_TAPS = 11;

    /** Where that fails it tries these alone. On a short pattern, each tap fits some of the pattern's own unevenness. */
    private static final int[] FEWER_TAPS = {7, 3};

    /**
     * Symbols that fill the cells of their constellation evenly lie d^2 / 6 from their decisions, in the mean square.
     * Below this share of that the eye is open: 64-QAM at a BER of 2e-2 has 0.72.
     */
    private static final double OPEN = 0.8;

    /**
     * With a closed eye, taps that have lost the signal lie as near their decisions as good ones. A larger step must then
     * lower the error by this factor, which is five times its scatter over 4,096 symbols.
     */
    private static final double BEYOND_CHANCE = 0.95;

    /** Below this share under 2 % of the decisions are wrong, and one fit to them is enough. */
    private static final double SURE = 0.45;

    /** The taps are fitted again while a round lowers the error by this factor, at most so many times. */
    private static final double PROGRESS = 0.995;

    private static final int MOST_ROUNDS = 16;

    /** A step times the number of weights is twice the share that it adds to the error. This one adds 5 %. */
    private static final double FAST = 0.1;

    /** The steps that are tried for tracking, against the fast one. They add 0.013, 0.05 and 0.2 dB of noise. */
    private static final double[] TRACKING = {1.0 / 16, 1.0 / 4, 1};

    /** The gain of the phase-locked loop while the lasers are unknown; it suits a linewidth of 1e-5 symbol rates. */
    private static final double USUAL_LOOP_GAIN = 0.03;

    /** The angles by which the first row starts away from the first input, in one attempt after another. */
    private static final double[][] STARTS = {{0, 0}, {Math.PI / 4, 0}, {Math.PI / 4, Math.PI / 2}};

    private final Constellation constellation;
    private final Butterfly filters;
    private final int inputs;
    private final int outputs;
    private final int taps;
    private final int last;
    private final double fast;

    /** The mean fourth power of the constellation, which is the constant modulus at a power of 1. */
    private final double modulus;

    /** Takes streams of two samples a symbol, of which the even ones lie near the symbols' centres. */
    public Equalisation(List<double[]> streams, Constellation constellation, int taps, int outputs) {
        this.constellation = constellation;
        this.outputs = outputs;
        this.taps = taps;
        inputs = streams.size();
        double total = streams.stream().mapToDouble(Records::power).sum();
        // Where one polarisation was sent, an input may hold only noise, which must not be raised.
        filters = new Butterfly(
                streams.stream()
                        .map(stream -> Records.withPower(stream, outputs == 2 ? 1 : Records.power(stream) / total))
                        .toList(),
                taps,
                outputs);
        last = Math.min(ACQUISITION, filters.symbols()) - 1;
        fast = FAST / (outputs * Math.max(taps, 31));
        modulus = IntStream.range(0, constellation.size())
                .mapToDouble(i -> constellation.probability(i) * Math.pow(squaredRadius(i), 2))
                .sum();
    }

    /** Returns how many symbols come out of so many samples. */
    public static int symbols(int samples, int taps) {
        return (samples - taps - 1) / 2;
    }

    /** Returns the mean squared distance to their decisions of symbols that fill the cells evenly. */
    private double cell() {
        return Math.pow(constellation.minimumDistance(), 2) / 6;
    }

    private double squaredRadius(int symbol) {
        return constellation.re(symbol) * constellation.re(symbol)
                + constellation.im(symbol) * constellation.im(symbol);
    }

    /** Returns the rule that draws each output to the nearest of some squared radii, which are in rising order. */
    private static Butterfly.Rule rings(double... squares) {
        double[] borders = IntStream.range(1, squares.length)
                .mapToDouble(i -> Math.pow((Math.sqrt(squares[i - 1]) + Math.sqrt(squares[i])) / 2, 2))
                .toArray();
        return (symbol, value) -> {
            double power = Records.norm(value, 0);
            int ring = 0;
            while (ring < borders.length && power > borders[ring]) {
                ring++;
            }
            // The error grows as the cube of an output, so one spike could otherwise throw the taps.
            double error = Math.max(-4, squares[ring] - power);
            value[0] *= error;
            value[1] *= error;
        };
    }

    /** Returns the outputs of the constant-modulus algorithm, or with {@code radii} of the radius-directed one. */
    public List<double[]> byModulus(boolean radii, OptionalDouble step) {
        acquire(FIRST_TAPS, taps);
        Butterfly.Rule rule = radii
                ? rings(IntStream.range(0, constellation.size())
                        .mapToDouble(i -> Math.rint(1e9 * squaredRadius(i)) / 1e9)
                        .distinct()
                        .sorted()
                        .toArray())
                : rings(modulus);
        double tracking = step.orElse(fast * TRACKING[0]);
        return eachRow(row -> {
            filters.run(row, 0, last, Math.max(tracking, fast * TRACKING[1]), rule);
            filters.run(row, last, 0, tracking, rule);
            return filters.run(row, 0, filters.symbols() - 1, tracking, rule);
        });
    }

    /** Returns the outputs of the decision-directed algorithm, which starts blindly from the constant modulus. */
    public List<double[]> byDecisions(OptionalDouble step) {
        Decided best = refit(acquire(FIRST_TAPS, taps));
        for (int i = 0; i < FEWER_TAPS.length && !(best.error < OPEN * cell()); i++) {
            Decided other = refit(acquire(FEWER_TAPS[i], FEWER_TAPS[i]));
            best = other.error < best.error ? other : best;
        }
        Decided kept = best;
        return eachRow(row -> {
            double[] targets = kept.targets.get(row);
            CarrierPhase phase = kept.phases.get(row);
            filters.restore(row, kept.weights.get(row));
            filters.run(row, last, 0, fast * TRACKING[1], (symbol, value) -> {
                value[0] = targets[2 * symbol] - value[0];
                value[1] = targets[2 * symbol + 1] - value[1];
            });
            double start = Math.atan2(phase.phasors()[1], phase.phasors()[0]);
            double gain = Math.max(0.005, Math.min(0.1, 1 / phase.memory()));
            return track(row, new DecisionLoop(constellation, gain, 0, start, kept.frequency), step);
        });
    }

    /**
     * The decisions on the first symbols, with the carrier put back on them, and the taps that fit them.
     *
     * @param error the mean squared distance to the decisions, in the worse row
     */
    private record Decided(
            double frequency,
            List<CarrierPhase> phases,
            List<double[]> targets,
            List<double[]> weights,
            double error) {}

    /** Recovers the carrier of some outputs and fits the taps to their decisions, again and again while that helps. */
    private Decided refit(List<double[]> first) {
        PhaseSearch search = new PhaseSearch(constellation, PhaseSearch.usualAngles(constellation));
        List<double[]> found = first;
        double before = Double.POSITIVE_INFINITY;
        int window = 0;
        for (int round = 1; ; round++) {
            double frequency = CarrierOffset.ofSymbols(found, constellation);
            List<double[]> steady = found.stream()
                    .map(stream -> Records.shifted(Records.withPower(stream, 1), frequency))
                    .toList();
            window = round == 1 ? CarrierPhase.bestWindow(steady.get(0), constellation, search) : window;
            List<CarrierPhase> phases = new ArrayList<>();
            List<double[]> targets = new ArrayList<>();
            for (double[] symbols : steady) {
                CarrierPhase phase =
                        CarrierPhase.refined(symbols, Trig.phasors(search.phases(symbols, window), 1), constellation);
                double[] points = CarrierPhase.decisions(phase.removedFrom(symbols), constellation);
                double[] target = Records.shifted(Vectors.times(points, phase.phasors(), 1), -frequency);
                filters.fit(targets.size(), target);
                phases.add(phase);
                targets.add(target);
            }
            double error =
                    phases.stream().mapToDouble(CarrierPhase::error).max().orElseThrow();
            boolean sure = error < SURE * cell();
            if (sure || round == MOST_ROUNDS || !(error < PROGRESS * before)) {
                return new Decided(frequency, phases, targets, eachRow(filters::weights), error);
            }
            before = error;
            found = eachRow(row -> filters.outputs(row, last + 1));
        }
    }

    /**
     * Returns the outputs of the decision-directed algorithm, which starts from the first symbols of the sent streams.
     * Where those are not found in the record, the outputs are dark.
     */
    public List<double[]> byTraining(List<double[]> sent, int training, OptionalDouble step) {
        int length = sent.get(0).length / 2;
        List<double[]> known = sent.stream()
                .map(stream -> Arrays.copyOf(Records.part(stream, 0, training), 2 * length))
                .toList();
        List<double[]> centres =
                IntStream.range(0, inputs).mapToObj(filters::centres).toList();
        Alignment at = Alignment.best(
                Alignment.of(centres, known, 1).stream().flatMap(List::stream).toList());
        // The record may begin or end within the training symbols, so the longest unbroken run of them is taken.
        int from = 0;
        int count = 0;
        for (int start = -at.delay(); start < filters.symbols(); start += length) {
            int held = Math.min(filters.symbols(), start + training) - Math.max(0, start);
            if (held > count) {
                from = Math.max(0, start);
                count = held;
            }
        }
        if (!at.found() || count == 0) {
            return eachRow(row -> new double[2 * filters.symbols()]);
        }
        List<double[]> points = new ArrayList<>();
        List<double[]> beats = new ArrayList<>();
        for (double[] stream : known) {
            double[] run = Records.part(stream, at.position(from, length), count);
            run = at.conjugate() ? Records.conjugate(run) : run;
            double[] placed = new double[2 * (from + count)];
            System.arraycopy(run, 0, placed, 2 * from, run.length);
            points.add(placed);
            for (double[] centre : centres) {
                beats.add(Vectors.times(Records.part(centre, from, count), run, -1));
            }
        }
        int size = Records.fastSize(4.0 * count);
        double frequency = 2 * Math.PI * Records.peak(Records.periodogram(beats, size), size / 8) / size;
        int first = from;
        int end = from + count - 1;
        return eachRow(row -> {
            DecisionLoop loop =
                    new DecisionLoop(constellation, USUAL_LOOP_GAIN, first, 0, frequency).knowing(points.get(row));
            for (double share : new double[] {4, 2, 1, 0.25}) {
                filters.run(row, first, end, fast * share, loop);
                filters.run(row, end, first, fast * share, loop);
            }
            DecisionLoop deciding = loop.copy();
            filters.run(row, first, 0, step.orElse(fast * TRACKING[1]), deciding);
            double[] errors = new double[2 * (last + 1)];
            double[] values = filters.run(row, 0, last, fast * TRACKING[1], (symbol, value) -> {
                deciding.error(symbol, value);
                System.arraycopy(value, 0, errors, 2 * symbol, 2);
            });
            filters.fit(row, Vectors.mix(1, values, 1, 0, errors));
            filters.run(row, last, 0, fast * TRACKING[1], deciding);
            return track(row, deciding, step);
        });
    }

    private List<double[]> eachRow(IntFunction<double[]> work) {
        return IntStream.range(0, outputs).mapToObj(work).toList();
    }

    /** Tracks the record from its first symbol, with the given step or else with the one that does best on its start. */
    private double[] track(int row, DecisionLoop start, OptionalDouble step) {
        double[] initial = filters.weights(row);
        double[] steps = step.isPresent() ? step.stream().toArray() : Vectors.affine(TRACKING, fast, 0);
        double best = steps[0];
        double least = Double.POSITIVE_INFINITY;
        double[] reached = initial;
        DecisionLoop loop = start;
        for (double tried : steps) {
            filters.restore(row, initial);
            DecisionLoop early = start.copy();
            filters.run(row, 0, last / 2, tried, early);
            DecisionLoop late = early.copy();
            filters.run(row, last / 2, last, tried, late);
            boolean open = late.squared() < OPEN * cell() * (last - last / 2);
            if (!(late.squared() < (open ? 1 : BEYOND_CHANCE) * least)) {
                break;
            }
            least = late.squared();
            best = tried;
            reached = filters.weights(row);
            loop = late;
        }
        filters.restore(row, reached);
        filters.run(row, last, 0, best, loop);
        return filters.run(row, 0, filters.symbols() - 1, best, loop);
    }

    /** Converges by the constant modulus, and returns the first outputs. It starts anew if a row has failed. */
    private List<double[]> acquire(int firstTaps, int lastTaps) {
        List<double[]> best = List.of();
        List<double[]> weights = List.of();
        double least = Double.POSITIVE_INFINITY;
        for (double[] start : STARTS) {
            List<double[]> found = attempt(start[0], start[1], firstTaps, lastTaps);
            double worst = found.stream().mapToDouble(Records::kurtosis).max().orElseThrow();
            boolean twins = outputs == 2
                    && IntStream.rangeClosed(-taps / 4, taps / 4)
                            .anyMatch(lag -> Records.coherence(found.get(0), found.get(1), lag) > 0.1);
            double cost = twins ? worst + 1 : worst;
            if (best.isEmpty() || cost < least) {
                least = cost;
                best = found;
                weights = eachRow(filters::weights);
            }
            // An even mixture of two polarisations lies halfway from the constellation's kurtosis to that of noise.
            if (cost < modulus + 0.4 * (2 - modulus) || inputs == 1) {
                break;
            }
        }
        for (int row = 0; row < outputs; row++) {
            filters.restore(row, weights.get(row));
        }
        return best;
    }

    private List<double[]> attempt(double angle, double retardance, int firstTaps, int lastTaps) {
        Butterfly.Rule rule = rings(modulus);
        // Shaping takes the modulus towards the 2 of noise, which weakens the gradient and adds to its noise. The steps
        // are those for 64-QAM, whose modulus is 1.38, made smaller and more numerous in proportion.
        double strength = Math.max(0.2, Math.min(1, (2 - modulus) / 0.6));
        int rounds = (int) Math.ceil(ACQUISITION / (last + 1.0) / (strength * strength) - 0.1);
        ObjDoubleConsumer<Integer> sweep = (row, share) -> {
            for (int round = 0; round < rounds; round++) {
                filters.run(row, 0, last, fast * share * strength, rule);
                filters.run(row, last, 0, fast * share * strength / 3, rule);
            }
        };
        filters.narrow(firstTaps);
        filters.start(
                0, Math.cos(angle), new Complex(Math.cos(retardance), Math.sin(retardance)).multiply(Math.sin(angle)));
        sweep.accept(0, 1.5);
        if (outputs == 2) {
            filters.startAsPartner(1);
            sweep.accept(1, 1);
        }
        filters.narrow(lastTaps);
        for (int row = 0; row < outputs; row++) {
            sweep.accept(row, 0.4);
        }
        filters.narrow(taps);
        return eachRow(row -> filters.outputs(row, last + 1));
    }
}
