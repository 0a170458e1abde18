package dev.kerrline.signal;

/**
 * The window that all signals of a trial share, and the sample count of the sources.
 *
 * @param resolution spacing of the frequency bins, Hz; one over the window
 * @param samples of a source; other signals may have their own count
 */
public record Grid(double resolution, int samples) {
    /** Returns the window, s. Samples are {@code duration / samples} apart, and the end point is left out. */
    public double duration() {
        return 1 / resolution;
    }

    /** Returns the sources' sample rate, Hz. */
    public double sampleRate() {
        return resolution * samples;
    }

    /** Returns the signed bin nearest to a frequency. */
    public int bin(double frequency) {
        return Math.toIntExact(Math.round(frequency / resolution));
    }

    /** Returns the frequency of entry {@code index} in a complex spectrum of {@code count} entries, Hz. */
    public double frequency(int index, int count) {
        return resolution * (2L * index < count ? index : index - count);
    }

    /** Tells whether a frequency is a whole number of bins, to rounding. */
    public boolean holds(double frequency) {
        double bins = Math.abs(frequency / resolution);
        return Math.abs(bins - Math.rint(bins)) <= 1e-6 + 1e-11 * bins;
    }
}
