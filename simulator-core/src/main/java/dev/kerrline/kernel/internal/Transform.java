package dev.kerrline.kernel.internal;

/**
 * Cyclic convolution at one size, which is all that a split step needs of an FFT. Safe for any number of threads.
 *
 * <p>A field is <i>closed</i> when it holds samples in time, and <i>open</i> when the first pass of the transform has
 * been made. Closing, work on the samples, and opening again go strip by strip, so they share one trip through the
 * cache. Strips are independent of one another, and so are the parts of {@link #filter}.
 */
public interface Transform {
    /** Where the data starts in an array: with the array's header, at 64 bytes, so that vectors can be aligned. */
    int START = 6;
    /** The most doubles in one row of a strip. */
    int STRIP = 256;

    /** Returns the sample count. */
    int size();

    Arithmetic arithmetic();

    /** Returns how many doubles, from {@link #START}, hold a closed field's samples (and perhaps some zeros). */
    int span();

    /** Returns the length of an array for a field or an operator. */
    int length();

    /** Stores a response as an operator. */
    void makeOperator(Response response, double[] operator);

    /** Makes a field from a spectrum in natural order, times an operator. It is then ready to be closed. */
    void enter(double[] spectrum, double[] operator, double[] field);

    /** Returns the spectrum of an open field, times an operator, in natural order. The field is spent. */
    double[] leave(double[] field, double[] operator);

    int parts();

    /** Applies an operator to one part of an open field. After all parts it is ready to be closed. */
    void filter(double[] field, double[] operator, int part);

    int strips();

    /** Returns the rows of a strip; row r starts at {@code stripStart(strip) + r * span() / rows()}. */
    int rows();

    void close(double[] field, int strip);

    void open(double[] field, int strip);

    default int stripStart(int strip) {
        return START + strip * STRIP;
    }

    default int stripLength(int strip) {
        return Math.min(STRIP, span() / rows() - strip * STRIP);
    }

    /** Applies an operator to a closed field, and leaves it closed. */
    default void convolve(double[] field, double[] operator) {
        for (int strip = 0; strip < strips(); strip++) {
            open(field, strip);
        }
        for (int part = 0; part < parts(); part++) {
            filter(field, operator, part);
        }
        for (int strip = 0; strip < strips(); strip++) {
            close(field, strip);
        }
    }

    /** Refuses an array that was not made for this transform; the loops inside may run without bounds checks. */
    default void check(double[] array) {
        if (array.length != length()) {
            throw new IllegalArgumentException(
                    "an array of " + array.length + " doubles, for a transform of " + length());
        }
    }
}
