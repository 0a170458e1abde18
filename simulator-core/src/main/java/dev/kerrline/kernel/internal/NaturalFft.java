package dev.kerrline.kernel.internal;

/** A discrete Fourier transform of one size, in place, on interleaved complex values in natural order. */
public interface NaturalFft {
    /** From samples to Fourier-series coefficients. */
    void forward(double[] data);

    /** From coefficients to samples. */
    void inverse(double[] data);
}
