package dev.kerrline.pilot.internal;

import dev.kerrline.InputException;
import dev.kerrline.engine.internal.Tracker;
import dev.kerrline.plan.internal.Fidelity;
import dev.kerrline.plan.internal.Plan;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiPredicate;

/** Runs a pilot's rehearsals within its budget of work, and compares them. */
final class Rehearsals {
    /** The share of a run's work that its pilot may add at most. Few pilots take all of it. */
    private static final double SHARE = 0.25;

    /** Once a figure is known to be wrong, being right comes before being quick, and the budget is this many times as large. */
    private static final double OVERDRAFT = 8;

    /** The shortest window that is tried, against the run's. */
    private static final int MOST_SHORTENING = 64;

    /** Checking one setting takes a rehearsal of twice the usual work, and trying it cheaper about one more. */
    private static final double REHEARSALS_OF_A_SETTING = 3;

    /** The cheapest comparison takes two trials, and two more at a coarser setting. With nothing random it takes half of that. */
    private static final double LEAST_COMPARISON = 4;

    /** The first comparisons take this share of the budget, which leaves room for more trials where they are in doubt. */
    private static final double FIRST_SHARE = 0.5;

    /** Four batches of two trials give every meter its figures, and a scatter. */
    private static final int WANTED_TRIALS = 8;

    private static final int MOST_TRIALS = 512;

    /**
     * A first rehearsal need not take more than a hundredth of the run. It may always take 10 ms, and it never needs more than
     * a quarter of a second, which matters where each of many shards runs the pilot.
     */
    private static final double PLENTY_SHARE = 0.01;

    private static final double PLENTY_LEAST = 1e7;
    private static final double PLENTY_MOST = 2.5e8;

    /** A change that exceeds a limit by this many standard errors needs no more trials. */
    static final double SURE = 3;

    /** One that exceeds it by this many is acted on, where more trials cannot be had. */
    static final double LIKELY = 2;

    private final Plan usual;
    private final Pilot.Task task;
    private final Tracker tracker;
    private final Map<Fidelity, Optional<Rehearsal>> made = new HashMap<>();
    private final List<Rehearsal> paid = new ArrayList<>();
    private int shortening = 1;
    private int trials = 1;
    private int leastBatch = 1;
    private double budget;
    private double allowance = Double.POSITIVE_INFINITY;
    private boolean overdrawn;
    private boolean refused;

    Rehearsals(Plan usual, Pilot.Task task, Tracker tracker) {
        this.usual = usual;
        this.task = task;
        this.tracker = tracker;
        budget = task.leastBudget();
    }

    /** A lone pulse needs its whole window, and without anything random the window is as short as it can be. */
    static int mostShortening(Plan usual) {
        return NumericalSettings.lonePulse(usual) || !usual.random() ? 1 : MOST_SHORTENING;
    }

    /** Chooses the window and the trials of the rehearsals, for this many settings about a base. Tells whether any can be made. */
    boolean open(int settings, Fidelity base) {
        double rehearsed = 1 + REHEARSALS_OF_A_SETTING * settings;
        budget = Math.max(budget, SHARE * task.trials() * Work.ofBlocks(usual));
        shortening = mostShortening(usual);
        if (shortening == 1 && budget < 2 * Work.ofPlanning(usual) && task.trials() * SHARE < rehearsed) {
            return false;
        }
        Optional<Plan> shortest = plan(base.rehearsed(shortening));
        if (shortest.isEmpty() || shortest.get().grid().equals(usual.grid())) {
            shortening = 1;
            shortest = plan(base.rehearsed(1));
        }
        // Where one rehearsal is a small part of the run, the budget will cover it whatever it costs.
        boolean covered = shortest.filter(plan ->
                        SHARE * task.trials() * lengthOverOwn(plan) >= LEAST_COMPARISON / (usual.random() ? 1 : 2))
                .isPresent();
        Optional<Rehearsal> first =
                shortest.flatMap(plan -> start(plan, covered ? Double.POSITIVE_INFINITY : budget / 2));
        if (first.isEmpty() && shortening > 1 && !covered) {
            return false;
        }
        if (first.isEmpty() && shortening > 1) {
            shortening = 1;
            first = rehearsal(base);
        }
        if (first.isEmpty()) {
            return false;
        }
        made.put(first.get().plan().fidelity(), first);
        budget = Math.max(budget, SHARE * runWork(first.get(), task.trials()));
        double plenty =
                Math.max(PLENTY_LEAST, Math.min(PLENTY_MOST, PLENTY_SHARE * runWork(first.get(), task.trials())));
        size(first.get(), Math.min(plenty, FIRST_SHARE * budget / rehearsed));
        return true;
    }

