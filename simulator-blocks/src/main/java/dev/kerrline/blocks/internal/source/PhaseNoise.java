package dev.kerrline.blocks.internal.source;

import dev.kerrline.signal.Grid;
import java.util.Arrays;
import java.util.random.RandomGenerator;

/** The phase of a laser with a Lorentzian line. */
public final class PhaseNoise {
    private PhaseNoise() {}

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
