package dev.kerrline.scenario.internal.tune;

import dev.kerrline.engine.internal.MonteCarloRun;
import dev.kerrline.engine.internal.Tracker;
import dev.kerrline.pilot.internal.Accuracy;
import dev.kerrline.pilot.internal.Pilot;
import dev.kerrline.pilot.internal.SweepPilot;
import dev.kerrline.pilot.internal.Verdict;
import dev.kerrline.plan.internal.Outcome;
import dev.kerrline.scenario.internal.read.Resolved;
import dev.kerrline.scenario.internal.read.ScenarioFile;
import dev.kerrline.scenario.internal.read.Sweep;
import dev.kerrline.scenario.internal.run.Job;
import dev.kerrline.scenario.internal.run.RunForecast;
import dev.kerrline.scenario.internal.run.ScenarioWorkspace;
import dev.kerrline.text.internal.LikeWarnings;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.stream.Collectors;

/** What {@code kerrline run} would choose and say, if a step were pasted into a scenario. */
final class Pasted {
    /** A longer sweep is confirmed at this many of its points. */
    private static final int MOST_POINTS = 9;

    private final ScenarioFile file;
    private final Accuracy accuracy;
    private final OptionalLong seed;
    private final int threads;
    private final Map<Key, Verdict> verdicts = new HashMap<>();
    private final Map<Map<String, String>, Set<String>> saidAnyway = new HashMap<>();

    Pasted(ScenarioFile file, Accuracy accuracy, OptionalLong seed, int threads) {
        this.file = file;
        this.accuracy = accuracy;
        this.seed = seed;
        this.threads = threads;
    }

    private Job job(Map<String, String> point, Optional<String> step) {
        Resolved scenario = file.resolve(point);
        return Job.plan(
                scenario.with(
                        step.map(rule -> StepSettings.with(scenario.netlist(), rule))
                                .orElse(scenario.netlist()),
                        scenario.grid()),
                point,
                OptionalLong.empty(),
                seed,
                ScenarioWorkspace.withoutOutput(file.path()));
    }

    /** Returns what the run's own pilot finds at a point, with a step or as the scenario is written. */
    Verdict verdict(Map<String, String> point, Optional<String> step) {
        return verdicts.computeIfAbsent(new Key(point, step), unused -> {
            Job job = job(point, step);
            SweepPilot.Run run = piloted(job);
            return job.scenario().section("search").isPresent()
                    ? Pilot.check(run.plan(), run.task().searching(RunForecast.runsOfASearch()), Tracker.silent())
                    : pilots.computeIfAbsent(
                                    step,
                                    same -> new SweepPilot(
                                            file.points(), leader -> piloted(job(leader, step)), Tracker.silent()))
                            .check(point, run);
        });
    }

    private SweepPilot.Run piloted(Job job) {
        Pilot.Task own = job.pilotTask(file.points().size(), threads);
        return new SweepPilot.Run(
                job.plan(), new Pilot.Task(accuracy, own.seed(), own.trials(), own.usualTrials(), own.runs(), threads));
    }

    /** Tells whether a run with this step gives no warning that it would not give with {@code auto}. */
    boolean isQuiet(String step) {
        // The last points of a sweep are often the hardest, and one warning settles the matter.
        List<Map<String, String>> points = new ArrayList<>(Sweep.spread(file.points(), MOST_POINTS));
        Collections.reverse(points);
        return points.stream().allMatch(point -> {
            Set<String> said = warnings(point, step);
            return said.isEmpty()
                    || saidAnyway
                            .computeIfAbsent(point, unused -> warnings(point, StepSettings.AUTO))
                            .containsAll(said);
        });
    }

    /** Blocks warn of a step that the pilot could not afford to measure, and do so in the first trial. */
    private Set<String> warnings(Map<String, String> point, String step) {
        Job job = job(point, Optional.of(step)).following(verdict(point, Optional.of(step)));
        Outcome first = MonteCarloRun.whole(
                job.plan(), job.seed(), Math.min(2, job.trials()), Optional.empty(), threads, Tracker.silent());
        return job.checked(first).warnings().stream()
                .map(warning -> LikeWarnings.kind(warning.problem()))
                .collect(Collectors.toSet());
    }

    private final Map<Optional<String>, SweepPilot> pilots = new HashMap<>();

    private record Key(Map<String, String> point, Optional<String> step) {}
}
