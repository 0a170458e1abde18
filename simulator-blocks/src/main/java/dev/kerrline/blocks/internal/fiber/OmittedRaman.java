package dev.kerrline.blocks.internal.fiber;

import dev.kerrline.blocks.internal.common.Bands;
import dev.kerrline.blocks.internal.common.OmittedGain;
import dev.kerrline.blocks.internal.common.TotalField;
import dev.kerrline.diagram.Refinement;
import dev.kerrline.diagram.Setup;
import dev.kerrline.diagram.Trial;
import dev.kerrline.signal.Band;
import dev.kerrline.signal.BandShape;
import dev.kerrline.signal.OpticalShape;
import dev.kerrline.signal.Tag;
import dev.kerrline.signal.Tags;
import dev.kerrline.signal.Waveform;
import dev.kerrline.text.Numbers;
import dev.kerrline.units.Decibels;
import dev.kerrline.units.Units;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;

/**
 * Warns where Raman scattering would matter in a fibre that has none. That is so only for a preset, which stands for a real
 * fibre. One that is given by its coefficients, or with a list of effects, is the model that the user chose.
 */
final class OmittedRaman {
    /** The slope of the Raman gain over gamma, in s: 0.028 /W/km/THz in standard fibre, whose gamma is 1.3 /W/km (Semrau et al. 2018). */
    private static final double SLOPE_OVER_GAMMA = 0.028e-12 / 1.3;

    /** Up to this difference of frequency, in Hz, the gain of silica is within a factor of two of that slope. Beyond it, little is left. */
    private static final double WIDEST_SHIFT = 16e12;

    /** 0.5 dB, in nepers. A receiver feels only a part of the tilt, and a meter of power or OSNR warns of less by itself. */
    private static final double TILT_OF_DATA = 0.115;

    /** The first moment of the Raman response of silica, in s (Atieh et al. 1999). */
    private static final double RAMAN_TIME = 3e-15;

    /** A spectrum that moves by this share of its rms width has a field that is out by six times the usual accuracy. */
    private static final double NOTICEABLE_SHIFT = 0.02;

    /** In a total field, what lies 40 dB below the strongest wave is taken for noise, and is not judged. */
    private static final double FAINT = 1e-4;

    private static final Refinement TERM =
            Refinement.fixed("Raman scattering that fibres leave out", 1, OmittedGain.FIX);

    /** The same slope for light of one polarisation, in m/W/Hz: twice 0.028 /W/km/THz, in 80 um^2. */
    private static final double GAIN_SLOPE = 4.48e-27;

    /** Across less than this, in Hz, the pilot spends nothing on the term: 20 dBm moves a neighbour by 0.05 dB in a span. */
    private static final double NARROWEST = 200e9;

    private final MeanPowers.Model model;
    private final OpticalShape shape;

    private OmittedRaman(MeanPowers.Model model, OpticalShape shape) {
        this.model = model;
        this.shape = shape;
    }

    private static boolean applies(Fibre fibre) {
        FibreParameters material = fibre.material();
        return material.preset().isPresent()
                && fibre.effects().isEmpty()
                && material.ramanSlope().isEmpty()
                && !material.ramanCurve().isPresent()
                && fibre.raman().pumps().isEmpty()
                && fibre.length() > 0
                && material.gamma().orElse(1) > 0
                && material.n2().orElse(1) > 0;
    }

    private static boolean carriesData(List<BandShape> bands) {
        return bands.stream().allMatch(band -> Bands.symbolRate(band) > 0 && Bands.highestSubcarrier(band) == 0);
    }

    /** Declares the term for channels that are far enough apart to feel it, and returns the fibre with it if the pilot is trying that. */
    static Optional<FibreParameters> tried(Setup setup, Fibre fibre) {
        List<BandShape> bands = setup.optical("in").bands();
        TotalField all =
                bands.stream().map(TotalField::of).reduce(TotalField::union).orElseThrow();
        double spread = all.highest() - all.lowest();
        // Between channels of baseband data only the mean powers move much, which the rule of thumb gives cheaply.
        if (!applies(fibre) || carriesData(bands) || spread < NARROWEST || setup.level(TERM) == 0) {
            return Optional.empty();
        }
        // A slope leaves the Kerr effect as it is, and costs least.
        return Optional.of(
                spread <= RamanChecks.STRAIGHT
                        ? fibre.material().scattering(OptionalDouble.of(GAIN_SLOPE), Optional.empty())
                        : fibre.material().scattering(OptionalDouble.empty(), Optional.of("hollenbeck")));
    }

    /** Returns the rule of thumb, for a run whose pilot has not measured the term. */
    static Optional<OmittedRaman> of(Setup setup, Fibre fibre, MeanPowers.Model model) {
        return applies(fibre) && !setup.measured(TERM)
                ? Optional.of(new OmittedRaman(model, setup.optical("in")))
                : Optional.empty();
    }

    /** The largest transfer that the fibres so far have left out, in nepers. */
    private record Transfer(double nepers) implements Tag {}

    /** Checks the light at the two ends of the fibre in the first trial, and returns the light that leaves with its tags. */
    List<Band> check(Trial trial, List<Band> launched, List<Band> received) {
        double resolution = model.medium().grid().resolution();
        List<Signals.Part> waves = Signals.of(Signals.measure(launched, resolution), shape, resolution, true)
                .parts();
        double strongest = waves.stream().mapToDouble(Signals.Part::watts).max().orElse(0);
        double before = launched.stream()
                .flatMap(band -> band.tags().get(Transfer.class).stream())
                .mapToDouble(Transfer::nepers)
                .max()
                .orElse(0);
        double transfer = before
                + waves.stream()
                        .filter(wave -> waves.size() == launched.size() || wave.watts() > FAINT * strongest)
                        .mapToDouble(wave -> Math.abs(gain(waves, wave.frequency())))
                        .max()
                        .orElse(0);
        double most = carriesData(shape.bands()) ? TILT_OF_DATA : OmittedGain.NOTICEABLE;
        if (before <= most && transfer > most) {
            trial.warn(
                    "raman",
                    "Raman scattering is left out, and by the end of this fibre it would have changed the power of a channel by about "
                            + Numbers.text(Decibels.of(Math.exp(transfer)), 1) + " dB",
                    OmittedGain.FIX);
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
                        OmittedGain.FIX);
            }
        }
        return IntStream.range(0, received.size())
                .mapToObj(b -> {
                    Band band = launched.get(b);
                    TotalField channels = TotalField.of(shape.bands().get(b));
                    // The channels of a total field only trade power.
                    boolean silent = transfer <= most && channels.highest() == channels.lowest();
                    return received.get(b)
                            .tagged(Tags.of(
                                    new Transfer(transfer),
                                    new OmittedGain(silent ? OmittedGain.of(band) + gain(waves, band.carrier()) : 0)));
                })
                .toList();
    }

    /** Returns the gain that some waves would give light of a frequency, in nepers. */
    private double gain(List<Signals.Part> waves, double frequency) {
        return SLOPE_OVER_GAMMA
                * model.material().gamma()
                * model.medium().effectiveLength(model.length())
                * waves.stream()
                        .filter(other -> Math.abs(other.frequency() - frequency) < WIDEST_SHIFT)
                        .mapToDouble(other -> other.watts() * (other.frequency() - frequency))
                        .sum();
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
