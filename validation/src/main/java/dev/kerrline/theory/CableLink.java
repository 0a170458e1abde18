package dev.kerrline.theory;

import dev.kerrline.theory.internal.Maths;
import dev.kerrline.units.Constants;
import dev.kerrline.units.Decibels;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * The downstream budget of Leung's thesis: modulator, booster, passive plant and photodiode. An OMI is the peak one.
 *
 * @param rin of the laser, 1/Hz
 * @param boosterInput W
 * @param boosterOutput W
 * @param noiseFigure of the booster, as a ratio
 * @param plantLoss as a ratio, before the split among the users: eq. 4-1
 * @param thermalNoise of the receiver, A/sqrt(Hz)
 */
public record CableLink(
        Linearised modulator,
        Carriers plan,
        double rin,
        double boosterInput,
        double boosterOutput,
        double noiseFigure,
        double plantLoss,
        double responsivity,
        double thermalNoise) {
    /** The bandwidth in which CNR is stated, Hz. */
    public static final double NOISE_BANDWIDTH = 4e6;

    private static final double PHOTON = Constants.PLANCK * Constants.SPEED_OF_LIGHT / 1550e-9;

    /** Returns the power at each user, W. */
    public double receivedPower(double users) {
        return boosterOutput / (plantLoss * users);
    }

    /** Returns the densities of thermal, shot, laser and ASE noise, over the square of the mean current. */
    private double[] noises(double users, Edition edition) {
        double current = responsivity * receivedPower(users);
        // The thesis takes the inversion factor as the noise figure less 3 dB.
        double ase = edition == Edition.AS_PUBLISHED
                ? 4 * noiseFigure / Decibels.toRatio(3)
                : 2 * (noiseFigure - boosterInput / boosterOutput);
        return new double[] {
            Math.pow(thermalNoise / current, 2),
            2 * Constants.ELEMENTARY_CHARGE / current,
            rin,
            ase * PHOTON / boosterInput
        };
    }

    /** Returns the carrier over the noise alone. As published, the carrier leaves out compression and subtracts powers. */
    public double carrierToNoise(double omi, double users, Edition edition) {
        double squared = edition == Edition.AS_PUBLISHED
                ? omi
                        * omi
                        * (Math.pow(modulator.split(), 2)
                                - Math.pow((1 - modulator.split()) * modulator.driveRatio(), 2))
                : Math.pow(modulator.depth(omi, plan.count(), edition), 2);
        return squared
                / 2
                / (NOISE_BANDWIDTH * Arrays.stream(noises(users, edition)).sum());
    }

    /** Returns the beats on the middle carrier: all orders, or as published the third. */
    public double distortion(double omi, Edition edition) {
        return edition == Edition.AS_PUBLISHED
                ? modulator.thirdOrder(omi, plan.count(), edition)
                : plan.count() < 2 ? 0 : modulator.allOrders(omi, plan, (plan.count() - 1) / 2);
    }

    /** Returns the carrier over a laser's clipping noise, eq. 3-12, which the thesis applies to its modulator. */
    public double clippingLimit(double omi) {
        double mu = omi * Math.sqrt(plan.count() / 2.0);
        return Math.sqrt(2 * Math.PI)
                * (1 + 6 * mu * mu)
                / Math.pow(mu, 3)
                * Math.exp(Math.min(600, 1 / (2 * mu * mu)));
    }

    /** Returns the middle carrier over noise and beats; as published, no more than the clipping limit. */
    public double cnr(double omi, double users, Edition edition) {
        double cnr = 1 / (1 / carrierToNoise(omi, users, edition) + distortion(omi, edition));
        return edition == Edition.AS_PUBLISHED ? Math.min(cnr, clippingLimit(omi)) : cnr;
    }

    /** Returns the OMI that gives the best CNR. The search reaches an rms drive of 0.75 rad, or an OMI of 100 %. */
    public double bestOmi(double users, Edition edition) {
        // Near a null of the third order there may be two peaks.
        double step = Math.min(1.0 / 48, 0.022 / Math.sqrt(plan.count()));
        double coarse = IntStream.rangeClosed(2, 47)
                .mapToObj(i -> Map.entry(i * step, cnr(i * step, users, edition)))
                .max(Map.Entry.comparingByValue())
                .orElseThrow()
                .getKey();
        return Maths.least(omi -> -cnr(omi, users, edition), coarse - step, coarse + step);
    }

    /** Returns the most users that get a CNR at an OMI. */
    public int users(double cnr, double omi, Edition edition) {
        double allowed = 1 / cnr - distortion(omi, edition);
        int users = 0;
        while (users < 100_000
                && 1 / carrierToNoise(omi, users + 1, edition) <= allowed
                && !(edition == Edition.AS_PUBLISHED && clippingLimit(omi) < cnr)) {
            users++;
        }
        return users;
    }

    /**
     * Returns the Q of a BPSK subcarrier at the carriers' OMI, among two more tones than the plan has; QPSK at the same symbol
     * rate has 1 / sqrt2 of it, and ASK of the same peak a half. Corrected, variances add, in the band of twice the receiver's
     * bandwidth. As published, deviations add, in that bandwidth alone.
     */
    public double q(double omi, double users, double bandwidth, Edition edition) {
        double depth = modulator.depth(omi, plan.count() + 2, edition);
        double[] noises = noises(users, edition);
        if (edition == Edition.CORRECTED) {
            return depth / Math.sqrt(2 * bandwidth * Arrays.stream(noises).sum());
        }
        noises[3] *= responsivity;
        return depth
                / Arrays.stream(noises)
                        .map(density -> Math.sqrt(density * bandwidth))
                        .sum();
    }
}
