package dev.kerrline.kernel.internal.vector;

import static dev.kerrline.kernel.internal.vector.Width.BLOCK;
import static dev.kerrline.kernel.internal.vector.Width.LANES;
import static dev.kerrline.kernel.internal.vector.Width.SPECIES;

import dev.kerrline.kernel.internal.Radix;
import jdk.incubator.vector.DoubleVector;

/** Passes of radix 2. */
final class RadixTwo implements Radix {
    @Override
    public void forward(double[] a, int at, int run, int stride, int blocks, double[] twiddles, int first) {
        int start = at;
        int t = first * 2;
        for (int left = blocks; left != 0; left--) {
            DoubleVector w1r = DoubleVector.broadcast(SPECIES, twiddles[t]);
            DoubleVector w1i = DoubleVector.broadcast(SPECIES, twiddles[t + 1]);
            for (int i = start; i != start + run; i += BLOCK) {
                DoubleVector x0r = DoubleVector.fromArray(SPECIES, a, i);
                DoubleVector x0i = DoubleVector.fromArray(SPECIES, a, i + LANES);
                DoubleVector u1r = DoubleVector.fromArray(SPECIES, a, i + stride);
                DoubleVector u1i = DoubleVector.fromArray(SPECIES, a, i + stride + LANES);
                DoubleVector x1r = u1r.mul(w1r).sub(u1i.mul(w1i));
                DoubleVector x1i = u1r.fma(w1i, u1i.mul(w1r));
                x0r.add(x1r).intoArray(a, i);
                x0i.add(x1i).intoArray(a, i + LANES);
                x0r.sub(x1r).intoArray(a, i + stride);
                x0i.sub(x1i).intoArray(a, i + stride + LANES);
            }
            start += 2 * stride;
            t += 2;
        }
    }

    @Override
    public void inverse(double[] a, int at, int run, int stride, int blocks, double[] twiddles, int first) {
        int start = at;
        int t = first * 2;
        for (int left = blocks; left != 0; left--) {
            DoubleVector w1r = DoubleVector.broadcast(SPECIES, twiddles[t]);
            DoubleVector w1i = DoubleVector.broadcast(SPECIES, twiddles[t + 1]);
            for (int i = start; i != start + run; i += BLOCK) {
                DoubleVector x0r = DoubleVector.fromArray(SPECIES, a, i);
                DoubleVector x0i = DoubleVector.fromArray(SPECIES, a, i + LANES);
                DoubleVector x1r = DoubleVector.fromArray(SPECIES, a, i + stride);
                DoubleVector x1i = DoubleVector.fromArray(SPECIES, a, i + stride + LANES);
                x0r.add(x1r).intoArray(a, i);
                x0i.add(x1i).intoArray(a, i + LANES);
                DoubleVector y1r = x0r.sub(x1r);
                DoubleVector y1i = x0i.sub(x1i);
                y1r.fma(w1r, y1i.mul(w1i)).intoArray(a, i + stride);
                y1i.mul(w1r).sub(y1r.mul(w1i)).intoArray(a, i + stride + LANES);
            }
            start += 2 * stride;
            t += 2;
        }
    }
}
