package dev.kerrline.kernel.internal;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

/** Cuts a count of vectors into the radices of its passes. */
final class Factors {
    private Factors() {}

    /** Tells whether a count has no prime factor above 7. */
    static boolean smooth(int count) {
        int rest = count;
        for (int prime = 2; prime <= 7; prime++) {
            while (rest % prime == 0) {
                rest /= prime;
            }
        }
        return rest == 1;
    }

    /** Returns the radices, outermost first. The first is even if it can be, so that two threads share it evenly. */
    static int[] radices(int vectors) {
        List<Integer> radices = new ArrayList<>();
        int twos = Integer.numberOfTrailingZeros(vectors);
        for (int prime = 7, odd = vectors >> twos; prime >= 3; prime -= 2) {
            for (; odd % prime == 0; odd /= prime) {
                radices.add(prime);
            }
        }
        radices.addAll(Collections.nCopies(twos % 2, 2));
        radices.addAll(Collections.nCopies(twos / 2, 4));
        if (twos > 0) {
            Collections.rotate(radices, 1);
        }
        return radices.stream().mapToInt(Integer::intValue).toArray();
    }

    /** Returns a fast size of at least {@code least} samples. */
    static int padded(int least, int lanes) {
        int power = Math.max(4 * lanes, Integer.highestOneBit(least - 1) / 16);
        return IntStream.of(4, 8, 16, 18, 20, 24, 28, 32)
                .map(factor -> factor * power)
                .filter(size -> size >= least)
                .findFirst()
                .orElseThrow();
    }
}
