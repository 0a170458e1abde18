package dev.kerrline.fiber;

import dev.kerrline.signal.Grid;
import java.util.Arrays;
import java.util.List;

/** Where in its sampled band an envelope has power, once white amplifier noise is taken off. */
public final class Occupancy {
    private static final int MOST_CELLS = 1024;
    /** The outer part of the sampled band, on each side, that counts as its edge. */
    private static final double EDGE = 0.04;

    /** Over this many bins of noise, the product of neighbours scatters by a tenth of their mean square. */
    private static final double MANY_BINS = 50;

    private final Grid grid;
    private final int binsPerCell;
    /** From the lowest frequency up. */
    private final double[] cells;

    private final double power;
    private final double signal;
    private final double modulation;

    private final double laserNoise;

    /** Looks at a band's spectra. They hold noise of the density {@code ase}, and of {@code laserNoise} times their power. */
    public Occupancy(List<double[]> spectra, double resolution, double ase, double laserNoise) {
        this.laserNoise = laserNoise;
        int size = spectra.get(0).length / 2;
        grid = new Grid(resolution, size);
        binsPerCell = (size + MOST_CELLS - 1) / MOST_CELLS;
        cells = new double[(size + binsPerCell - 1) / binsPerCell];
        double line = 0;
        for (double[] spectrum : spectra) {
            double strongest = 0;
            for (int cell = 0, i = 2 * (size - size / 2), left = size; left > 0; cell++) {
                double sum = 0;
                for (int end = Math.max(0, left - binsPerCell); left > end; left--, i += 2) {
                    i = i == spectrum.length ? 0 : i;
                    double bin = spectrum[i] * spectrum[i] + spectrum[i + 1] * spectrum[i + 1];
                    strongest = bin > strongest ? bin : strongest;
                    sum += bin;
                }
                cells[cell] += sum;
            }
            line += strongest;
        }
        power = sumAbove(0);
        // A cell of noise alone stays under this, bar once in a million. Noise that rivals the signal counts as signal.
        double floor = ase * resolution * (binsPerCell + 5 * Math.sqrt(binsPerCell) + 9);
        if (floor > 0 && sumAbove(floor) > Math.max(power / 2, 0.95 * (power - ase * grid.sampleRate()))) {
            Arrays.setAll(cells, i -> cells[i] > floor ? cells[i] : 0);
        }
        signal = floor > 0 ? sumAbove(0) : power;
        modulation = Math.max(signal - line, 1e-15 * signal);
    }

    private double sumAbove(double floor) {
        double sum = 0;
        for (double cell : cells) {
            sum += cell > floor ? cell : 0;
        }
        return sum;
    }

    /** Returns the mean power, noise included. */
    public double power() {
        return power;
    }

    /** Returns the width of a flat spectrum of data whose power is as concentrated as this one's; gaps and lines lessen it. */
    double filledWidth() {
        // The bins of data scatter as widely as their mean, which adds one bin's worth to each cell's square.
        return lines() * (binsPerCell + 1) * grid.resolution();
    }

    /** Returns how many equal lines would hold the power in as concentrated a way. */
    double lines() {
        double squares = 0;
        for (double cell : cells) {
            squares += cell * cell;
        }
        return squares == 0 ? 0 : signal * signal / squares;
    }

    /**
     * Tells whether a spectrum is that of noise: its power is in many bins, which scatter independently. The product of two
     * neighbours is then half a bin's mean square. For a pulse or a full comb it is all of that, and for separate lines none.
     */
    static boolean random(double[] spectrum) {
        double sum = 0;
        double squares = 0;
        double products = 0;
        double before = 0;
        for (int i = 0; i < spectrum.length; i += 2) {
            double bin = spectrum[i] * spectrum[i] + spectrum[i + 1] * spectrum[i + 1];
            sum += bin;
            squares += bin * bin;
            products += bin * before;
            before = bin;
        }
        return sum * sum > MANY_BINS * squares && Math.abs(products / squares - 0.5) < 0.25;
    }

    /** Returns the range that leaves out this share of the power on each side. */
    public Span ofPower(double share) {
        return leavingOut(share * signal);
    }

    /** Returns the range that leaves out this share of the power beside the strongest line, on each side. */
    public Span ofModulation(double share) {
        return leavingOut(share * modulation);
    }

    /** Returns the power at the edges of the sampled band, over that beside the strongest line. */
    public double edgeShare() {
        int count = Math.max(1, (int) (EDGE * cells.length));
        double edge = 0;
        for (int i = 0; i < count; i++) {
            edge += cells[i] + (EDGE * cells.length >= 1 ? cells[cells.length - 1 - i] : 0);
        }
        double bins = 2.0 * count * binsPerCell;
        edge -= laserNoise * signal * grid.resolution() * (1.2 * bins + 7 * Math.sqrt(bins) + 12);
        return grid.samples() < 4 || edge <= 1e-14 * signal ? 0 : edge / modulation;
    }

    /** Tells whether a laser's noise is much of the power beside the strongest line. */
    public boolean noisy() {
        return laserNoise * signal * grid.sampleRate() > 0.01 * modulation;
    }

    private Span leavingOut(double watts) {
        int low = 0;
        int high = cells.length - 1;
        for (double sum = cells[low]; sum <= watts && low < high; sum += cells[low]) {
            low++;
        }
        for (double sum = cells[high]; sum <= watts && high > low; sum += cells[high]) {
            high--;
        }
        int lowest = -(grid.samples() / 2);
        return signal == 0
                ? new Span(0, 0)
                : new Span(
                        grid.resolution() * (lowest + low * binsPerCell),
                        grid.resolution() * (lowest + (high + 1) * binsPerCell - 1));
    }

    /** Frequencies from the carrier, Hz. */
    public record Span(double low, double high) {
        /** Returns the distance between the ends. */
        public double width() {
            return high - low;
        }

        /** Returns the least range that holds both. */
        public Span union(Span other) {
            return new Span(Math.min(low, other.low), Math.max(high, other.high));
        }

        /** Returns the greatest distance between a frequency of this and one of the other. */
        double reach(Span other) {
            return Math.max(high - other.low, other.high - low);
        }
    }
}
