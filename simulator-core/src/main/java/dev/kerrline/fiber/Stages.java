package dev.kerrline.fiber;

import java.util.function.DoubleBinaryOperator;

/** Chooses in how many stages a nonlinear step integrates its delayed terms. */
final class Stages {
    /**
     * One stage, Euler's, errs in the Raman term by a share of about half of what that term does in a step. It is taken if
     * that is a hundredth of the usual tolerance, as in any wide field whose steps are set by dispersion.
     */
    private static final double ONE_STAGE_ERROR = 2e-5;

    private Stages() {}

    /** Returns the terms with a single stage for Raman scattering within a band, where the steps are short enough for that. */
    static NonlinearStep.Terms cheapest(NonlinearStep.Terms terms, Launch launch, Steps steps, double length) {
        if (!terms.ramanWithin() || terms.steepening() || terms.firstRelease()) {
            return terms;
        }
        Medium medium = launch.medium();
        double z = 0;
        double longest = 0;
        DoubleBinaryOperator loss = launch.loss(length, 0);
        for (int i = 0; i < steps.size(); i++) {
            z += steps.linear()[i];
            longest = Math.max(
                    longest,
                    steps.nonlinear()[i] * Math.exp(-loss.applyAsDouble(0, Math.min(z, length)) * Math.min(z, length)));
        }
        double watts = launch.peakPower();
        double width = launch.bands().get(0).ofPower(1e-4).width();
        Raman raman = medium.raman().orElseThrow();
        // The delayed term commutes with the Kerr rotation, but for its weighting by the optical frequency.
        double rate = launch.ramanRate(watts)
                + watts * Math.abs(raman.im(width))
                + launch.rate(watts) * width / medium.carriers().get(0);
        return rate * longest < ONE_STAGE_ERROR ? terms.withStages(1) : terms;
    }
}
