package dev.kerrline.blocks.internal.meter;

import dev.kerrline.signal.Grid;

/** The bins within a bandwidth about a centre; a bin that the edge cuts weighs by its share. */
record BinWindow(double centre, double half, int first, int last) {
    static BinWindow of(double frequency, double bandwidth, Grid grid) {
        double centre = frequency / grid.resolution();
        double half = bandwidth / grid.resolution() / 2;
        return new BinWindow(centre, half, (int) Math.max(1, Math.ceil(centre - half - 0.5 + 1e-9)), (int)
                Math.floor(centre + half + 0.5 - 1e-9));
    }

    double weight(int bin) {
        return Math.min(1, half + 0.5 - Math.abs(bin - centre));
    }

    double power(double[] spectrum) {
        double sum = 0;
        for (int bin = first; bin <= last; bin++) {
            sum += weight(bin)
                    * (spectrum[2 * bin] * spectrum[2 * bin] + spectrum[2 * bin + 1] * spectrum[2 * bin + 1]);
        }
        return sum;
    }
}
