package dev.kerrline.fiber;

import dev.kerrline.signal.Envelope;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;

/**
 * Finds the sample rate that a pulse needs inside a fibre. A soliton of high order contracts many times over and widens again, so
 * its spectrum may alias on the way although neither end of the fibre shows it.
 */
final class Compression {
    /** The spectrum is looked at this often along the fibre. A soliton of order 4 stays contracted for about a 400th of its period. */
    private static final int LOOKS = 256;

    /** The outer part of the sampled band, on each side, that is watched. It is wide, so that a brief contraction shows in it. */
    private static final double EDGE = 1.0 / 16;

    /**
     * The edge may hold this share of the tolerance as its share of the power. Against runs at four times the rate, solitons of
     * order 3 to 5 err by up to 10,000 times that share.
     */
    private static final double HARMLESS = 5e-5;

    /** From this share on, even the least sensitive of those solitons, which errs by 30 times the share, nears the tolerance. */
    private static final double HARMFUL = 1e-2;

    /** Noise that lay at the edge from the start may grow so many times before it counts. */
    private static final double NOISE_GROWTH = 4;

    private static final int MOST_DOUBLINGS = 3;

    private Compression() {}

    /** Takes spectra through a part of the fibre. */
    interface Scout {
        double[][] advance(Launch launch, double[][] spectra, double start, double length, int steps);
    }

    /** Light at the sample rate that was chosen, and whether that rate {@code holds} it all the way. */
    record Room(Launch launch, boolean holds) {}

    /** Raises the sample rate until a trial run in about {@code steps} steps keeps clear of the band's edge. */
    static Room find(Launch launch, double length, double tolerance, int steps, Scout scout) {
        Launch roomy = launch;
        for (int i = 0; i < MOST_DOUBLINGS; i++) {
            if (!crowded(roomy, length, HARMLESS * tolerance, steps, scout)) {
                return new Room(roomy, true);
            }
            roomy = roomy.oversampled();
        }
        return new Room(roomy, !crowded(roomy, length, HARMFUL * tolerance, steps, scout));
    }

    private static boolean crowded(Launch launch, double length, double share, int steps, Scout scout) {
        double[][] spectra = launch.fields().stream().map(Envelope::spectrum).toArray(double[][]::new);
        double allowed = share + NOISE_GROWTH * edgeShare(spectra);
        int looks = Math.min(LOOKS, steps);
        for (int look = 0; look < looks; look++) {
            spectra =
                    scout.advance(launch, spectra, length * look / looks, length / looks, (steps + looks - 1) / looks);
            if (edgeShare(spectra) > allowed) {
                return true;
            }
        }
        return false;
    }

    /** The highest frequencies of both signs lie in the middle of a spectrum. */
    private static double edgeShare(double[][] spectra) {
        double edge = 0;
        double all = 0;
        for (double[] spectrum : spectra) {
            int reach = (int) (EDGE * spectrum.length);
            edge += StatUtils.sumSq(spectrum, spectrum.length / 2 - reach, 2 * reach);
            all += StatUtils.sumSq(spectrum);
        }
        return edge / all;
    }

    /** Returns the sum of the sizes of all bins. */
    static double amplitudes(double[][] spectra) {
        return Arrays.stream(spectra)
                .flatMapToDouble(spectrum -> IntStream.range(0, spectrum.length / 2)
                        .mapToDouble(i -> Math.hypot(spectrum[2 * i], spectrum[2 * i + 1])))
                .sum();
    }
}
