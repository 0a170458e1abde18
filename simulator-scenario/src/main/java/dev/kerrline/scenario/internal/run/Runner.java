package dev.kerrline.scenario.internal.run;

import dev.kerrline.Heap;
import dev.kerrline.InputException;
import dev.kerrline.engine.RunMonitor;
import dev.kerrline.engine.internal.MonteCarloRun;
import dev.kerrline.engine.internal.Tracker;
import dev.kerrline.montecarlo.internal.Accumulator;
import dev.kerrline.montecarlo.internal.TrialRange;
import dev.kerrline.pilot.internal.Pilot;
import dev.kerrline.pilot.internal.SweepPilot;
import dev.kerrline.pilot.internal.Verdict;
import dev.kerrline.plan.internal.BlockFault;
import dev.kerrline.plan.internal.Note;
import dev.kerrline.plan.internal.Outcome;
import dev.kerrline.scenario.internal.read.Settings;
import dev.kerrline.scenario.internal.read.Sweep;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Runs the points of a checked scenario, once. This is the one service behind the command line, Spark, merging and the
 * Java API: they differ in where trials run, where they are kept and who watches.
 */
public final class Runner {
    /**
     * A longer sweep keeps traces and powers only at about this many evenly spaced points. The report shows three, and
     * those of every point could fill the heap.
     */
    private static final int MOST_DETAILED_POINTS = 100;

    /** The share of the heap that results may fill; beyond it, the collector would take all the time. */
    private static final double RESULTS_SHARE = 0.8;

    /** A search takes about this many runs, whose pilots share a budget as the points of a sweep do. */
    static final int RUNS_OF_A_SEARCH = 12;

    private final RunPlan plan;
    private final Shard shard;
    private final TrialExecutor executor;
    private final JobStore store;
    private final Threads threads;
    private final Tracker tracker;
    private final SweepPilot pilot;
    private final AtomicReferenceArray<@Nullable PointResult> results;
    private final Map<MonteCarloRun, UnderWay> underWay = new ConcurrentHashMap<>();
    private final Set<Note> notes = Collections.synchronizedSet(new LinkedHashSet<>());
    private final AtomicLong heldBytes = new AtomicLong();
    private volatile boolean cutShort;
    private volatile boolean heapFull;

    /** Creates a run, which the monitor can cancel, as can an interrupt of the thread that creates it. */
    public Runner(RunPlan plan, Shard shard, TrialExecutor executor, JobStore store, int threads, RunMonitor monitor) {
        this.plan = plan;
        this.shard = shard;
        this.executor = executor;
        this.store = store;
        this.threads = Threads.of(plan, threads);
        tracker = new Tracker(monitor, plannedTrials(plan, shard));
        results = new AtomicReferenceArray<>(plan.points().size());
        notes.addAll(plan.notes());
        List<Map<String, String>> points = plan.file().points();
        pilot = new SweepPilot(points, point -> piloted(plan.job(points.indexOf(point), point)), tracker);
    }

    private static OptionalLong plannedTrials(RunPlan plan, Shard shard) {
        if (plan.summaries().stream().anyMatch(RunPlan.Summary::openEnded)) {
            return OptionalLong.empty();
        }
        return OptionalLong.of((long) IntStream.range(0, plan.points().size())
                .mapToDouble(i -> (double) plan.points()
                        .get(i)
                        .summary()
                        .map(point -> shard.share(point.trials(), i).size())
                        .orElse(0L))
                .sum());
    }

    public Threads threads() {
        return threads;
    }

    /** Cancels the run, from any thread. */
    public void cancel() {
        tracker.cancel();
    }

    /** Stores the finished trials of the jobs under way, from any thread. */
    public void checkpoint() {
        underWay.keySet().forEach(MonteCarloRun::checkpoint);
    }

    /** Returns the results so far, from any thread. The run goes on. A search shows nothing until it has ended. */
    public RunResult soFar() {
        Map<Integer, PointResult> points = new TreeMap<>();
        underWay.forEach((run, at) -> {
            if (at.standsForPoint) {
                soFar(at.index, at.job, run.checkpoint()).ifPresent(result -> points.put(at.index, result));
            }
        });
        for (int index = 0; index < results.length(); index++) {
            PointResult finished = results.get(index);
            if (finished != null) {
                points.put(index, finished);
            }
        }
        return new RunResult(
                plan.file().name(),
                plan.file().sweptParams(),
                List.copyOf(points.values()),
                Optional.empty(),
                List.of(),
                List.copyOf(notes));
    }

