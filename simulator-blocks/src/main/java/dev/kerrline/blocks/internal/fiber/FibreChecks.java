package dev.kerrline.blocks.internal.fiber;

import dev.kerrline.blocks.internal.common.Accumulated;
import dev.kerrline.blocks.internal.common.Ase;
import dev.kerrline.blocks.internal.common.Averages;
import dev.kerrline.blocks.internal.common.Bands;
import dev.kerrline.blocks.internal.common.Edges;
import dev.kerrline.blocks.internal.source.Pulses;
import dev.kerrline.diagram.Setup;
import dev.kerrline.diagram.Trial;
import dev.kerrline.fiber.Dispersion;
import dev.kerrline.fiber.Effect;
import dev.kerrline.fiber.Launch;
import dev.kerrline.fiber.Medium;
import dev.kerrline.fiber.Solver;
import dev.kerrline.signal.Band;
import dev.kerrline.signal.Envelope;
import dev.kerrline.signal.Grid;
import dev.kerrline.signal.Optical;
import dev.kerrline.signal.OpticalShape;
import dev.kerrline.signal.Tag;
import dev.kerrline.signal.Tags;
import dev.kerrline.text.Numbers;
import dev.kerrline.units.Constants;
import dev.kerrline.units.Units;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;

/** The warnings of a fibre. Those that need a look at the light are given from the first trial. */
final class FibreChecks {

    /** Light has a second polarisation of its own if that holds this share of the power, which moves the Kerr term by 1 %. */
    private static final double SECOND_POLARISATION = 0.05;

    private final Fibre fibre;

    private final Numerics numerics;
    private final boolean inheritsScalar;
    private final boolean pmd;

    /** Marks light whose line has been warned of its Kerr model. */
    private record KerrWarned() implements Tag {}

    FibreChecks(Fibre fibre, Numerics numerics, OpticalShape input) {
        this.fibre = fibre;
        this.numerics = numerics;
        inheritsScalar = !numerics.firstRelease()
                && fibre.kerrModel() == Fibre.KerrModel.AUTO
                && Accumulated.kerrOf(input.bands()) == Accumulated.Kerr.SCALAR_BY_DEFAULT;
        pmd = fibre.pmd() > 0
                || input.bands().stream().anyMatch(band -> Accumulated.of(band).meanDgd() > 0);
    }

    static void beforeRunning(Setup setup, Fibre fibre, Material resolved, Medium medium, OpticalShape after) {
        if (fibre.effects()
                        .filter(on -> on.contains(Effect.XPM) && !on.contains(Effect.SPM))
                        .isPresent()
                && medium.bands() == 1) {
            setup.warn(
                    "xpm acts between bands, and there is only one",
                    "for a total field, switch on spm, which is then the whole Kerr effect");
        }
        if (setup.resumesFirstRelease()) {
            asFirstRelease(setup, fibre, medium, after);
        } else if (fibre.length() > 0) {
            ofWavelength(setup, fibre.material(), resolved, medium, Constants.SPEED_OF_LIGHT / Bands.middle(after));
        }
    }

    /** Warns of the values that hold only far from the light. What the user gives for the loss and gamma holds everywhere. */
    private static void ofWavelength(
            Setup setup, FibreParameters material, Material resolved, Medium medium, double light) {
        Dispersion dispersion = medium.dispersion();
        boolean zero = material.zeroDispersionWavelength().isPresent();
        boolean preset =
                !zero && material.dispersion().isEmpty() && material.beta2().isEmpty();
        boolean uniform = dispersion.beta3() == 0 && (material.beta2().isPresent() || dispersion.beta2() == 0);
        double known =
                preset ? Preset.WAVELENGTH : material.zeroDispersionWavelength().orElse(material.wavelength());
        String problem = "the light is at " + Units.brief(light, "nm") + ", and this fibre's ";
        String there = "wavelength: " + Units.brief(light, "nm");
        boolean formulas = resolved.silicaLoss()
                || (resolved.curvedDispersion()
                        && (material.presetDispersion()
                                || (zero && material.dispersionCurve().isEmpty())));
        if (formulas
                && resolved.ends()
                        .map(frequency -> Constants.SPEED_OF_LIGHT / frequency)
                        .anyMatch(wavelength -> !SilicaFormulas.holdAt(wavelength))) {
            setup.warn(
                    problem + "built-in curves hold only from 1260 to 1625 nm",
                    "give the fibre " + there + ", with its loss and dispersion there");
        } else if (!uniform && !resolved.curvedDispersion() && far(light, known)) {
            setup.warn(
                    problem + "dispersion is extrapolated from " + Units.brief(known, "nm"),
                    "give the fibre " + there + ", with its dispersion there"
                            + (zero ? " in place of zero_dispersion_wavelength" : "")
                            + ", or dispersion_curve: sellmeier");
        } else if (material.gamma().isEmpty()
                && !resolved.areaVaries()
                && medium.gamma() != 0
                && far(light, material.wavelength())) {
            setup.warn(
                    problem + "gamma is worked out from n2 at " + Units.brief(material.wavelength(), "nm"),
                    "give the fibre " + there + ", or its gamma");
        }
    }

