package dev.kerrline.plan.internal;

import dev.kerrline.InputException;
import dev.kerrline.diagram.internal.GridRequest;
import dev.kerrline.signal.Grid;
import dev.kerrline.units.Units;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Gathers the blocks' needs, and finds the smallest grid that meets them within what the user fixed. */
final class GridPlanner {
    /** The most samples in one signal; the heap is usually the nearer limit. */
    static final int MOST_SAMPLES = 1 << 28;

    private static final double DEFAULT_RESOLUTION = 1e9;
    private static final int FEWEST_SAMPLES = 16;
    private static final double SLACK = 1e-9;

    /** Wishes alone take the grid no further than this many samples, at which a trial of a few blocks takes about a second. */
    private static final int MOST_WISHED = 1 << 22;

    /** A block that wishes for fine bins passes noise or data in some hundreds of them, so the grid should have that many. */
    private static final int FEWEST_FOR_DETAIL = 1024;

    /** A window this many times as long is worth having, to keep carriers exactly where they were given. */
    private static final int WORTH_EXACT_CARRIERS = 4;

    /** The greatest common divisor of the frequencies that must be on the grid; 0 while there are none. */
    private double divisor;

    private double widestBin = Double.POSITIVE_INFINITY;
    private double preferredBin = Double.POSITIVE_INFINITY;
    private double highestFrequency;
    private double preferredRate;
    private @Nullable Grid window;
    private final Wishes wishes = new Wishes();

    Wishes wishes() {
        return wishes;
    }

    void onGrid(double frequency) {
        divisor = commonDivisor(divisor, Math.abs(frequency));
    }

    void resolutionAtMost(double resolution) {
        widestBin = Math.min(widestBin, resolution);
    }

    void belowNyquist(double frequency) {
        highestFrequency = Math.max(highestFrequency, Math.abs(frequency));
    }

    void window(Grid recorded) {
        if (window == null) {
            window = recorded;
        }
    }

    void preferResolution(double resolution) {
        preferredBin = Math.min(preferredBin, resolution);
    }

    void preferSampleRate(double rate) {
        preferredRate = Math.max(preferredRate, rate);
    }

    /** Tells whether a recorded waveform fixes the window. */
    boolean windowIsFixed() {
        return window != null;
    }

    /** Returns the grid that meets the needs, and as many of the wishes as a grid of a workable size can. */
    Grid solve(GridRequest request) {
        Grid needed = solve(request, resolution(request, divisor, preferredBin, preferredRate), preferredRate);
        double most = Math.max(MOST_WISHED, needed.samples());
        double rate = Math.max(preferredRate, Math.min(wishes.sampleRate(), most * needed.resolution()));
        // Where nothing has set the bins yet, the fewest samples give a rate that no block has asked for.
        boolean asked = needed.samples() > FEWEST_SAMPLES
                || request.sampleRate().isPresent()
                || request.samples().isPresent();
        double finest = Math.max(rate, asked ? needed.sampleRate() : 4 * highestFrequency) * 2 / most;
        double widest = Math.min(preferredBin, Math.max(finest, wishes.resolution()));
        double resolution = resolution(request, divisor, widest, rate);
        if (wishes.divisor() > 0) {
            double rounded = resolution(
                    request, divisor, Math.min(widest, Math.max(finest, wishes.resolutionForRounding())), rate);
            double exact = resolution(request, commonDivisor(divisor, wishes.divisor()), widest, rate);
            resolution = exact * WORTH_EXACT_CARRIERS >= rounded ? exact : rounded;
        }
        double held = Double.isFinite(wishes.resolution()) && window == null
                ? Math.max(rate, FEWEST_FOR_DETAIL * resolution)
                : rate;
        return solve(request, resolution, Math.max(preferredRate, Math.min(held, most * resolution)));
    }

    /**
     * Returns a grid of the same sample rate whose window is about {@code factor} times shorter, or as much shorter as
     * the needs allow.
     */
    Grid shortened(Grid grid, int factor) {
        // A block's least window is barely enough for it to work: a receiver's is 16 symbols. The pilot keeps four
        // times that.
        double widest =
                Math.min(grid.resolution() * factor, Math.min(widestBin, grid.sampleRate() / FEWEST_SAMPLES) / 4);
        double exact = commonDivisor(divisor, grid.holds(wishes.divisor()) ? wishes.divisor() : 0);
        double resolution = dividing(exact, widest);
        return window != null || resolution < 1.5 * grid.resolution()
                ? grid
                : new Grid(resolution, fastCount(grid.sampleRate() / resolution));
    }

