package dev.kerrline.fiber;

import dev.kerrline.kernel.internal.Kernel;
import dev.kerrline.signal.Envelope;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * Takes light through a {@link Medium} by the split-step Fourier method. Make one for each use; it is not for several
 * threads, though it may use several itself.
 */
public final class Solver {
    /** The relative error of the field that the rule {@code auto} holds, unless it is given another. */
    public static final double DEFAULT_TOLERANCE = 1e-3;

    private static final int MOST_HALVINGS = 7;

    /** Above this nonlinear phase in a step, in rad, the midpoint rule's error of a sixth of its square would pass 4e-4. */
    private static final double MIDPOINT_PHASE = 0.05;

    /** A watched step may give a sample this many times the planned phase; a noise-like field's peaks stay below that. */
    private static final double PEAK_ALLOWANCE = 8;

    /** Light that is wider than this, in Hz, is taken as several channels. */
    private static final double WIDEST_CHANNEL = 200e9;

    /** Making an operator with a gain in it takes about as long as this many FFTs. */
    private static final double MAKING_AN_OPERATOR = 4;

    /**
     * The planned steps grow as the square of the nonlinear phase, which is far too many for a pulse that breaks up into solitons. Its
     * check by halving starts from the steps of the plan over its phase in these units, rad. At 110 rad the plan has four times the
     * steps that hold the tolerance, and the check starts from a sixteenth of the plan.
     */
    private static final double FISSION_PHASE = 6;

    private StepCache cache = new StepCache();
    private Kernel kernel = Kernel.chosen();
    private Listener listener = new Listener() {};
    private int threads = 1;
    private int level;
    private boolean steepening;
    private boolean filtering;
    private boolean firstRelease;

    private long stepsTaken;
    private double longestStep;
    private boolean converged = true;
    private double cropped;
    private double done;

    /** The sample count of the medium that was given, in whose FFTs the work is announced. */
    private int samples;

    /** Hears of a solver's work, on the thread that called it. Either method may throw to end the propagation. */
    public interface Listener {
        /**
         * Announces a run of steps, before any of its work is done.
         *
         * @param ffts how many FFTs, of the medium's sample count, would take as long as the run
         */
        default void starting(long steps, long ffts) {}

        /** Gives the finished share of one propagation, which never falls. */
        default void progress(double share) {}
    }

    /** What a list of automatic steps depends on. */
    private record Plan(AutoSteps rule, double alpha, double length, int level) {}

    /** Creates a solver that works on the calling thread alone. */
    public Solver() {}

    /** Shares operators with other solvers, which saves making them again for each span and trial. */
    public Solver cache(StepCache shared) {
        cache = shared;
        return this;
    }

    /** Allows this many threads. The result does not depend on it. */
    public Solver threads(int count) {
        threads = count;
        return this;
    }

    /** Sets what hears of the work. */
    public Solver listener(Listener hearing) {
        listener = hearing;
        return this;
    }

    /** Makes the rule {@code auto} take about {@code 2^doublings} times its usual steps, and at least one. */
    public Solver refined(int doublings) {
        if (Math.abs(doublings) > 20) {
            throw new IllegalArgumentException(doublings + " doublings of the steps");
        }
        level = doublings;
        return this;
    }

    /** Sets whether the Kerr effect grows with the optical frequency within each band. By default it does not. */
    public Solver selfSteepening(boolean on) {
        steepening = on;
        return this;
    }

    /**
     * Sets whether the rule {@code auto} integrates the walk-off between bands exactly, by filtering their powers, in place
     * of resolving it with steps. That takes far fewer steps, and holds the figures of data channels but not the whole field.
     * It applies only to a medium of several bands without four-wave mixing, for which see {@link BoundProducts}.
     */
    public Solver filteringWalkOff(boolean on) {
        filtering = on;
        return this;
    }

    /** Sets whether to repeat the first release's arithmetic, as a run that continues one of its checkpoints must. */
    public Solver asFirstRelease(boolean on) {
        firstRelease = on;
        return this;
    }

    /** Makes this use plain Java and JTransforms in place of the vector kernel, as a cross-check. It takes a cache of its own. */
    public Solver withoutVectors() {
        kernel = Kernel.fallback("asked for by a solver");
        return cache(new StepCache());
    }

    /** Returns the envelopes after {@code length} metres, with automatic steps. They are in the order of {@link Medium#fields}. */
    public List<Envelope> propagate(Medium medium, List<Envelope> fields, double length) {
        return propagate(new Launch(medium, fields), length, StepRule.AUTO);
    }

