package dev.kerrline.pilot.internal;

import dev.kerrline.diagram.Refinement;
import dev.kerrline.engine.internal.Tracker;
import dev.kerrline.plan.internal.Fidelity;
import dev.kerrline.plan.internal.Plan;
import dev.kerrline.results.NumericalError;
import dev.kerrline.results.Warning;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.IntFunction;
import java.util.stream.Collectors;

/**
 * Measures the numerical error in a diagram's own figures, and chooses its numerical settings.
 *
 * <p>It runs a few trials on a short window, and again with one setting refined, on the same random numbers. A setting that
 * moves the figures is refined until it no longer does; one that the user fixed is kept, and gets a warning. What is then
 * left of the accuracy is spent on cheaper settings. All choices rest on counted work and never on time, so they are the
 * same on any number of threads.
 */
public final class Pilot {
    /** The work that the pilot of even the shortest run may take. With the start of the JVM that is about a second. */
    private static final double LEAST_BUDGET = 4e8;

    /** A run with less work than this has nothing to gain from cheaper settings. */
    private static final double WORTH_SAVING = 1e8;

    /** The share of the accuracy that one setting may take, and that cheaper settings may bring the error up to. */
    private static final double SPENDABLE = 0.7;

    /** A cheaper setting is taken if it leaves no more than this share of the work. */
    private static final double SAVING = 0.95;

    /** Under a stopping rule the trials are not known, and an interval needs at least this many. */
    private static final int TRIALS_UNDER_A_RULE = 16;

    private static final int MOST_PASSES = 3;

    /** A figure that refining stirs by this many times the accuracy is warned of, even if that may be scatter. */
    private static final double UNSTABLE = 10;

    /** A pilot is quick if its run takes less than this, or if the least budget holds this many of its shortest rehearsals. */
    private static final double QUICK_PILOT_SECONDS = 10;

    private static final double QUICK_PILOT_REHEARSALS = 16;

    static final String TOO_DEAR = "that would add over a quarter to the run; kerrline tune checks it";

    private final Plan usual;
    private final Task task;
    private final double accuracy;
    private final Rehearsals rehearsals;
    private final Map<String, NumericalError.Setting> found = new LinkedHashMap<>();
    private final Map<String, List<Warning>> warnings = new LinkedHashMap<>();
    /** For each setting, the levels of all when its error was last measured. */
    private final Map<String, Fidelity> measuredOn = new HashMap<>();

    private final Set<String> divergent = new TreeSet<>();
    private Fidelity chosen = Fidelity.USUAL;

    /**
     * A run to check.
     *
     * @param trials on which the pilot's budget rests
     * @param usualTrials on which it rests whether cheaper settings are worth seeking; 0 if they are not wanted
     * @param runs how many runs, such as the points of a sweep, share the least budget
     */
    public record Task(Accuracy accuracy, long seed, double trials, double usualTrials, int runs, int threads) {
        /**
         * Returns the task of a run whose diagram is written for {@code written} trials, and that is to run {@code asked}. The
         * budget rests on the smaller number, so that a quick look stays quick, and trials beyond the written ones change no choice.
         */
        public static Task of(
                Accuracy accuracy, long seed, long written, long asked, boolean stops, int runs, int threads) {
            double cap = stops ? TRIALS_UNDER_A_RULE : Double.POSITIVE_INFINITY;
            return new Task(
                    accuracy,
                    seed,
                    Math.min(cap, (double) Math.min(written, asked)),
                    Math.min(cap, (double) written),
                    runs,
                    threads);
        }

        /** Returns this for one of the runs of a search, whose figure must be a smooth function of its params. */
        public Task searching(int searchRuns) {
            return new Task(accuracy, seed, trials, 0, runs * searchRuns, threads);
        }

        /** Returns this for a point that is checked for so many of a sweep, and shares the least budget with the other leaders. */
        Task leading(double points, int leaders) {
            return new Task(accuracy, seed, trials * points, 0, leaders, threads);
        }

