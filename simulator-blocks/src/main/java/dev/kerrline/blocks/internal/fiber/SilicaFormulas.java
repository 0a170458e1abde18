package dev.kerrline.blocks.internal.fiber;

import dev.kerrline.fiber.Dispersion;
import dev.kerrline.units.Constants;

/** How the loss, the dispersion and the mode of a silica fibre change with the optical frequency. */
final class SilicaFormulas {
    /** Data sheets give one loss for this range of wavelengths, m. Within it the formula below varies by 0.004 dB/km. */
    static final double FLAT_FROM = 1525e-9;

    static final double FLAT_TO = 1575e-9;

    /** Rayleigh scattering in dB/km at 1 um, which takes standard fibre from 0.2 dB/km at 1550 nm to 0.33 at 1310 nm. */
    private static final double RAYLEIGH = 0.915;

    /** The normalised frequency V of standard fibre at 1550 nm, whose cut-off of 2.405 is then at 1290 nm. */
    private static final double V = 2;

    /** The formulas are held constant beyond these wavelengths, m, where they no longer describe any fibre. */
    private static final double SHORTEST = 400e-9;

    private static final double LONGEST = 1800e-9;

    /** The orders that are kept of Sellmeier's dispersion. They hold beta2 to 1e-5 from 1260 to 1625 nm. */
    private static final int ORDERS = 9;

    private SilicaFormulas() {}

    /** The formulas are trusted from 1260 to 1625 nm, with room for a channel at the edge of that range. */
    static boolean holdAt(double wavelength) {
        return wavelength >= 1250e-9 && wavelength <= 1650e-9;
    }

    private static double wavelength(double frequency) {
        return Math.max(SHORTEST, Constants.SPEED_OF_LIGHT / Math.max(frequency, Constants.SPEED_OF_LIGHT / LONGEST));
    }

    /** Returns the loss over that at 1550 nm, for a fibre without a water peak. */
    static double loss(double frequency) {
        double wavelength = wavelength(frequency);
        return 1 + (intrinsic(wavelength) - intrinsic(Math.max(FLAT_FROM, Math.min(FLAT_TO, wavelength)))) / 0.2;
    }

    /** Returns Rayleigh scattering plus the usual fit of the infrared absorption of germanosilicate glass, in dB/km. */
    private static double intrinsic(double wavelength) {
        double microns = wavelength * 1e6;
        return RAYLEIGH / Math.pow(microns, 4) + 7.81e11 * Math.exp(-48.48 / microns);
    }

    /** Returns the area over that at 1550 nm. A Gaussian mode in a step-index core of radius a has the area {@code pi a^2 / ln V}. */
    static double area(double frequency) {
        return Math.log(V) / Math.log(V * Preset.WAVELENGTH / wavelength(frequency));
    }

    /**
     * Returns the dispersion of a three-term Sellmeier fit, {@code D = S0 / 4 (lambda - lambda0^4 / lambda^3)}, as a series about a
     * frequency. It has the beta2 and beta3 of {@code known} at that one's reference.
     */
    static Dispersion sellmeier(Dispersion known, double frequency) {
        // In angular frequency the fit is beta2 = B w - A / w^3.
        double from = 2 * Math.PI * known.reference();
        double omega = 2 * Math.PI * frequency;
        double infrared = (known.beta3() * from - known.beta2()) / 4;
        double linear = (known.beta2() + infrared) / from;
        double[] betas = new double[ORDERS];
        betas[0] = -infrared * Math.pow(from / omega, 3);
        for (int n = 1; n < ORDERS; n++) {
            betas[n] = -betas[n - 1] * (n + 2) / omega;
        }
        betas[0] += linear * omega;
        betas[1] += linear;
        return Dispersion.ofBetas(frequency, betas);
    }
}
