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

    static NoiseBand of(Setup setup) {
        return new NoiseBand(
                Math.max(LEAST, setup.statedSampleRate() / 2), setup.grid().resolution());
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