    /** Returns the envelopes after {@code length} metres. */
    public List<Envelope> propagate(Launch launch, double length, StepRule rule) {
        if (!(length >= 0 && Double.isFinite(length))) {
            throw new IllegalArgumentException("a length of " + length + " m; to go backwards, reverse the medium");
        }
        Medium medium = launch.medium();
        done = 0;
        samples = medium.grid().samples();
        if (medium.linear() || length == 0) {
            return IntStream.range(0, medium.fields())
                    .mapToObj(f -> {
                        Envelope field = launch.fields().get(f).filtered(medium.response(f, length));
                        return launch.gain()
                                .map(gain -> field.filtered(across(
                                                medium,
                                                f,
                                                hertz -> Math.exp(gain.at(hertz).applyAsDouble(length) / 2))
                                        .response()))
                                .orElse(field);
                    })
                    .toList();
        }
        boolean raman = medium.has(Effect.SRS);
        NonlinearStep.Terms terms = new NonlinearStep.Terms(
                Beats.mixing(medium),
                raman && medium.bands() > 1,
                raman && medium.bands() == 1,
                steepening && medium.has(Effect.SPM),
                rule.order(),
                firstRelease);
        double[][] spectra = switch (rule.rule()) {
            case AUTO ->
                filtering && medium.bands() > 1 && !medium.has(Effect.FWM) && !terms.delayed() && !wide(launch, length)
                        ? filtered(launch, length)
                        : withRoom(launch, length, rule.tolerance().orElse(DEFAULT_TOLERANCE), terms);
            case ADAPTIVE -> adaptive(launch, length, rule, terms.withStages(4));
            default -> {
                double[] lengths = rule.lengths(length, launch);
                longestStep = Math.max(longestStep, lengths[0]);
                Steps steps = Steps.symmetric(lengths, rule.order(), launch.loss(length, 0));
                NonlinearStep.Terms staged = rule.order() == 2 ? Stages.cheapest(terms, launch, steps, length) : terms;
                yield stepper(launch, length, steps, staged, false, 1).run(input(launch), staged);
            }
        };
        for (int f = 0; medium.area().isPresent() && f < spectra.length; f++) {
            across(medium, f, hertz -> 1 / Math.sqrt(medium.confinement(hertz))).scale(spectra[f]);
        }
        return Arrays.stream(spectra).map(Envelope::ofSpectrum).toList();
    }

    private static BandCurve across(Medium medium, int field, DoubleUnaryOperator function) {
        return BandCurve.of(medium.grid(), medium.carriers().get(field / medium.polarisations()), function);
    }

    /** Returns the spectra that the steps work on, whose powers are multiplied by {@link Medium#confinement}. */
    private static IntFunction<double[]> input(Launch launch) {
        Medium medium = launch.medium();
        return f -> {
            double[] spectrum = launch.fields().get(f).spectrum();
            if (medium.area().isPresent()) {
                across(medium, f, hertz -> Math.sqrt(medium.confinement(hertz))).scale(spectrum);
            }
            return spectrum;
        };
    }

    /** Tells whether a gain tilts the channels of one band against one another, which the filtered steps cannot follow. */
    private static boolean wide(Launch launch, double length) {
        return launch.profile(length).filter(PowerProfile::tilted).isPresent()
                && launch.bands().stream().anyMatch(band -> band.ofPower(1e-2).width() > WIDEST_CHANNEL);
    }

    private double[][] filtered(Launch launch, double length) {
        Steps steps = FilteredSteps.of(launch, length, level, cache);
        stepsTaken += steps.size();
        listener.starting(steps.size(), Math.round(steps.size() * FilteredStepper.ffts(launch.medium())));
        return new FilteredStepper(launch, length, kernel, cache, steps, threads, listener::progress)
                .run(
                        launch.medium().area().isEmpty()
                                ? launch.fields()
                                : IntStream.range(0, launch.medium().fields())
                                        .mapToObj(input(launch))
                                        .map(Envelope::ofSpectrum)
                                        .toList());
    }

    /** Tells whether the light is a pulse whose steps are planned for little phase, and then halved. */
    private boolean lean(Launch launch, NonlinearStep.Terms terms) {
        return !firstRelease
                && !terms.ramanWithin()
                && launch.data().isEmpty()
                && launch.medium().bands() == 1
                && launch.pulsed();
    }