    private record UnderWay(int index, Job job, boolean standsForPoint) {}

    /**
     * Runs every point; one that fails leaves the others. A cancelled run returns what it has, marked as partial. Either
     * way, all its threads have ended.
     */
    public RunResult run() {
        PointQueue.run(
                results.length(), () -> executor.remotePoints().orElse(threads.points()), this::attempt, tracker);
        tracker.update();
        List<PointResult> points = new ArrayList<>();
        boolean leftOut = false;
        for (int index = 0; index < results.length(); index++) {
            PointResult result = results.get(index);
            if (result != null) {
                points.add(result);
            } else if (isMine(index) && tracker.cancelled()) {
                cutShort = true;
            } else if (isMine(index) && !leftOut) {
                leftOut = true;
                points.add(PointResult.failed(settings(index), leftOut(index)));
            }
        }
        Optional<String> partial = cutShort
                ? Optional.of("the run was interrupted; go on with --resume")
                : Optional.of("they are shard " + shard + "; join the shards with kerrline merge")
                        .filter(unused -> shard.count() > 1);
        return new RunResult(
                plan.file().name(),
                plan.file().sweptParams(),
                points,
                partial,
                executor.warnings(),
                List.copyOf(notes));
    }

    /** Says why this point, and perhaps later ones, have no result although nobody cancelled the run. */
    private RunFault leftOut(int first) {
        long count = IntStream.range(first, results.length())
                .filter(index -> isMine(index) && results.get(index) == null)
                .count();
        String which = "this point and " + (count - 1) + " more were not run";
        long heap = Runtime.getRuntime().maxMemory();
        return heapFull
                ? new RunFault(
                        which + ", because the results so far fill the heap of " + Heap.text(heap),
                        "go on with --resume and "
                                + Heap.larger(Math.max(
                                        heap, pointsBytes() + heldBytes.get() / Math.max(1, first) * results.length())),
                        null)
                : new RunFault(which, "go on with --resume", null);
    }

    /**
     * Runs a plan of one point, and throws what makes it fail.
     *
     * @throws CancellationException if the run is cancelled
     */
    public PointResult runOnlyPoint() {
        PointResult result = runPoint(0);
        tracker.update();
        return result;
    }

    private Map<String, String> settings(int index) {
        return plan.points().get(index).settings();
    }

    /** A stopping rule or a search needs all trials in one place, so such a point falls whole to one shard. */
    private boolean isWhole(int index) {
        return plan.points()
                .get(index)
                .summary()
                .filter(RunPlan.Summary::openEnded)
                .isPresent();
    }

    private boolean isMine(int index) {
        return !isWhole(index) || shard.owns(index);
    }

    private void attempt(int index) {
        try {
            if (isMine(index) && !heapFull) {
                keep(index, runPoint(index));
            }
        } catch (Throwable e) {
            if (e instanceof CancellationException && tracker.cancelled()) {
                cutShort = true;
            } else if (Boolean.getBoolean("kerrline.debug")) {
                throw e;
            } else {
                keep(index, PointResult.failed(settings(index), e));
            }
        }
    }

    private void keep(int index, PointResult result) {
        int stride = 1 + (results.length() - 1) / MOST_DETAILED_POINTS;
        results.set(index, index % stride == 0 || index == results.length() - 1 ? result : result.withoutDetail());
        if (pointsBytes() + heldBytes.addAndGet(result.bytes())
                > RESULTS_SHARE * Runtime.getRuntime().maxMemory()) {
            heapFull = true;
        }
    }

    private long pointsBytes() {
        return results.length() * Sweep.bytesOfAPoint(settings(0).size());
    }

    private PointResult runPoint(int index) {
        plan.points().get(index).mistake().ifPresent(mistake -> {
            throw mistake;
        });
        long started = System.nanoTime();
        Job job = plan.job(index, settings(index));
        Optional<Search> search = Search.of(job.scenario(), plan.file().sweptParams());
        PointResult result = search.isPresent()
                ? search(index, job, search.get())
                : runJob(index, job, (isWhole(index) ? Shard.WHOLE : shard).share(job.trials(), index), true);
        return result.taking((System.nanoTime() - started) * 1e-9);
    }