    /** Spends the work of one rehearsal first on trials, and then on a longer window. */
    private void size(Rehearsal first, double each) {
        double planning = Work.ofPlanning(first.plan());
        if (usual.random()) {
            // Some meters give nothing from one trial, and it takes two batches to tell a change from its scatter.
            first.extend(2, task.threads());
            leastBatch = first.figures(0, 1).count() < first.figures(0, 2).count() ? 2 : 1;
            trials = 2 * leastBatch;
        }
        while (usual.random() && trials < WANTED_TRIALS && planning + first.workOf(2 * trials) <= each) {
            trials *= 2;
        }
        double longer = each / (planning + first.workOf(trials));
        if (longer >= 2 && shortening > 1) {
            shortening = (int) Math.max(1, Math.ceil(lengthOverOwn(first.plan()) / longer));
            shortening = shortening == 1 ? 1 : 2 * Integer.highestOneBit(shortening - 1);
        }
    }

    private double lengthOverOwn(Plan plan) {
        return plan.grid().resolution() / usual.grid().resolution();
    }

    private double runWork(Rehearsal rehearsal, double count) {
        return rehearsal.workOf(count)
                * Math.scalb(
                        lengthOverOwn(rehearsal.plan()),
                        rehearsal.plan().fidelity().level(Fidelity.WINDOW));
    }

    /** Returns the work of a whole run of this many trials at a fidelity that has been rehearsed. */
    double runWork(Fidelity fidelity, double count) {
        return rehearsal(fidelity).map(done -> runWork(done, count)).orElse(Double.POSITIVE_INFINITY);
    }

    /** Returns the plan of a rehearsal that has been made. */
    Optional<Plan> rehearsed(Fidelity fidelity) {
        return rehearsal(fidelity).map(Rehearsal::plan);
    }

    /** Tells whether the diagram has a figure or a waveform to judge by. */
    boolean judges(Fidelity base) {
        return rehearsal(base)
                .filter(first -> {
                    first.extend(trials, task.threads());
                    return !first.snapshots().isEmpty()
                            || !first.figures(0, trials).isEmpty();
                })
                .isPresent();
    }

    /** Tells whether a block has refused to work in a rehearsal. */
    boolean refused() {
        return refused;
    }

    /** Says that a figure is known or feared to be wrong, and tells whether that has freed more of the budget. */
    boolean escalate() {
        double before = left();
        overdrawn = true;
        allowance = Double.POSITIVE_INFINITY;
        return left() > before;
    }

    /** Lets the next comparisons take this share of what is left, so that one dear setting cannot starve the others. */
    void allow(double share) {
        allowance = Double.POSITIVE_INFINITY;
        allowance = spent() + share * left();
    }

    private double spent() {
        return paid.stream().mapToDouble(Rehearsal::spent).sum();
    }

    private double left() {
        return Math.min(allowance, budget * (overdrawn ? OVERDRAFT : 1)) - spent();
    }

    /** Compares two fidelities on the same random numbers, with more trials while it is in doubt whether they differ by more than a limit. */
    Optional<Difference> compare(Fidelity coarse, Fidelity fine, Set<String> ignored, double limit) {
        return compare(
                coarse,
                fine,
                ignored,
                (difference, count) -> difference.doubtful() <= limit
                        || difference.atLeast(SURE) > (count >= WANTED_TRIALS ? limit : SURE * limit));
    }

