package dev.kerrline.blocks.internal.source;

import dev.kerrline.blocks.internal.common.Linewidth;
import dev.kerrline.blocks.internal.common.SteadyPhase;
import dev.kerrline.diagram.Randomness;
import dev.kerrline.diagram.Setup;
import dev.kerrline.diagram.Trial;
import dev.kerrline.signal.Grid;
import dev.kerrline.signal.Tags;
import dev.kerrline.signal.Waveform;
import java.util.Arrays;
import java.util.function.Function;
import java.util.random.RandomGenerator;

/** The phase of a laser with a Lorentzian line. */
public final class PhaseNoise {
    /** Beyond this many linewidths from its centre, a Lorentzian line has 1 / (160 pi) = 0.009 dB of its power. */
    private static final double WINGS = 160;

    private PhaseNoise() {}

    /** Asks for a sample rate that holds a line, and returns the tags of its light. */
    public static Tags declare(Setup setup, double linewidth) {
        if (linewidth == 0) {
            return Tags.NONE;
        }
        setup.needs().aperiodic();
        setup.needs().bandwidth(WINGS * linewidth);
        return Tags.of(new Linewidth(setup.path(), linewidth));
    }

    /** Returns what draws the phase of a laser on the sources' grid. */
    public static Function<Trial, double[]> of(Setup setup, Randomness source, double linewidth) {
        Grid grid = setup.grid();
        if (setup.resumesFirstRelease()) {
            return trial -> walk(source.in(trial), linewidth, grid);
        }
        setup.respondsTo(SteadyPhase.class);
        int lastBin = NoiseBand.of(setup).lastBin();
        return trial ->
                series(source.in(trial), trial.variant(SteadyPhase.class).isPresent() ? 0 : linewidth, grid, lastBin);
    }

    /**
     * Returns a random walk from a random start, as a Fourier series and a ramp of whole turns. The terms are drawn from the
     * lowest up, so a higher sample rate keeps the walk and only adds detail to it.
     */
    public static double[] series(RandomGenerator random, double linewidth, Grid grid) {
        return series(random, linewidth, grid, grid.samples());
    }

    private static double[] series(RandomGenerator random, double linewidth, Grid grid, int lastBin) {
        double start = 2 * Math.PI * random.nextDouble();
        double drift = 2 * Math.PI * linewidth * grid.duration();
        // The walk must close on itself, so its drift is rounded to turns, which adds a variance of pi^2 / 3.
        // Where it seldom reaches a turn, the first harmonic takes the drift's share instead.
        // Either way a difference of phase over a short time keeps its true variance.
        boolean ramp = drift > 4 * Math.PI * Math.PI;
        double turns =
                Math.rint(random.nextGaussian() * Math.sqrt(ramp ? drift - Math.PI * Math.PI / 3 : 0) / (2 * Math.PI));
        double[] half = new double[Waveform.spectrumLength(grid.samples())];
        half[0] = start;
        int samples = grid.samples();
        for (int k = 1; 2 * k <= samples && k <= lastBin; k++) {
            // The sine is 2 pi k with the line's wings folded in, which makes every step's variance exact.
            double sigma = Math.sqrt(drift / 2 * (k == 1 && !ramp ? 1.5 : 1))
                    / (2.0 * samples * Math.sin(Math.PI * k / samples));
            boolean nyquist = 2 * k == samples;
            half[2 * k] = (nyquist ? Math.sqrt(2) : 1) * sigma * random.nextGaussian();
            half[2 * k + 1] = nyquist ? 0 : sigma * random.nextGaussian();
        }
        double[] phase = Waveform.ofSpectrum(half, grid.samples()).samples();
        Arrays.setAll(phase, i -> phase[i] + 2 * Math.PI * turns * i / phase.length);
        return phase;
    }

    /** Returns a random walk over the window, tilted by less than half a turn so that it closes on itself. */
    public static double[] walk(RandomGenerator random, double linewidth, Grid grid) {
        double sigma = Math.sqrt(2 * Math.PI * linewidth / grid.sampleRate());
        double[] phase = new double[grid.samples()];
        double now = 0;
        for (int i = 0; i < phase.length; i++) {
            phase[i] = now;
            now += sigma * random.nextGaussian();
        }
        double tilt = Math.IEEEremainder(now, 2 * Math.PI) / phase.length;
        Arrays.setAll(phase, i -> phase[i] - tilt * i);
        return phase;
    }
}
