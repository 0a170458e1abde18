package dev.kerrline.blocks.internal.fiber;

import dev.kerrline.InputException;
import dev.kerrline.blocks.internal.common.Bands;
import dev.kerrline.blocks.internal.common.TotalField;
import dev.kerrline.blocks.internal.table.ColumnUnit;
import dev.kerrline.blocks.internal.table.Tabulated;
import dev.kerrline.blocks.internal.table.WavelengthCurve;
import dev.kerrline.diagram.Setup;
import dev.kerrline.fiber.Curve;
import dev.kerrline.fiber.Dispersion;
import dev.kerrline.fiber.Occupancy;
import dev.kerrline.fiber.Raman;
import dev.kerrline.signal.OpticalShape;
import dev.kerrline.units.Constants;
import dev.kerrline.units.Units;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoubleSupplier;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * What a fibre is made of, as the light at its input meets it. The loss and the Kerr coefficient that the solver is given are those
 * in the middle of that light, and the curves say how the rest differs.
 */
final class Material {
    /** A change of loss across the sampled bands by less than this, in nepers over the fibre, is left out. */
    private static final double NEGLIGIBLE = 1e-3;

    /** The points at which the solver is given the area. */
    private static final int AREA_POINTS = 256;

    /** A fit may miss a table of D by this much, 0.1 ps/nm/km, or by a hundredth of the table's largest value. */
    private static final double FIT_TOLERANCE = 1e-7;

    /** Within this of the zero of dispersion, m, a cubic and Sellmeier's formula differ by under 0.6 % of D. */
    private static final double NEAR_THE_ZERO = 5e-9;

    /** At this distance from the zero, m, they differ by 5 %. */
    private static final double ABOUT_THE_ZERO = 50e-9;

    private final FibreParameters given;

    /** The range of the channels' carriers, and that of the sampled bands, Hz. */
    private final Occupancy.Span channels;

    private final Occupancy.Span sampled;
    private final double middle;

    /** Whether a preset needs its curves, because some of the light is far from 1550 nm. */
    private final boolean away;

    /** Whether the dispersion follows the formula of data sheets through a stated zero. */
    private final boolean throughZero;

    private final DoubleUnaryOperator loss;
    private final Optional<DoubleUnaryOperator> area;
    private final boolean areaVaries;
    private final Dispersion dispersion;
    private final double gamma;
    private final Optional<Raman> raman;

    /** The key under which fibres share the fit of a table. */
    private record Fitted(Tabulated table) {}

    Material(Setup setup, FibreParameters given, OpticalShape light, List<Pump> pumps) {
        this.given = given;
        TotalField all = light.bands().stream()
                .map(TotalField::of)
                .reduce(TotalField::union)
                .orElseThrow();
        channels = new Occupancy.Span(all.lowest(), all.highest());
        double half = setup.grid().resolution() * Bands.mostSamples(light) / 2;
        sampled = light.bands().stream()
                .map(band -> new Occupancy.Span(band.carrier() - half, band.carrier() + half))
                .reduce(Occupancy.Span::union)
                .orElseThrow();
        middle = (channels.low() + channels.high()) / 2;
        double stated = statedFrequency();
        away = given.preset().isPresent()
                && !setup.resumesFirstRelease()
                && !DoubleStream.concat(ends(), DoubleStream.of(stated)).allMatch(Material::nearPreset);
        throughZero = !setup.resumesFirstRelease() && followsDataSheet(setup, light);
        loss = loss(
                setup,
                DoubleStream.concat(
                        ends(),
                        pumps.stream().filter(pump -> pump.loss().isEmpty()).mapToDouble(Pump::frequency)));
        area = area(setup, DoubleStream.concat(ends(), pumps.stream().mapToDouble(Pump::frequency)));
        areaVaries = given.areaCurve().isPresent()
                || (away && area.isPresent() && given.gamma().isEmpty());
        DoubleSupplier statedArea = () -> areaVaries ? areaAt(stated) : given.effectiveArea();
        double factor = areaVaries ? middle / stated * areaAt(stated) / areaAt(middle) : 1;
        dispersion = dispersion(setup);
        gamma = factor * given.kerr(statedArea);
        raman = given.raman(setup, given.kerr(statedArea), statedArea, factor);
    }

