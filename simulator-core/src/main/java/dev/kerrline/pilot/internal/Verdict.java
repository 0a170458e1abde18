package dev.kerrline.pilot.internal;

import dev.kerrline.plan.internal.Fidelity;
import dev.kerrline.plan.internal.Outcome;
import dev.kerrline.results.NumericalError;
import dev.kerrline.results.Warning;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;

/**
 * What a pilot chose for a run, and what it found. A checkpoint keeps it, so that a resumed run goes on alike.
 *
 * @param trials on which the pilot's budget rested, if that is known
 */
public record Verdict(
        Fidelity fidelity, Optional<NumericalError> error, List<Warning> warnings, OptionalDouble trials) {
    /** The verdict on a run without a pilot. */
    public static final Verdict UNCHECKED = new Verdict(Fidelity.USUAL, Optional.empty(), List.of());

    /** The verdict on a run that goes on from a checkpoint of format 1. */
    public static final Verdict FIRST_RELEASE = new Verdict(
            Fidelity.FIRST_RELEASE,
            Optional.empty(),
            List.of(new Warning(
                    "",
                    "this run goes on from a checkpoint of format 1, with the grid and the models that made it, and its numerical error is not checked",
                    "start afresh with --overwrite to have it checked")));

    /**
     * The interval of one trial is at least an eighth of the pilot's uncertainty if both come from the same noise, since the pilot's
     * window is at most 64 times shorter. A figure whose interval is below this share has no such noise.
     */
    private static final double STEADY = 0.05;

    public Verdict {
        warnings = List.copyOf(warnings);
    }

    public Verdict(Fidelity fidelity, Optional<NumericalError> error, List<Warning> warnings) {
        this(fidelity, error, warnings, OptionalDouble.empty());
    }

    /** Returns this as the verdict of a pilot whose budget rested on so many trials. */
    public Verdict paidBy(double count) {
        return new Verdict(fidelity, error, warnings, OptionalDouble.of(count));
    }

    /** Returns the results of the run with these findings. */
    public Outcome on(Outcome outcome) {
        return outcome.plus(
                        List.of(),
                        Stream.concat(warnings.stream(), error.stream().flatMap(found -> stirred(found, outcome)))
                                .toList())
                .checked(error);
    }

    /**
     * The pilot takes a change that scatters for chance, which a figure's interval covers. That is no excuse for a figure which
     * does not scatter in the run itself.
     */
    private Stream<Warning> stirred(NumericalError found, Outcome outcome) {
        Figures figures = new Figures(outcome.rows());
        return found.settings().stream()
                .filter(setting -> setting.decibels().isPresent() && setting.uncertainty() > 0)
                .filter(setting -> setting.decibels().orElseThrow() + setting.uncertainty() > found.accuracy())
                .filter(setting -> figures.halfInterval(setting.remark()).orElse(Double.POSITIVE_INFINITY)
                                * Math.sqrt((double) outcome.trials())
                        < STEADY * setting.uncertainty())
                .filter(setting ->
                        warnings.stream().noneMatch(said -> said.problem().contains(setting.remark())))
                .map(Advice::stirred);
    }
}
