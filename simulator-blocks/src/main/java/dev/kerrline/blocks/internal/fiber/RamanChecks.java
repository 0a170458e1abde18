package dev.kerrline.blocks.internal.fiber;

import dev.kerrline.InputException;
import dev.kerrline.blocks.internal.common.TotalField;
import dev.kerrline.diagram.Setup;
import dev.kerrline.diagram.Trial;
import dev.kerrline.fiber.Effect;
import dev.kerrline.fiber.Raman;
import dev.kerrline.units.Constants;
import dev.kerrline.units.Units;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;

/** The errors and the warnings of a fibre's Raman gain. */
final class RamanChecks {
    /** Beyond this shift, in Hz, the gain of silica falls. */
    static final double STRAIGHT = 14e12;

    /** Between these shifts, in Hz, the damped oscillator has 2 to 3.5 times the measured gain. */
    private static final double TOO_STRONG_FROM = 15.5e12;

    private static final double TOO_STRONG_TO = 22e12;

    /**
     * At this on-off gain, 35 dB, one photon in each mode of the gain's 5 THz becomes 4 mW, which is a hundredth of a usual pump.
     * Double Rayleigh scattering then rivals the noise too.
     */
    private static final double HIGHEST_GAIN = 3162;

    /** Noise of this many photons in a mode costs an ideal coherent receiver 0.4 dB. */
    private static final double NOTICEABLE_PHOTONS = 0.1;

    private final MeanPowers.Model model;

    /** Whether the noise is left out although the user has not said so. */
    private final boolean silent;

    RamanChecks(Setup setup, Fibre fibre, MeanPowers.Model model, boolean noisy) {
        this.model = model;
        silent = model.amongSignals() && !noisy && fibre.raman().ramanNoise().isEmpty();
        Optional<Raman> raman = model.material().raman();
        if (!fibre.raman().pumps().isEmpty() && raman.isEmpty()) {
            throw InputException.inParameter(
                    "pumps", "pumps need a Raman gain", "give raman_curve: hollenbeck, or raman_slope and area");
        }
        if (!model.pumps().isEmpty()
                && raman.orElseThrow().shiftsPhase()
                && model.material().gamma() == 0) {
            throw InputException.inParameter(
                    "gamma",
                    "this raman_curve is a share of gamma, so the pumps would give no gain",
                    "give the fibre its real gamma; effects: [srs] switches the Kerr effect off");
        }
        if (!model.medium().has(Effect.SRS) && model.pumps().isEmpty()) {
            return;
        }
        double[] waves = DoubleStream.concat(
                        setup.optical("in").bands().stream()
                                .map(TotalField::of)
                                .flatMapToDouble(band -> DoubleStream.of(band.lowest(), band.highest())),
                        model.pumps().stream().mapToDouble(Pump::frequency))
                .distinct()
                .sorted()
                .toArray();

        if (raman.orElseThrow() instanceof Raman.Slope && waves[waves.length - 1] - waves[0] > STRAIGHT * (1 + 1e-9)) {
            setup.warn(
                    (model.pumps().isEmpty() ? "the bands" : "the signals and the pumps")
                            + " span more than 14 THz, beyond which the Raman gain is no longer a slope",
                    "use raman_curve: hollenbeck");
        }
        if (raman.orElseThrow() instanceof Raman.Silica
                && !setup.resumesFirstRelease()
                && Arrays.stream(waves)
                        .anyMatch(low -> Arrays.stream(waves)
                                .anyMatch(high -> high - low > TOO_STRONG_FROM && high - low < TOO_STRONG_TO))) {
            setup.warn(
                    "some waves are 16 to 22 THz apart, where raman_curve: silica has up to 3.5 times the gain of real fibre",
                    "use raman_curve: hollenbeck, or a table");
        }
    }

    /** Checks the first trial's light. */
    void atLaunch(Trial trial, Supplier<Signals> light) {
        if (model.pumps().isEmpty() && !silent) {
            return;
        }
        List<Signals.Part> parts = light.get().parts();
        MeanPowers powers = new MeanPowers(model, parts);
        if (silent
                && parts.stream()
                        .anyMatch(part ->
                                powers.noiseAtEnd(part.frequency(), part.state().principal())
                                        > NOTICEABLE_PHOTONS * Constants.PLANCK * part.frequency())) {
            trial.warn(
                    "raman noise",
                    "the Raman gain is strong enough to add noise, which is left out because effects is given",
                    "give the fibre raman_noise: true to add it, or raman_noise: false to do without it");
        }
        double onOff = model.pumps().isEmpty()
                ? 1
                : model.material()
                        .ends()
                        .map(frequency -> Math.exp(
                                powers.profile().orElseThrow().at(frequency).applyAsDouble(model.length())
                                        + (model.lossAt(frequency)
                                                        - model.medium().alpha())
                                                * model.length()))
                        .max()
                        .orElseThrow();
        if (onOff > HIGHEST_GAIN) {
            trial.warn(
                    "raman gain",
                    "the pumps give a gain of " + Units.brief(onOff, "dB")
                            + ", at which the amplified noise would deplete them, and that is not modelled",
                    "lower the pumps' power until the gain is below 35 dB");
        }
    }
}
