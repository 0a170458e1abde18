package dev.kerrline.blocks.generated;

import dev.kerrline.diagram.Refinement;
import dev.kerrline.pilot.internal.Figures;
import dev.kerrline.plan.internal.Fidelity;
import dev.kerrline.plan.internal.Plan;
import dev.kerrline.text.Numbers;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.DoubleFunction;
import java.util.function.LongFunction;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A default run against a reference run.
 *
 * @param changes of each figure that both have, dB
 * @param off the figures that are further from the reference than the accuracy and chance allow
 * @param moved those that are at least a standard error further than the accuracy
 */
record Comparison(Map<String, Double> changes, Set<String> off, Set<String> moved) {
    static final double ACCURACY = 0.03;

    static final Comparison NONE = new Comparison(Map.of(), Set.of(), Set.of());

    /** Two intervals of 8 trials, added in squares and taken this many times, are passed by chance once in 5,000 figures. */
    private static final double UNPAIRED = 2.2;

    /** The finer run takes up to fifty times the work, so it is first set against a few trials only. */
    private static final int FIRST_TRIALS = 2;

    /** The extremes of noise grow with any window and sample rate, as their meter says. */
    private static final String EXTREME = ".*(half_peak_to_peak|relative_swing)";

    /** These rest on the power of one band. */
    private static final String CHANNEL_POWER = ".*\\.(power|osnr) of channel .*";

    /** Compares with four times the rate and the steps, with every term, and the bands in one field inside each fibre. */
    static Optional<Comparison> withFiner(RandomDiagram diagram, Plan chosen, Figures figures, long trials) {
        // One field is split among its bands by frequency, so channels whose spectra overlap exchange their tails.
        boolean overlaps = diagram.has("fiber") && diagram.has("baseband_\\w+|pulse_source");
        Predicate<String> judged =
                name -> !(overlaps && name.matches(CHANNEL_POWER)) && !(chosen.noisy() && name.matches(EXTREME));
        LongFunction<Optional<Comparison>> over = count -> Affordable.run(finer(chosen, 2), count)
                .or(() -> Affordable.run(finer(chosen, 1), count))
                // A cycle slip is a matter of chance, and a run that had one is no reference.
                .filter(finer -> finer.warnings().stream()
                        .noneMatch(warning -> warning.problem().contains("phase slipped")))
                .flatMap(finer -> Affordable.run(chosen, count)
                        .map(own -> new Figures(own.rows()).changesTo(new Figures(finer.rows()))))
                .map(changes -> {
                    changes.keySet().retainAll(figures.changesTo(figures).keySet());
                    return of(
                            changes, judged, name -> figures.halfInterval(name).orElse(0), 1);
                });
        // The interval is that of all the trials, so a figure that seems off is judged by all of them.
        return over.apply(Math.min(FIRST_TRIALS, trials))
                .map(first -> first.off.isEmpty() ? first : over.apply(trials).orElse(first));
    }

    private static Plan finer(Plan chosen, int doublings) {
        Fidelity now = chosen.fidelity();
        Fidelity finer = now.with(Fidelity.SAMPLE_RATE, Math.max(0, now.level(Fidelity.SAMPLE_RATE)) + doublings);
        for (Refinement setting : chosen.nodes().stream()
                .flatMap(node -> node.traits().refinements().stream())
                .toList()) {
            finer = finer.with(
                    setting.name(), Math.min(setting.finest(), Math.max(0, now.level(setting.name())) + doublings));
        }
        return chosen.refined(finer);
    }

    /** Compares with four times the window, and one total field from the mux on. Its random numbers differ. */
    static Comparison withLonger(RandomDiagram diagram, Plan chosen, Figures figures, long trials) {
        // A recording fixes the window, to whose wide bins a total field would round the carriers.
        if (chosen.freedom().recorded()) {
            return NONE;
        }
        // Blocks that work channel by channel mean something else in a total field, and fibres have had theirs in the
        // finer run.
        boolean total = !diagram.has("noise_loading|osnr_meter|fiber");
        Fidelity longer =
                chosen.fidelity().with(Fidelity.WINDOW, chosen.fidelity().level(Fidelity.WINDOW) + 2);
        return Affordable.run(diagram.plan(total).plan().refined(longer), trials)
                // A pulse meter sees several periods in the longer window, and says so.
                .filter(outcome -> outcome.warnings().stream()
                        .noneMatch(warning -> warning.problem().matches(".*(far from the pulse|other peaks).*")))
                .map(outcome -> new Figures(outcome.rows()))
                .map(other -> of(
                        figures.changesTo(other),
                        // In a total field, one band holds all channels.
                        name -> !name.matches(EXTREME) && !(total && name.matches(CHANNEL_POWER)),
                        name -> Math.hypot(
                                figures.halfInterval(name).orElse(0),
                                other.halfInterval(name).orElse(0)),
                        UNPAIRED))
                .orElse(NONE);
    }

    private static Comparison of(
            Map<String, Double> changes,
            Predicate<String> judged,
            ToDoubleFunction<String> interval,
            double intervals) {
        DoubleFunction<Stream<String>> beyond = multiple -> changes.keySet().stream()
                .filter(name ->
                        Math.abs(changes.getOrDefault(name, 0.0)) > ACCURACY + multiple * interval.applyAsDouble(name));
        return new Comparison(
                changes,
                beyond.apply(intervals).filter(judged).collect(Collectors.toCollection(TreeSet::new)),
                beyond.apply(0.5).collect(Collectors.toSet()));
    }

    /** Returns the largest change, dB. */
    double worst() {
        return changes.values().stream().mapToDouble(Math::abs).max().orElse(0);
    }

    Stream<String> describeOff(String reference) {
        return off.stream()
                .map(name ->
                        name + " is " + Numbers.brief(changes.getOrDefault(name, 0.0)) + " dB from the " + reference);
    }
}
