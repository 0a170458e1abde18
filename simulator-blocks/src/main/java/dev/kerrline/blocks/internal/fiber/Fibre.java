package dev.kerrline.blocks.internal.fiber;

import dev.kerrline.InputException;
import dev.kerrline.blocks.internal.common.Accumulated;
import dev.kerrline.blocks.internal.common.AseHistory;
import dev.kerrline.blocks.internal.common.Bands;
import dev.kerrline.blocks.internal.common.Frame;
import dev.kerrline.diagram.Block;
import dev.kerrline.diagram.BlockType;
import dev.kerrline.diagram.Param;
import dev.kerrline.diagram.Port;
import dev.kerrline.diagram.Port.Kind;
import dev.kerrline.diagram.Setup;
import dev.kerrline.diagram.Stage;
import dev.kerrline.diagram.Trial;
import dev.kerrline.fiber.Dispersion;
import dev.kerrline.fiber.Effect;
import dev.kerrline.fiber.FibreStage;
import dev.kerrline.fiber.Medium;
import dev.kerrline.fiber.StepRule;
import dev.kerrline.signal.Band;
import dev.kerrline.signal.BandShape;
import dev.kerrline.signal.BasebandFormat;
import dev.kerrline.signal.Grid;
import dev.kerrline.signal.OpticalShape;
import dev.kerrline.signal.Tag;
import dev.kerrline.signal.Tags;
import dev.kerrline.units.Constants;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;

@BlockType(
        value = "fiber",
        doc =
                "A nonlinear fibre, by the split-step Fourier method: coupled equations for separate bands, and Manakov's for two polarisations.",
        inputs = @Port(name = "in", kind = Kind.OPTICAL),
        outputs = @Port(name = "out", kind = Kind.OPTICAL))
