package dev.kerrline.blocks.internal.common;

import dev.kerrline.diagram.Trial;
import dev.kerrline.signal.Band;
import dev.kerrline.signal.Tag;
import dev.kerrline.text.Numbers;
import dev.kerrline.units.Decibels;
import java.util.List;

/**
 * The Raman gain or loss that the fibres so far have left out of a band, by a rule of thumb, unless one of them has warned
 * of it. Only the first trial has it.
 *
 * @param nepers of power; a loss is negative
 */
public record OmittedGain(double nepers) implements Tag {
    /** 0.1 dB, in nepers. That is three times the usual accuracy, so the rough rule cannot give a false alarm. */
    public static final double NOTICEABLE = 0.023;

    public static final String FIX =
            "give the fibres raman_curve: hollenbeck to model it, or effects: [spm, xpm, fwm] to do without it";

    public static double of(Band band) {
        return band.tags().get(OmittedGain.class).map(OmittedGain::nepers).orElse(0.0);
    }

    /**
     * Warns a meter that reads each band, if that gain would show.
     *
     * @param share of the gain that shows in the meter's figure
     */
    public static void check(Trial trial, List<Band> bands, double share) {
        double most = share
                * bands.stream().mapToDouble(band -> Math.abs(of(band))).max().orElse(0);
        if (most > NOTICEABLE) {
            trial.warn(
                    "raman",
                    "Raman scattering is left out of the fibres, and would change this figure by about "
                            + Numbers.text(Decibels.of(Math.exp(most)), 1) + " dB in an outer channel",
                    FIX);
        }
    }
}