        double leastBudget() {
            return LEAST_BUDGET / runs;
        }
    }

    private Pilot(Plan usual, Task task, Tracker tracker) {
        this.usual = usual;
        this.task = task;
        accuracy = task.accuracy.decibels().orElseThrow();
        rehearsals = new Rehearsals(usual, task, tracker);
    }

    /**
     * Foretells what a run will take, in a few seconds at most. Where the pilot fits in that, the forecast is for the
     * settings that it chooses.
     */
    public static Optional<Forecast> forecast(Plan usual, Task task, Tracker tracker) {
        Optional<Forecast> asUsual = Forecast.of(usual, Fidelity.USUAL, task.seed, tracker);
        boolean quick = asUsual.filter(found -> found.seconds(task.trials) < QUICK_PILOT_SECONDS
                        || found.rehearsalWork() < LEAST_BUDGET / QUICK_PILOT_REHEARSALS)
                .isPresent();
        return quick ? Forecast.of(usual, check(usual, task, tracker).fidelity(), task.seed, tracker) : asUsual;
    }

    /** Returns the settings at which to run a plan, with their error. */
    public static Verdict check(Plan usual, Task task, Tracker tracker) {
        if (task.accuracy.decibels().isEmpty()) {
            return new Verdict(Fidelity.USUAL, Optional.empty(), WindowCheck.byRule(usual));
        }
        return tracker.checking(() -> new Pilot(usual, task, tracker).run());
    }

    private Verdict run() {
        List<Refinement> settings = NumericalSettings.of(usual);
        boolean open = open(settings);
        if (!open || !rehearsals.judges(chosen)) {
            settings.forEach(setting -> unchecked(setting, open ? "no figure can show a small change" : TOO_DEAR));
            warnings.put(Fidelity.WINDOW, WindowCheck.byRule(usual));
            return verdict(0);
        }
        settings = refine();
        if (!NumericalSettings.windowPairs(usual)) {
            rehearsals.allow(0.5);
            WindowCheck.Finding window = WindowCheck.of(usual, rehearsals, chosen, divergent, accuracy);
            window.setting().ifPresent(setting -> found.put(Fidelity.WINDOW, setting));
            warnings.put(Fidelity.WINDOW, window.warnings());
        }
        double total = checkedError();
        boolean worthSaving =
                usual.averages() && rehearsals.runWork(chosen, task.usualTrials) > WORTH_SAVING && task.usualTrials > 1;
        return verdict(total + (worthSaving ? economise(settings) : 0));
    }

    /** A block may refuse to work without light that only a term which is usually left out makes, such as an idler. */
    private boolean open(List<Refinement> settings) {
        if (rehearsals.open(settings.size(), chosen)) {
            return true;
        }
        Fidelity complete = NumericalSettings.withEveryTerm(settings);
        boolean mended = rehearsals.refused() && !complete.equals(chosen) && rehearsals.open(settings.size(), complete);
        chosen = mended ? complete : chosen;
        return mended;
    }

    /** Checks every setting, and again after one has been refined, since that may change what the others need. */
    private List<Refinement> refine() {
        List<Refinement> settings = NumericalSettings.of(usual);
        for (int pass = 0; pass < MOST_PASSES; pass++) {
            Fidelity before = chosen;
            double used = 0;
            for (int i = 0; i < settings.size(); i++) {
                int left = settings.size() - i;
                rehearsals.allow(left > 1 ? 0.6 : 1);
                // Errors may add up, so each setting gets half of the accuracy that is left, and the last most of it.
                used += Math.min(
                        accuracy / 2,
                        check(settings.get(i), Math.max(accuracy / 4, accuracy - used) * (left > 1 ? 0.5 : SPENDABLE)));
            }
            if (chosen.equals(before) || settings.size() == 1) {
                break;
            }
            settings = rehearsals.rehearsed(chosen).map(NumericalSettings::of).orElse(settings);
        }
        forgetOtherModels(settings);
        return settings;
    }