    /** The S, C and L bands, for which fibres are specified at 1550 nm, all lie within this distance of it. */
    static boolean far(double light, double known) {
        return Math.abs(light - known) > 120e-9;
    }

    /** Gives the warnings of the first release that later ones give in other ways. */
    private static void asFirstRelease(Setup setup, Fibre fibre, Medium medium, OpticalShape after) {
        if (!medium.linear()
                && medium.polarisations() == 2
                && fibre.kerrModel() == Fibre.KerrModel.AUTO
                && Accumulated.kerrOf(after.bands()) == Accumulated.Kerr.SCALAR_BY_DEFAULT) {
            setup.warn(
                    "the light has gained a second polarisation, as from an amplifier's noise, so gamma counts 8/9 here and counted in full in an earlier fibre",
                    "give every fibre kerr_model: manakov or scalar, or the amplifiers ase_polarisations: signal");
        }
        FibreParameters material = fibre.material();
        boolean ownValues = material.preset().isEmpty()
                || (material.loss().isPresent()
                        && (material.dispersion().isPresent()
                                || material.beta2().isPresent()));
        double known = ownValues ? material.wavelength() : Preset.WAVELENGTH;
        double light = Constants.SPEED_OF_LIGHT / Bands.middle(after);
        if (far(light, known)) {
            setup.warn(
                    "the light is at " + Units.brief(light, "nm")
                            + ", and this fibre's loss and dispersion are those at " + Units.brief(known, "nm"),
                    "give the fibre that wavelength, with its loss and dispersion there");
        }
        double memory = Spreading.ofData(after, !medium.linear());
        if (memory > setup.grid().duration()) {
            setup.warn(
                    "the window of " + Units.brief(setup.grid().duration(), "ns") + " is shorter than the "
                            + Units.brief(memory, "ns")
                            + " of walk-off and dispersion that have accumulated, so the data pattern meets itself",
                    "lengthen the window: use a resolution of " + Units.brief(1 / (2 * memory), "MHz")
                            + " or finer, with more samples");
        }
    }

    /** Warns, once in a line, where an inherited scalar model meets a second polarisation that is not noise. Returns the tag that says so. */
    Tags ofPolarisation(Trial trial, Medium medium, List<Band> bands) {
        if (!trial.first() || !inheritsScalar || medium.polarisations() == 1 || medium.gamma() == 0) {
            return Tags.NONE;
        }
        if (bands.stream().noneMatch(band -> band.tags().get(KerrWarned.class).isPresent())) {
            if (!pmd && !twoPolarisations(bands)) {
                return Tags.NONE;
            }
            trial.warn(
                    "kerr model",
                    "the line's first nonlinear fibre had one polarisation and set the scalar Kerr model, but the light here has two, for which gamma should count 8/9",
                    "give the line's first fibre kerr_model: manakov");
        }
        return Tags.of(new KerrWarned());
    }

    /** Tells whether the weaker principal polarisation of all the light holds clearly more than the amplifier noise. */
    private static boolean twoPolarisations(List<Band> bands) {
        double xx = 0;
        double yy = 0;
        double re = 0;
        double im = 0;
        double noise = 0;
        for (Band band : bands) {
            double[] x = band.x().spectrum();
            double[] y = Bands.polarisation(band, 1).spectrum();
            for (int i = 0; i < x.length; i += 2) {
                xx += x[i] * x[i] + x[i + 1] * x[i + 1];
                yy += y[i] * y[i] + y[i + 1] * y[i + 1];
                re += x[i] * y[i] + x[i + 1] * y[i + 1];
                im += x[i + 1] * y[i] - x[i] * y[i + 1];
            }
            noise += band.ase() * Ase.width(band);
        }
        return (xx + yy) / 2 - Math.hypot((xx - yy) / 2, Math.hypot(re, im)) > noise + SECOND_POLARISATION * (xx + yy);
    }

