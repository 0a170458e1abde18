package dev.kerrline.fft.internal;

/** Sines and cosines of whole arrays, for any size of phase. */
public final class Trig {
    private Trig() {}

    /** Writes the cosine and sine of each phase. Either output may be the input array. */
    public static void sinCos(double[] phase, double[] cos, double[] sin) {
        for (int i = 0; i < phase.length; i++) {
            double p = phase[i];
            cos[i] = Math.cos(p);
            sin[i] = Math.sin(p);
        }
    }
}
