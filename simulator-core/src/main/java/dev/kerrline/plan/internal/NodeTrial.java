package dev.kerrline.plan.internal;

import dev.kerrline.InputException;
import dev.kerrline.diagram.Trial;
import dev.kerrline.diagram.Variant;
import dev.kerrline.diagram.internal.Netlist;
import dev.kerrline.montecarlo.internal.Remarks;
import dev.kerrline.signal.Optical;
import dev.kerrline.signal.Shape;
import dev.kerrline.signal.Signal;
import java.util.HashMap;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.random.RandomGenerator;

/** One block's view of a pass. */
final class NodeTrial implements Trial {
    /** The name, before the port's, under which the mean power of an optical output is kept. */
    static final String POWER = "@power ";

    /** The name, before the block's own and the trial's number, under which gathered values are kept. */
    static final String GATHERED = "@gathered ";

    private static final StreamKey INDEX = StreamKey.of("", "index");

    private final Pass pass;
    private final PlannedNode node;
    private final int position;
    private final Map<StreamKey, RandomGenerator> streams = new HashMap<>(2);
    private final Set<String> emitted = new HashSet<>();

    NodeTrial(Pass pass, PlannedNode node, int position) {
        this.pass = pass;
        this.node = node;
        this.position = position;
    }

    @Override
    public long index() {
        // The number of a short trial is one more of its random numbers.
        return pass.steering() == null
                ? pass.trial()
                : steering().open(node.path(), INDEX, false).nextInt(Integer.MAX_VALUE);
    }

    @Override
    public int threads() {
        return pass.plan().threadsPerTrial();
    }

    @Override
    public boolean first() {
        return pass.trial() == 0 && !pass.replay();
    }

    @Override
    public List<Signal> inputs(String port) {
        List<Netlist.Wire> wires = node.node().inputs().getOrDefault(port, List.of());
        return wires.size() == 1
                ? List.of(input(wires.get(0)))
                : wires.stream().map(this::input).toList();
    }

    private Signal input(Netlist.Wire wire) {
        return arriving(wire, pass.signal(wire));
    }

    private Signal arriving(Netlist.Wire wire, Signal signal) {
        Double delay = node.traits().delays().get(wire);
        return delay == null
                ? signal
                : Retiming.delayed(signal, delay, pass.plan().grid());
    }

    @Override
    public void emit(String port, Signal made) {
        int oversampling = node.traits().oversampling();
        Signal signal = oversampling == 1 ? made : Retiming.oversampled(made, oversampling);
        Shape shape = node.outputs().get(port);
        if (shape == null || !shape.describes(signal)) {
            throw new IllegalStateException("the signal on " + port + " does not have the shape that was declared");
        }
        if (first()) {
            double power = Kinds.meanSquare(signal);
            if (!Double.isFinite(power)) {
                throw new InputException(
                        "the signal on output " + port + " is not finite",
                        "check this block's parameters, and the level that reaches it");
            }
            if (signal instanceof Optical) {
                keep(POWER + port, new double[] {power});
            }
        }
        emitted.add(port);
        pass.signals().put(new Netlist.Wire(position, port), signal);
    }

    @Override
    public <V extends Variant> Optional<V> variant(Class<V> type) {
        for (Variant variant : pass.variants()) {
            if (type.isInstance(variant)) {
                return Optional.of(type.cast(variant));
            }
        }
        return Optional.empty();
    }

    @Override
    public void keep(String name, double[] values) {
        if (first()) {
            pass.remarks().keep(key(name), values.clone());
        }
    }

    @Override
    public boolean among(int count) {
        return pass.trial() < count && !pass.replay();
    }

    @Override
    public void gather(String name, double[] values) {
        if (!pass.replay()) {
            // With a fixed width, the names sort as the trials do.
            pass.remarks().keep(key(GATHERED + name + " " + HexFormat.of().toHexDigits(pass.trial())), values.clone());
        }
    }

    @Override
    public void count(String name, long amount) {
        pass.progress().observer().counted(node, name, amount);
        pass.remarks().count(key(name), amount);
    }

    @Override
    public void warn(String topic, String problem, String fix) {
        pass.remarks().note(key(topic), new Remarks.Note(pass.trial(), problem, fix));
    }

    void add(int slot, double value) {
        if (!pass.replay()) {
            pass.sums()[slot] += value;
        }
    }

    RandomGenerator stream(StreamKey key, boolean noise) {
        return streams.computeIfAbsent(
                key,
                unused -> pass.steering() == null
                        ? key.open(pass.seed(), pass.trial())
                        : steering().open(node.path(), key, noise));
    }

    Steering steering() {
        return Objects.requireNonNull(pass.steering());
    }

    double[] steady(Steering.Mean which, Supplier<double[]> measurement, UnaryOperator<double[]> conclusion) {
        return pass.steering() == null
                ? conclusion.apply(measurement.get())
                : steering().steady(which, pass.replay(), measurement, conclusion);
    }

    Signal replay(ReplayRequest request, List<Variant> variants) {
        return arriving(request.wire(), pass.replay(request, variants));
    }

    void finish() {
        if (emitted.size() < node.outputs().size()) {
            throw new IllegalStateException("it declared " + node.outputs().keySet() + " and emitted " + emitted);
        }
    }

    private Remarks.Key key(String name) {
        return new Remarks.Key(node.path(), name);
    }

    @Override
    public void progress(double share) {
        pass.progress().withinBlock(node.slow() ? share : 0);
    }

    @Override
    public boolean feedsWaveform() {
        return pass.plan().feedsWaveform(position);
    }
}
