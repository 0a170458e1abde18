package dev.kerrline.theory;

import dev.kerrline.theory.internal.Maths;
import dev.kerrline.units.Decibels;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The NSR of each subcarrier of a WDM link with a preamplifier (Chen and Way 2004, section VII). */
public final class SsbBudget {
    private static final double UNIT_OMI = 0.01;
    private static final double UNIT_POWER = 1e-3;

    private final SsbDistortion distortion;
    private final double[] cso;
    private final double[] ctb;
    private final double[] crosstalk;
    private final double noise;

    /**
     * Prepares a budget. As published, it counts CTB only where there is no CSO.
     *
     * @param pumpOffsets of the other wavelengths, Hz
     * @param noisePower the preamplifier's noise figure times h nu times a channel's bandwidth, W; 0 for no noise
     */
    public SsbBudget(Carriers plan, Fibre fibre, double[] pumpOffsets, double noisePower, Edition edition) {
        distortion = new SsbDistortion(UNIT_OMI, fibre.beta2() * fibre.length());
        cso = distortion.cso(plan);
        ctb = edition == Edition.AS_PUBLISHED && Arrays.stream(cso).sum() > 0
                ? new double[plan.count()]
                : distortion.ctb(plan);
        SsbCrosstalk xpm = new SsbCrosstalk(fibre, UNIT_POWER);
        crosstalk = Arrays.stream(plan.frequencies())
                .map(frequency -> Arrays.stream(pumpOffsets)
                        .map(offset -> xpm.closedForm(frequency, offset))
                        .sum())
                .toArray();
        noise = 2 * noisePower / fibre.transmission();
    }

    /** The parts of one channel's NSR, as ratios. */
    public record Terms(double cso, double ctb, double xpm, double ase) {
        /** Returns their sum. */
        public double nsr() {
            return cso + ctb + xpm + ase;
        }
    }

    /** A launch power in W, an rms OMI, and the worst channel's NSR there. */
    public record Optimum(double power, double omi, double nsr) {}

    /** Returns each channel's terms at a launch power and an rms OMI. */
    public List<Terms> terms(double power, double omi) {
        double growth = distortion.growthTo(omi);
        return IntStream.range(0, cso.length)
                .mapToObj(i -> new Terms(
                        cso[i] * growth,
                        ctb[i] * growth * growth,
                        crosstalk[i] * Math.pow(power / UNIT_POWER, 2),
                        noise / (power * omi * omi)))
                .toList();
    }

    /** Returns the worst channel's NSR. */
    public double worst(double power, double omi) {
        return terms(power, omi).stream().mapToDouble(Terms::nsr).max().orElseThrow();
    }

    /** Returns the best OMI, up to 30 %, at a launch power. */
    public Optimum bestAt(double power) {
        double omi = Maths.least(each -> worst(power, each), 1e-4, 0.3);
        return new Optimum(power, omi, worst(power, omi));
    }

    /** Returns the best OMI and launch power, from -30 to 30 dBm. */
    public Optimum best() {
        return bestAt(Decibels.toWatts(
                Maths.least(dbm -> bestAt(Decibels.toWatts(dbm)).nsr(), -30, 30)));
    }
}
