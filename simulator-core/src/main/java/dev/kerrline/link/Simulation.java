package dev.kerrline.link;

import dev.kerrline.InputException;
import dev.kerrline.diagram.Workspace;
import dev.kerrline.diagram.internal.GridRequest;
import dev.kerrline.diagram.internal.Term;
import dev.kerrline.engine.RunMonitor;
import dev.kerrline.engine.internal.FigureChoice;
import dev.kerrline.engine.internal.MonteCarloRun;
import dev.kerrline.engine.internal.StopRule;
import dev.kerrline.engine.internal.Tracker;
import dev.kerrline.pilot.internal.Accuracy;
import dev.kerrline.pilot.internal.Pilot;
import dev.kerrline.pilot.internal.SweepPilot;
import dev.kerrline.pilot.internal.Verdict;
import dev.kerrline.plan.internal.Outcome;
import dev.kerrline.plan.internal.Plan;
import dev.kerrline.plan.internal.Planner;
import dev.kerrline.rare.internal.Method;
import dev.kerrline.rare.internal.RareEvents;
import dev.kerrline.results.Results;
import dev.kerrline.results.SweepResults;
import dev.kerrline.signal.Grid;
import dev.kerrline.signal.Optical;
import dev.kerrline.units.Measure;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.stream.Stream;

/** Runs a {@link Diagram} by Monte Carlo. Results depend on the seed and the trials, and never on the threads. */
public final class Simulation {
    private final Diagram diagram;
    private GridRequest grid = GridRequest.PLANNED;
    private OptionalLong trials = OptionalLong.empty();
    private Optional<StopRule> stop = Optional.empty();
    private Method method = Method.COUNTING;
    private long seed = 1;
    private Accuracy accuracy = Accuracy.DEFAULT;
    private int threads = Runtime.getRuntime().availableProcessors();
    private Workspace workspace = new Folder(Path.of(""));
    private RunMonitor monitor = RunMonitor.NONE;

    private Simulation(Diagram diagram) {
        this.diagram = diagram;
    }

    /** Starts with a planned grid, seed 1, all cores, and 100 trials if a meter sees anything random. */
    public static Simulation of(Diagram diagram) {
        return new Simulation(diagram);
    }

    /** Fixes the grid; the resolution has a unit, as in {@code "186 MHz"}. */
    public Simulation grid(String resolution, int samples) {
        double hertz = Term.of(resolution, Trees.at("grid.resolution")).quantity("Hz");
        grid = GridRequest.of(new Grid(positive("the resolution", hertz), (int) positive("the samples", samples)));
        return this;
    }

    /** Sets the number of trials, which under a stopping rule is the most. */
    public Simulation trials(long count) {
        positive("the trials", (double) count);
        trials = OptionalLong.of(count);
        return this;
    }

    /** Stops when each receiver has counted this many errors. */
    public Simulation untilErrors(long count) {
        positive("the errors", (double) count);
        stop = Optional.of(new StopRule(OptionalLong.of(count), stop.flatMap(StopRule::width), FigureChoice.ANY));
        return this;
    }

    /** Stops when each interval is this narrow from end to end, as in {@code "0.2 dB"} or {@code "10 %"}. */
    public Simulation untilInterval(String width) {
        StopRule.Width limit = StopRule.Width.from(Term.of(width, Trees.at("stop.interval")));
        stop = Optional.of(new StopRule(
                stop.map(StopRule::errors).orElse(OptionalLong.empty()), Optional.of(limit), FigureChoice.ANY));
        return this;
    }

    /**
     * Finds each receiver's {@code ber} by the method {@code rare_events}, which reaches 1e-15, and gives its count as
     * {@code ber_counted}. Each trial then holds one repeat of that method, and there are 32 by default.
     */
    public Simulation rareEvents() {
        method = new RareEvents(0);
        return this;
    }

    /** As {@link #rareEvents()}, with short trials that last at least this long, as in {@code "20 ns"}. */
    public Simulation rareEvents(String window) {
        method = new RareEvents(
                positive("the window", Term.of(window, Trees.at("window")).quantity("s")));
        return this;
    }

    /** Sets the numerical error allowed in each figure; it is {@code "0.03 dB"} by default, and {@code "none"} skips its check. */
    public Simulation accuracy(String allowed) {
        accuracy = Accuracy.from(Term.of(allowed, Trees.at("accuracy")));
        return this;
    }

