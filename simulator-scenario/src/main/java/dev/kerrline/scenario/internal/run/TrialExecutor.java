package dev.kerrline.scenario.internal.run;

import dev.kerrline.montecarlo.internal.Ledger;
import dev.kerrline.montecarlo.internal.TrialPool;
import dev.kerrline.montecarlo.internal.TrialRange;
import java.util.List;
import java.util.function.Consumer;

/** Runs trials somewhere. */
@FunctionalInterface
public interface TrialExecutor {
    /** On this machine. */
    TrialExecutor LOCAL = (job, ranges, threads, sink) ->
            TrialPool.run((trial, ledger) -> job.plan().run(job.seed(), trial, ledger), ranges, threads, sink);

    /** Runs each trial of the ranges once, and hands finished chunks to {@code sink} from one thread at a time. */
    void run(Job job, List<TrialRange> ranges, int threads, Consumer<Ledger> sink);
}
