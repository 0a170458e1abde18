package dev.kerrline.blocks.internal.source;

import dev.kerrline.diagram.Setup;
import dev.kerrline.signal.Waveform;
import java.util.Arrays;

/**
 * The frequencies at which a laser has intensity and phase noise. That noise is white across the sampled band that the blocks
 * have asked for. It ends there, or else a higher sample rate would spread it over channels that no real laser's noise reaches.
 */
record NoiseBand(double highest, double resolution) {
    /** It reaches at least this far, in Hz: past radio at 60 GHz, and short of a neighbour on the 100 GHz grid. */
    private static final double LEAST = 70e9;

    /** RIN is never cut short below this, Hz, which is far above any laser's relaxation frequency. */
    private static final double LEAST_FOR_RIN = 1e12;

    /** At this variance of the relative power, zero is seven standard deviations away. */
    private static final double MOST_VARIANCE = 0.02;

    static NoiseBand of(Setup setup) {
        return new NoiseBand(
                Math.max(LEAST, setup.statedSampleRate() / 2), setup.grid().resolution());
    }

    /** Returns this for a RIN, which must not grow to swing the power below zero just because some pulse needs a wide grid. */
    NoiseBand forRin(double rin) {
        return new NoiseBand(Math.min(highest, Math.max(LEAST_FOR_RIN, MOST_VARIANCE / rin)), resolution);
    }

    /** Returns the highest bin in the band. */
    int lastBin() {
        return (int) Math.min(Integer.MAX_VALUE / 4.0, Math.floor(highest / resolution * (1 + 1e-9)));
    }

    /** Returns white noise without what lies above the band. */
    Waveform limited(Waveform noise) {
        if (2 * lastBin() + 1 >= noise.size()) {
            return noise;
        }
        double[] spectrum = noise.spectrum();
        Arrays.fill(spectrum, 2 * (lastBin() + 1), spectrum.length, 0);
        return Waveform.ofSpectrum(spectrum, noise.size());
    }
}
