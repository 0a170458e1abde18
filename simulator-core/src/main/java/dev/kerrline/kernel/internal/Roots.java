package dev.kerrline.kernel.internal;

/** The powers of {@code exp(-2 pi j / n)}, from two short tables, to two units in the last place. */
public final class Roots {
    private final int shift;
    private final double[] low;
    private final double[] high;

    public Roots(int n) {
        shift = (Integer.SIZE - Integer.numberOfLeadingZeros(n)) / 2;
        low = table(1 << shift, 1, n);
        high = table((n >> shift) + 1, 1 << shift, n);
    }

    private static double[] table(int count, long step, int n) {
        double[] table = new double[2 * count];
        for (int i = 0; i < count; i++) {
            // Whole quarter turns are taken out exactly, so the angle that is left is small.
            long quarters = Math.round(4.0 * i * step / n);
            double angle = -Math.PI / 2 * (4L * i * step - quarters * n) / n;
            double[] parts = {
                StrictMath.cos(angle), StrictMath.sin(angle), -StrictMath.cos(angle), -StrictMath.sin(angle)
            };
            table[2 * i] = parts[(int) (quarters % 4)];
            table[2 * i + 1] = parts[(int) ((quarters + 1) % 4)];
        }
        return table;
    }

    /** Writes power {@code k}, from 0 to n, with its real part at {@code re} and its imaginary part at {@code im}. */
    public void write(int k, double[] out, int re, int im) {
        int a = 2 * (k & ((1 << shift) - 1));
        int b = 2 * (k >> shift);
        out[re] = low[a] * high[b] - low[a + 1] * high[b + 1];
        out[im] = low[a] * high[b + 1] + low[a + 1] * high[b];
    }
}
