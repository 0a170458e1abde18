package dev.kerrline.plan.internal;

import dev.kerrline.Heap;
import dev.kerrline.InputException;
import dev.kerrline.diagram.Decisions;
import dev.kerrline.diagram.GridNeeds;
import dev.kerrline.diagram.Noise;
import dev.kerrline.diagram.Noiseless;
import dev.kerrline.diagram.Port;
import dev.kerrline.diagram.Randomness;
import dev.kerrline.diagram.Refinement;
import dev.kerrline.diagram.Replay;
import dev.kerrline.diagram.Setup;
import dev.kerrline.diagram.Stage;
import dev.kerrline.diagram.Steady;
import dev.kerrline.diagram.Summary;
import dev.kerrline.diagram.Sums;
import dev.kerrline.diagram.Variant;
import dev.kerrline.diagram.Workspace;
import dev.kerrline.diagram.internal.Netlist;
import dev.kerrline.results.Warning;
import dev.kerrline.signal.DataPattern;
import dev.kerrline.signal.ElectricalShape;
import dev.kerrline.signal.Grid;
import dev.kerrline.signal.OpticalShape;
import dev.kerrline.signal.Shape;
import dev.kerrline.text.Numbers;
import dev.kerrline.units.Units;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Collects what one block declares. */
final class NodeSetup implements Setup {
    private static final int MOST_SUMS = 1 << 22;
    /** A block usually holds its input, a transformed copy, and its output. */
    private static final int COPIES = 3;

    /** Times of flight that differ by less than this, in s, differ by rounding. */
    private static final double SAME_FLIGHT = 1e-15;

    private static final Refinement TRANSIT = Refinement.fixed(
            "transit time that fibres leave out",
            1,
            "paths of unequal delay part and rejoin here; give their fibres one length and one frame, and put the difference in delay into an optical_delay");

    private final Netlist.Node node;
    private final Layout layout;
    private final Map<String, Shape> outputs = new LinkedHashMap<>();
    private final Set<String> streams = new HashSet<>();
    private final Set<Class<? extends Variant>> variants = new HashSet<>();
    private final List<ReplayRequest> replays = new ArrayList<>();
    private final List<Consumer<Summary>> reporters = new ArrayList<>();
    private final List<Warning> warnings = new ArrayList<>();
    private boolean random;
    private boolean slow;
    private Traits.Use use = Traits.Use.MEASURED;
    private boolean addsNoise;
    private final List<Refinement> refinements = new ArrayList<>();
    private final Lineage upstream;
    private final NodeNeeds needs;
    private final List<String> notes = new ArrayList<>();
    private final List<Steering.Mean> means = new ArrayList<>();
    private Optional<Decisions.Layout> decisions = Optional.empty();
    private int endOfSums;
    private long scratch;

    NodeSetup(Netlist.Node node, Layout layout) {
        this.node = node;
        this.layout = layout;
        this.endOfSums = layout.nextSum();
        upstream = Lineage.of(
                layout.nodes().size(),
                allWires().stream()
                        .map(wire -> layout.lineages().get(wire.node()))
                        .toList());
        needs = new NodeNeeds(layout.needs(), !layout.fidelity().firstRelease(), upstream.aperiodic());
    }

