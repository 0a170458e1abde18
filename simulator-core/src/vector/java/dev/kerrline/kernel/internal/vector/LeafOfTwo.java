package dev.kerrline.kernel.internal.vector;

import dev.kerrline.kernel.internal.Leaf;
import dev.kerrline.kernel.internal.Transform;

/** The transform across two lanes, in scalar code, because JDK 17 has no fast shuffle of two doubles. */
final class LeafOfTwo implements Leaf {
    @Override
    public void forward(double[] a, int at, int length, double[] fine, double[] coarse, int group) {
        for (int i = 0; i < length; i += 4) {
            down(a, at + i, twistRe(fine, i, coarse, group), twistIm(fine, i, coarse, group));
        }
    }

    @Override
    public void inverse(double[] a, int at, int length, double[] fine, double[] coarse, int group) {
        for (int i = 0; i < length; i += 4) {
            up(a, at + i, twistRe(fine, i, coarse, group), twistIm(fine, i, coarse, group));
        }
    }

    @Override
    public void forwardTimes(
            double[] a, int at, int length, double[] fine, double[] coarse, int group, double[] operator) {
        for (int i = 0; i < length; i += 4) {
            down(a, at + i, twistRe(fine, i, coarse, group), twistIm(fine, i, coarse, group));
            multiply(a, operator, at + i);
            multiply(a, operator, at + i + 1);
        }
    }

    // The first lane's twist is always 1.
    private static double twistRe(double[] fine, int i, double[] coarse, int group) {
        return fine[Transform.START + i + 1] * coarse[group + 1] - fine[Transform.START + i + 3] * coarse[group + 3];
    }

    private static double twistIm(double[] fine, int i, double[] coarse, int group) {
        return fine[Transform.START + i + 1] * coarse[group + 3] + fine[Transform.START + i + 3] * coarse[group + 1];
    }

    private static void multiply(double[] a, double[] operator, int i) {
        double re = a[i];
        a[i] = re * operator[i] - a[i + 2] * operator[i + 2];
        a[i + 2] = re * operator[i + 2] + a[i + 2] * operator[i];
    }

    private static void down(double[] a, int i, double wr, double wi) {
        double re = a[i + 1] * wr - a[i + 3] * wi;
        double im = a[i + 1] * wi + a[i + 3] * wr;
        a[i + 1] = a[i] - re;
        a[i + 3] = a[i + 2] - im;
        a[i] += re;
        a[i + 2] += im;
    }

    private static void up(double[] a, int i, double wr, double wi) {
        double re = a[i] - a[i + 1];
        double im = a[i + 2] - a[i + 3];
        a[i] += a[i + 1];
        a[i + 2] += a[i + 3];
        a[i + 1] = re * wr + im * wi;
        a[i + 3] = im * wr - re * wi;
    }
}
