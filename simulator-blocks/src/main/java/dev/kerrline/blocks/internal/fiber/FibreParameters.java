package dev.kerrline.blocks.internal.fiber;

import dev.kerrline.InputException;
import dev.kerrline.blocks.internal.common.Vectors;
import dev.kerrline.blocks.internal.table.RamanCurve;
import dev.kerrline.blocks.internal.table.WavelengthCurve;
import dev.kerrline.diagram.Param;
import dev.kerrline.diagram.Setup;
import dev.kerrline.fiber.Dispersion;
import dev.kerrline.fiber.Raman;
import dev.kerrline.units.Constants;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoubleSupplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/** The parameters that say what a fibre is made of. */
public record FibreParameters(
        @Param(
                doc =
                        "Named fibre that gives the loss, dispersion, slope, n2 and area, from 1260 to 1625 nm. Each of them may be overridden.")
        Optional<Preset> preset,

        @Param(unit = "dB/km", min = "0 dB/km", doc = "Attenuation of optical power.")
        OptionalDouble loss,

        @Param(
                unit = "nm",
                fallback = "1550 nm",
                min = "100 nm",
                max = "20 um",
                doc =
                        "Wavelength at which dispersion, the betas and n2 hold, and through whose values the formulas of the curves pass.")
        double wavelength,

        @Param(
                doc =
                        "Loss against wavelength: a file, a list of pairs such as [1310 nm, 0.33 dB/km], or silica for the curve of that glass through the given loss.")
        Optional<WavelengthCurve> lossCurve,

        @Param(unit = "ps/nm/km", doc = "Dispersion parameter D.")
        OptionalDouble dispersion,

        @Param(unit = "ps/nm^2/km", doc = "Slope of D. Without it or beta3, beta3 is 0.")
        OptionalDouble slope,

        @Param(unit = "ps^2/km", doc = "Group-velocity dispersion, in place of dispersion.")
        OptionalDouble beta2,

        @Param(unit = "ps^3/km", doc = "Third-order dispersion, in place of slope.")
        OptionalDouble beta3,

        @Param(
                unit = "nm",
                min = "100 nm",
                max = "20 um",
                doc =
                        "Wavelength at which D is 0, in place of dispersion. The slope, or beta3, then holds at this wavelength.")
        OptionalDouble zeroDispersionWavelength,

        @Param(
                doc =
                        "List of beta2, beta3 and any higher orders, each with its unit, in place of dispersion and slope.")
        Optional<Betas> betas,

        @Param(
                doc =
                        "D against wavelength: a file, a list of pairs such as [1550 nm, 17 ps/nm/km], or sellmeier for the three-term formula through the given dispersion, or its zero, and slope.")
        Optional<WavelengthCurve> dispersionCurve,

        @Param(
                unit = "/W/km",
                min = "0 /W/km",
                doc = "Kerr coefficient, which is the same for all bands unless area_curve is given.")
        OptionalDouble gamma,

        @Param(
                unit = "m^2/W",
                min = "0 m^2/W",
                doc = "Nonlinear refractive index. With area, it takes the place of gamma.")
        OptionalDouble n2,

        @Param(unit = "um^2", above = "0 um^2", doc = "Effective area of the mode.")
        OptionalDouble area,

        @Param(
                doc =
                        "Effective area against wavelength: a file, a list of pairs such as [1550 nm, 80 um^2], or step_index for the mode of standard fibre through the given area. With it, gamma and the Raman gain depend on the wavelength.")
        Optional<WavelengthCurve> areaCurve,

        @Param(
                unit = "m/W/THz",
                min = "0 m/W/THz",
                doc =
                        "Slope of the co-polarised Raman gain, which is this times the frequency difference over the area.")
        OptionalDouble ramanSlope,

        @Param(inline = true, doc = "") RamanCurve ramanCurve) {
    static final String LOSS_FORMULA = "silica";
    static final String DISPERSION_FORMULA = "sellmeier";
    static final String AREA_FORMULA = "step_index";

    public FibreParameters {
        atMostOne(
                "dispersion, beta2 and zero_dispersion_wavelength",
                dispersion.isPresent(),
                beta2.isPresent(),
                zeroDispersionWavelength.isPresent());
        boolean ownDispersion = Stream.of(dispersion, beta2, zeroDispersionWavelength, slope, beta3)
                .anyMatch(OptionalDouble::isPresent);
        atMostOne(
                "betas, a table in dispersion_curve, and dispersion or its slope",
                ownDispersion,
                betas.isPresent(),
                isTable(dispersionCurve, DISPERSION_FORMULA));
        atMostOne("betas and dispersion_curve", betas.isPresent(), dispersionCurve.isPresent());
        atMostOne("loss and a table in loss_curve", loss.isPresent(), isTable(lossCurve, LOSS_FORMULA));
        atMostOne("area and a table in area_curve", area.isPresent(), isTable(areaCurve, AREA_FORMULA));
        atMostOne("slope and beta3", slope.isPresent(), beta3.isPresent());
        atMostOne("gamma and n2", gamma.isPresent(), n2.isPresent());
        atMostOne("raman_slope and raman_curve", ramanSlope.isPresent(), ramanCurve.isPresent());
    }

    /** Returns this with a Raman gain. */
    FibreParameters scattering(OptionalDouble gainSlope, Optional<String> curve) {
        return new FibreParameters(
                preset,
                loss,
                wavelength,
                lossCurve,
                dispersion,
                slope,
                beta2,
                beta3,
                zeroDispersionWavelength,
                betas,
                dispersionCurve,
                gamma,
                n2,
                area,
                areaCurve,
                gainSlope,
                new RamanCurve(curve, ramanCurve.selection()));
    }

    static boolean isTable(Optional<WavelengthCurve> curve, String formula) {
        return curve.filter(given -> !given.is(formula)).isPresent();
    }

    private static void atMostOne(String names, Boolean... given) {
        if (Stream.of(given).filter(each -> each).count() > 1) {
            throw new InputException(names + " say the same thing in different ways", "give one of them");
        }
    }

    private double need(OptionalDouble given, ToDoubleFunction<Preset> fromPreset, String name, String example) {
        return given.orElseGet(() -> fromPreset.applyAsDouble(preset.orElseThrow(() -> new InputException(
                "the key '" + name + "' is missing", "add " + name + ": " + example + ", or a preset"))));
    }

    /** Returns the loss of power as it is given, or the preset's at 1550 nm, 1/m. */
    double alpha() {
        return need(loss, fibre -> fibre.loss, "loss", "0.2 dB/km");
    }

    /** Returns the Kerr coefficient at {@code wavelength}, 1/(W m); the area there is asked for only if gamma is not given. */
    double kerr(DoubleSupplier modeArea) {
        return gamma.orElseGet(() -> 2
                * Math.PI
                * need(n2, fibre -> fibre.n2, "gamma", "1.3 /W/km")
                / (wavelength * modeArea.getAsDouble()));
    }

    /** Returns the area as it is given, or the preset's at 1550 nm, m^2. */
    double effectiveArea() {
        return need(area, fibre -> fibre.area, "area", "80 um^2");
    }

    /** Tells whether the dispersion is wholly the preset's, or differs from it only by a slope that is given near 1550 nm. */
    boolean presetDispersion() {
        return preset.isPresent()
                && betas.isEmpty()
                && !isTable(dispersionCurve, DISPERSION_FORMULA)
                && Stream.of(dispersion, beta2, zeroDispersionWavelength, beta3).allMatch(OptionalDouble::isEmpty)
                && (slope.isEmpty() || Material.nearPreset(Constants.SPEED_OF_LIGHT / wavelength));
    }

    /** Returns the dispersion per metre to third order. A stated zero is exact, and the slope then holds there. */
    Dispersion perMetre() {
        if (zeroDispersionWavelength.isEmpty() || (usedSlope().isEmpty() && beta3.isEmpty())) {
            return aboutWavelength();
        }
        Dispersion from = Dispersion.of(zeroDispersionWavelength.getAsDouble(), 0, usedSlope());
        return new Dispersion(from.reference(), 0, beta3.orElse(from.beta3()));
    }

    OptionalDouble usedSlope() {
        return slope.isPresent() || beta3.isPresent() || beta2.isPresent()
                ? slope
                : preset.map(Preset::slope).orElse(slope);
    }

    /** Returns the dispersion per metre from its value at {@code wavelength}, as the first release did even for a stated zero. */
    Dispersion aboutWavelength() {
        OptionalDouble used = usedSlope();
        double d;
        if (beta2.isPresent()) {
            d = beta2.getAsDouble()
                    / Dispersion.of(wavelength, 1, OptionalDouble.empty()).beta2();
        } else if (zeroDispersionWavelength.isPresent()) {
            d = used.orElseThrow(() ->
                            InputException.inParameter("zero_dispersion_wavelength", "this needs a slope", "add slope"))
                    * (wavelength - zeroDispersionWavelength.getAsDouble());
        } else {
            d = need(dispersion, fibre -> fibre.dispersionAt(wavelength, used), "dispersion", "17 ps/nm/km");
        }
        Dispersion from = Dispersion.of(wavelength, d, used);
        return new Dispersion(from.reference(), beta2.orElse(from.beta2()), beta3.orElse(from.beta3()));
    }

    /** Returns the Raman response times a factor, for the Kerr coefficient and the area that hold at {@code wavelength}. */
    Optional<Raman> raman(Setup setup, double kerr, DoubleSupplier modeArea, double factor) {
        if (ramanSlope.isPresent()) {
            return Optional.of(new Raman.Slope(factor * ramanSlope.getAsDouble() / modeArea.getAsDouble()));
        }
        if (ramanCurve.isSilica() || ramanCurve.isHollenbeck()) {
            return Optional.of(
                    ramanCurve.isSilica() ? new Raman.Silica(factor * kerr) : new Raman.Hollenbeck(factor * kerr));
        }
        return ramanCurve
                .load(setup, modeArea)
                .map(curve -> new Raman.Table(curve.shifts(), Vectors.affine(curve.gains(), factor, 0)));
    }
}
