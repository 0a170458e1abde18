package dev.kerrline.kernel.internal.vector;

import static dev.kerrline.kernel.internal.vector.Width.BLOCK;
import static dev.kerrline.kernel.internal.vector.Width.LANES;
import static dev.kerrline.kernel.internal.vector.Width.SPECIES;

import dev.kerrline.kernel.internal.Radix;
import jdk.incubator.vector.DoubleVector;

/** Passes of radix 7. */
final class RadixSeven implements Radix {
    private static final double COS1 = StrictMath.cos(2 * Math.PI / 7);
    private static final double COS2 = StrictMath.cos(4 * Math.PI / 7);
    private static final double COS3 = StrictMath.cos(6 * Math.PI / 7);
    private static final double SIN1 = StrictMath.sin(2 * Math.PI / 7);
    private static final double SIN2 = StrictMath.sin(4 * Math.PI / 7);
    private static final double SIN3 = StrictMath.sin(6 * Math.PI / 7);

    @Override
    public void forward(double[] a, int at, int run, int stride, int blocks, double[] twiddles, int first) {
        DoubleVector cos1 = DoubleVector.broadcast(SPECIES, COS1);
        DoubleVector cos2 = DoubleVector.broadcast(SPECIES, COS2);
        DoubleVector cos3 = DoubleVector.broadcast(SPECIES, COS3);
        DoubleVector sin1 = DoubleVector.broadcast(SPECIES, SIN1);
        DoubleVector sin2 = DoubleVector.broadcast(SPECIES, SIN2);
        DoubleVector sin3 = DoubleVector.broadcast(SPECIES, SIN3);
        DoubleVector sin4 = DoubleVector.broadcast(SPECIES, -SIN3);
        DoubleVector sin6 = DoubleVector.broadcast(SPECIES, -SIN1);
        int start = at;
        int t = first * 12;
        for (int left = blocks; left != 0; left--) {
            DoubleVector w1r = DoubleVector.broadcast(SPECIES, twiddles[t]);
            DoubleVector w1i = DoubleVector.broadcast(SPECIES, twiddles[t + 1]);
            DoubleVector w2r = DoubleVector.broadcast(SPECIES, twiddles[t + 2]);
            DoubleVector w2i = DoubleVector.broadcast(SPECIES, twiddles[t + 3]);
            DoubleVector w3r = DoubleVector.broadcast(SPECIES, twiddles[t + 4]);
            DoubleVector w3i = DoubleVector.broadcast(SPECIES, twiddles[t + 5]);
            DoubleVector w4r = DoubleVector.broadcast(SPECIES, twiddles[t + 6]);
            DoubleVector w4i = DoubleVector.broadcast(SPECIES, twiddles[t + 7]);
            DoubleVector w5r = DoubleVector.broadcast(SPECIES, twiddles[t + 8]);
            DoubleVector w5i = DoubleVector.broadcast(SPECIES, twiddles[t + 9]);
            DoubleVector w6r = DoubleVector.broadcast(SPECIES, twiddles[t + 10]);
            DoubleVector w6i = DoubleVector.broadcast(SPECIES, twiddles[t + 11]);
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
                DoubleVector u3r = DoubleVector.fromArray(SPECIES, a, i + 3 * stride);
                DoubleVector u3i = DoubleVector.fromArray(SPECIES, a, i + 3 * stride + LANES);
                DoubleVector x3r = u3r.mul(w3r).sub(u3i.mul(w3i));
                DoubleVector x3i = u3r.fma(w3i, u3i.mul(w3r));
                DoubleVector u4r = DoubleVector.fromArray(SPECIES, a, i + 4 * stride);
                DoubleVector u4i = DoubleVector.fromArray(SPECIES, a, i + 4 * stride + LANES);
                DoubleVector x4r = u4r.mul(w4r).sub(u4i.mul(w4i));
                DoubleVector x4i = u4r.fma(w4i, u4i.mul(w4r));
                DoubleVector u5r = DoubleVector.fromArray(SPECIES, a, i + 5 * stride);
                DoubleVector u5i = DoubleVector.fromArray(SPECIES, a, i + 5 * stride + LANES);
                DoubleVector x5r = u5r.mul(w5r).sub(u5i.mul(w5i));
                DoubleVector x5i = u5r.fma(w5i, u5i.mul(w5r));
                DoubleVector u6r = DoubleVector.fromArray(SPECIES, a, i + 6 * stride);
                DoubleVector u6i = DoubleVector.fromArray(SPECIES, a, i + 6 * stride + LANES);
                DoubleVector x6r = u6r.mul(w6r).sub(u6i.mul(w6i));
                DoubleVector x6i = u6r.fma(w6i, u6i.mul(w6r));
                DoubleVector sum1r = x1r.add(x6r);
                DoubleVector sum1i = x1i.add(x6i);
                DoubleVector diff1r = x1r.sub(x6r);
                DoubleVector diff1i = x1i.sub(x6i);
                DoubleVector sum2r = x2r.add(x5r);
                DoubleVector sum2i = x2i.add(x5i);
                DoubleVector diff2r = x2r.sub(x5r);
                DoubleVector diff2i = x2i.sub(x5i);
                DoubleVector sum3r = x3r.add(x4r);
                DoubleVector sum3i = x3i.add(x4i);
                DoubleVector diff3r = x3r.sub(x4r);
                DoubleVector diff3i = x3i.sub(x4i);
                DoubleVector even1r = sum3r.fma(cos3, sum2r.fma(cos2, sum1r.fma(cos1, x0r)));
                DoubleVector odd1r = diff3r.fma(sin3, diff2r.fma(sin2, diff1r.mul(sin1)));
                DoubleVector even1i = sum3i.fma(cos3, sum2i.fma(cos2, sum1i.fma(cos1, x0i)));
                DoubleVector odd1i = diff3i.fma(sin3, diff2i.fma(sin2, diff1i.mul(sin1)));
                DoubleVector even2r = sum3r.fma(cos1, sum2r.fma(cos3, sum1r.fma(cos2, x0r)));
                DoubleVector odd2r = diff3r.fma(sin6, diff2r.fma(sin4, diff1r.mul(sin2)));
                DoubleVector even2i = sum3i.fma(cos1, sum2i.fma(cos3, sum1i.fma(cos2, x0i)));
                DoubleVector odd2i = diff3i.fma(sin6, diff2i.fma(sin4, diff1i.mul(sin2)));
                DoubleVector even3r = sum3r.fma(cos2, sum2r.fma(cos1, sum1r.fma(cos3, x0r)));
                DoubleVector odd3r = diff3r.fma(sin2, diff2r.fma(sin6, diff1r.mul(sin3)));
                DoubleVector even3i = sum3i.fma(cos2, sum2i.fma(cos1, sum1i.fma(cos3, x0i)));
                DoubleVector odd3i = diff3i.fma(sin2, diff2i.fma(sin6, diff1i.mul(sin3)));
                x0r.add(sum1r).add(sum2r).add(sum3r).intoArray(a, i);
                x0i.add(sum1i).add(sum2i).add(sum3i).intoArray(a, i + LANES);
                even1r.add(odd1i).intoArray(a, i + stride);
                even1i.sub(odd1r).intoArray(a, i + stride + LANES);
                even2r.add(odd2i).intoArray(a, i + 2 * stride);
                even2i.sub(odd2r).intoArray(a, i + 2 * stride + LANES);
                even3r.add(odd3i).intoArray(a, i + 3 * stride);
                even3i.sub(odd3r).intoArray(a, i + 3 * stride + LANES);
                even3r.sub(odd3i).intoArray(a, i + 4 * stride);
                even3i.add(odd3r).intoArray(a, i + 4 * stride + LANES);
                even2r.sub(odd2i).intoArray(a, i + 5 * stride);
                even2i.add(odd2r).intoArray(a, i + 5 * stride + LANES);
                even1r.sub(odd1i).intoArray(a, i + 6 * stride);
                even1i.add(odd1r).intoArray(a, i + 6 * stride + LANES);
            }
            start += 7 * stride;
            t += 12;
        }
    }

    @Override
    public void inverse(double[] a, int at, int run, int stride, int blocks, double[] twiddles, int first) {
        DoubleVector cos1 = DoubleVector.broadcast(SPECIES, COS1);
        DoubleVector cos2 = DoubleVector.broadcast(SPECIES, COS2);
        DoubleVector cos3 = DoubleVector.broadcast(SPECIES, COS3);
        DoubleVector sin1 = DoubleVector.broadcast(SPECIES, SIN1);
        DoubleVector sin2 = DoubleVector.broadcast(SPECIES, SIN2);
        DoubleVector sin3 = DoubleVector.broadcast(SPECIES, SIN3);
        DoubleVector sin4 = DoubleVector.broadcast(SPECIES, -SIN3);
        DoubleVector sin6 = DoubleVector.broadcast(SPECIES, -SIN1);
        int start = at;
        int t = first * 12;
        for (int left = blocks; left != 0; left--) {
            DoubleVector w1r = DoubleVector.broadcast(SPECIES, twiddles[t]);
            DoubleVector w1i = DoubleVector.broadcast(SPECIES, twiddles[t + 1]);
            DoubleVector w2r = DoubleVector.broadcast(SPECIES, twiddles[t + 2]);
            DoubleVector w2i = DoubleVector.broadcast(SPECIES, twiddles[t + 3]);
            DoubleVector w3r = DoubleVector.broadcast(SPECIES, twiddles[t + 4]);
            DoubleVector w3i = DoubleVector.broadcast(SPECIES, twiddles[t + 5]);
            DoubleVector w4r = DoubleVector.broadcast(SPECIES, twiddles[t + 6]);
            DoubleVector w4i = DoubleVector.broadcast(SPECIES, twiddles[t + 7]);
            DoubleVector w5r = DoubleVector.broadcast(SPECIES, twiddles[t + 8]);
            DoubleVector w5i = DoubleVector.broadcast(SPECIES, twiddles[t + 9]);
            DoubleVector w6r = DoubleVector.broadcast(SPECIES, twiddles[t + 10]);
            DoubleVector w6i = DoubleVector.broadcast(SPECIES, twiddles[t + 11]);
            for (int i = start; i != start + run; i += BLOCK) {
                DoubleVector x0r = DoubleVector.fromArray(SPECIES, a, i);
                DoubleVector x0i = DoubleVector.fromArray(SPECIES, a, i + LANES);
                DoubleVector x1r = DoubleVector.fromArray(SPECIES, a, i + stride);
                DoubleVector x1i = DoubleVector.fromArray(SPECIES, a, i + stride + LANES);
                DoubleVector x2r = DoubleVector.fromArray(SPECIES, a, i + 2 * stride);
                DoubleVector x2i = DoubleVector.fromArray(SPECIES, a, i + 2 * stride + LANES);
                DoubleVector x3r = DoubleVector.fromArray(SPECIES, a, i + 3 * stride);
                DoubleVector x3i = DoubleVector.fromArray(SPECIES, a, i + 3 * stride + LANES);
                DoubleVector x4r = DoubleVector.fromArray(SPECIES, a, i + 4 * stride);
                DoubleVector x4i = DoubleVector.fromArray(SPECIES, a, i + 4 * stride + LANES);
                DoubleVector x5r = DoubleVector.fromArray(SPECIES, a, i + 5 * stride);
                DoubleVector x5i = DoubleVector.fromArray(SPECIES, a, i + 5 * stride + LANES);
                DoubleVector x6r = DoubleVector.fromArray(SPECIES, a, i + 6 * stride);
                DoubleVector x6i = DoubleVector.fromArray(SPECIES, a, i + 6 * stride + LANES);
                DoubleVector sum1r = x1r.add(x6r);
                DoubleVector sum1i = x1i.add(x6i);
                DoubleVector diff1r = x1r.sub(x6r);
                DoubleVector diff1i = x1i.sub(x6i);
                DoubleVector sum2r = x2r.add(x5r);
                DoubleVector sum2i = x2i.add(x5i);
                DoubleVector diff2r = x2r.sub(x5r);
                DoubleVector diff2i = x2i.sub(x5i);
                DoubleVector sum3r = x3r.add(x4r);
                DoubleVector sum3i = x3i.add(x4i);
                DoubleVector diff3r = x3r.sub(x4r);
                DoubleVector diff3i = x3i.sub(x4i);
                DoubleVector even1r = sum3r.fma(cos3, sum2r.fma(cos2, sum1r.fma(cos1, x0r)));
                DoubleVector odd1r = diff3r.fma(sin3, diff2r.fma(sin2, diff1r.mul(sin1)));
                DoubleVector even1i = sum3i.fma(cos3, sum2i.fma(cos2, sum1i.fma(cos1, x0i)));
                DoubleVector odd1i = diff3i.fma(sin3, diff2i.fma(sin2, diff1i.mul(sin1)));
                DoubleVector even2r = sum3r.fma(cos1, sum2r.fma(cos3, sum1r.fma(cos2, x0r)));
                DoubleVector odd2r = diff3r.fma(sin6, diff2r.fma(sin4, diff1r.mul(sin2)));
                DoubleVector even2i = sum3i.fma(cos1, sum2i.fma(cos3, sum1i.fma(cos2, x0i)));
                DoubleVector odd2i = diff3i.fma(sin6, diff2i.fma(sin4, diff1i.mul(sin2)));
                DoubleVector even3r = sum3r.fma(cos2, sum2r.fma(cos1, sum1r.fma(cos3, x0r)));
                DoubleVector odd3r = diff3r.fma(sin2, diff2r.fma(sin6, diff1r.mul(sin3)));
                DoubleVector even3i = sum3i.fma(cos2, sum2i.fma(cos1, sum1i.fma(cos3, x0i)));
                DoubleVector odd3i = diff3i.fma(sin2, diff2i.fma(sin6, diff1i.mul(sin3)));
                x0r.add(sum1r).add(sum2r).add(sum3r).intoArray(a, i);
                x0i.add(sum1i).add(sum2i).add(sum3i).intoArray(a, i + LANES);
                DoubleVector y1r = even1r.sub(odd1i);
                DoubleVector y1i = even1i.add(odd1r);
                y1r.fma(w1r, y1i.mul(w1i)).intoArray(a, i + stride);
                y1i.mul(w1r).sub(y1r.mul(w1i)).intoArray(a, i + stride + LANES);
                DoubleVector y2r = even2r.sub(odd2i);
                DoubleVector y2i = even2i.add(odd2r);
                y2r.fma(w2r, y2i.mul(w2i)).intoArray(a, i + 2 * stride);
                y2i.mul(w2r).sub(y2r.mul(w2i)).intoArray(a, i + 2 * stride + LANES);
                DoubleVector y3r = even3r.sub(odd3i);
                DoubleVector y3i = even3i.add(odd3r);
                y3r.fma(w3r, y3i.mul(w3i)).intoArray(a, i + 3 * stride);
                y3i.mul(w3r).sub(y3r.mul(w3i)).intoArray(a, i + 3 * stride + LANES);
                DoubleVector y4r = even3r.add(odd3i);
                DoubleVector y4i = even3i.sub(odd3r);
                y4r.fma(w4r, y4i.mul(w4i)).intoArray(a, i + 4 * stride);
                y4i.mul(w4r).sub(y4r.mul(w4i)).intoArray(a, i + 4 * stride + LANES);
                DoubleVector y5r = even2r.add(odd2i);
                DoubleVector y5i = even2i.sub(odd2r);
                y5r.fma(w5r, y5i.mul(w5i)).intoArray(a, i + 5 * stride);
                y5i.mul(w5r).sub(y5r.mul(w5i)).intoArray(a, i + 5 * stride + LANES);
                DoubleVector y6r = even1r.add(odd1i);
                DoubleVector y6i = even1i.sub(odd1r);
                y6r.fma(w6r, y6i.mul(w6i)).intoArray(a, i + 6 * stride);
                y6i.mul(w6r).sub(y6r.mul(w6i)).intoArray(a, i + 6 * stride + LANES);
            }
            start += 7 * stride;
            t += 12;
        }
    }
}