    /**
     * Data sheets give the zero and the slope for Sellmeier's formula. Pumps or pulses about the zero keep the cubic that the theory
     * of mixing and of solitons assumes, since a fourth order that the user never stated would rule there.
     */
    private boolean followsDataSheet(Setup setup, OpticalShape light) {
        double zero = given.zeroDispersionWavelength().orElse(0);
        if (!SilicaFormulas.holdAt(zero)
                || given.slope().isEmpty()
                || given.beta3().isPresent()
                || given.dispersionCurve().isPresent()) {
            return false;
        }
        double below = zero - Constants.SPEED_OF_LIGHT / channels.high();
        double above = Constants.SPEED_OF_LIGHT / channels.low() - zero;
        boolean cubic = Math.min(below, above) > -NEAR_THE_ZERO
                && Math.max(below, above) < ABOUT_THE_ZERO
                && light.bands().stream().allMatch(band -> Bands.symbolRate(band) == 0);
        if (Math.min(below, above) > -NEAR_THE_ZERO && Math.max(below, above) > NEAR_THE_ZERO) {
            setup.note(
                    cubic
                            ? "the dispersion is of third order about its zero; dispersion_curve: sellmeier gives that of a data sheet"
                            : "the dispersion follows Sellmeier's formula through its zero; beta3 in place of slope gives the third order alone");
        }
        return !cubic;
    }

    /** Tells whether a preset's values for 1550 nm serve at a frequency. */
    static boolean nearPreset(double frequency) {
        double wavelength = Constants.SPEED_OF_LIGHT / frequency;
        return wavelength >= SilicaFormulas.FLAT_FROM && wavelength <= SilicaFormulas.FLAT_TO;
    }

    private double statedFrequency() {
        return Constants.SPEED_OF_LIGHT / given.wavelength();
    }

    /** Returns the lowest and the highest carrier of a channel. */
    DoubleStream ends() {
        return DoubleStream.of(channels.low(), channels.high());
    }

    /** Returns a table that a parameter gives, and warns if it does not hold some frequencies. */
    private static Tabulated table(
            Setup setup, Optional<WavelengthCurve> curve, String parameter, ColumnUnit.Kind kind, DoubleStream needed) {
        Tabulated table = curve.orElseThrow().load(setup, parameter, kind);
        table.check(setup, parameter, needed);
        return table;
    }

    /** Returns a formula that has some value at {@code wavelength} if the user gave that, and otherwise at the presets' wavelength. */
    private DoubleUnaryOperator through(DoubleUnaryOperator formula, double value, boolean own) {
        double scale = value / (own ? formula.applyAsDouble(statedFrequency()) : 1);
        return frequency -> scale * formula.applyAsDouble(frequency);
    }

    private DoubleUnaryOperator loss(Setup setup, DoubleStream needed) {
        if (FibreParameters.isTable(given.lossCurve(), FibreParameters.LOSS_FORMULA)) {
            return table(setup, given.lossCurve(), "loss_curve", ColumnUnit.Kind.ATTENUATION, needed)::at;
        }
        double alpha = given.alpha();
        return silicaLoss() && !setup.resumesFirstRelease()
                ? through(SilicaFormulas::loss, alpha, given.loss().isPresent())
                : frequency -> alpha;
    }

    /** Tells whether the loss follows the formula of silica. */
    boolean silicaLoss() {
        return given.lossCurve()
                .map(curve -> curve.is(FibreParameters.LOSS_FORMULA))
                .orElse(given.loss().isEmpty());
    }

    private Optional<DoubleUnaryOperator> area(Setup setup, DoubleStream needed) {
        if (FibreParameters.isTable(given.areaCurve(), FibreParameters.AREA_FORMULA)) {
            return Optional.of(table(setup, given.areaCurve(), "area_curve", ColumnUnit.Kind.AREA, needed)::at);
        }
        return given.areaCurve().isPresent()
                        || (given.preset().isPresent() && given.area().isEmpty())
                ? Optional.of(through(
                        SilicaFormulas::area,
                        given.effectiveArea(),
                        given.area().isPresent()))
                : Optional.empty();
    }

    private Dispersion dispersion(Setup setup) {
        if (given.betas().isPresent()) {
            return given.betas().get().about(statedFrequency());
        }
        if (FibreParameters.isTable(given.dispersionCurve(), FibreParameters.DISPERSION_FORMULA)) {
            return fitted(
                    setup,
                    table(setup, given.dispersionCurve(), "dispersion_curve", ColumnUnit.Kind.DISPERSION, ends()));
        }
        if (!curvedDispersion()) {
            return setup.resumesFirstRelease() ? given.aboutWavelength() : given.perMetre();
        }
        if (given.presetDispersion()) {
            if (given.usedSlope().isEmpty()) {
                setup.note(
                        "the source of this preset gives no dispersion slope, so away from 1550 nm it takes that of standard fibre");
            }
            OptionalDouble slope = given.usedSlope().isPresent() ? given.usedSlope() : Preset.SMF.slope();
            return SilicaFormulas.sellmeier(
                    Dispersion.of(
                            Preset.WAVELENGTH,
                            given.preset().orElseThrow().dispersionAt(Preset.WAVELENGTH, slope),
                            slope),
                    middle);
        }
        if (given.slope().isEmpty()
                && given.beta3().isEmpty()
                && (given.usedSlope().isEmpty() || !nearPreset(given.perMetre().reference()))) {
            throw InputException.inParameter(
                    "dispersion_curve",
                    "Sellmeier's formula needs a slope",
                    "add slope, such as 0.09 ps/nm^2/km at the zero of standard fibre");
        }
        return SilicaFormulas.sellmeier(given.perMetre(), middle);
    }