public record Fibre(
        @Param(unit = "km", min = "0 km", max = "1e6 km", doc = "Length of the fibre.")
        double length,

        @Param(inline = true, doc = "") FibreParameters material,

        @Param(inline = true, doc = "") RamanParameters raman,

        @Param(inline = true, doc = "") BrillouinParameters brillouin,

        @Param(inline = true, doc = "") ReflectionParameters reflections,

        @Param(
                unit = "K",
                fallback = "300 K",
                above = "0 K",
                max = "2000 K",
                doc = "Temperature of the glass, which sets the spontaneous Raman and Brillouin scattering.")
        double temperature,

        @Param(
                doc =
                        "Nonlinear effects that act; by default, all that the parameters allow. Within one band, spm is the whole Kerr effect.")
        Optional<Set<Effect>> effects,

        @Param(
                fallback = "auto",
                doc = "Split step: auto, a length (shortened evenly to fit the fibre), or a map that names a rule.")
        StepRule step,

        @Param(
                unit = "ps/sqrt(km)",
                fallback = "0 ps/sqrt(km)",
                min = "0 ps/sqrt(km)",
                doc =
                        "Polarisation-mode dispersion. The mean differential group delay is this times the root of the length.")
        double pmd,

        @Param(
                fallback = "64",
                min = "1",
                max = "10000",
                doc = "Number of waveplates that model the PMD. Their axes are drawn again in each trial.")
        int waveplates,

        @Param(
                fallback = "auto",
                doc =
                        "Kerr model: scalar takes all of gamma, and manakov takes 8/9 of it. With auto, a line's first nonlinear fibre takes manakov if its light has two polarisations, and later fibres follow that fibre.")
        KerrModel kerrModel,

        @Param(
                unit = "nm",
                min = "100 nm",
                max = "20 um",
                doc = "Wavelength at whose group velocity the time frame moves; by default, the middle of the input.")
        OptionalDouble frame,

        @Param(
                fallback = "0",
                min = "0",
                max = "200",
                doc = "Number of points along the fibre at which the report draws the spectrum.")
        int snapshots)
        implements Block {
    /** Of standard single-mode fibre at 1550 nm, by its data sheets. */
    static final double GROUP_INDEX = 1.468;

    /** Which Kerr coefficient acts. */
    public enum KerrModel {
        AUTO,
        SCALAR,
        MANAKOV
    }

    /** The optical frequencies of a total field at which the steps resolved all mixing products. */
    public record Covered(double low, double high) implements Tag {
        public static void check(Trial trial, Band band, double frequency) {
            if (band.tags()
                    .get(Covered.class)
                    .filter(range -> frequency < range.low || frequency > range.high)
                    .isPresent()) {
                trial.warn(
                        "uncovered",
                        "this passband is outside the channels, where the fibre's steps do not resolve the mixing products of data",
                        "give the fibre step: {rule: auto, all_products: true}");
            }
        }
    }

    static double frameFrequency(OptionalDouble wavelength, OpticalShape shape) {
        return wavelength.isPresent() ? Constants.SPEED_OF_LIGHT / wavelength.getAsDouble() : Bands.middle(shape);
    }

    /** Returns how much later the time frame of some dispersion arrives than light at 1550 nm, where the group index holds. */
    private static double frameDelay(Dispersion total) {
        return -total.delay(Constants.SPEED_OF_LIGHT / Preset.WAVELENGTH - total.reference());
    }

    @Override
    public Stage prepare(Setup setup) {
        OpticalShape shape = setup.optical("in");
        Optional<FibreParameters> scattering = OmittedRaman.tried(setup, this);
        if (scattering.isPresent()) {
            RamanParameters silent = new RamanParameters(raman.pumps(), Optional.of(false), raman.asePolarisations());
            return new Fibre(
                            length,
                            scattering.get(),
                            silent,
                            brillouin,
                            reflections,
                            temperature,
                            effects,
                            step,
                            pmd,
                            waveplates,
                            kerrModel,
                            frame,
                            snapshots)
                    .prepare(setup);
        }
        Material resolved = new Material(setup, material, shape, raman.lit());
        Medium medium = medium(setup, shape, resolved);
        return new FibreStage(
                medium,
                length,
                resolved::lossAt,
                new Span(setup, this, resolved, medium, passage(setup, shape, resolved, medium)));
    }

    private Passage passage(Setup setup, OpticalShape shape, Material resolved, Medium medium) {
        Dispersion total = medium.dispersion().times(length);
        boolean linear = medium.linear() || length == 0;
        Accumulated.Kerr kerr = setup.resumesFirstRelease()
                ? medium.polarisations() == 1 && kerrModel == KerrModel.AUTO
                        ? Accumulated.Kerr.SCALAR_BY_DEFAULT
                        : Accumulated.Kerr.UNDECIDED
                : medium.gamma() == 0 ? Accumulated.Kerr.UNDECIDED : kerr(setup, shape, medium.polarisations());
        if (!linear
                && kerr == Accumulated.Kerr.MANAKOV
                && kerrModel == KerrModel.AUTO
                && pmd == 0
                && Accumulated.kerrOf(shape.bands()) == Accumulated.Kerr.UNDECIDED
                && shape.bands().stream().allMatch(Fibre::noisyInOnePolarisation)) {
            setup.note(
                    "an amplifier's noise has given the light a second polarisation, so this line takes 8/9 of gamma; kerr_model: scalar takes all of it");
        }
        OpticalShape after = AseHistory.throughFibre(
                shape.map(band -> Frame.after(band, total)
                        .tagged(Tags.of((linear
                                        ? Accumulated.of(band).afterLinear(total)
                                        : Accumulated.of(band).afterNonlinear(total, kerr))
                                .afterPmd(pmd * Math.sqrt(length))))),
                !linear,
                pmd > 0);
        setup.needs().transit(GROUP_INDEX * length / Constants.SPEED_OF_LIGHT + frameDelay(total));
        Spreading.declare(setup, after, !medium.linear());
        if (medium.has(Effect.SPM) && !setup.resumesFirstRelease()) {
            Spreading.declareBroadening(setup, medium, length);
        }
        if (!linear && medium.has(Effect.XPM)) {
            Spreading.declareCrossPhase(setup, medium, length);
        }
        double memory = Spreading.ofData(after, !medium.linear());
        if (memory > 0) {
            setup.needs().preferResolution(1 / (2 * memory));
        }
        FibreChecks.beforeRunning(setup, this, resolved, medium, after);
        return linear && pmd == 0 && snapshots == 0
                ? new LinearPassage(setup, after, band -> total, Math.exp(-medium.alpha() * length))
                : new Propagation(setup, this, medium, after);
    }

    private static boolean noisyInOnePolarisation(BandShape band) {
        return AseHistory.of(band).present()
                && band.tags()
                                .get(BasebandFormat.class)
                                .map(BasebandFormat::polarisations)
                                .orElse(1)
                        == 1;
    }

    /** Returns the Kerr model that acts: the written one, or else the line's, or else that which suits the light. */
    private Accumulated.Kerr kerr(Setup setup, OpticalShape shape, int polarisations) {
        Accumulated.Kerr line = Accumulated.kerrOf(shape.bands());
        return switch (kerrModel) {
            case SCALAR -> Accumulated.Kerr.SCALAR;
            case MANAKOV -> Accumulated.Kerr.MANAKOV;
            case AUTO ->
                line != Accumulated.Kerr.UNDECIDED && !setup.resumesFirstRelease()
                        ? line
                        : polarisations == 1 ? Accumulated.Kerr.SCALAR_BY_DEFAULT : Accumulated.Kerr.MANAKOV;
        };
    }

    private Medium medium(Setup setup, OpticalShape shape, Material resolved) {
        Set<Effect> on = effects.orElse(Set.of(Effect.values()));
        if (effects.isPresent() && on.contains(Effect.SRS) && resolved.raman().isEmpty()) {
            throw InputException.inParameter(
                    "effects", "srs needs a Raman gain", "give raman_slope and area, or raman_curve: silica");
        }
        if (shape.bands().size() == 1 && on.contains(Effect.FWM) && !on.contains(Effect.SPM)) {
            throw InputException.inParameter(
                    "effects",
                    "within one band, fwm cannot be had without spm: they are one Kerr term",
                    "add spm, or keep the bands apart with field: separate");
        }
        int polarisations = pmd > 0
                ? 2
                : shape.bands().stream()
                        .mapToInt(BandShape::polarisations)
                        .max()
                        .orElseThrow();
        // The solver takes 8/9 of gamma for two polarisations, and all of it for one.
        boolean manakov = kerr(setup, shape, polarisations) == Accumulated.Kerr.MANAKOV;
        double factor = !manakov && polarisations == 2 ? 9.0 / 8 : manakov && polarisations == 1 ? 8.0 / 9 : 1;
        // N plates of delay t give a Maxwellian whose mean is t sqrt(8 N / (3 pi)).
        double birefringence = length == 0 ? 0 : pmd * Math.sqrt(3 * Math.PI / 8 * waveplates / length);
        boolean kerr = on.stream().anyMatch(effect -> effect != Effect.SRS);
        return new Medium(
                resolved.alpha(),
                resolved.dispersion().about(frameFrequency(frame, shape)),
                birefringence,
                kerr ? factor * resolved.gamma() : 0,
                on,
                resolved.raman(),
                resolved.reference(),
                shape.bands().stream().map(BandShape::carrier).toList(),
                polarisations,
                new Grid(setup.grid().resolution(), Bands.mostSamples(shape)),
                resolved.relativeArea());
    }
}