    /** Returns the difference from a cheaper fidelity if it is surely within a limit. To refuse is safe, so that needs no more trials. */
    Optional<Difference> cheapened(Fidelity cheaper, Fidelity checked, double limit) {
        return compare(
                        cheaper,
                        checked,
                        Set.of(),
                        (difference, count) -> difference.atMost() <= limit || difference.atLeast(LIKELY) > limit)
                .filter(difference -> difference.atMost() <= limit);
    }

    private Optional<Difference> compare(
            Fidelity coarse, Fidelity fine, Set<String> ignored, BiPredicate<Difference, Integer> clear) {
        Optional<Rehearsal> run = rehearsal(coarse);
        Optional<Rehearsal> reference = run.flatMap(unused -> rehearsal(fine));
        if (run.isEmpty() || reference.isEmpty()) {
            return Optional.empty();
        }
        int count = trials;
        while (count > 2 * leastBatch && !affords(run.get(), reference.get(), count)) {
            count /= 2;
        }
        while (true) {
            run.get().extend(count, task.threads());
            reference.get().extend(count, task.threads());
            Difference difference = Difference.paired(run.get(), reference.get(), count, leastBatch)
                    .without(ignored);
            if (clear.test(difference, count)
                    || !usual.random()
                    || count >= MOST_TRIALS
                    || !affords(run.get(), reference.get(), 2 * count)) {
                return Optional.of(difference);
            }
            count *= 2;
        }
    }

    /** Compares the run's own window with one that is longer by some doublings, on other random numbers. */
    Optional<Difference> compareWindows(Fidelity fidelity, int doublings, Set<String> ignored, int mostMultiple) {
        // Even a few trials show a gross change, and their intervals are wide enough to show no other.
        int count = 2 * WANTED_TRIALS;
        while (runWork(fidelity, count) * Math.scalb(1.0, doublings) > left()) {
            count /= 2;
            if (count < WANTED_TRIALS / 2) {
                return Optional.empty();
            }
        }
        Optional<Rehearsal> run = exactly(fidelity.rehearsed(1));
        Optional<Rehearsal> reference =
                exactly(fidelity.with(Fidelity.WINDOW, doublings).rehearsed(1));
        if (run.isEmpty() || reference.isEmpty()) {
            return Optional.empty();
        }
        while (count < mostMultiple * 2 * WANTED_TRIALS && affords(run.get(), reference.get(), 2 * count)) {
            count *= 2;
        }
        run.get().extend(count, task.threads());
        reference.get().extend(count, task.threads());
        return Optional.of(
                Difference.unpaired(run.get(), reference.get(), count).without(ignored));
    }

    /** More trials may take half of what is left. */
    private boolean affords(Rehearsal run, Rehearsal reference, int count) {
        return run.workToReach(count) + reference.workToReach(count) <= Math.max(0, left() / 2);
    }

    private Optional<Rehearsal> rehearsal(Fidelity fidelity) {
        return exactly(fidelity.rehearsed(shortening));
    }

    private Optional<Rehearsal> exactly(Fidelity fidelity) {
        Optional<Rehearsal> known = made.getOrDefault(fidelity, Optional.empty());
        if (known.isEmpty() && left() > 0) {
            known = plan(fidelity).flatMap(plan -> start(plan, left() / Math.min(2 * leastBatch, trials)));
            made.put(fidelity, known);
        }
        return known;
    }

    /** A plan that the heap cannot hold, or a grid on which a block cannot work, is one that cannot be rehearsed. */
    private Optional<Plan> plan(Fidelity fidelity) {
        try {
            return Optional.of(usual.refined(fidelity));
        } catch (InputException impossible) {
            return Optional.empty();
        }
    }

    private Optional<Rehearsal> start(Plan plan, double limit) {
        if (Work.ofPlanning(plan) + Work.ofBlocks(plan) > limit) {
            return Optional.empty();
        }
        Rehearsal rehearsal = new Rehearsal(plan, task.seed(), tracker);
        paid.add(rehearsal);
        try {
            return rehearsal.start(limit, task.threads()) ? Optional.of(rehearsal) : Optional.empty();
        } catch (InputException impossible) {
            // If the mistake is the user's, the run itself will meet it and say so.
            refused = true;
            return Optional.empty();
        }
    }
}
