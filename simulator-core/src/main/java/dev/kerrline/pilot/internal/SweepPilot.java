package dev.kerrline.pilot.internal;

import dev.kerrline.InputException;
import dev.kerrline.diagram.Refinement;
import dev.kerrline.engine.internal.Tracker;
import dev.kerrline.plan.internal.Fidelity;
import dev.kerrline.plan.internal.Plan;
import dev.kerrline.results.NumericalError;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Checks the points of a sweep. Each point has its own pilot if it can pay for one. Where it cannot, a few leading points are
 * checked with the budget of all, and the others run at the finest settings that any of those needs.
 */
public final class SweepPilot {
    /** A sweep of three params has this many corners. Of more, only the first and the last point lead. */
    private static final int MOST_CORNERS = 8;

    /** From this many points on, the middle one leads too. */
    private static final int LONG = 9;

    /** Pilots that gave up have spent a little, so the leaders get only this share of the points' budgets. */
    private static final double UNSPENT = 0.75;

    private static final String FOLLOWED = "it is as fine as the ends of the sweep were found to need";

    private final List<Map<String, String>> points;
    private final Function<Map<String, String>, Run> planner;
    private final Tracker tracker;
    private final List<Map<String, String>> leaders;
    private final Map<Map<String, String>, Optional<Verdict>> checked = new HashMap<>();

    /** A planned point, with what its pilot has to go by. */
    public record Run(Plan plan, Pilot.Task task) {}

    /** Prepares the check of some points, each of which is the values of its params. The planner is asked only for leaders. */
    public SweepPilot(List<Map<String, String>> points, Function<Map<String, String>, Run> planner, Tracker tracker) {
        this.points = points;
        this.planner = planner;
        this.tracker = tracker;
        leaders = leaders(points);
    }

    private static List<Map<String, String>> leaders(List<Map<String, String>> points) {
        Map<String, String> first = points.get(0);
        Map<String, String> last = points.get(points.size() - 1);
        List<Map<String, String>> corners = points.stream()
                .filter(point -> point.entrySet().stream()
                        .allMatch(param -> param.getValue().equals(first.get(param.getKey()))
                                || param.getValue().equals(last.get(param.getKey()))))
                .toList();
        return Stream.concat(
                        corners.size() <= MOST_CORNERS ? corners.stream() : Stream.of(first, last),
                        points.size() < LONG ? Stream.empty() : Stream.of(points.get(points.size() / 2)))
                .distinct()
                .toList();
    }

    /** Returns the settings at which to run a point. They do not depend on which other points have run, or where. */
    public Verdict check(Map<String, String> point, Run run) {
        if (points.size() < 2 * leaders.size()) {
            return Pilot.check(run.plan, run.task, tracker);
        }
        if (leaders.contains(point)) {
            return lead(point, () -> run).orElseGet(() -> Pilot.check(run.plan, run.task, tracker));
        }
        Verdict own = Pilot.check(run.plan, run.task, tracker);
        return tooDear(own).isEmpty() ? own : following(run.plan, own);
    }

    private synchronized Optional<Verdict> lead(Map<String, String> leader, Supplier<Run> planned) {
        return checked.computeIfAbsent(leader, unused -> {
            try {
                return Optional.of(withSharedBudget(planned.get()));
            } catch (InputException impossible) {
                // The point itself will meet its mistake, and report it.
                return Optional.empty();
            }
        });
    }

    /** Where the points check some of their settings themselves, they leave the leaders only the least budget. */
    private Verdict withSharedBudget(Run run) {
        Verdict own = Pilot.check(run.plan, run.task, tracker);
        if (tooDear(own).isEmpty()) {
            return own;
        }
        double share = own.error().orElseThrow().decibels().isEmpty() ? UNSPENT * points.size() / leaders.size() : 1;
        return Pilot.check(run.plan, run.task.leading(share, leaders.size()), tracker);
    }

    private static List<NumericalError.Setting> settings(Verdict verdict) {
        return verdict.error().map(NumericalError::settings).orElse(List.of());
    }

    /** Tells whether a setting was too dear to check, both at its own point and at some leading one. */
    public static boolean unaffordable(NumericalError.Setting setting) {
        return setting.remark().equals(Pilot.TOO_DEAR);
    }

    /** Tells whether a setting was too dear to check at its own point. */
    public static boolean wantedBudget(NumericalError.Setting setting) {
        return unaffordable(setting) || setting.remark().equals(FOLLOWED);
    }

    private static Set<String> tooDear(Verdict verdict) {
        return settings(verdict).stream()
                .filter(SweepPilot::unaffordable)
                .map(NumericalError.Setting::name)
                .collect(Collectors.toSet());
    }

    /**
     * Returns a point's verdict with the leaders' levels for the free settings that it could not check. If one of those is
     * raised, the point's own findings were made on another model, and all its free settings follow the leaders.
     */
    private Verdict following(Plan plan, Verdict own) {
        List<Verdict> verdicts = leaders.stream()
                .flatMap(leader -> lead(leader, () -> planner.apply(leader)).stream())
                .toList();
        boolean allLed = verdicts.size() == leaders.size();
        Map<String, List<NumericalError.Setting>> led = verdicts.stream()
                .flatMap(verdict -> settings(verdict).stream())
                .collect(Collectors.groupingBy(NumericalError.Setting::name));
        Set<String> unchecked = tooDear(own);
        ToIntFunction<String> needed = name -> led.getOrDefault(name, List.of()).stream()
                .mapToInt(NumericalError.Setting::level)
                .reduce(Math.max(0, own.fidelity().level(name)), Math::max);
        boolean raised = unchecked.stream()
                .anyMatch(name -> needed.applyAsInt(name) > own.fidelity().level(name));
        Map<String, NumericalError.Setting> settings = new LinkedHashMap<>();
        settings(own).forEach(setting -> settings.put(setting.name(), setting));
        Fidelity fidelity = own.fidelity();

        // A finer level may bring another setting with it, as a wider band brings self-steepening.
        for (int pass = 0; pass < (raised ? 2 : 1); pass++) {
            for (Refinement setting : NumericalSettings.of(pass == 0 ? plan : plan.refined(fidelity))) {
                String name = setting.name();
                if (led.containsKey(name) && setting.cure().isEmpty() && (raised || unchecked.contains(name))) {
                    int level = Math.min(setting.finest(), needed.applyAsInt(name));
                    boolean measured = allLed
                            && led.get(name).stream()
                                    .allMatch(each -> each.decibels().isPresent());
                    fidelity = fidelity.with(name, level);
                    settings.put(
                            name,
                            new NumericalError.Setting(
                                    name,
                                    level,
                                    false,
                                    OptionalDouble.empty(),
                                    0,
                                    measured ? FOLLOWED : Pilot.TOO_DEAR));
                }
            }
        }
        NumericalError error = own.error().orElseThrow();
        return new Verdict(
                raised ? fidelity.performed(Set.of()) : fidelity,
                Optional.of(new NumericalError(
                        error.accuracy(),
                        raised ? OptionalDouble.empty() : error.decibels(),
                        List.copyOf(settings.values()))),
                own.warnings());
    }
}