    /**
     * Returns a grid with the sample rate of the usual one, and the shortest window that meets the needs and lasts
     * {@code least} s. It meets the wishes too, as far as the usual grid does.
     */
    Grid shortest(Grid usual, double least) {
        double widest = Math.min(
                Math.min(widestBin, Math.min(1 / least, usual.sampleRate() / FEWEST_SAMPLES)),
                Math.max(usual.resolution(), wishes.resolution()));
        double rounded =
                dividing(divisor, Math.min(widest, Math.max(usual.resolution(), wishes.resolutionForRounding())));
        double exact = dividing(commonDivisor(divisor, wishes.divisor()), widest);
        double resolution = usual.holds(wishes.divisor()) && exact * WORTH_EXACT_CARRIERS >= rounded ? exact : rounded;
        return window != null ? usual : new Grid(resolution, fastCount(usual.sampleRate() / resolution));
    }

    /** Returns the widest bins, up to a limit, of which a frequency is a whole number. */
    private static double dividing(double frequency, double widest) {
        return frequency == 0 ? widest : frequency / Math.ceil(frequency / widest * (1 - SLACK));
    }

    /** Returns the least multiple of 8, from a count up, that has no prime factor above 7. */
    static int fastCount(double least) {
        int count = 8 * (int) Math.max(1, Math.ceil(bounded(least, 1) * (1 - SLACK) / 8));
        while (!smooth(count)) {
            count += 8;
        }
        return count;
    }

    private static boolean smooth(int count) {
        int rest = count;
        for (int prime : new int[] {2, 3, 5, 7}) {
            while (rest % prime == 0) {
                rest /= prime;
            }
        }
        return rest == 1;
    }

    private Grid solve(GridRequest request, double resolution, double wantedRate) {
        if (request.samples().isPresent()) {
            return new Grid(resolution, bounded(request.samples().getAsInt(), resolution));
        }
        if (request.sampleRate().isPresent()) {
            double rate = request.sampleRate().getAsDouble();
            if (!new Grid(resolution, 1).holds(rate) || rate < resolution / 2) {
                throw new InputException(
                        "the sample rate of " + Units.frequency(rate) + " is not a whole number of bins of "
                                + Units.frequency(resolution),
                        "give samples in place of sample_rate, or leave it out");
            }
            return new Grid(resolution, bounded(Math.rint(rate / resolution), resolution));
        }
        double least = Math.max(
                Math.floor(2 * highestFrequency / resolution * (1 + SLACK)) + 1,
                Math.ceil(wantedRate / resolution * (1 - SLACK)));
        if (window != null && window.samples() >= least) {
            return new Grid(resolution, window.samples());
        }
        double samples = FEWEST_SAMPLES;
        while (samples < least) {
            samples *= 2;
        }
        return new Grid(resolution, bounded(samples, resolution));
    }

    private double resolution(GridRequest request, double onGrid, double wantedBin, double wantedRate) {
        if (request.resolution().isPresent()) {
            return request.resolution().getAsDouble();
        }
        if (request.samples().isPresent() && request.sampleRate().isPresent()) {
            return request.sampleRate().getAsDouble() / request.samples().getAsInt();
        }
        if (window != null) {
            return window.resolution();
        }
        double common = commonDivisor(onGrid, request.sampleRate().orElse(0));
        double widest = Math.min(widestBin, wantedBin);
        if (request.samples().isPresent()) {
            // With the count fixed, a longer window costs sample rate, and the rate matters more.
            double rate = Math.max(wantedRate, 2.5 * highestFrequency);
            double reaching = rate / request.samples().getAsInt();
            widest = Math.min(widestBin, Double.isInfinite(wantedBin) && common > 0 ? common : widest);
            if (common == 0 && reaching > 0) {
                return Math.min(widestBin, Double.isInfinite(widest) ? reaching : Math.max(widest, reaching));
            }
            if (reaching > widest) {
                double parts = Math.max(Math.floor(common / reaching), Math.ceil(common / widestBin * (1 - SLACK)));
                return common / Math.max(1, parts);
            }
        }
        if (common == 0) {
            return Double.isInfinite(widest) ? DEFAULT_RESOLUTION : widest;
        }
        return common / Math.max(1, Math.ceil(common / widest * (1 - SLACK)));
    }

    static int bounded(double samples, double resolution) {
        if (!(samples <= MOST_SAMPLES)) {
            throw new InputException(
                    String.format(
                            Locale.ROOT,
                            "the grid needs %.3g samples, in bins of %s, and the limit is %d",
                            samples,
                            Units.frequency(resolution),
                            MOST_SAMPLES),
                    "use a coarser resolution, and round tones, symbol rates and carrier spacings to multiples of it");
        }
        return (int) samples;
    }

    /** The greatest common divisor to rounding, from the convergents of the continued fraction of the ratio. */
    static double commonDivisor(double a, double b) {
        double large = Math.max(a, b);
        double small = Math.min(a, b);
        if (small == 0) {
            return large;
        }
        double rest = large / small;
        double previous = 0;
        double parts = 1;
        while (!new Grid(small / parts, 1).holds(large)) {
            rest = 1 / (rest - Math.floor(rest));
            double next = Math.floor(rest) * parts + previous;
            previous = parts;
            parts = next;
        }
        return small / parts;
    }
}
