package dev.kerrline.blocks.internal.modulator;

import dev.kerrline.blocks.internal.filter.Cubic;
import dev.kerrline.dsp.Trig;
import dev.kerrline.signal.Waveform;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;

/** Solves the rate equations round a periodic window of current, until the solution repeats. */
final class PeriodicLaser {
    /** The current is upsampled this many times at level 0; a cubic then errs by 6e-5 at a seventh of the sample rate. */
    private static final int OVERSAMPLING = 4;

    /** The step at level 0 times the fastest rate. The classical Runge-Kutta method is stable up to 2.78. */
    private static final double STEP = 2.5;

    /** A disturbance dies at least as fast as exp(-t / 2 tn), so to 2e-9 in this many carrier lifetimes. */
    static final double SETTLING = 40;

    /** The densities repeat if they come back to within this share of themselves. */
    private static final double REPEATS = 1e-6;

    private static final int MOST_ROUNDS = 4;

    /** Light at this share of the mean power is half dark, and the frequency of dark light does not count towards the carrier. */
    private static final double DARK = 0.01;

    private final RateEquations laser;
    private final double[] current;
    private final int oversampling;
    private final double step;

    /** For each half step between two samples of the current, the weights of the four samples about it. */
    private final double[][] weights;

    private final double[] photons;

    /** The phase at each sample, and at the end of the window. */
    private final double[] phases;

    private final boolean repeats;
    private long steps;

    /** Solves for a current in A over a window in s. Each level of refinement halves the steps. */
    PeriodicLaser(RateEquations laser, Waveform drive, double window, int level) {
        this(laser, drive, window, level, false);
    }

    /** A {@code brief} window is shorter than the longest settling, so it runs round only until it repeats. */
    PeriodicLaser(RateEquations laser, Waveform drive, double window, int level, boolean brief) {
        this.laser = laser;
        oversampling = oversampling(level);
        current = drive.resampled(oversampling * drive.size()).samples();
        double interval = window / current.length;
        int parts = (int) Math.ceil(Math.scalb(interval, level) * laser.fastestRate(StatUtils.max(current)) / STEP);
        step = interval / parts;
        weights = IntStream.rangeClosed(0, 2 * parts)
                .mapToObj(half -> Cubic.weights(half / (2.0 * parts)))
                .toArray(double[][]::new);
        photons = new double[drive.size()];
        phases = new double[drive.size() + 1];
        double settling = SETTLING * laser.carrierLifetime() / window;
        RateEquations.State state =
                run(laser.steady(drive.mean()), brief ? 0 : -(long) Math.ceil(settling * drive.size()), 0);
        boolean closed = false;
        for (int round = 0; round < MOST_ROUNDS + (brief ? settling : 0) && !closed; round++) {
            RateEquations.State start = new RateEquations.State(state.carriers(), state.photons(), 0);
            state = run(start, 0, drive.size());
            closed = Math.abs(state.carriers() - start.carriers()) <= REPEATS * start.carriers()
                    && Math.abs(state.photons() - start.photons()) <= REPEATS * StatUtils.max(photons);
        }
        phases[drive.size()] = state.phase();
        repeats = closed;
    }

    static int oversampling(int level) {
        return OVERSAMPLING << level;
    }

    /** Advances a state between two samples of the output, and keeps what it passes. */
    private RateEquations.State run(RateEquations.State start, long from, long to) {
        RateEquations.State state = start;
        steps += (to - from) * oversampling * (weights.length / 2);
        double[] injections = new double[weights.length];
        for (long sample = from; sample < to; sample++) {
            int index = Math.floorMod(sample, photons.length);
            photons[index] = state.photons();
            phases[index] = state.phase();
            for (int at = index * oversampling; at < (index + 1) * oversampling; at++) {
                double before = current[(at + current.length - 1) % current.length];
                double next = current[(at + 1) % current.length];
                double after = current[(at + 2) % current.length];
                for (int half = 0; half < injections.length; half++) {
                    double[] w = weights[half];
                    injections[half] = laser.injection(w[0] * before + w[1] * current[at] + w[2] * next + w[3] * after);
                }
                state = laser.advanced(state, injections, step);
            }
        }
        return state;
    }

    /** Returns how many Runge-Kutta steps the solution took. */
    long steps() {
        return steps;
    }

    /** Tells whether the solution has the period of the window, which period doubling or chaos would deny it. */
    boolean repeats() {
        return repeats;
    }

    /**
     * Returns the complex field, interleaved. Its mean frequency while it is lit is taken out, so that the light lies about its
     * carrier. What the phase then lacks to close on itself is made up while the laser is dark.
     */
    double[] field(double powerPerPhoton) {
        int count = photons.length;
        double dark = DARK * StatUtils.mean(photons);
        double[] lit = IntStream.range(0, count)
                .mapToDouble(i -> lit((photons[i] + photons[(i + 1) % count]) / 2, dark))
                .toArray();
        double whileLit = IntStream.range(0, count)
                        .mapToDouble(i -> lit[i] * (phases[i + 1] - phases[i]))
                        .sum()
                / StatUtils.sum(lit);
        double darkSamples = count - StatUtils.sum(lit);
        double makeUp =
                darkSamples > 0 ? Math.IEEEremainder(phases[count] - count * whileLit, 2 * Math.PI) / darkSamples : 0;
        double[] centred = new double[count];
        double darkSoFar = 0;
        for (int i = 0; i < count; i++) {
            centred[i] = Math.IEEEremainder(phases[i] - whileLit * i - makeUp * darkSoFar, 2 * Math.PI);
            darkSoFar += 1 - lit[i];
        }
        double[] field = Trig.phasors(centred, 1);
        Arrays.setAll(field, i -> field[i] * Math.sqrt(powerPerPhoton * photons[i / 2]));
        return field;
    }

    /** Rises from 0 in the dark to 1 at twice the dark level. A step would make the phase depend on where the samples fall. */
    private static double lit(double photons, double dark) {
        return photons >= 2 * dark ? 1 : Math.pow(Math.sin(Math.PI / 4 * photons / dark), 2);
    }
}
