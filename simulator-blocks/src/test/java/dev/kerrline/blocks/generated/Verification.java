package dev.kerrline.blocks.generated;

import dev.kerrline.engine.internal.Tracker;
import dev.kerrline.pilot.internal.Accuracy;
import dev.kerrline.pilot.internal.Figures;
import dev.kerrline.pilot.internal.Pilot;
import dev.kerrline.pilot.internal.Verdict;
import dev.kerrline.plan.internal.Outcome;
import dev.kerrline.plan.internal.Plan;
import dev.kerrline.results.NumericalError;
import dev.kerrline.results.Warning;
import dev.kerrline.scenario.internal.run.Job;
import dev.kerrline.text.Numbers;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * One random diagram at its defaults, against two runs that are far finer.
 *
 * @param faults figures that are off without a warning, and numerical warnings on a run whose figures are right
 * @param summary for the log: the error of the worst figure against the finer run that shares its random numbers, and the warnings
 */
record Verification(List<String> faults, String summary) {
    private static final Pattern NUMERICAL = Pattern.compile(
            "depends on the|is off by|may still be off|sampled band|Nyquist|too coarse|frequency bins|no band to land|its own next period|too short for the sample");

    /** These say that a figure cannot be trusted for a reason that is not numerical, so a finer run need not bear them out. */
    private static final Pattern DISCLAIMS = Pattern.compile(
            "found the data|to lock|too few to equalise|depend on the window|window of|no phase|no signal|edge falls on a line|phase slipped|worst few symbols");

    private static final int MORE_TRIALS = 8;

    static Verification of(RandomDiagram diagram) {
        Job job = diagram.plan(false);
        if (Affordable.run(job.plan(), 1).isEmpty()) {
            return skipped("one trial is long");
        }
        Verdict verdict = Pilot.check(
                job.plan(),
                Pilot.Task.of(Accuracy.DEFAULT, 1, job.trials(), job.trials(), false, 1, 1),
                Tracker.silent());
        Plan chosen = job.plan().refined(verdict.fidelity());
        Optional<Outcome> outcome = Affordable.run(chosen, job.trials()).map(verdict::on);
        if (outcome.isEmpty()) {
            return skipped("the run itself is long");
        }
        Figures figures = new Figures(outcome.get().rows());
        if (figures.isEmpty()) {
            return skipped("no figure");
        }
        NumericalError error = verdict.error().orElseThrow();
        Optional<Comparison> finer = Comparison.withFiner(diagram, chosen, figures, job.trials());
        if (finer.isEmpty()) {
            return skipped("no finer run can be afforded");
        }
        Function<Comparison, Verification> judged =
                longer -> new Evidence(chosen, error, outcome.get().warnings(), finer.get(), longer).judged();
        if (leavesUnchecked(error, "depends on its length")) {
            return judged.apply(Comparison.NONE);
        }
        Verification first = judged.apply(Comparison.withLonger(diagram, chosen, figures, job.trials()));
        // The longer run has other random numbers, so what a few trials find against it must hold in many, if those can
        // be had.
        long more = MORE_TRIALS * job.trials();
        return first.faults.isEmpty() || !chosen.random() || !Affordable.holds(chosen, 4 * more)
                ? first
                : Affordable.run(chosen, more)
                        .map(many -> Comparison.withLonger(diagram, chosen, new Figures(many.rows()), more))
                        .filter(again -> !again.changes().isEmpty())
                        .map(judged)
                        .orElse(first);
    }

    private static Verification skipped(String why) {
        return new Verification(List.of(), "skipped: " + why);
    }

    private static boolean leavesUnchecked(NumericalError error, String why) {
        return error.settings().stream()
                .anyMatch(setting ->
                        setting.decibels().isEmpty() && setting.remark().contains(why));
    }

    /** What a run said of itself, and what the two references showed. */
    private record Evidence(
            Plan plan, NumericalError error, List<Warning> warnings, Comparison finer, Comparison longer) {
        Verification judged() {
            List<String> off = Stream.concat(finer.describeOff("finer run"), longer.describeOff("longer run"))
                    .toList();
            List<String> claims = problems().filter(NUMERICAL.asPredicate()).toList();
            if (problems().anyMatch(this::disclaims)) {
                return found("warned", List.of());
            }
            // A run that says what it could not afford to check is counted, and is held to nothing.
            boolean unchecked = leavesUnchecked(error, "over a quarter to the run");
            if (claims.isEmpty()) {
                return unchecked
                        ? found(off.isEmpty() ? "unchecked and right" : "unchecked and wrong: " + off.get(0), List.of())
                        : found("quiet", off);
            }
            if (!off.isEmpty()
                    || finer.worst() > Comparison.ACCURACY / 2
                    || claims.stream().anyMatch(this::mayHold)) {
                return found("warned", List.of());
            }
            return unchecked
                    ? found("unchecked and needlessly warned", List.of())
                    : found("warned", List.of("needless: " + claims));
        }

        private Stream<String> problems() {
            return warnings.stream().map(Warning::problem);
        }

        private boolean disclaims(String problem) {
            // A recording's window cannot be made longer, so nothing here can judge a warning about it.
            return DISCLAIMS.matcher(problem).find()
                    || (plan.freedom().recorded() && problem.matches("(frequency bins|the reading at).*"));
        }

        /**
         * The references give no waveforms, and count the power of one band in another way. The pilot has more trials than this
         * test, so a move of one standard error bears out its word on the window.
         */
        private boolean mayHold(String claim) {
            return claim.startsWith("the waveform at")
                    || claim.contains(".power of channel")
                    // Unfiltered noise that moves a figure by a third of the accuracy in one doubling passes it in the
                    // next.
                    || (claim.contains("it never settles") && finer.worst() > Comparison.ACCURACY / 3)
                    || longer.moved().stream()
                            .anyMatch(name -> claim.startsWith(name + " depends on the window")
                                    || claim.startsWith("the reading at"));
        }

        private Verification found(String kind, List<String> faults) {
            return new Verification(
                    faults.stream().map(fault -> fault + " | " + error).toList(),
                    kind + ", off by " + Numbers.brief(finer.worst()) + " dB"
                            + problems().map(problem -> " | " + problem).collect(Collectors.joining()));
        }
    }
}
