package dev.kerrline.theory;

import dev.kerrline.InputException;
import java.util.Arrays;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;

/** The carriers of an RF plan, and the beats of distinct tones that fall on them. Negative frequencies fold over. */
public final class Carriers {
    private final double[] frequencies;

    private Carriers(double[] frequencies) {
        this.frequencies = frequencies;
        Arrays.sort(frequencies);
    }

    /** Returns a plan of any frequencies, in Hz. Channels count from 0, upwards. */
    public static Carriers of(double... frequencies) {
        if (frequencies.length < 1 || frequencies.length > 512) {
            throw new InputException(
                    "the closed forms take 1 to 512 carriers, and not " + frequencies.length, "check the plan");
        }
        return new Carriers(frequencies.clone());
    }

    /** Returns evenly spaced carriers. */
    public static Carriers uniform(double first, double spacing, int count) {
        return of(
                IntStream.range(0, count).mapToDouble(k -> first + k * spacing).toArray());
    }

    /** Returns the NTSC cable plan, with its gaps after the third and the fifth carrier. */
    public static Carriers ntsc(int count) {
        return of(IntStream.range(0, count)
                .mapToDouble(k -> 55.25e6 + 6e6 * k + (k >= 3 ? 4e6 : 0) + (k >= 5 ? 32e6 : 0))
                .toArray());
    }

    /** Returns how many there are. */
    public int count() {
        return frequencies.length;
    }

    /** Returns a carrier, Hz. */
    public double frequency(int channel) {
        return frequencies[channel];
    }

    /** Returns this plan with one carrier switched off. */
    public Carriers without(int channel) {
        return of(IntStream.range(0, count())
                .filter(k -> k != channel)
                .mapToDouble(k -> frequencies[k])
                .toArray());
    }

    /** Returns how many sums and differences of two carriers fall on each of some frequencies, given in rising order. */
    public double[] secondOrderCounts(double... targets) {
        return secondOrder(targets, (a, b) -> 1);
    }

    /** Returns how many beats of three carriers fall on each of some frequencies, given in rising order. */
    public double[] tripleCounts(double... targets) {
        return thirdOrder(targets, (a, b, c) -> 1);
    }

    /** Returns all carriers. */
    public double[] frequencies() {
        return frequencies.clone();
    }

    /** A beat's weight; a frequency that is subtracted is negative. */
    interface Triple {
        double weight(double a, double b, double c);
    }

    double[] secondOrder(double[] targets, DoubleBinaryOperator weight) {
        double[] sums = new double[targets.length];
        for (int i = 0; i < count(); i++) {
            for (int signed = 0; signed < 2 * i; signed++) {
                double b = frequencies[signed / 2] * (1 - 2 * (signed % 2));
                int hit = find(targets, frequencies[i] + b);
                if (hit >= 0) {
                    sums[hit] += weight.applyAsDouble(frequencies[i], b);
                }
            }
        }
        return sums;
    }

    double[] thirdOrder(double[] targets, Triple triple) {
        double[] sums = new double[targets.length];
        for (int i = 0; i < count(); i++) {
            for (int j = 0; j < 2 * i; j++) {
                double b = frequencies[j / 2] * (1 - 2 * (j % 2));
                for (int k = 0; k < 2 * (j / 2); k++) {
                    double c = frequencies[k / 2] * (1 - 2 * (k % 2));
                    int hit = find(targets, frequencies[i] + b + c);
                    if (hit >= 0) {
                        sums[hit] += triple.weight(frequencies[i], b, c);
                    }
                }
            }
        }
        return sums;
    }

    /** Returns the target within 1 Hz of a beat, or -1. */
    private static int find(double[] targets, double beat) {
        int found = Arrays.binarySearch(targets, Math.abs(beat) - 1);
        int next = found >= 0 ? found : -found - 1;
        return next < targets.length && targets[next] <= Math.abs(beat) + 1 ? next : -1;
    }
}
