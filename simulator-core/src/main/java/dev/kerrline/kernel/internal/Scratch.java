package dev.kerrline.kernel.internal;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Iterator;

/** Each thread's spare arrays, so that transforms and spans do not allocate their work space again and again. */
public final class Scratch {
    /** The most doubles that a thread keeps. */
    private static final long KEPT = 1 << 22;

    private static final ThreadLocal<Deque<double[]>> SPARE = ThreadLocal.withInitial(ArrayDeque::new);

    private Scratch() {}

    /** Returns an array with any contents. */
    public static double[] take(int length) {
        for (Iterator<double[]> spare = SPARE.get().iterator(); spare.hasNext(); ) {
            double[] array = spare.next();
            if (array.length == length) {
                spare.remove();
                return array;
            }
        }
        return new double[length];
    }

    /** Takes an array back. */
    public static void give(double[] array) {
        Deque<double[]> spare = SPARE.get();
        spare.addFirst(array);
        long held = 0;
        for (double[] each : spare) {
            held += each.length;
        }
        while (held > KEPT || spare.size() > 64) {
            held -= spare.removeLast().length;
        }
    }
}