    /** An error that was measured before a term was switched on says nothing of the run: the term may need a far higher rate. */
    private void forgetOtherModels(List<Refinement> settings) {
        for (Refinement setting : settings) {
            Fidelity then = measuredOn.getOrDefault(setting.name(), chosen);
            if (settings.stream()
                            .anyMatch(
                                    term -> term.finest() == 1 && then.level(term.name()) != chosen.level(term.name()))
                    && !(setting.finest() == 1 && chosen.level(setting.name()) == 1)) {
                unchecked(setting, TOO_DEAR);
            }
        }
    }

    private double check(Refinement setting, double limit) {
        boolean rate = setting.name().equals(Fidelity.SAMPLE_RATE);
        boolean window = setting.name().equals(Fidelity.WINDOW);
        boolean fixed = setting.cure().isPresent();
        int wished = rate ? NumericalSettings.doublingsToWishes(usual) : 0;
        int neighbours = rate ? NumericalSettings.doublingsToNeighbours(usual) : 0;
        IntFunction<Optional<Climb.End>> climb = trusted -> new Climb(
                        rehearsals,
                        setting,
                        chosen,
                        rate || window || fixed ? Set.of() : Set.copyOf(divergent),
                        window || (usual.noisy() && NumericalSettings.isRate(setting)),
                        accuracy)
                .to(fixed ? accuracy : limit, trusted);
        Optional<Climb.End> end = neighbours > wished && feelsNeighbours(neighbours, limit)
                ? climb.apply(neighbours).or(() -> climb.apply(wished))
                : climb.apply(wished);
        if (end.isEmpty()) {
            if (!found.containsKey(setting.name())) {
                unchecked(setting, TOO_DEAR);
            }
            return 0;
        }
        List<Warning> said = new ArrayList<>();
        warnings.put(setting.name(), said);
        divergent.addAll(end.get().divergent().keySet());
        end.get().divergent().values().stream()
                .max(Comparator.comparingDouble(family -> family.atLeast(Rehearsals.LIKELY)))
                .filter(unused -> !(window && fixed))
                .ifPresent(family -> said.add(Advice.divergent(setting, family.farthest(), family.atLeast(0))));
        NumericalError.Setting result = fixed ? judged(setting, end.get(), said) : adopted(setting, end.get(), said);
        found.put(setting.name(), result);
        measuredOn.put(setting.name(), chosen);
        return result.decibels().orElse(0);
    }

    /**
     * Tells whether a sample rate that reaches the neighbours surely moves a figure. The noise under a channel may then come from
     * another block's random numbers, so scatter is no sign of that.
     */
    private boolean feelsNeighbours(int level, double limit) {
        return level > chosen.level(Fidelity.SAMPLE_RATE)
                && rehearsals
                        .compare(chosen, chosen.with(Fidelity.SAMPLE_RATE, level), Set.of(), limit)
                        .filter(move -> move.atLeast(Rehearsals.SURE) > limit)
                        .isPresent();
    }

    private NumericalError.Setting adopted(Refinement setting, Climb.End end, List<Warning> said) {
        chosen = chosen.with(setting.name(), end.level());
        if ((!end.confirmed() && end.error() - end.uncertainty() > accuracy) || end.error() > UNSTABLE * accuracy) {
            said.add(Advice.unsettled(setting, end.figure(), end.error()));
        }
        return new NumericalError.Setting(
                setting.name(), end.level(), false, OptionalDouble.of(end.error()), end.uncertainty(), end.figure());
    }

