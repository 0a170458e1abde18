package dev.kerrline.kernel.internal.vector;

import static dev.kerrline.kernel.internal.vector.Width.BLOCK;
import static dev.kerrline.kernel.internal.vector.Width.LANES;
import static dev.kerrline.kernel.internal.vector.Width.SPECIES;

import dev.kerrline.kernel.internal.Radix;
import jdk.incubator.vector.DoubleVector;

/** Passes of radix 3. */
final class RadixThree implements Radix {
    private static final double COS1 = StrictMath.cos(2 * Math.PI / 3);
    private static final double SIN1 = StrictMath.sin(2 * Math.PI / 3);

    @Override
    public void forward(double[] a, int at, int run, int stride, int blocks, double[] twiddles, int first) {
        DoubleVector cos1 = DoubleVector.broadcast(SPECIES, COS1);
        DoubleVector sin1 = DoubleVector.broadcast(SPECIES, SIN1);
        int start = at;
        int t = first * 4;
        for (int left = blocks; left != 0; left--) {
            DoubleVector w1r = DoubleVector.broadcast(SPECIES, twiddles[t]);
            DoubleVector w1i = DoubleVector.broadcast(SPECIES, twiddles[t + 1]);
            DoubleVector w2r = DoubleVector.broadcast(SPECIES, twiddles[t + 2]);
            DoubleVector w2i = DoubleVector.broadcast(SPECIES, twiddles[t + 3]);
            for (int i = start; i != start + run; i += BLOCK) {
                DoubleVector x0r = DoubleVector.fromArray(SPECIES, a, i);
                DoubleVector x0i = DoubleVector.fromArray(SPECIES, a, i + LANES);
                DoubleVector u1r = DoubleVector.fromArray(SPECIES, a, i + stride);
                DoubleVector u1i = DoubleVector.fromArray(SPECIES, a, i + stride + LANES);
                DoubleVector x1r = u1r.mul(w1r).sub(u1i.mul(w1i));
                DoubleVector x1i = u1r.fma(w1i, u1i.mul(w1r));
                DoubleVector u2r = DoubleVector.fromArray(SPECIES, a, i + 2 * stride);
                DoubleVector u2i = DoubleVector.fromArray(SPECIES, a, i + 2 * stride + LANES);
                DoubleVector x2r = u2r.mul(w2r).sub(u2i.mul(w2i));
                DoubleVector x2i = u2r.fma(w2i, u2i.mul(w2r));
                DoubleVector sum1r = x1r.add(x2r);
                DoubleVector sum1i = x1i.add(x2i);
                DoubleVector diff1r = x1r.sub(x2r);
                DoubleVector diff1i = x1i.sub(x2i);
                DoubleVector even1r = sum1r.fma(cos1, x0r);
                DoubleVector odd1r = diff1r.mul(sin1);
                DoubleVector even1i = sum1i.fma(cos1, x0i);
                DoubleVector odd1i = diff1i.mul(sin1);
                x0r.add(sum1r).intoArray(a, i);
                x0i.add(sum1i).intoArray(a, i + LANES);
                even1r.add(odd1i).intoArray(a, i + stride);
                even1i.sub(odd1r).intoArray(a, i + stride + LANES);
                even1r.sub(odd1i).intoArray(a, i + 2 * stride);
                even1i.add(odd1r).intoArray(a, i + 2 * stride + LANES);
            }
            start += 3 * stride;
            t += 4;
        }
    }

    @Override
    public void inverse(double[] a, int at, int run, int stride, int blocks, double[] twiddles, int first) {
        DoubleVector cos1 = DoubleVector.broadcast(SPECIES, COS1);
        DoubleVector sin1 = DoubleVector.broadcast(SPECIES, SIN1);
        int start = at;
        int t = first * 4;
        for (int left = blocks; left != 0; left--) {
            DoubleVector w1r = DoubleVector.broadcast(SPECIES, twiddles[t]);
            DoubleVector w1i = DoubleVector.broadcast(SPECIES, twiddles[t + 1]);
            DoubleVector w2r = DoubleVector.broadcast(SPECIES, twiddles[t + 2]);
            DoubleVector w2i = DoubleVector.broadcast(SPECIES, twiddles[t + 3]);
            for (int i = start; i != start + run; i += BLOCK) {
                DoubleVector x0r = DoubleVector.fromArray(SPECIES, a, i);
                DoubleVector x0i = DoubleVector.fromArray(SPECIES, a, i + LANES);
                DoubleVector x1r = DoubleVector.fromArray(SPECIES, a, i + stride);
                DoubleVector x1i = DoubleVector.fromArray(SPECIES, a, i + stride + LANES);
                DoubleVector x2r = DoubleVector.fromArray(SPECIES, a, i + 2 * stride);
                DoubleVector x2i = DoubleVector.fromArray(SPECIES, a, i + 2 * stride + LANES);
                DoubleVector sum1r = x1r.add(x2r);
                DoubleVector sum1i = x1i.add(x2i);
                DoubleVector diff1r = x1r.sub(x2r);
                DoubleVector diff1i = x1i.sub(x2i);
                DoubleVector even1r = sum1r.fma(cos1, x0r);
                DoubleVector odd1r = diff1r.mul(sin1);
                DoubleVector even1i = sum1i.fma(cos1, x0i);
                DoubleVector odd1i = diff1i.mul(sin1);
                x0r.add(sum1r).intoArray(a, i);
                x0i.add(sum1i).intoArray(a, i + LANES);
                DoubleVector y1r = even1r.sub(odd1i);
                DoubleVector y1i = even1i.add(odd1r);
                y1r.fma(w1r, y1i.mul(w1i)).intoArray(a, i + stride);
                y1i.mul(w1r).sub(y1r.mul(w1i)).intoArray(a, i + stride + LANES);
                DoubleVector y2r = even1r.add(odd1i);
                DoubleVector y2i = even1i.sub(odd1r);
                y2r.fma(w2r, y2i.mul(w2i)).intoArray(a, i + 2 * stride);
                y2i.mul(w2r).sub(y2r.mul(w2i)).intoArray(a, i + 2 * stride + LANES);
            }
            start += 3 * stride;
            t += 4;
        }
    }
}
