package dev.kerrline.signal;

import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Data given in time or in frequency, and transformed only when the other domain is asked for. Arithmetic uses the
 * given domain alone, so that rounding never depends on what some thread happened to ask for earlier.
 */
final class TwoDomains {
    /** Above this many doubles a second copy costs more in memory than a repeated transform does in time. */
    private static final int LONGEST_KEPT = 1 << 21;

    final double[] given;
    final boolean spectral;
    private volatile double @Nullable [] other;

    private volatile double squares = -1;

    TwoDomains(double[] given, boolean spectral) {
        this.given = given;
        this.spectral = spectral;
    }

    /** Returns a private copy in one domain; {@code transform} makes the other domain and spares its argument. */
    double[] copy(boolean spectrum, UnaryOperator<double[]> transform) {
        double[] data = view(spectrum, transform);
        return data == given || data == other ? data.clone() : data;
    }

    /** As {@link #copy}, but the array may be shared and must not be changed. */
    double[] view(boolean spectrum, UnaryOperator<double[]> transform) {
        if (spectrum == spectral) {
            return given;
        }
        if (given.length > LONGEST_KEPT) {
            return transform.apply(given);
        }
        synchronized (this) {
            double[] data = other;
            if (data == null) {
                data = transform.apply(given);
                other = data;
            }
            return data;
        }
    }

    double[] scaled(double factor) {
        double[] data = new double[given.length];
        for (int i = 0; i < data.length; i++) {
            data[i] = factor * given[i];
        }
        return data;
    }

    static double[] sum(double[] a, double[] b) {
        double[] sum = new double[a.length];
        for (int i = 0; i < sum.length; i++) {
            sum[i] = a[i] + b[i];
        }
        return sum;
    }

    static double[] product(double[] a, double[] b) {
        if (a.length != b.length) {
            throw new IllegalArgumentException(b.length / 2 + " factors for " + a.length / 2 + " values");
        }
        double[] product = new double[a.length];
        for (int i = 0; i < a.length; i += 2) {
            product[i] = a[i] * b[i] - a[i + 1] * b[i + 1];
            product[i + 1] = a[i] * b[i + 1] + a[i + 1] * b[i];
        }
        return product;
    }

    double sumOfSquares() {
        // Four sums, since one would wait on its own additions. Threads that race here find the same value.
        double known = squares;
        if (known >= 0) {
            return known;
        }
        double a = 0;
        double b = 0;
        double c = 0;
        double d = 0;
        int i = 0;
        for (; i + 3 < given.length; i += 4) {
            a += given[i] * given[i];
            b += given[i + 1] * given[i + 1];
            c += given[i + 2] * given[i + 2];
            d += given[i + 3] * given[i + 3];
        }
        for (; i < given.length; i++) {
            a += given[i] * given[i];
        }
        squares = a + b + c + d;
        return a + b + c + d;
    }
}
