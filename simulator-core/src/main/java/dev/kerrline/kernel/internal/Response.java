package dev.kerrline.kernel.internal;

/** A frequency response, asked for in batches and in any order. */
@FunctionalInterface
public interface Response {
    /** Writes the response at the first {@code count} signed bins. */
    void evaluate(double[] bins, double[] re, double[] im, int count);

    /** Writes a response, times a factor, interleaved and in natural order, into {@code out}, and returns that. */
    static double[] tabulate(Response response, int size, double factor, double[] out, int at) {
        double[] bins = new double[Math.min(size, Transform.STRIP)];
        double[] re = new double[bins.length];
        double[] im = new double[bins.length];
        for (int first = 0; first < size; first += bins.length) {
            int count = Math.min(bins.length, size - first);
            for (int i = 0; i < count; i++) {
                bins[i] = 2L * (first + i) < size ? first + i : first + i - size;
            }
            response.evaluate(bins, re, im, count);
            for (int i = 0; i < count; i++) {
                out[at + 2 * (first + i)] = factor * re[i];
                out[at + 2 * (first + i) + 1] = factor * im[i];
            }
        }
        return out;
    }
}
