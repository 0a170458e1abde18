package dev.kerrline.blocks.internal.modem;

import dev.kerrline.diagram.Summary;
import dev.kerrline.results.ErrorCount;
import dev.kerrline.results.Estimate;
import dev.kerrline.results.Interval;
import dev.kerrline.text.Numbers;
import dev.kerrline.units.Decibels;

/** A receiver's counted errors, against which its estimate is held. */
public record Counted(ErrorCount count) {
    /** An estimate may lie this factor outside a count's interval, as it does now and then by chance. */
    private static final double LEEWAY = 1.3;

    /** Guessing gets half of the bits wrong. */
    private static final double GUESSING = 0.45;

    /** In a trial of this many bits, a burst of errors is not taken for a lost signal. */
    private static final int LONG_TRIAL = 256;

    /** Noise matches N symbols at its best delay with an MER of about ln(N) / N; this is twice that numerator at a million. */
    private static final double CHANCE_MATCH = 28;

    /** Warns if an estimate of this ratio is at odds with the count. */
    public void checkEstimate(Summary summary, Estimate estimate) {
        Interval counted = count.ratio().interval().orElseThrow();
        Interval estimated = estimate.interval().orElse(new Interval(estimate.value(), estimate.value()));
        if ((count.errors() >= 5 && counted.low() > LEEWAY * estimated.high())
                || estimated.low() > LEEWAY * counted.high()) {
            summary.warn(
                    "ber_estimate is " + Numbers.brief(estimate.value()) + ", and the count gives "
                            + Numbers.brief(count.ratio().value())
                            + ", so the estimate's model of the noise does not hold here",
                    "trust the count");
        }
    }

    /** Warns if a receiver that fits its gain and timing to the known symbols has found nothing but noise.
     *
     * @param mer its figure, dB
     * @param symbols in one trial
     * @param where names the channel, or is empty
     */
    public void checkSignal(Summary summary, double mer, int symbols, String where) {
        double ber = count.ratio().value();
        if (ber > GUESSING || (ber > GUESSING / 2 && Decibels.toRatio(mer) * symbols < CHANCE_MATCH)) {
            summary.warn(
                    "no signal stands out from the noise" + where + ", so the figures are those of chance",
                    "check the reference, the modulator's bias and the filters on the way");
        } else if (count.sent() >= LONG_TRIAL * (double) count.trials()
                && count.trialSquares() * (double) count.trials() > GUESSING * count.errors() * count.sent()
                && ber < GUESSING / 2) {
            // The errors lie in trials whose own ratio is that of guessing.
            summary.warn(
                    "in some trials no signal stands out" + where
                            + ", and their errors are nearly all that were counted",
                    "look for what fades or drowns the signal; if the receiver only lost its timing, a finer resolution gives it more symbols");
        }
    }
}