    /** Takes automatic steps, at a higher sample rate where a pulse contracts on its way. */
    private double[][] withRoom(Launch launch, double length, double tolerance, NonlinearStep.Terms terms) {
        Medium medium = launch.medium();
        if (!lean(launch, terms)
                || medium.area().isPresent()
                || medium.dispersion().beta2At(medium.carriers().get(0)) * medium.kerr() >= 0) {
            return auto(launch, length, tolerance, terms);
        }
        AutoSteps rule = AutoSteps.of(launch, length, tolerance, terms.delayed(), true, true);
        if (rule.rate() * launch.effectiveLengthAtPeak(length) <= rule.trustedPhase()) {
            return auto(launch, length, tolerance, terms);
        }
        NonlinearStep.Terms scouting = terms.withStages(2);
        Compression.Room room = Compression.find(
                launch,
                length,
                tolerance,
                steps(new Plan(rule, medium.alpha(), length, 0)).size(),
                (light, spectra, start, part, count) -> stepper(
                                light,
                                length,
                                start,
                                Steps.symmetric(
                                        StepRule.fixed(part / count).lengths(part, light),
                                        2,
                                        light.loss(length, start)),
                                scouting,
                                false,
                                0)
                        .run(f -> spectra[f], scouting));
        converged &= room.holds();
        double[][] whole = auto(room.launch(), length, tolerance, terms);
        if (room.launch().medium().grid().samples() == samples) {
            return whole;
        }
        double[][] kept = Arrays.stream(whole)
                .map(spectrum ->
                        Envelope.ofSpectrum(spectrum).resampled(samples).spectrum())
                .toArray(double[][]::new);
        cropped = Math.max(cropped, 1 - Compression.amplitudes(kept) / Compression.amplitudes(whole));
        return kept;
    }

    private double[][] auto(Launch launch, double length, double tolerance, NonlinearStep.Terms given) {
        Medium medium = launch.medium();
        boolean lean = lean(launch, given);
        AutoSteps rule =
                AutoSteps.of(launch, length, tolerance, given.exchanges() || given.delayed(), !firstRelease, lean);
        double planned = rule.rate() * Math.min(length, rule.firstStep());
        boolean data = launch.data().isPresent();
        IntFunction<Steps> steps = doublings -> launch.profile(length)
                .map(power -> ProfiledSteps.of(rule, power, doublings, cache))
                .orElseGet(() -> steps(new Plan(rule, medium.alpha(), length, doublings)));
        NonlinearStep.Terms terms = Stages.cheapest(
                given.withStages(planned > MIDPOINT_PHASE && !data ? 4 : 2),
                launch,
                steps.apply(Math.min(0, level)),
                length);
        if (level < 0) {
            return stepper(launch, length, steps.apply(level), terms, false, 1).run(input(launch), terms);
        }
        // Dispersion can gather a spread-out field into pulses that the input does not show, so the steps are watched.
        boolean watch = !data && rule.mismatch() * length > 1;
        double phase = rule.rate() * launch.effectiveLengthAtPeak(length);
        boolean trusted = phase <= rule.trustedPhase();
        boolean fission = terms.delayed() && !lean && !data && phase > 2 * FISSION_PHASE;
        int halvings =
                trusted ? level : fission ? -Math.min(MOST_HALVINGS, Math.getExponent(phase / FISSION_PHASE)) : 0;
        Stepper stepper = stepper(launch, length, steps.apply(halvings), terms, watch, trusted ? 1 : 1.0 / 3);
        double[][] result = stepper.run(input(launch), terms);
        if (trusted && stepper.largestPhase() <= Math.scalb(PEAK_ALLOWANCE * planned, -halvings)) {
            return result;
        }
        if (halvings > 0) {
            // A finer level counts from where the check leaves level 0, so that it always takes more steps than that.
            halvings = 0;
            result = stepper(launch, length, steps.apply(0), terms, false, 1).run(input(launch), terms);
        }
        if (lean) {
            return extrapolated(
                    result,
                    doublings -> stepper(launch, length, steps.apply(doublings), terms, false, 2.0 / 3)
                            .run(input(launch), terms),
                    MOST_HALVINGS + Math.max(0, Math.getExponent(phase)),
                    tolerance);
        }
        double before = 0;
        for (boolean settled = false; !settled; ) {
            halvings++;
            double[][] finer = stepper(launch, length, steps.apply(halvings), terms, false, 2.0 / 3)
                    .run(input(launch), terms);
            // At second order the finer run's error is a third of the difference. Until that order has been seen, it
            // counts twice.
            double difference = distance(result, finer);
            settled = difference <= (fission && before > 3 * difference ? 3 : 1.5) * tolerance;
            before = difference;
            result = finer;
            if (!settled && halvings == MOST_HALVINGS) {
                converged = false;
                break;
            }
        }
        return level == 0
                ? result
                : stepper(launch, length, steps.apply(halvings + level), terms, false, 1)
                        .run(input(launch), terms);
    }

    /** Halves the steps of a first run until the tolerance holds, and then once more for each level of refinement. */
    private double[][] extrapolated(double[][] first, IntFunction<double[][]> run, int mostHalvings, double tolerance) {
        Extrapolation runs = new Extrapolation(first);
        int halvings = 0;
        while (runs.error() > tolerance && halvings < mostHalvings) {
            runs.add(run.apply(++halvings));
        }
        converged &= runs.error() <= tolerance;
        for (int more = 1; more <= level; more++) {
            runs.add(run.apply(halvings + more));
        }
        return runs.spectra();
    }

