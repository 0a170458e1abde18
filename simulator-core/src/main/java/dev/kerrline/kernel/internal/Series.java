package dev.kerrline.kernel.internal;

/** Taylor coefficients of cos x and of (sin x) / x in powers of x squared, enough for rounding error up to pi / 2. */
public final class Series {
    public static final int TERMS = 11;

    private static final double[] COEFFICIENTS = new double[2 * TERMS];

    static {
        double factorial = 1;
        for (int n = 0; n < COEFFICIENTS.length; n++) {
            COEFFICIENTS[n] = (n % 4 < 2 ? 1 : -1) / factorial;
            factorial *= n + 1;
        }
    }

    private Series() {}

    public static double cosine(int term) {
        return COEFFICIENTS[2 * term];
    }

    public static double sine(int term) {
        return COEFFICIENTS[2 * term + 1];
    }
}