    PlannedNode prepare() {
        long largest = 0;
        for (Port port : node.type().inputs()) {
            for (Netlist.Wire wire : wires(port.name())) {
                Kinds.check(
                        port,
                        layout.shape(wire),
                        layout.nodes().get(wire.node()).path());
                random |= layout.nodes().get(wire.node()).random();
                largest = Math.max(largest, layout.shape(wire).bytes());
            }
        }
        Stage stage = node.block().prepare(this);
        largest = Math.max(
                largest, outputs.values().stream().mapToLong(Shape::bytes).sum());
        checkMemory();
        Map<Netlist.Wire, Double> delays = delays();
        // A block that draws a signal which never repeats is a laser with a linewidth, whose frequency has white noise.
        Lineage own = upstream.after(
                addsNoise || (needs.declaredAperiodic() && !streams.isEmpty()),
                needs.declaredAperiodic() || outputs.values().stream().anyMatch(NodeSetup::carriesData),
                outputs.values().stream().anyMatch(OpticalShape.class::isInstance),
                needs.declaredTransit());
        layout.lineages().add(own);
        return new PlannedNode(
                node,
                stage,
                Collections.unmodifiableMap(outputs),
                random,
                Set.copyOf(variants),
                List.copyOf(replays),
                endOfSums,
                List.copyOf(reporters),
                List.copyOf(warnings),
                (COPIES - 1) * largest + scratch,
                slow,
                new Traits(
                        List.copyOf(refinements),
                        use,
                        oversampling(),
                        delays,
                        needs.declaredAperiodic(),
                        needs.declaredDetail(),
                        own.noisy(),
                        own.aperiodic(),
                        new Steering.Declared(List.copyOf(means), decisions)),
                List.copyOf(notes));
    }

    private static boolean carriesData(Shape shape) {
        return shape instanceof OpticalShape light
                ? light.bands().stream()
                        .anyMatch(band -> band.tags().get(DataPattern.class).isPresent())
                : shape instanceof ElectricalShape wire
                        && wire.tags().get(DataPattern.class).isPresent();
    }

    private int oversampling() {
        return needs.recorded() ? 1 << Math.max(0, layout.fidelity().level(Fidelity.SAMPLE_RATE)) : 1;
    }

    private void checkMemory() {
        if (needs.declaredMemory() * statedResolution() > 1 && !resumesFirstRelease()) {
            warn(
                    "the window of " + Units.brief(1 / statedResolution(), "ns") + " is shorter than the "
                            + Units.brief(needs.declaredMemory(), "ns")
                            + " over which the signal has been spread or delayed, so the signal meets its own next period",
                    "lengthen the window: use a resolution of "
                            + Units.frequency(Numbers.rounded(0.5 / needs.declaredMemory(), 2))
                            + " or finer, with more samples");
        }
    }

    /** Returns how late each input really is, if paths of unequal flight rejoin here and the pilot is measuring that. */
    private Map<Netlist.Wire, Double> delays() {
        Map<Netlist.Wire, Double> late = new HashMap<>();
        if (allWires().size() > 1 && (!outputs.isEmpty() || comparesDetectors())) {
            allWires()
                    .forEach(wire ->
                            late.put(wire, layout.lineages().get(wire.node()).lateBy(upstream)));
            late.values().removeIf(seconds -> Math.abs(seconds) < SAME_FLIGHT);
        }
        return !late.isEmpty() && level(TRANSIT) > 0 ? Map.copyOf(late) : Map.of();
    }

    /** A meter times a signal from its arrival, unless its reference has come through a detector too. */
    private boolean comparesDetectors() {
        return allWires().stream()
                        .allMatch(wire -> layout.lineages().get(wire.node()).lit())
                && Stream.of(node.type().inputs())
                        .flatMap(port -> inputs(port.name()).stream())
                        .allMatch(ElectricalShape.class::isInstance);
    }

    private List<Netlist.Wire> allWires() {
        return Stream.of(node.type().inputs())
                .flatMap(port -> wires(port.name()).stream())
                .toList();
    }

    private List<Netlist.Wire> wires(String port) {
        return node.inputs().getOrDefault(port, List.of());
    }

    @Override
    public String path() {
        return node.path();
    }

    @Override
    public Grid grid() {
        return layout.grid();
    }

    @Override
    public GridNeeds needs() {
        return needs;
    }

    @Override
    public List<Shape> inputs(String port) {
        return wires(port).stream().map(layout::shape).toList();
    }

