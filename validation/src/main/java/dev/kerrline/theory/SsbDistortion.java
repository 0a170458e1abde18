package dev.kerrline.theory;

import static dev.kerrline.theory.internal.Maths.besselJ;

import java.util.Arrays;

/**
 * The distortion of single-sideband subcarriers from a Mach-Zehnder modulator, after linear dispersion (Chen and Way
 * 2004). Results are ratios of electrical power to the carrier's, to the lowest order in the OMI.
 *
 * @param omi rms, of each channel
 * @param beta2Length accumulated, s^2
 */
public record SsbDistortion(double omi, double beta2Length) {
    private double lag(double frequency) {
        return beta2Length / 2 * Math.pow(2 * Math.PI * frequency, 2);
    }

    private double ratio() {
        return Math.pow(besselJ(1, omi) / besselJ(0, omi), 2);
    }

    /** Returns the peak depth of the intensity for one tone, exactly. */
    public double depth() {
        return 2 * besselJ(1, Math.sqrt(2) * omi);
    }

    /** Returns the second harmonic of one tone: eq. 9. */
    public double secondHarmonic(double frequency) {
        return 2 * Math.pow(besselJ(2, omi) * Math.sin(lag(2 * frequency)) / besselJ(1, omi), 2);
    }

    /** Returns the third harmonic of one tone: eq. 10, or without dispersion eq. 5. */
    public double thirdHarmonic(double frequency) {
        double direct = besselJ(0, omi) * besselJ(3, omi);
        double mixed = besselJ(1, omi) * besselJ(2, omi);
        return (direct * direct + mixed * mixed - 2 * direct * mixed * Math.cos(6 * lag(frequency)))
                / Math.pow(besselJ(0, omi) * besselJ(1, omi), 2);
    }

    /** Returns the third harmonic without dispersion, to all orders. */
    public double exactThirdHarmonic() {
        return Math.pow(besselJ(3, Math.sqrt(2) * omi) / besselJ(1, Math.sqrt(2) * omi), 2);
    }

    /** Returns a beat of twice one tone with another, which Table I gives only without dispersion. */
    public double twoToneBeat() {
        return ratio() * ratio();
    }

    /** Returns the beat of two tones at {@code a + b}, where b may be negative: Table II. */
    public double secondOrderBeat(double a, double b) {
        double apart = lag(a) - lag(b);
        return 2
                * ratio()
                * (b > 0
                        ? Math.pow(Math.sin(lag(a + b)), 2)
                        : Math.pow(Math.cos(apart) - Math.cos(lag(a + b)), 2) + Math.pow(Math.sin(apart), 2));
    }

    /** Returns the beat of three tones at {@code a + b + c}, where b and c may be negative: eqs. 13 and 14. */
    public double tripleBeat(double a, double b, double c) {
        return ratio() * ratio() * tripleWeight(a, b, c);
    }

    private double tripleWeight(double a, double b, double c) {
        double[] angles = {lag(a + b + c), lag(a) - lag(b + c), lag(b) - lag(a + c), lag(c) - lag(a + b)};
        double[] signs = {Math.signum(b * c), -1, -Math.signum(b), -Math.signum(c)};
        double cosines = 0;
        double sines = 0;
        for (int i = 0; i < angles.length; i++) {
            cosines += signs[i] * Math.cos(angles[i]);
            sines += Math.sin(angles[i]);
        }
        return cosines * cosines + sines * sines;
    }

    /** Returns each channel's composite second order: eq. 12. */
    public double[] cso(Carriers plan) {
        return plan.secondOrder(plan.frequencies(), this::secondOrderBeat);
    }

    /** Returns each channel's composite triple beat: eq. 15, or without dispersion eq. 11. */
    public double[] ctb(Carriers plan) {
        double scale = ratio() * ratio();
        return Arrays.stream(plan.thirdOrder(plan.frequencies(), this::tripleWeight))
                .map(sum -> scale * sum)
                .toArray();
    }

    /** Returns the factor by which CSO grows from this OMI to another; CTB grows by its square. */
    double growthTo(double other) {
        return new SsbDistortion(other, beta2Length).ratio() / ratio();
    }
}
