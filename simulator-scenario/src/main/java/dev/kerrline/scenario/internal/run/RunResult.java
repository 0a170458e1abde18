package dev.kerrline.scenario.internal.run;

import dev.kerrline.pilot.internal.SweepPilot;
import dev.kerrline.plan.internal.Grids;
import dev.kerrline.plan.internal.Note;
import dev.kerrline.results.NumericalError;
import dev.kerrline.results.Warning;
import dev.kerrline.signal.Grid;
import dev.kerrline.text.internal.LikeWarnings;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * All that a run gave.
 *
 * @param partial why the results are not those of the whole run; empty if they are
 * @param warnings of the run as a whole
 * @param notes facts that the blocks told while they were planned, each once
 */
public record RunResult(
        String name,
        List<String> swept,
        List<PointResult> points,
        Optional<String> partial,
        List<Warning> warnings,
        List<Note> notes) {
    private static final int MOST_GRIDS_NAMED = 3;

    public RunResult {
        swept = List.copyOf(swept);
        points = List.copyOf(points);
        warnings = List.copyOf(warnings);
        notes = List.copyOf(notes);
    }

    /** Creates a result without notes. */
    public RunResult(
            String name,
            List<String> swept,
            List<PointResult> points,
            Optional<String> partial,
            List<Warning> warnings) {
        this(name, swept, points, partial, warnings, List.of());
    }

    public RunResult warned(List<Warning> more) {
        return new RunResult(
                name,
                swept,
                points,
                partial,
                Stream.concat(warnings.stream(), more.stream()).toList(),
                notes);
    }

    /** Returns every warning. One that many points or spans raise in the same words, numbers apart, stands once. */
    public List<Warning> allWarnings() {
        LikeWarnings like = new LikeWarnings();
        partial.ifPresent(why -> like.add("", "these results are partial: " + why, "", () -> ""));
        warnings.forEach(warning -> like.add(warning.block(), warning.problem(), warning.fix(), () -> ""));
        for (PointResult point : points) {
            for (Warning warning : point.outcome().warnings()) {
                like.add(
                        warning.block(),
                        warning.problem(),
                        warning.fix(),
                        () -> swept.isEmpty() ? "" : " (at " + point.label() + ")");
            }
        }
        return like.merged(Warning::new);
    }

    /** Returns in words the numerical error of the point where it is largest, and how many points have none measured. */
    public Optional<String> numericalError() {
        List<PointResult> piloted = points.stream()
                .filter(point -> point.outcome().error().isPresent())
                .toList();
        ToDoubleFunction<PointResult> error =
                point -> point.outcome().error().orElseThrow().decibels().orElse(-1);
        List<NumericalError> unmeasured = piloted.stream()
                .map(point -> point.outcome().error().orElseThrow())
                .filter(found -> found.settings().stream().anyMatch(SweepPilot::wantedBudget))
                .toList();
        boolean followed =
                unmeasured.stream().flatMap(found -> found.settings().stream()).noneMatch(SweepPilot::unaffordable);
        boolean some = piloted.stream().anyMatch(point -> error.applyAsDouble(point) >= 0);
        return piloted.stream()
                .max(Comparator.comparingDouble(error))
                .map(worst -> worst.outcome().error().orElseThrow()
                        + (piloted.size() > 1 && some
                                ? " That is at " + worst.label() + ", where the error is largest."
                                : "")
                        + (!unmeasured.isEmpty() && piloted.size() > 1 && some
                                ? " At " + unmeasured.size() + " of the " + piloted.size() + " points "
                                        + (followed
                                                ? "the settings follow from the ends of the sweep, and their error was not measured."
                                                : "not every setting was checked.")
                                : ""));
    }

    /** Returns in words the grids and the steps with which the points ran, if any was simulated. */
    public Optional<String> numerics() {
        Map<Grid, Long> grids = points.stream()
                .flatMap(point -> point.link().stream())
                .collect(Collectors.groupingBy(PointResult.Link::grid, LinkedHashMap::new, Collectors.counting()));
        String used = grids.entrySet().stream()
                        .limit(MOST_GRIDS_NAMED)
                        .map(grid -> Grids.text(grid.getKey())
                                + (grids.size() > 1
                                        ? " at " + grid.getValue() + (grid.getValue() == 1 ? " point" : " points")
                                        : ""))
                        .collect(Collectors.joining(", "))
                + (grids.size() > MOST_GRIDS_NAMED
                        ? ", and " + (grids.size() - MOST_GRIDS_NAMED) + " other grids"
                        : "");
        long steps = points.stream()
                .mapToLong(point -> point.outcome().count("steps"))
                .sum();
        long trials =
                points.stream().mapToLong(point -> point.outcome().trials()).sum();
        return Optional.of("Ran on " + used
                        + (steps == 0
                                ? "."
                                : ", with " + steps + " steps in " + trials + (trials == 1 ? " trial." : " trials.")))
                .filter(unused -> !grids.isEmpty());
    }

    /** Points to the method for rare errors, if a receiver that it can serve has counted none. */
    public Optional<String> advice() {
        long count = points.stream()
                .filter(point ->
                        point.outcome().attachments().stream().anyMatch(mark -> mark.content() instanceof NoErrors))
                .count();
        return count == 0
                ? Optional.empty()
                : Optional.of("No errors were counted" + (count < points.size() ? " at some points" : "")
                        + ". To measure so low a BER, give monte_carlo the method: rare_events.");
    }

    /** Returns the messages of the points that failed. */
    public List<String> failures() {
        return points.stream()
                .flatMap(point ->
                        point
                                .failure()
                                .map(f -> (swept.isEmpty() ? "" : "at " + point.label() + ": ") + f.message())
                                .stream())
                .toList();
    }

    /** Returns 0, or 1 after a fault, or 2 if only bad input made points fail. */
    public int exitStatus() {
        return points.stream()
                .flatMap(point -> point.failure().stream())
                .mapToInt(failure -> failure.badInput() ? 2 : 1)
                .min()
                .orElse(0);
    }
}