    @Override
    public void output(String port, Shape declared) {
        Shape shape = oversampling() == 1 ? declared : Retiming.oversampled(declared, oversampling());
        int samples = Kinds.samples(shape);
        if (samples > GridPlanner.MOST_SAMPLES) {
            throw new InputException(
                    "this signal would have " + samples + " samples, and the limit is " + GridPlanner.MOST_SAMPLES,
                    "use a coarser resolution or a lower sample rate");
        }
        Heap.require(COPIES * shape.bytes(), "a signal of " + samples + " samples");
        outputs.put(port, shape);
    }

    @Override
    public void scratch(long bytes) {
        scratch += bytes;
        Heap.require(scratch, "this block");
    }

    @Override
    public Randomness randomness(String name) {
        return stream(name);
    }

    @Override
    public Noise noise(String name) {
        variants.add(Noiseless.class);
        addsNoise = true;
        needs.addsNoise();
        return new GaussianNoise(stream(name), grid().resolution());
    }

    private StreamKey stream(String name) {
        if (!streams.add(name)) {
            throw new IllegalStateException(path() + " declares the random stream " + name + " twice");
        }
        random = true;
        return StreamKey.of(path(), name);
    }

    @Override
    public void everyTrial() {
        random = true;
    }

    @Override
    public void respondsTo(Class<? extends Variant> type) {
        variants.add(type);
    }

    @Override
    public Replay replay(String port, List<Class<? extends Variant>> types) {
        ReplayRequest request = new ReplayRequest(wires(port).get(0), Set.copyOf(types));
        replays.add(request);
        return request;
    }

    @Override
    public Sums sums(int size) {
        if (size < 0 || size > MOST_SUMS - endOfSums) {
            throw new InputException(
                    "the meters would keep more than " + MOST_SUMS + " running sums",
                    "measure fewer channels, or use a coarser resolution");
        }
        endOfSums += size;
        return new SumRange(endOfSums - size, size);
    }

    @Override
    public void report(Consumer<Summary> reporter) {
        reporters.add(reporter);
    }

    @Override
    public void warn(String problem, String fix) {
        warnings.add(new Warning(path(), problem, fix));
    }

    @Override
    public <T> Supplier<T> shared(Record key, Class<T> type, Supplier<T> maker) {
        return layout.shared().get(key, type, maker);
    }

    @Override
    public Workspace workspace() {
        return layout.workspace();
    }

    @Override
    public void reportsProgress() {
        slow = true;
    }

    @Override
    public void note(String fact) {
        notes.add(fact);
    }

    @Override
    public void keepsWaveform() {
        use = Traits.Use.KEPT;
    }

    @Override
    public void drawsWaveform() {
        use = use == Traits.Use.KEPT ? use : Traits.Use.DRAWN;
    }

    @Override
    public boolean resumesFirstRelease() {
        return layout.fidelity().firstRelease();
    }

    @Override
    public int level(Refinement refinement) {
        refinements.add(refinement);
        return Math.max(
                refinement.coarsest(),
                Math.min(refinement.finest(), layout.fidelity().level(refinement.name())));
    }

    @Override
    public boolean measured(Refinement refinement) {
        return layout.fidelity().measured().contains(refinement.name());
    }

    @Override
    public boolean sampleRateMeasured() {
        return layout.fidelity().measured().contains(Fidelity.SAMPLE_RATE);
    }

    @Override
    public double statedResolution() {
        return layout.statedResolution();
    }

    @Override
    public double statedSampleRate() {
        return layout.statedSampleRate();
    }

    @Override
    public boolean noisy() {
        return upstream.noisy();
    }

    @Override
    public boolean shortTrials() {
        return layout.shortTrials();
    }

    @Override
    public Steady steady(int round) {
        Steering.Mean mean = new Steering.Mean(path(), means.size(), round);
        means.add(mean);
        return mean;
    }

    @Override
    public Optional<Decisions> decisions(Decisions.Layout decided) {
        decisions = Optional.of(decided);
        return shortTrials() ? Optional.of(new SteeredDecisions()) : Optional.empty();
    }
}