    /** Checks the light that enters; {@code allProducts} tells whether mixing products that miss a carrier are kept. */
    void atLaunch(Trial trial, Launch launch, boolean allProducts) {
        Medium medium = launch.medium();
        if (!numerics.rateMeasured()) {
            launch.bands()
                    .forEach(band -> Edges.check(trial, band, medium.grid().sampleRate(), "at the input"));
        }
        if (medium.has(Effect.FWM) && !allProducts && !numerics.mixingMeasured()) {
            MixingChecks.atLaunch(trial, fibre, launch);
        }
    }

    /** Checks the steps and the light that leaves; bands that were {@code split} from one field end sharply, and do not alias. */
    void atEnd(Trial trial, Solver solver, Launch launch, Optical output, boolean split) {
        if (!solver.converged() && !numerics.stepsMeasured()) {
            trial.warn(
                    "converged",
                    "the automatic step did not meet its tolerance; the propagation may be chaotic, or a pulse too short for the sample rate",
                    "check the power; kerrline tune shows whether your figures have settled");
        }
        if (!trial.first()) {
            return;
        }
        Grid grid = launch.medium().grid();
        if (!numerics.rateMeasured() && 2 * solver.cropped() > Averages.HARMLESS) {
            trial.warn(
                    "cropped",
                    "the pulse leaves too short for the sample rate of " + Units.frequency(grid.sampleRate())
                            + ", so its peak power may be low by "
                            + Units.brief(Numbers.rounded(2 * solver.cropped(), 1), "%"),
                    "give the grid twice that sample_rate");
        }
        double total = output.power();
        output.bands().stream()
                .filter(band -> !split && !numerics.rateMeasured() && band.power() > 1e-6 * total)
                .forEach(band -> Edges.check(
                        trial, Edges.occupancy(band, grid.resolution()), grid.sampleRate(), "at the output"));
        double h = solver.longestStep();
        if (h == 0 || numerics.stepsMeasured()) {
            return;
        }
        // Equal steps overstate a product by 1 / sinc of half its mismatch; spread over data, only aliasing shows.
        boolean spread = launch.covered().isPresent();
        double mismatch = spread ? launch.walkOff() : Math.max(launch.walkOff(), launch.fourWave() / 2);
        double allowed = (spread ? 5 : 0.5) * (fibre.step().order() == 4 && !spread ? 4 : 1);
        if (mismatch * h > allowed) {
            trial.warn(
                    "coarse",
                    "a step of " + Units.brief(h, "km")
                            + " is too coarse for the walk-off and phase mismatch, which turn by "
                            + Numbers.brief(mismatch * h) + " rad in it, so crosstalk and mixing come out wrong",
                    "use step: auto, or at most " + Units.brief(0.5 * allowed / mismatch, "km"));
        } else if (mismatch * fibre.length() > 0.01
                && launch.rate(launch.weightedPower()) * launch.medium().effectiveLength(h) > 0.1) {
            trial.warn(
                    "coarse",
                    "a step of " + Units.brief(h, "km")
                            + " is too coarse for the nonlinear phase, which passes 0.1 rad in it",
                    "use step: auto, or a shorter step");
        }
    }

    static void ofLonePulse(Trial trial, OpticalShape shape, Supplier<Envelope> output) {
        if (trial.first()
                && shape.bands().size() == 1
                && shape.bands().get(0).tags().get(Pulses.Lone.class).isPresent()
                && trial.optical("in").bands().get(0).ase() == 0) {
            if (reachesTheEnds(output.get())
                    && !reachesTheEnds(trial.optical("in").bands().get(0).x())) {
                trial.warn(
                        "wrap",
                        "the pulse reaches the ends of the window, and meets its own next period",
                        "lengthen the window with the grid's duration");
            }
        }
    }

    private static boolean reachesTheEnds(Envelope field) {
        double[] power = Bands.power(List.of(field), field.size());
        return power[0] > 1e-3 * Arrays.stream(power).max().orElse(0);
    }
}
