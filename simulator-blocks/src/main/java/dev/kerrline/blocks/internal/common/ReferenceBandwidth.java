package dev.kerrline.blocks.internal.common;

import dev.kerrline.diagram.Argument;
import dev.kerrline.units.Constants;

/** The bandwidth in which an OSNR counts its noise. One in nm is taken at 1550 nm, where 0.1 nm is 12.48 GHz. */
public record ReferenceBandwidth(double hertz) {
    private static final double WAVELENGTH = 1550e-9;

    public static ReferenceBandwidth from(Argument written) {
        double hertz = written.isQuantity("nm")
                ? written.quantity("nm") * Constants.SPEED_OF_LIGHT / (WAVELENGTH * WAVELENGTH)
                : written.quantity("GHz");
        if (!(hertz > 0)) {
            throw written.mistake(
                    "the bandwidth is out of range: it must be above 0 Hz", "check its sign, size and unit");
        }
        return new ReferenceBandwidth(hertz);
    }
}
