package dev.kerrline.blocks.internal.fiber;

import dev.kerrline.blocks.internal.common.Bands;
import dev.kerrline.diagram.Setup;
import dev.kerrline.diagram.Trial;
import dev.kerrline.signal.Band;
import dev.kerrline.signal.OpticalShape;
import dev.kerrline.signal.Waveform;
import dev.kerrline.text.Numbers;
import dev.kerrline.units.Decibels;
import dev.kerrline.units.Units;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Warns where Raman scattering would matter in a fibre that has none. That is so only for a preset, which stands for a real
 * fibre. One that is given by its coefficients, or with a list of effects, is the model that the user chose.
 */
final class OmittedRaman {
    /** The slope of the Raman gain over gamma, in s: 0.028 /W/km/THz in standard fibre, whose gamma is 1.3 /W/km (Semrau et al. 2018). */
    private static final double SLOPE_OVER_GAMMA = 0.028e-12 / 1.3;

    /** Up to this difference of frequency, in Hz, the gain of silica rises about in proportion. Beyond it, little is left. */
    private static final double WIDEST_SHIFT = 15e12;

    /** A transfer of 0.1 dB, in nepers. That is three times the usual accuracy, so the rough slope cannot give a false alarm. */
    private static final double NOTICEABLE_TRANSFER = 0.023;

    /** The first moment of the Raman response of silica, in s (Atieh et al. 1999). */
    private static final double RAMAN_TIME = 3e-15;

    /** A spectrum that moves by this share of its rms width has a field that is out by six times the usual accuracy. */
    private static final double NOTICEABLE_SHIFT = 0.02;

    /** Light that is 40 dB below the strongest wave is not judged. */
    private static final double FAINT = 1e-4;

    private static final String FIX =
            "give the fibre raman_curve: hollenbeck to model it, or effects: [spm, xpm, fwm] to do without it";

    private final MeanPowers.Model model;
    private final OpticalShape shape;

    private OmittedRaman(MeanPowers.Model model, OpticalShape shape) {
        this.model = model;
        this.shape = shape;
    }

    static Optional<OmittedRaman> of(Setup setup, Fibre fibre, MeanPowers.Model model) {
        return fibre.material().preset().isPresent()
                        && fibre.effects().isEmpty()
                        && model.material().raman().isEmpty()
                        && !model.medium().linear()
                ? Optional.of(new OmittedRaman(model, setup.optical("in")))
                : Optional.empty();
    }

    /** Checks the light at the two ends of the fibre in the first trial. */
    void check(Trial trial, List<Band> launched, List<Band> received) {
        double transfer = transfer(launched);
        if (transfer > NOTICEABLE_TRANSFER) {
            trial.warn(
                    "raman",
                    "Raman scattering is left out, and would change the power of a channel by about "
                            + Numbers.text(Decibels.of(Math.exp(transfer)), 1) + " dB in this fibre",
                    FIX);
        }
        for (int b = 0; b < launched.size(); b++) {
            double width = Bands.symbolRate(shape.bands().get(b)) > 0 ? 0 : rmsWidth(launched.get(b));
            // The rate of a soliton stays, and that of a pulse which disperses soon ends. The geometric mean overrates
            // neither.
            double shift = width == 0
                    ? 0
                    : model.length() * Math.sqrt(shiftRate(launched.get(b)) * shiftRate(received.get(b)));
            if (shift > NOTICEABLE_SHIFT * width) {
                trial.warn(
                        "raman",
                        "Raman scattering is left out, and would lower the frequency of the pulses by about "
                                + Units.frequency(Numbers.rounded(shift, 1)),
                        FIX);
            }
        }
    }

    /** Returns the largest gain or loss that the channels would give one another, in nepers. */
    private double transfer(List<Band> bands) {
        double resolution = model.medium().grid().resolution();
        List<Signals.Part> waves = Signals.of(Signals.measure(bands, resolution), shape, resolution, true)
                .parts();
        double strongest = waves.stream().mapToDouble(Signals.Part::watts).max().orElse(0);
        return SLOPE_OVER_GAMMA
                * model.material().gamma()
                * model.medium().effectiveLength(model.length())
                * waves.stream()
                        .filter(wave -> wave.watts() > FAINT * strongest)
                        .mapToDouble(wave -> Math.abs(waves.stream()
                                .filter(other -> Math.abs(other.frequency() - wave.frequency()) < WIDEST_SHIFT)
                                .mapToDouble(other -> other.watts() * (other.frequency() - wave.frequency()))
                                .sum()))
                        .max()
                        .orElse(0);
    }

    /** Returns how fast the mean frequency falls, in Hz/m: gamma T_R / (2 pi) times the integral of P'^2 over that of P (Gordon 1986). */
    private double shiftRate(Band band) {
        double[] spectrum = Waveform.ofSamples(Bands.power(band.polarisations(), band.samples()))
                .spectrum();
        double slopes = 0;
        for (int bin = 1; 2 * bin < spectrum.length; bin++) {
            slopes += 2
                    * Math.pow(2 * Math.PI * bin * model.medium().grid().resolution(), 2)
                    * (spectrum[2 * bin] * spectrum[2 * bin] + spectrum[2 * bin + 1] * spectrum[2 * bin + 1]);
        }
        return spectrum[0] > 0 ? model.material().gamma() * RAMAN_TIME / (2 * Math.PI) * slopes / spectrum[0] : 0;
    }

    /** Returns the rms distance of a band's light from its carrier, Hz. */
    private double rmsWidth(Band band) {
        double[] power = Bands.powerSpectrum(band);
        double moment = IntStream.range(0, power.length)
                .mapToDouble(i -> power[i] * Math.pow(model.medium().grid().frequency(i, power.length), 2))
                .sum();
        return band.power() > 0 ? Math.sqrt(moment / band.power()) : 0;
    }
}
