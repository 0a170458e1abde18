package dev.kerrline.kernel.internal;

/**
 * One pass of an FFT over whole vectors. Each of {@code blocks} blocks, from {@code at} on, is cut into as many rows as
 * the radix, {@code stride} doubles apart, and the first {@code run} doubles of each row are worked on. Row j of block b
 * has one twiddle factor, the j-th of entry {@code first + b}. The inverse undoes the forward, times the radix.
 */
public interface Radix {
    void forward(double[] a, int at, int run, int stride, int blocks, double[] twiddles, int first);

    void inverse(double[] a, int at, int run, int stride, int blocks, double[] twiddles, int first);
}