    private Steps steps(Plan plan) {
        return cache.steps(plan, () -> {
            double alpha = Math.abs(plan.alpha);
            Steps steps = plan.rule.steps(alpha, plan.length, Math.scalb(1.0, Math.max(0, plan.level)));
            if (plan.level < 0 && steps.size() > 1) {
                steps = FewSteps.of(Steps.count(Math.scalb((double) steps.size(), plan.level)), alpha, plan.length);
            }
            return plan.alpha < 0 ? steps.reversed() : steps;
        });
    }

    /** Step doubling: each step is set against two of half its length, and the difference steers the next. */
    private double[][] adaptive(Launch launch, double length, StepRule rule, NonlinearStep.Terms terms) {
        Medium medium = launch.medium();
        double tolerance = rule.tolerance().orElseThrow();
        double[][] state =
                IntStream.range(0, medium.fields()).mapToObj(input(launch)).toArray(double[][]::new);
        int rung = (int) Math.max(0, Math.ceil(3 * Math.log(length * launch.walkOff()) / Math.log(2)));
        for (double left = length; left > length * 1e-12; ) {
            double h = Math.min(left, length * Math.pow(2, -rung / 3.0));
            Steps.count(Math.pow(2, rung / 3.0));
            double[][] from = state;
            done = 1 - left / length;
            double start = length - left;
            Function<double[], double[][]> advance = lengths -> stepper(
                            launch,
                            length,
                            start,
                            Steps.symmetric(lengths, rule.order(), launch.loss(length, start)),
                            terms,
                            false,
                            0)
                    .run(f -> from[f], terms);
            double[][] coarse = advance.apply(new double[] {h});
            double[][] fine = advance.apply(new double[] {h / 2, h / 2});
            double error = distance(coarse, fine);
            // A step that is far too long may overflow, and its error is then not a number.
            if (!(error <= 2 * tolerance)) {
                rung += 3;
                continue;
            }
            rung += error > tolerance ? 1 : error < tolerance / 2 && rung > 0 ? -1 : 0;
            longestStep = Math.max(longestStep, left > length - medium.effectiveLength(length) ? h / 2 : 0);
            state = fine;
            left -= h;
        }
        return state;
    }

    private Stepper stepper(
            Launch launch, double length, Steps steps, NonlinearStep.Terms terms, boolean watch, double share) {
        return stepper(launch, length, 0, steps, terms, watch, share);
    }

    /** Announces a run of steps from the distance {@code start}, which counts as this share of the progress that is left, and prepares it. */
    private Stepper stepper(
            Launch launch,
            double length,
            double start,
            Steps steps,
            NonlinearStep.Terms terms,
            boolean watch,
            double share) {
        Medium medium = launch.medium();
        boolean tilted = launch.profile(length).filter(PowerProfile::tilted).isPresent();
        stepsTaken += steps.size();
        listener.starting(
                steps.size(),
                Math.round((double) medium.grid().samples()
                        / samples
                        * steps.size()
                        * (terms.ffts(medium) + (tilted ? MAKING_AN_OPERATOR * medium.bands() : 0))));
        double from = done;
        double to = from + share * (1 - from);
        done = to;
        return new Stepper(
                medium,
                kernel.transform(medium.grid().samples()),
                cache,
                steps,
                launch.gain().map(gain -> new StepGains(medium, gain.from(start), steps, tilted)),
                threads,
                watch,
                part -> listener.progress(Math.min(to, from + part * (to - from))));
    }

    /** Returns the norm of the difference between two sets of arrays, over the norm of the second. */
    public static double distance(double[][] a, double[][] b) {
        double difference = 0;
        double norm = 0;
        for (int f = 0; f < a.length; f++) {
            for (int i = 0; i < a[f].length; i++) {
                difference += (a[f][i] - b[f][i]) * (a[f][i] - b[f][i]);
                norm += b[f][i] * b[f][i];
            }
        }
        return norm == 0 ? 0 : Math.sqrt(difference / norm);
    }

    /** Returns the nonlinear steps so far, those of discarded attempts included. */
    public long steps() {
        return stepsTaken;
    }

    /** Returns the longest step taken at high power by a rule other than {@code auto}, m. */
    public double longestStep() {
        return longestStep;
    }

    /**
     * Returns the share of a pulse's spectral amplitude that lay beyond the medium's band at the end, and was dropped. The rule
     * {@code auto} raises the sample rate within a fibre where a pulse contracts. The peak of the field may be low by that share.
     */
    public double cropped() {
        return cropped;
    }

    /** Tells whether {@code auto} met its tolerance wherever it checked itself. */
    public boolean converged() {
        return converged;
    }
}
