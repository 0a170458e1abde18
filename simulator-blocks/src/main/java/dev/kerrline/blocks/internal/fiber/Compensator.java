package dev.kerrline.blocks.internal.fiber;

import dev.kerrline.InputException;
import dev.kerrline.blocks.internal.common.Accumulated;
import dev.kerrline.blocks.internal.common.Bands;
import dev.kerrline.blocks.internal.common.Frame;
import dev.kerrline.diagram.Block;
import dev.kerrline.diagram.BlockType;
import dev.kerrline.diagram.Param;
import dev.kerrline.diagram.Port;
import dev.kerrline.diagram.Port.Kind;
import dev.kerrline.diagram.Setup;
import dev.kerrline.diagram.Stage;
import dev.kerrline.fiber.Dispersion;
import dev.kerrline.signal.BandShape;
import dev.kerrline.signal.Optical;
import dev.kerrline.signal.OpticalShape;
import dev.kerrline.signal.Tags;
import dev.kerrline.units.Constants;
import dev.kerrline.units.Units;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;

@BlockType(
        value = "dispersion_compensator",
        doc =
                "Lossless, linear dispersion, which acts on the walk-off between bands too. It applies dispersion, less the share cancel of what has accumulated, plus the straight-line rule's pre-compensation.",
        inputs = @Port(name = "in", kind = Kind.OPTICAL),
        outputs = @Port(name = "out", kind = Kind.OPTICAL))
public record Compensator(
        @Param(
                unit = "nm",
                fallback = "1550 nm",
                min = "100 nm",
                max = "20 um",
                doc = "Wavelength at which the dispersion and its slope hold.")
        double wavelength,

        @Param(
                unit = "ps/nm",
                doc =
                        "Dispersion to apply. If cancel undoes all the accumulated dispersion, this is the residual dispersion.")
        OptionalDouble dispersion,

        @Param(unit = "ps/nm^2", doc = "Slope of the dispersion. Without it, beta3 is 0.")
        OptionalDouble slope,

        @Param(unit = "%", min = "0", max = "10", doc = "Share of the accumulated dispersion and slope that is undone.")
        OptionalDouble cancel,

        @Param(
                doc =
                        "The line that follows, for which a pre-compensation of -D / alpha - (spans - 1) residual / 2 is applied.")
        Optional<Line> straightLine,

        @Param(
                unit = "nm",
                min = "100 nm",
                max = "20 um",
                doc = "Wavelength at whose group velocity the time frame moves; by default, the middle of the input.")
        OptionalDouble frame)
        implements Block {
    /** A line of equal spans. */
    public record Line(
            @Param(unit = "ps/nm/km", doc = "Dispersion of the line's fibre.")
            double dispersion,

            @Param(unit = "dB/km", above = "0 dB/km", doc = "Attenuation of the line's fibre.")
            double loss,

            @Param(min = "0", doc = "Number of spans in the line.")
            int spans,

            @Param(unit = "ps/nm", fallback = "0 ps/nm", doc = "Dispersion that is left uncompensated in each span.")
            double residual) {}

    public Compensator {
        if (dispersion.isEmpty() && cancel.isEmpty() && straightLine.isEmpty() && slope.isEmpty()) {
            throw new InputException(
                    "the compensator is given nothing to do", "give dispersion, cancel or straight_line");
        }
    }

    /** Returns all that it applies to a band. */
    public Dispersion total(Dispersion accumulated) {
        double rule = straightLine
                .map(line -> -line.dispersion / line.loss - (line.spans - 1) / 2.0 * line.residual)
                .orElse(0.0);
        return Dispersion.of(wavelength, dispersion.orElse(0) + rule, slope).plus(accumulated.times(-cancel.orElse(0)));
    }

    @Override
    public Stage prepare(Setup setup) {
        OpticalShape shape = setup.optical("in");
        if (cancel.isPresent()
                && shape.bands().stream().anyMatch(band -> !Accumulated.of(band).uniform())) {
            setup.warn(
                    "the channels of one band have been through different dispersions, and cancel undoes that of the first input where they were joined",
                    "put a demux before it, or give dispersion");
        }
        Function<BandShape, Dispersion> applied =
                band -> total(Accumulated.of(band).total()).about(Fibre.frameFrequency(frame, shape));
        OpticalShape after = shape.map(band -> Frame.after(band, applied.apply(band))
                .tagged(Tags.of(Accumulated.of(band).afterLinear(applied.apply(band)))));

        double light = Constants.SPEED_OF_LIGHT / Bands.middle(shape);
        if ((dispersion.orElse(0) != 0 || straightLine.isPresent()) && FibreChecks.far(light, wavelength)) {
            setup.warn(
                    "the light is at " + Units.brief(light, "nm") + ", and this compensator's dispersion is that at "
                            + Units.brief(wavelength, "nm"),
                    "give the compensator that wavelength");
        }
        Spreading.declare(setup, after, false);
        setup.output("out", after);
        Passage passage = new LinearPassage(setup, after, applied, 1);
        return trial -> trial.emit(
                "out", new Optical(passage.carry(trial, trial.optical("in").bands(), Optional.empty())));
    }
}