    private PointResult search(int index, Job written, Search search) {
        Map<Map<String, String>, PointResult> runs = new HashMap<>();
        Searcher searcher = new Searcher(search, written.monteCarlo().method(), tried -> {
            Job job = plan.job(index, Settings.merged(settings(index), tried)).of(settings(index));
            PointResult result = runJob(index, job, new TrialRange(0, job.trials()), false);
            runs.put(tried, result);
            return result.outcome();
        });
        Searcher.Found found =
                written.scenario().section("search").orElseThrow().placing(searcher::run);
        return Objects.requireNonNull(runs.get(found.settings())).with(found.outcome());
    }

    /**
     * The one place where a job goes from checked to about to run: it follows its checkpoint, or else a new pilot. Another count of trials
     * may pay for another pilot than the checkpoint's, and a run in one go would have had that one.
     */
    private Job prepare(Job checked, Optional<Verdict> kept, TrialRange range, boolean searching) {
        if (kept.isEmpty() && store.beganInFormatOne()) {
            return checked.following(Verdict.FIRST_RELEASE);
        }
        SweepPilot.Run run = piloted(checked);
        double trials = run.task().trials();
        if (kept.isPresent() && kept.get().trials().orElse(trials) == trials) {
            return checked.following(kept.get());
        }
        if (range.size() == 0) {
            return checked;
        }
        Verdict found = searching
                ? Pilot.check(run.plan(), run.task().searching(RUNS_OF_A_SEARCH), tracker)
                : pilot.check(checked.settings(), run);
        return checked.following(found.paidBy(trials));
    }

    private SweepPilot.Run piloted(Job job) {
        return new SweepPilot.Run(job.plan(), job.pilotTask(results.length(), threads.trials() * threads.transforms()));
    }

    /** Runs a range of a job's trials. If {@code standsForPoint}, those that a cancelled run has finished are kept. */
    private PointResult runJob(int index, Job checked, TrialRange range, boolean standsForPoint) {
        tracker.poll();
        JobStore.Saved saved = store.load(checked);
        Optional<Verdict> kept = saved.choice().map(VerdictJson::read);
        Job job = prepare(checked, kept, range, !standsForPoint);
        job.checkRoomFor(saved.trials());
        boolean stale = kept.filter(before ->
                        !before.fidelity().levels().equals(job.plan().fidelity().levels()))
                .isPresent();
        if (stale) {
            notes.add(
                    new Note(
                            "",
                            "the check for this count of trials chose other numerical settings, so the checkpoint's trials were run again"));
        }
        job.source().lendThreads(threads.transforms());
        MonteCarloRun run = new MonteCarloRun(
                job.source(),
                job.seed(),
                stale ? new Accumulator() : saved.trials(),
                done -> store.save(job, done),
                tracker);
        underWay.put(run, new UnderWay(index, job, standsForPoint));
        try {
            return result(
                    index, job, run.run(range, job.stop(), executor.of(job, run.local(threads.trials()), tracker)));
        } catch (CancellationException e) {
            if (standsForPoint) {
                soFar(index, job, run.checkpoint()).ifPresent(result -> keep(index, result));
            }
            throw e;
        } catch (InputException e) {
            throw job.scenario()
                    .section("monte_carlo")
                    .filter(unused -> e.origin().isEmpty() && job.stop().isPresent())
                    .map(section -> section.mistake(e.problem(), e.fix()))
                    .orElse(e);
        } finally {
            underWay.remove(run);
        }
    }

    private Optional<PointResult> soFar(int index, Job job, Accumulator done) {
        try {
            return done.trials() == 0
                    ? Optional.empty()
                    : Optional.of(result(index, job, job.source().summarise(done)));
        } catch (InputException | BlockFault tooFewTrials) {
            return Optional.empty();
        }
    }

    private PointResult result(int index, Job job, Outcome outcome) {
        return PointResult.of(
                settings(index),
                PointResult.Link.of(plan.file(), job),
                NoErrors.marked(job, job.comparison().apply(job.checked(outcome))),
                0);
    }
}
