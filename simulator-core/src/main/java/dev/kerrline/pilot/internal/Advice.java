package dev.kerrline.pilot.internal;

import dev.kerrline.diagram.Refinement;
import dev.kerrline.plan.internal.Fidelity;
import dev.kerrline.results.NumericalError;
import dev.kerrline.results.Warning;
import dev.kerrline.text.Numbers;

/** Words a pilot's warnings. */
final class Advice {
    private Advice() {}

    static Warning tooCoarse(Refinement setting, String figure, double change, double accuracy, String cure) {
        return new Warning(
                "",
                figure + " is off by " + decibels(change) + " because of the " + setting.name()
                        + "; the accuracy asked for is " + Numbers.brief(accuracy) + " dB",
                cure);
    }

    static Warning unsettled(Refinement setting, String figure, double error) {
        return new Warning(
                "",
                figure + " may still be off by " + decibels(error) + " because of the " + setting.name()
                        + ", and refining that has not settled it",
                "run kerrline tune, which sets no limit on the work; or ask for a looser accuracy");
    }

    static Warning divergent(Refinement setting, String figure, double change) {
        String moves =
                figure + " depends on the " + setting.name() + ": doubling that moves it by " + decibels(change) + ", ";
        return setting.name().equals(Fidelity.WINDOW)
                ? new Warning(
                        "",
                        moves + "as with the mean power of a lone pulse or the wander of a laser's phase",
                        "give the grid the duration of the real measurement, a pulse_source a rate, or a receiver a carrier recovery")
                : new Warning(
                        "",
                        moves + "and it never settles, as white noise reaches it through no filter",
                        "limit the noise as the real instrument would, with an optical_filter before a photodiode or a power meter, or an electrical_filter before an electrical meter");
    }

    static String decibels(double change) {
        return Numbers.text(Math.abs(change), 2) + " dB";
    }

    static Warning stirred(NumericalError.Setting setting) {
        return new Warning(
                "",
                setting.remark() + " may still be off by up to "
                        + Numbers.text(setting.decibels().orElseThrow() + setting.uncertainty(), 1)
                        + " dB because of the " + setting.name()
                        + ", which moved it by a different amount in each trial of the check",
                "kerrline tune measures that on the full window");
    }
}
