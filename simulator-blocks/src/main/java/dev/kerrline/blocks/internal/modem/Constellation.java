package dev.kerrline.blocks.internal.modem;

/** Gray-coded symbols of mean power 1. A symbol's index holds its level on each axis, four bits for each. */
public enum Constellation {
    ASK("ask", 1, 1),
    BPSK("bpsk", 1, 1),
    QPSK("qpsk", 1, 2),
    QAM16("16qam", 2, 2),
    QAM64("64qam", 3, 2),
    QAM256("256qam", 4, 2);

    final int axes;
    final int levels;
    /** The distance between neighbouring levels. */
    final double step;

    private final String word;
    private final int bitsPerAxis;
    private final double lowest;

    Constellation(String word, int bitsPerAxis, int axes) {
        this.word = word;
        this.bitsPerAxis = bitsPerAxis;
        this.axes = axes;
        levels = 1 << bitsPerAxis;
        step = word.equals("ask") ? Math.sqrt(2) : Math.sqrt(12.0 / (axes * (levels * levels - 1)));
        lowest = word.equals("ask") ? 0 : -step * (levels - 1) / 2;
    }

    int bits() {
        return bitsPerAxis * axes;
    }

    /** Returns the symbol that carries the low bits of a word. */
    int symbol(int word) {
        return level(word & (levels - 1)) | (axes == 2 ? level((word >> bitsPerAxis) & (levels - 1)) << 4 : 0);
    }

    private static int level(int gray) {
        return gray ^ (gray >> 1) ^ (gray >> 2) ^ (gray >> 3);
    }

    static int level(int symbol, int axis) {
        return (symbol >> (4 * axis)) & 15;
    }

    double value(int symbol, int axis) {
        return axis < axes ? lowest + step * level(symbol, axis) : 0;
    }

    double[] points(int[] symbols) {
        double[] points = new double[2 * symbols.length];
        for (int i = 0; i < symbols.length; i++) {
            points[2 * i] = value(symbols[i], 0);
            points[2 * i + 1] = value(symbols[i], 1);
        }
        return points;
    }

    int decide(double re, double im) {
        return nearest(re) | (axes == 2 ? nearest(im) << 4 : 0);
    }

    private int nearest(double value) {
        return Math.max(0, Math.min(levels - 1, (int) ((value - lowest) / step + 0.5)));
    }

    static int bitErrors(int sent, int decided) {
        int difference = sent ^ decided;
        return Integer.bitCount(difference ^ ((difference >> 1) & 0x77));
    }

    @Override
    public String toString() {
        return word;
    }
}
