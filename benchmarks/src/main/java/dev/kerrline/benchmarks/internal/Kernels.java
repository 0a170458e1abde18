package dev.kerrline.benchmarks.internal;

import dev.kerrline.kernel.internal.Kernel;
import java.util.Random;

/** The kernels and the data that the JMH benchmarks share. */
final class Kernels {
    static final String VECTOR = "vector";
    static final String FALLBACK = "jtransforms";

    private Kernels() {}

    static Kernel named(String name) {
        if (name.equals(VECTOR) && !Kernel.chosen().isVector()) {
            throw new IllegalStateException("the kernel is " + Kernel.chosen().description());
        }
        return name.equals(VECTOR) ? Kernel.chosen() : Kernel.fallback("benchmark");
    }

    static double[] noise(int doubles, double size) {
        return new Random(doubles).doubles(doubles, -size, size).toArray();
    }
}
