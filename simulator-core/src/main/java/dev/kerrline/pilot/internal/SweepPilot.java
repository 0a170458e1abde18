package dev.kerrline.pilot.internal;

import dev.kerrline.InputException;
import dev.kerrline.diagram.Refinement;
import dev.kerrline.engine.internal.Tracker;
import dev.kerrline.plan.internal.Fidelity;
import dev.kerrline.plan.internal.Plan;
import dev.kerrline.results.NumericalError;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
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
    private final Map<Map<String, String>, Optional<Verdict>> led = new HashMap<>();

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
        return tooDear(own).isEmpty()
                ? own
                : following(
                        run.plan,
                        own,
                        leaders.stream()
                                .flatMap(leader -> lead(leader, () -> planner.apply(leader)).stream())
                                .flatMap(verdict -> settings(verdict).stream())
                                .collect(Collectors.groupingBy(NumericalError.Setting::name)));
    }

    private synchronized Optional<Verdict> lead(Map<String, String> leader, Supplier<Run> planned) {
        return led.computeIfAbsent(leader, unused -> {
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

    /** Returns a point's verdict with the leaders' levels for the free settings that it could not check. */
    private static Verdict following(Plan plan, Verdict own, Map<String, List<NumericalError.Setting>> led) {
        Set<String> unchecked = tooDear(own);
        Map<String, NumericalError.Setting> followed = new HashMap<>();
        Fidelity fidelity = own.fidelity();
        for (Refinement setting : NumericalSettings.of(plan)) {
            List<NumericalError.Setting> found = led.get(setting.name());
            if (found != null
                    && unchecked.contains(setting.name())
                    && setting.cure().isEmpty()) {
                int level = Math.min(
                        setting.finest(),
                        found.stream().mapToInt(NumericalError.Setting::level).reduce(0, Math::max));
                boolean measured =
                        found.stream().allMatch(each -> each.decibels().isPresent());
                fidelity = fidelity.with(setting.name(), level);
                followed.put(
                        setting.name(),
                        new NumericalError.Setting(
                                setting.name(),
                                level,
                                false,
                                OptionalDouble.empty(),
                                0,
                                measured ? FOLLOWED : Pilot.TOO_DEAR));
            }
        }
        return new Verdict(
                fidelity,
                own.error()
                        .map(error -> new NumericalError(
                                error.accuracy(),
                                error.decibels(),
                                error.settings().stream()
                                        .map(setting -> followed.getOrDefault(setting.name(), setting))
                                        .toList())),
                own.warnings());
    }
}
