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

    /** The outer part of the sampled band, on each side, that counts as its edge. */
    private static final double EDGE = 1.0 / 16;

    /**
     * The edge may hold this share of the tolerance as its share of the power. Against runs at four times the rate, solitons of
     * order 3 to 5 err by up to 10,000 times that share.
     */
    private static final double HARMLESS = 5e-5;

    /** Noise that lay at the edge from the start may grow so many times before it counts. */
    private static final double NOISE_GROWTH = 4;

    private static final int MOST_DOUBLINGS = 3;

    private Compression() {}

    /** Takes spectra through a part of the fibre. */
    interface Scout {
        double[][] advance(Launch launch, double[][] spectra, double start, double length, int steps);
    }

    /** Returns the light at a sample rate that holds it all the way, as a trial run in about {@code steps} steps shows. */
    static Launch withRoom(Launch launch, double length, double tolerance, int steps, Scout scout) {
        Launch roomy = launch;
        for (int i = 0; i < MOST_DOUBLINGS && crowded(roomy, length, tolerance, steps, scout); i++) {
            roomy = roomy.oversampled();
        }
        return roomy;
    }

    private static boolean crowded(Launch launch, double length, double tolerance, int steps, Scout scout) {
        double[][] spectra = launch.fields().stream().map(Envelope::spectrum).toArray(double[][]::new);
        double allowed = HARMLESS * tolerance + NOISE_GROWTH * edgeShare(spectra);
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
