package dev.kerrline.blocks.generated;

import dev.kerrline.montecarlo.internal.Accumulator;
import dev.kerrline.plan.internal.Observer;
import dev.kerrline.plan.internal.Outcome;
import dev.kerrline.plan.internal.Plan;
import dev.kerrline.plan.internal.PlannedNode;
import dev.kerrline.signal.OpticalShape;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.stream.LongStream;

/** Runs a plan without a pilot, unless that would take more than a few seconds. */
final class Affordable {
    /** FFTs times their samples: about two seconds. */
    private static final double MOST_WORK = 1e9;

    /** Samples times trials: about a second. */
    private static final double MOST_SAMPLES = 1 << 22;

    private Affordable() {}

    static boolean holds(Plan plan, long trials) {
        return (double) plan.grid().samples() * trials <= MOST_SAMPLES;
    }

    static Optional<Outcome> run(Plan plan, long trials) {
        if (!holds(plan, trials)) {
            return Optional.empty();
        }
        try {
            Accumulator sums = new Accumulator();
            plan.observe(1, 0, sums, new Meter(plan.random() ? trials : 1));
            LongStream.range(1, trials).forEach(trial -> plan.run(1, trial, sums));
            return Optional.of(plan.summarise(sums));
        } catch (CancellationException tooDear) {
            return Optional.empty();
        }
    }

    /** Ends the first trial once its fibres announce too much work for all the trials. */
    private static final class Meter implements Observer {
        private final long trials;
        private double work;

        Meter(long trials) {
            this.trials = trials;
        }

        @Override
        public void progress(double share) {
            // Only the work is watched.
        }

        @Override
        public void counted(PlannedNode node, String name, long amount) {
            if (name.equals("ffts") && node.outputs().get("out") instanceof OpticalShape light) {
                work += (double) amount * light.bands().get(0).samples() * trials;
            }
            if (work > MOST_WORK) {
                throw new CancellationException();
            }
        }
    }
}
