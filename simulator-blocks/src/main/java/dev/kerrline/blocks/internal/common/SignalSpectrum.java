package dev.kerrline.blocks.internal.common;

import dev.kerrline.signal.Band;
import dev.kerrline.signal.Envelope;
import java.util.List;

/** The spectrum of a band, less what its amplifier noise is expected to add. Bins are signed, and ranges include both ends. */
public final class SignalSpectrum {
    private final List<double[]> spectra;
    private final Ase noise;
    private final int samples;

    public SignalSpectrum(Band band) {
        spectra = band.polarisations().stream().map(Envelope::spectrum).toList();
        noise = Ase.of(band);
        samples = band.samples();
    }

    /** Returns the power in one bin, W. Where there is only noise, it is as likely to be below 0 as above. */
    public double power(int bin) {
        return Coherency.ofBin(spectra, 2 * Math.floorMod(bin, samples)).trace() - noise(bin);
    }

    /** Returns the power that the amplifier noise is expected to have in one bin, W. */
    public double noise(int bin) {
        return noise.held() == 0 ? 0 : noise.spectrum().at(bin).trace() * noise.resolution();
    }

    /** Returns the coherency matrix of a range of bins, W. */
    public Coherency between(int first, int last) {
        Coherency sum = noise.held() == 0
                ? Coherency.ZERO
                : noise.spectrum().between(first, last).times(-noise.resolution());
        for (int bin = Math.max(first, -(samples / 2)); bin <= Math.min(last, (samples - 1) / 2); bin++) {
            sum = sum.plus(Coherency.ofBin(spectra, 2 * (bin < 0 ? bin + samples : bin)));
        }
        return sum;
    }

    /** Returns the mean bin of the signal in a range that holds some. */
    public double centre(int first, int last) {
        double moment = 0;
        double sum = 0;
        for (int bin = first; bin <= last; bin++) {
            double power = power(bin);
            moment += bin * power;
            sum += power;
        }
        return Math.max(first, Math.min(last, moment / sum));
    }
}
