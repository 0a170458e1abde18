package dev.kerrline.fiber;

import java.util.ArrayList;
import java.util.List;

/**
 * The steps of the rule {@code auto}.
 *
 * <p>The error has two parts. That of first order in the nonlinearity is an error of {@link Quadrature}, whatever the
 * power. That of second order goes as each step's nonlinear phase times its phase mismatch; to hold it at least cost the
 * step goes as the power to the -2/3, so the fibre is cut where the step may double.
 *
 * @param mismatch rad/m
 * @param resolved the share of it that the steps must resolve
 * @param rate of the nonlinear phase at the input, rad/m
 * @param product the most that a step's nonlinear phase times its mismatch may be, in rad squared
 * @param exchange whether a nonlinear step is integrated numerically, and so must itself be small
 * @param trustedPhase the total nonlinear phase, in rad, up to which these estimates hold without a check
 */
record AutoSteps(
        double mismatch,
        double resolved,
        double rate,
        double product,
        double tolerance,
        boolean exchange,
        double trustedPhase) {
    /** The error of second order goes as {@code 2 sin(x / 2)} of a step's mismatch x, and so stops growing near pi. */
    private static final double SATURATION = 3;

    /**
     * A symmetric step errs by a twelfth of its product, as a share of the nonlinear term. So 12 tolerances would hold a
     * field at 1 rad of nonlinear phase, and this leaves a third of them for the quadrature.
     */
    private static final double FIELD = 8;

    /** With data, the product within a band, in tolerances. A twelfth of it is 0.015 dB of nonlinear noise, half of the 0.03 dB to hold. */
    private static final double WITHIN = 20;

    /**
     * Likewise between bands, where walk-off averages the error away. Measured on five to seven channels of 16-QAM, at 3 to 9
     * dBm and 1 to 17 ps/nm/km: any value from 225 to 3600 held the MER to 0.002 dB.
     */
    private static final double BETWEEN = 900;

    /**
     * Few products of a noise-like field come near its highest mismatch, so they need only not alias. The tapered rule takes
     * 3.3 rad of resolved mismatch a step, and aliases at 2 pi; that is a share of 0.52, and this is a tenth more.
     */
    private static final double CORNER = 0.58;

    /** How far past the light its noise is resolved at the default tolerance, Hz: the passband of a receiver of up to 80 GBd. */
    private static final double NEAR = 40e9;

    /**
     * The relief grows by 1 for each time that the mismatch is this many times the nonlinear rate, up to the most. Measured
     * on 60 noise-like fields of 0 to 17 dBm: the worst error was 1.5e-4 without relief, 4.2e-4 with these values, and
     * 7.0e-4 with three times the relief.
     */
    private static final double DOMINANCE_PER_RELIEF = 15;

    private static final double MOST_RELIEF = 8;

    /**
     * From about pi / 2 rad of nonlinear phase, SPM splits a spectrum, so that the input no longer tells its width. Measured on
     * 60 pulses: the worst error was 6e-5 with a check from here on, and 2e-4 with one from three times this. The figures of
     * data are trusted to twice this, since their rate is reckoned at twice the mean power.
     */
    private static final double TRUSTED = 1.5;

    /** Up to this many steps, even the weakest light has all its mismatch resolved. That bears on time alone. */
    private static final double FEWEST_UNRESOLVED = 2000;

    /** Where the power has fallen by 2^(3/2), the step may double. */
    static final double FALL_TO_DOUBLE = 1.5 * Math.log(2);

    /** A cut costs the nodes of two more ends and new operators, so it must save a tenth. That bears on time alone. */
    static final double WORTH_A_CUT = 0.9;

    /**
     * Plans the steps for some light.
     *
     * @param sparing whether weak light may leave its highest mismatch unresolved, which the first release did not
     * @param lean whether to plan for at most the trusted phase, so that a check by halving must do the rest
     */
    static AutoSteps of(
            Launch launch, double length, double tolerance, boolean exchange, boolean sparing, boolean lean) {
        if (launch.data().isPresent()) {
            return ofData(launch, length, tolerance, exchange);
        }
        double rate = ladder(launch.rate(Math.max(launch.weightedPower(), launch.power()) * launch.peakGain(length)));
        double phase = rate * launch.effectiveLengthAtPeak(length);
        double ofLight = Math.max(launch.mismatch(tolerance), phase > tolerance ? launch.cascade() : 0);
        double enough = Math.PI * Math.max(FEWEST_UNRESOLVED, unresolvedSteps(phase, tolerance)) / length;
        if (ofLight > enough && (lean || (sparing && launch.noiseLike()))) {
            ofLight = enough;
        }
        double noise = ofNoise(launch, length, phase, tolerance);
        double broadening = 1 + (lean ? Math.min(phase, TRUSTED) : phase);
        double mismatch = ladder(Math.max(ofLight * broadening, noise));
        // The error in the field adds up over the phase; that in a crosstalk is relative, so holds at any phase.
        double product = FIELD * tolerance / broadening;
        // Where dispersion far outruns the nonlinearity, a noise-like field hardly broadens and its errors add at
        // random. The
        // product may then be larger, by a factor called the relief.
        double relief = launch.dense() && launch.medium().bands() == 1
                ? Math.min(MOST_RELIEF, Math.floor(ofLight / rate / DOMINANCE_PER_RELIEF))
                : 0;
        return relief < 2
                ? new AutoSteps(mismatch, 1, rate, product, tolerance, exchange, TRUSTED)
                : new AutoSteps(
                        mismatch,
                        ladder(Math.max(CORNER * ofLight * (1 + phase / 2), noise)) / mismatch,
                        rate,
                        relief * product,
                        tolerance,
                        exchange,
                        TRUSTED / 2 * relief);
    }

    /** The figures of data average over many products, and feel the second order within a band far more than between bands. */
    private static AutoSteps ofData(Launch launch, double length, double tolerance, boolean exchange) {
        // Data spreads into a noise-like field, whose self-weighted mean power is twice its mean.
        double rate = ladder(launch.rate(2 * launch.power() * launch.peakGain(length)));
        double broadening = Math.max(1, rate * launch.effectiveLengthAtPeak(length));
        double mismatch = ladder(launch.mismatch(tolerance) * broadening);
        double product = WITHIN * tolerance / broadening;
        if (launch.medium().bands() > 1) {
            double own = ladder(2
                    * Math.abs(launch.medium().kerr())
                    * launch.peakGain(length)
                    * launch.bands().stream()
                            .mapToDouble(Occupancy::power)
                            .max()
                            .orElseThrow());
            double step = new AutoSteps(
                            ladder(launch.ownMismatch(tolerance) * broadening), 1, own, product, tolerance, false, 0)
                    .firstStep();
            product = Math.min(product * BETWEEN / WITHIN, step * rate * Math.min(step * mismatch, SATURATION));
        }
        return new AutoSteps(mismatch, 1, rate, product, tolerance, exchange, 2 * TRUSTED);
    }

    /**
     * Returns the mismatch to resolve for the amplifier noise. Near the light, where receivers look, it is resolved in
     * full. Further out, n steps leave an error of about {@code phase / sqrt(n)} in it, and so many are taken that this
     * stays within the tolerance of the whole field.
     */
    private static double ofNoise(Launch launch, double length, double phase, double tolerance) {
        if (launch.noise() == 0) {
            return 0;
        }
        double count = launch.noise() * unresolvedSteps(phase, tolerance);
        double near =
                phase > tolerance ? launch.noiseMismatch(NEAR * Math.sqrt(Solver.DEFAULT_TOLERANCE / tolerance)) : 0;
        return Math.min(launch.noiseMismatch(Double.POSITIVE_INFINITY), Math.max(near, Math.PI * count / length));
    }

    /**
     * Returns how many steps hold a field whose mismatch they do not resolve. Their errors add at random, to {@code phase / sqrt(n)}.
     * With the 8, that is 0.35 of the tolerance, and adds 6 % to the rest of it in squares.
     */
    private static double unresolvedSteps(double phase, double tolerance) {
        return 8 * Math.pow(phase / tolerance, 2);
    }

    /** Rounds up to one of eight values in an octave, so that trials choose the same steps and share operators. */
    static double ladder(double value) {
        double unit = Math.scalb(1.0, Math.getExponent(value) - 3);
        return value == 0 ? 0 : Math.ceil(value / unit) * unit;
    }

    /** Returns the longest step that the power at the input allows. */
    double firstStep() {
        double step = Math.max(Math.sqrt(product / (rate * mismatch)), product / (rate * SATURATION));
        // The midpoint rule errs by a sixth of the square of a step's phase, here 1.5 tolerances of the exchange
        // itself.
        return exchange ? Math.min(step, 3 * Math.sqrt(tolerance) / rate) : step;
    }

    /** Returns the steps at a loss that is not negative, or with a {@code refinement} above 1 that many times as many. */
    Steps steps(double alpha, double length, double refinement) {
        double section = FALL_TO_DOUBLE / alpha;
        List<Steps> parts = new ArrayList<>();
        double step = firstStep();
        for (double left = length; ; left -= section, step *= 2) {
            Steps rest = rule(alpha, left, step, refinement);
            if (left > 1.25 * section) {
                Steps first = rule(alpha, section, step, refinement);
                if (first.size()
                                + rule(alpha, left - section, 2 * step, refinement)
                                        .size()
                        < WORTH_A_CUT * rest.size()) {
                    parts.add(first.stretched(section, alpha));
                    continue;
                }
            }
            parts.add(rest.stretched(left, alpha));
            return Steps.join(parts);
        }
    }

    /** Returns a rule of length 1 for a section in which no step may pass {@code step}. */
    Steps rule(double alpha, double length, double step, double refinement) {
        double phase = Math.hypot(resolved * mismatch, alpha) * length;
        Steps rule = Quadrature.rule(phase, step / length, tolerance);
        // The longest step of a Gauss rule is taken as 1.4 times its mean, as in Quadrature.
        return refinement == 1
                ? rule
                : Quadrature.rule(
                        phase * refinement, Math.min(step / length, 1.4 / rule.size()) / refinement, tolerance);
    }
}
