package dev.kerrline.blocks.internal.passive;

import dev.kerrline.InputException;
import dev.kerrline.blocks.internal.common.Bands;
import dev.kerrline.blocks.internal.common.Carrier;
import dev.kerrline.blocks.internal.common.Passed;
import dev.kerrline.blocks.internal.filter.Passband;
import dev.kerrline.diagram.Block;
import dev.kerrline.diagram.BlockType;
import dev.kerrline.diagram.Param;
import dev.kerrline.diagram.Port;
import dev.kerrline.diagram.Port.Kind;
import dev.kerrline.diagram.Setup;
import dev.kerrline.diagram.Stage;
import java.util.function.DoubleFunction;
import org.apache.commons.math3.complex.Complex;

@BlockType(
        value = "fabry_perot",
        doc =
                "A lossless etalon behind a circulator: out is what passes, and reflected the rest. Without a wavelength a resonance lies on the middle of its input, plus the offset.",
        inputs = @Port(name = "in", kind = Kind.OPTICAL),
        outputs = {@Port(name = "out", kind = Kind.OPTICAL), @Port(name = "reflected", kind = Kind.OPTICAL)})
public record FabryPerot(
        @Param(inline = true, doc = "") Carrier resonance,

        @Param(unit = "GHz", above = "0 Hz", doc = "Full width of a resonance at -3 dB.")
        double bandwidth,

        @Param(unit = "GHz", above = "0 Hz", doc = "Free spectral range, which is the spacing of the resonances.")
        double fsr)
        implements Block {
    public FabryPerot {
        if (bandwidth >= fsr) {
            throw InputException.inParameter(
                    "bandwidth", "a resonance cannot be as wide as the free spectral range", "lower it");
        }
    }

    @Override
    public Stage prepare(Setup setup) {
        double centre = resonance.hertzOr(Bands.middle(setup.optical("in")));
        if (resonance.unstated()) {
            Passed.checkMiddle(setup, moved -> false);
        }
        setup.needs().spectralDetail(bandwidth / Passband.BINS_IN_A_FEATURE);
        double sine = Math.sin(Math.PI / 2 * bandwidth / fsr);
        double mirror = Math.hypot(1, sine) - sine;
        double reflectance = mirror * mirror;
        DoubleFunction<Complex> trip = offset -> new Complex(0, -2 * Math.PI * offset / fsr).exp();
        DoubleFunction<Complex> cavity =
                offset -> Complex.ONE.subtract(trip.apply(offset).multiply(reflectance));
        setup.output("out", setup.optical("in"));
        setup.output("reflected", setup.optical("in"));
        Stage through = OpticalFilter.apply(
                setup,
                this,
                "out",
                centre,
                offset -> cavity.apply(offset).reciprocal().multiply(1 - reflectance));
        Stage back = OpticalFilter.apply(
                setup,
                this,
                "reflected",
                centre,
                offset -> Complex.ONE
                        .subtract(trip.apply(offset))
                        .multiply(mirror)
                        .divide(cavity.apply(offset)));
        return trial -> {
            through.run(trial);
            back.run(trial);
        };
    }
}
