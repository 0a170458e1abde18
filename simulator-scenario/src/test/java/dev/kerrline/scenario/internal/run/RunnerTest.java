package dev.kerrline.scenario.internal.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.kerrline.engine.RunMonitor;
import dev.kerrline.engine.internal.MonteCarloRun;
import dev.kerrline.engine.internal.Tracker;
import dev.kerrline.montecarlo.internal.Accumulator;
import dev.kerrline.montecarlo.internal.TrialRange;
import dev.kerrline.pilot.internal.Verdict;
import dev.kerrline.plan.internal.Fidelity;
import dev.kerrline.scenario.TestBlocks;
import dev.kerrline.scenario.TestRuns;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RunnerTest {
    private static final String STUCK_AT_THE_SECOND_POINT = TestRuns.HEAD + """
            params: {first: 0}
            blocks: {g: {type: gauge, level: 1, spread: 1}, e: {type: endless, first: $first}}
            accuracy: none
            sweep: {first: [1000, 1, 2000]}
            monte_carlo: {trials: 10}
            """;

    @TempDir
    private Path folder;

    private RunResult run(String yaml, TrialExecutor executor, JobStore store, int threads, RunMonitor monitor) {
        return new Runner(new TestRuns(folder).plan(yaml), Shard.WHOLE, executor, store, threads, monitor).run();
    }

    private RunResult run(String yaml, int threads, RunMonitor monitor) {
        return run(yaml, TrialExecutor.LOCAL, JobStore.NONE, threads, monitor);
    }

    @ParameterizedTest
    @ValueSource(strings = {"error", "heap", "cancellation", "runtime", "checked"})
    void aFailureOfAnyTypeIsItsPointsAndLeavesTheOthers(String kind) {
        for (int trials : new int[] {1, 50}) {
            RunResult result = run(
                    TestRuns.HEAD
                            + "params: {k: a}\nblocks: {g: {type: gauge, level: 1}, f: {type: faulty, kind: $k}}\n"
                            + "sweep: {k: [a, " + kind + ", b]}\nmonte_carlo: {trials: " + trials + "}",
                    3,
                    RunMonitor.NONE);
            assertThat(result.points())
                    .extracting(point -> point.outcome().rows().size())
                    .containsExactly(1, 0, 1);
            assertThat(result.failures()).singleElement().asString().contains("at k=" + kind, "thrown on purpose");
            assertThat(result.exitStatus()).isEqualTo(1);
        }
    }

    @Test
    void trialsThatNeverComeBackFailTheirPoint() {
        TrialExecutor lossy =
                (job, local, tracker) -> (ranges, sink) -> local.run(List.of(new TrialRange(0, 100)), sink);
        assertThat(run(TestRuns.SWEEP, lossy, JobStore.NONE, 1, RunMonitor.NONE).failures())
                .hasSize(3)
                .allMatch(failure -> failure.contains("trial 100 was handed out, and never came back"));
    }

    @Test
    void aCancelledRunKeepsItsFinishedTrialsAndHasNoFailure() {
        RunResult result =
                run(STUCK_AT_THE_SECOND_POINT, 1, TestRuns.cancelWhen(progress -> progress.trials() == 11.5));
        assertThat(TestBlocks.INSIDE).hasValue(0);
        assertThat(result.partial()).isPresent();
        assertThat(result.failures()).isEmpty();
        assertThat(result.points())
                .extracting(point -> point.outcome().trials())
                .containsExactly(10L, 1L);
    }

    @Test
    void anInterruptStopsEveryWorker() {
        Thread caller = Thread.currentThread();
        RunResult result = run(STUCK_AT_THE_SECOND_POINT, 3, progress -> {
            if (progress.trials() > 11) {
                caller.interrupt();
            }
        });
        assertThat(Thread.interrupted()).isTrue();
        assertThat(TestBlocks.INSIDE).hasValue(0);
        assertThat(result.partial()).isPresent();
        assertThat(result.failures()).isEmpty();
    }

    @Test
    void aMonitorThatThrowsEndsTheRunWithItsException() {
        assertThatThrownBy(() -> run(STUCK_AT_THE_SECOND_POINT, 2, progress -> {
                    if (progress.trials() > 11) {
                        throw new ArithmeticException("the monitor's own");
                    }
                }))
                .hasMessage("the monitor's own");
        assertThat(TestBlocks.INSIDE).hasValue(0);
    }

    @Test
    void morePointsStartWhenTheClusterGrows() {
        CountDownLatch started = new CountDownLatch(3);
        TrialExecutor growing = new TrialExecutor() {
            @Override
            public MonteCarloRun.Executor of(Job job, MonteCarloRun.Executor local, Tracker tracker) {
                started.countDown();
                try {
                    assertThat(started.await(60, TimeUnit.SECONDS))
                            .as("all three points under way")
                            .isTrue();
                } catch (InterruptedException e) {
                    throw new IllegalStateException(e);
                }
                return local;
            }

            @Override
            public OptionalInt remotePoints() {
                return OptionalInt.of(started.getCount() == 3 ? 1 : 3);
            }
        };
        assertThat(run(TestRuns.SWEEP, growing, JobStore.NONE, 1, RunMonitor.NONE)
                        .failures())
                .isEmpty();
    }

    /** The stored trials are those of another seed, so they show in the results if they are kept. */
    @ParameterizedTest
    @CsvSource({"2, 1, true", "2, 0, false", "101, 1, false"})
    void storedTrialsAreRunAgainOnlyIfALongerPilotChoosesOtherwise(double paidBy, int level, boolean again) {
        String stored = VerdictJson.write(
                new Verdict(Fidelity.USUAL.with("steps", level), Optional.empty(), List.of()).paidBy(paidBy));
        JobStore store = new JobStore() {
            @Override
            public Saved load(Job job) {
                Accumulator trials = new Accumulator();
                job.plan().run(job.seed() + 1, 0, trials, share -> {});
                return new Saved(trials, Optional.of(stored));
            }

            @Override
            public void save(Job job, Accumulator accumulator) {
                assertThat(job.choice()).isPresent();
            }
        };
        RunResult resumed = run(TestRuns.SWEEP, TrialExecutor.LOCAL, store, 1, RunMonitor.NONE);
        RunResult whole = run(TestRuns.SWEEP, 1, RunMonitor.NONE);
        assertThat(resumed.failures()).isEmpty();
        assertThat(resumed.points()
                        .get(0)
                        .outcome()
                        .rows()
                        .equals(whole.points().get(0).outcome().rows()))
                .isEqualTo(again);
        assertThat(resumed.notes().toString().contains("trials were run again")).isEqualTo(again);
    }

    @Test
    void aStoredChoiceReachesTheExecutorAndTheNextCheckpoint() {
        String finer = VerdictJson.write(new Verdict(Fidelity.USUAL.with("steps", 1), Optional.empty(), List.of()));
        Queue<Optional<String>> seen = new ConcurrentLinkedQueue<>();
        JobStore store = new JobStore() {
            @Override
            public Saved load(Job job) {
                return new Saved(new Accumulator(), Optional.of(finer));
            }

            @Override
            public void save(Job job, Accumulator accumulator) {
                seen.add(job.choice());
            }
        };
        TrialExecutor watching = (job, local, tracker) -> {
            seen.add(job.choice());
            return local;
        };
        run(TestRuns.SWEEP, watching, store, 1, RunMonitor.NONE);
        assertThat(seen).hasSizeGreaterThanOrEqualTo(6).containsOnly(Optional.of(finer));
    }

    /** x^2 comes up to 2 at the square root of 2, and (x - 3)^2 + 1 is least at 3. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            $x * $x                 | at_least: 2   | 1.41421
            ($x - 3) * ($x - 3) + 1 | goal: minimum | 3
            """)
    void aSearchFindsTheExactAnswer(String level, String aim, double expected) {
        RunResult result = run(
                TestRuns.HEAD + "params: {x: 1}\nblocks: {g: {type: gauge, level: " + level + "}}\n"
                        + "monte_carlo: {trials: 2}\nsearch: {vary: {x: [0, 5]}, metric: mean, " + aim + "}",
                1,
                RunMonitor.NONE);
        assertThat(result.failures()).isEmpty();
        PointResult point = result.points().get(0);
        // A search promises a thousandth of its range.
        assertThat(point.outcome().results().row("search", "x").value()).isCloseTo(expected, within(0.005));
        assertThat(Double.parseDouble(point.link().orElseThrow().params().getOrDefault("x", "")))
                .isCloseTo(expected, within(0.005));
    }
}