    private static Dispersion fitted(Setup setup, Tabulated table) {
        DispersionFit fit = setup.shared(new Fitted(table), DispersionFit.class, () -> DispersionFit.of(table))
                .get();
        if (fit.error()
                > Math.max(
                        FIT_TOLERANCE,
                        0.01
                                * table.curve().values().stream()
                                        .mapToDouble(Math::abs)
                                        .max()
                                        .orElseThrow())) {
            setup.warn(
                    "the smooth curve that stands for dispersion_curve misses one of its points by "
                            + Units.brief(fit.error(), "ps/nm/km"),
                    "smooth the table, or cut it to the range of the light");
        }
        return fit.series();
    }

    /** Tells whether the dispersion is more than a cubic about one wavelength. */
    boolean curvedDispersion() {
        return given.betas().isPresent()
                || given.dispersionCurve().isPresent()
                || throughZero
                || (away && given.presetDispersion());
    }

    /** Tells whether gamma and the Raman gain follow the area. */
    boolean areaVaries() {
        return areaVaries;
    }

    /** Tells whether the loss differs across the light by enough to matter in a length. */
    boolean lossVaries(double length) {
        return (away || given.lossCurve().isPresent())
                && points().anyMatch(frequency -> Math.abs(lossAt(frequency) - alpha()) * length > NEGLIGIBLE);
    }

    private DoubleStream points() {
        return IntStream.rangeClosed(0, AREA_POINTS)
                .mapToDouble(i -> sampled.low() + sampled.width() * i / AREA_POINTS)
                .distinct();
    }

    /** Returns the loss in the middle of the light, 1/m. */
    double alpha() {
        return lossAt(middle);
    }

    /** Returns the loss at any frequency, 1/m. */
    double lossAt(double frequency) {
        return loss.applyAsDouble(frequency);
    }

    /** Returns the area at any frequency, m^2. Where none is given it is that of silica with this gamma, which may be infinite. */
    double areaAt(double frequency) {
        return area.isPresent()
                ? area.get().applyAsDouble(frequency)
                : given.area().orElse(2 * Math.PI * Preset.SMF.n2 / (given.wavelength() * gamma));
    }

    /** Returns the area for an effect that cannot do without one, which a parameter has asked for. */
    double neededArea(String parameter, double frequency) {
        if (!Double.isFinite(areaAt(frequency))) {
            throw InputException.inParameter(
                    parameter, "this needs the area of the mode", "add area: 80 um^2, or a preset");
        }
        return areaAt(frequency);
    }

    /** Returns the dispersion per metre. */
    Dispersion dispersion() {
        return dispersion;
    }

    /** Returns the Kerr coefficient at {@link #reference}, 1/(W m). */
    double gamma() {
        return gamma;
    }

    /** Returns the Raman response at {@link #reference}. */
    Optional<Raman> raman() {
        return raman;
    }

    /** Returns the frequency at which the solver's nonlinear coefficients hold, Hz. */
    double reference() {
        return areaVaries ? middle : statedFrequency();
    }

    /** Returns the area across the light over that at {@link #reference}, if the solver is to follow it. */
    Optional<Curve> relativeArea() {
        return areaVaries
                ? Optional.of(new Curve(
                        points().boxed().toList(),
                        points().mapToObj(frequency -> areaAt(frequency) / areaAt(middle))
                                .toList()))
                : Optional.empty();
    }

    /**
     * Returns the gain of power at one frequency for each watt of co-polarised light at another, where one of the two is a pump, in
     * 1/(W m). The lower wave gets exactly a gain that the user has stated, and the higher one loses as many photons.
     */
    double pumpGain(double frequency, double other) {
        Raman response = raman.orElseThrow();
        double overlap = area.isEmpty() ? 1 : areaAt(reference()) / Math.sqrt(areaAt(frequency) * areaAt(other));
        // The built-in responses are shares of gamma, which grows with the frequency.
        double stated = response.shiftsPhase() ? 1 : statedFrequency() / Math.min(frequency, other);
        return 2 * response.re(frequency - other) * frequency / reference() * overlap * stated;
    }
}
