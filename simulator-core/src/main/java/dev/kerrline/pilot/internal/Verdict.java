package dev.kerrline.pilot.internal;

import dev.kerrline.plan.internal.Fidelity;
import dev.kerrline.plan.internal.Outcome;
import dev.kerrline.results.NumericalError;
import dev.kerrline.results.Warning;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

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
        return outcome.plus(List.of(), warnings).checked(error);
    }
}
