package dev.kerrline.diagram;

import dev.kerrline.signal.Envelope;
import dev.kerrline.signal.Waveform;

/** A keyed source of white Gaussian noise, silent under {@link Noiseless}. */
public interface Noise {
    /** Adds noise of this standard deviation to each value, in place. */
    void addTo(Trial trial, double[] values, double sigma);

    /**
     * Returns a field plus circular noise of this density in W/Hz, over its whole sampled band. Bins are drawn outwards
     * from the carrier, so a higher sample rate keeps the noise of the bins that it shares with a lower one.
     */
    Envelope added(Trial trial, Envelope field, double density);

    /** Returns a waveform plus noise of this one-sided density, in its unit squared per Hz; drawn as for a field. */
    Waveform added(Trial trial, Waveform waveform, double density);
}
