package dev.kerrline.theory;

import dev.kerrline.units.Constants;

/**
 * A fibre as the closed forms see it, in SI.
 *
 * @param alpha loss of power, 1/m
 * @param beta2 s^2/m
 * @param gamma 1/(W m)
 */
public record Fibre(double length, double alpha, double beta2, double gamma) {
    /** Returns beta2 for a dispersion D; likewise, accumulated beta2 for accumulated D. */
    public static double beta2(double dispersion, double wavelength) {
        return -dispersion * wavelength * wavelength / (2 * Math.PI * Constants.SPEED_OF_LIGHT);
    }

    /** Returns the share of the power that comes out. */
    public double transmission() {
        return Math.exp(-alpha * length);
    }
}