    /** The error of a fixed setting is its distance from the level at which the figures stand still. */
    private NumericalError.Setting judged(Refinement setting, Climb.End end, List<Warning> said) {
        int top = end.confirmed() && end.level() < setting.finest() ? end.level() + 1 : end.level();
        Optional<Difference> error = end.level() == 0
                ? Optional.empty()
                : rehearsals
                        .compare(
                                chosen,
                                chosen.with(setting.name(), top),
                                end.divergent().keySet(),
                                accuracy)
                        .or(() -> rehearsals.compare(
                                chosen,
                                chosen.with(setting.name(), end.level()),
                                end.divergent().keySet(),
                                accuracy));
        error.filter(off -> off.atLeast(Rehearsals.LIKELY) > accuracy)
                .ifPresent(off -> said.add(Advice.tooCoarse(
                        setting,
                        off.worst(Rehearsals.LIKELY),
                        off.ofWorst(Rehearsals.LIKELY),
                        accuracy,
                        NumericalSettings.cure(usual, setting, end.level()))));
        error.filter(off -> off.atLeast(Rehearsals.LIKELY) <= accuracy && off.likely() > UNSTABLE * accuracy)
                .ifPresent(off -> said.add(Advice.unsettled(setting, off.worst(0), off.likely())));
        return new NumericalError.Setting(
                setting.name(),
                0,
                true,
                OptionalDouble.of(error.map(Difference::likely).orElse(end.error())),
                error.map(Difference::uncertainty).orElse(end.uncertainty()),
                error.map(off -> off.worst(0)).orElse(end.figure()));
    }

    private void unchecked(Refinement setting, String why) {
        found.put(
                setting.name(),
                new NumericalError.Setting(
                        setting.name(),
                        chosen.level(setting.name()),
                        setting.cure().isPresent(),
                        OptionalDouble.empty(),
                        0,
                        why));
    }

    private double checkedError() {
        return found.values().stream()
                .mapToDouble(setting -> setting.decibels().orElse(0))
                .sum();
    }

    /**
     * Lowers each free setting for as long as the figures stay near those of the checked settings, and returns how far they
     * have moved. Every level on the way must pass, since a single one may do so by chance.
     */
    private double economise(List<Refinement> settings) {
        Fidelity checked = chosen;
        double slack = SPENDABLE * accuracy - checkedError();
        List<Refinement> free = new ArrayList<>(settings);
        free.removeIf(setting -> setting.coarsest() == 0
                || checked.level(setting.name()) != 0
                || Optional.ofNullable(found.get(setting.name()))
                        .filter(result -> result.decibels().isPresent())
                        .isEmpty());
        Collections.reverse(free);
        double moved = 0;
        for (int i = 0; i < free.size() && slack > 0; i++) {
            Refinement setting = free.get(i);
            double limit = slack * (i + 2) / (free.size() + 1);
            rehearsals.allow(1.0 / Math.min(2, free.size() - i));
            double before = moved;
            double own =
                    Objects.requireNonNull(found.get(setting.name())).decibels().orElse(0);
            for (int level = -1; level >= setting.coarsest(); level--) {
                Fidelity cheaper = chosen.with(setting.name(), level);
                Optional<Difference> move = rehearsals.cheapened(cheaper, checked, limit);
                if (move.isEmpty()) {
                    break;
                }
                if (rehearsals.runWork(cheaper, task.usualTrials)
                        < SAVING * rehearsals.runWork(chosen, task.usualTrials)) {
                    chosen = cheaper;
                    moved = move.get().likely();

                    found.put(
                            setting.name(),
                            new NumericalError.Setting(
                                    setting.name(),
                                    level,
                                    false,
                                    OptionalDouble.of(own + Math.max(0, moved - before)),
                                    move.get().uncertainty(),
                                    move.get().worst(0)));
                }
            }
        }
        return moved;
    }

    private Verdict verdict(double total) {
        Set<String> measured = found.values().stream()
                .filter(setting -> setting.decibels().isPresent())
                .map(NumericalError.Setting::name)
                .collect(Collectors.toSet());
        return new Verdict(
                chosen.performed(measured),
                Optional.of(new NumericalError(
                        accuracy,
                        measured.isEmpty() ? OptionalDouble.empty() : OptionalDouble.of(total),
                        List.copyOf(found.values()))),
                warnings.values().stream().flatMap(List::stream).toList());
    }
}