    /** Sets the seed of all random streams. */
    public Simulation seed(long value) {
        seed = value;
        return this;
    }

    /** Sets the most threads; fewer run if the heap does not hold that many trials. */
    public Simulation threads(int count) {
        threads = (int) positive("the threads", count);
        return this;
    }

    /** Sets the folder in which blocks read and write files; by default, the current one. */
    public Simulation folder(Path folder) {
        workspace = new Folder(folder);
        return this;
    }

    /** Sets what is told of the progress of a run, and may cancel it. */
    public Simulation monitor(RunMonitor watcher) {
        monitor = watcher;
        return this;
    }

    /**
     * Checks the diagram, and runs it.
     *
     * @throws InputException if the diagram cannot run
     * @throws java.util.concurrent.CancellationException if the monitor cancels the run, or this thread is interrupted
     */
    public Results run() {
        return run(diagram);
    }

    /**
     * Sends light into the diagram, and returns the light at its first output. Warnings go to the {@link System.Logger}
     * named {@code dev.kerrline}. To handle them yourself, or to read meters too, run {@link Diagram#feed} instead.
     */
    public Optical propagate(Optical light) {
        Results results = run(diagram.feed(light));
        results.warnings()
                .forEach(warning ->
                        System.getLogger("dev.kerrline").log(System.Logger.Level.WARNING, warning.toString()));
        return results.optical(diagram.outputNames().get(0));
    }

    /** Runs the diagram for each value of one of its params, written as in a scenario. */
    public SweepResults sweep(String param, String... values) {
        return sweep(Stream.of(values).map(value -> Map.of(param, value)).toList());
    }

    /** Runs the diagram for each value of one of its params. */
    public SweepResults sweep(String param, Measure... values) {
        return sweep(param, Stream.of(values).map(Measure::text).toArray(String[]::new));
    }

    /**
     * Runs the diagram at each point, which gives values to some of its params. All points are checked before the first
     * one runs. They share the seed, so the same noise is drawn at each and the curve is smooth.
     */
    public SweepResults sweep(List<Map<String, String>> points) {
        positive("the number of points in a sweep", points.size());
        // A plan holds its signals once it has run, so each is made again in its turn and not kept.
        Tracker tracker = tracker(
                points.stream().mapToLong(point -> cap(plan(diagram.at(point)))).sum());
        SweepPilot pilot = new SweepPilot(points, point -> piloted(plan(diagram.at(point)), points.size()), tracker);
        return new SweepResults(points.stream()
                .map(point -> {
                    Plan plan = plan(diagram.at(point));
                    return new SweepResults.Point(
                            point, run(plan, pilot.check(point, piloted(plan, points.size())), tracker));
                })
                .toList());
    }

    private Results run(Diagram whole) {
        Plan plan = plan(whole);
        Tracker tracker = tracker(cap(plan));
        return run(plan, Pilot.check(plan, piloted(plan, 1).task(), tracker), tracker);
    }

    private SweepPilot.Run piloted(Plan plan, int points) {
        long cap = cap(plan);
        return new SweepPilot.Run(
                plan, method.task(Pilot.Task.of(accuracy, seed, cap, cap, stop.isPresent(), points, threads)));
    }

    private Results run(Plan plan, Verdict verdict, Tracker tracker) {
        long cap = cap(plan);
        Optional<StopRule> rule = stop.map(method::rule);
        Outcome outcome = verdict.on(MonteCarloRun.whole(
                method.trials(plan.refined(verdict.fidelity())), seed, cap, rule, threads, tracker));
        tracker.update();
        return outcome.results();
    }

    private Plan plan(Diagram whole) {
        return Planner.plan(whole.netlist(), grid, Trees.at("grid"), workspace);
    }

    private Tracker tracker(long planned) {
        return new Tracker(monitor, stop.isPresent() ? OptionalLong.empty() : OptionalLong.of(planned));
    }

    /** Returns the most trials to run. A capture needs only the first, so by itself it does not call for more. */
    private long cap(Plan plan) {
        boolean measures = plan.nodes().stream()
                .anyMatch(node -> node.random()
                        && !node.reporters().isEmpty()
                        && !(node.node().block() instanceof Capture));
        return measures || trials.isPresent() || method instanceof RareEvents
                ? method.cap(plan, trials, stop.isPresent())
                : 1;
    }

    private static double positive(String what, double value) {
        if (!(value > 0)) {
            throw new InputException(what + " must be above zero", "check the value");
        }
        return value;
    }
}
