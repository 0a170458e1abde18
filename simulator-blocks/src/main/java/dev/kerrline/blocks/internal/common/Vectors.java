package dev.kerrline.blocks.internal.common;

/** Arithmetic on whole arrays; complex ones are interleaved. Each method returns a new array. */
public final class Vectors {
    private Vectors() {}

    /** Returns {@code factor * values + offset}. */
    public static double[] affine(double[] values, double factor, double offset) {
        double[] out = new double[values.length];
        for (int i = 0; i < out.length; i++) {
            out[i] = factor * values[i] + offset;
        }
        return out;
    }

    /** Returns {@code straight * a + (re + j im) * b}. */
    public static double[] mix(double straight, double[] a, double re, double im, double[] b) {
        double[] out = new double[a.length];
        for (int i = 0; i < out.length; i += 2) {
            out[i] = straight * a[i] + re * b[i] - im * b[i + 1];
            out[i + 1] = straight * a[i + 1] + re * b[i + 1] + im * b[i];
        }
        return out;
    }

    /** Returns a times b, or with a {@code sign} of -1 times its conjugate. */
    public static double[] times(double[] a, double[] b, double sign) {
        double[] out = new double[a.length];
        for (int i = 0; i < out.length; i += 2) {
            out[i] = a[i] * b[i] - sign * a[i + 1] * b[i + 1];
            out[i + 1] = a[i + 1] * b[i] + sign * a[i] * b[i + 1];
        }
        return out;
    }
}
