package dev.kerrline.blocks.internal.common;

import dev.kerrline.signal.Band;
import dev.kerrline.signal.Envelope;
import dev.kerrline.signal.Tag;
import dev.kerrline.signal.Tags;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.UnaryOperator;

/**
 * The record of the amplifier noise that a band's samples hold. With it, gains and OSNR refer to the signal alone, and so
 * not to the sample rate. It is kept in proportion to {@link Band#ase}, so any block that scales that scales this.
 *
 * @param spectrum as it was when the band's density was {@code reference}
 * @param resolution of its bins, Hz
 * @param held the power that the noise adds to this trial's samples, W; 0 in a replay that leaves the noise out
 * @param wide the noise beyond the samples too, likewise at the density {@code reference}
 */
public record Ase(AseSpectrum spectrum, double reference, double resolution, double held, WideAse wide) implements Tag {
    public static final Ase NONE = new Ase(AseSpectrum.NONE, 0, 0, 0, WideAse.NONE);

    /** A band whose samples hold no noise keeps this density, in W/Hz, so that gains still scale the noise beyond them. */
    private static final double TRACE = 1e-100;

    static Ase of(AseSpectrum spectrum, double resolution, double held, WideAse wide) {
        return new Ase(
                spectrum,
                Math.max(spectrum.peak(), wide.cells().parts().isEmpty() ? 0 : TRACE),
                resolution,
                held,
                wide);
    }

    /** Returns a band's record. Noise that a block of a third party has added without one counts as white and unpolarised. */
    public static Ase of(Band band) {
        if (band.ase() == 0) {
            return NONE;
        }
        Ase kept = band.tags().get(Ase.class).orElse(NONE);
        Optional<FlatAse> flat = band.tags().get(FlatAse.class);
        if (kept.reference == 0 || flat.isPresent()) {
            return of(
                    AseSpectrum.flat(
                            white(
                                    band.ase() / band.polarisations().size(),
                                    band.polarisations().size()),
                            -(band.samples() / 2),
                            (band.samples() - 1) / 2),
                    0,
                    flat.map(noise -> band.ase() * (noise.width() + noise.luck()))
                            .orElse(0.0),
                    WideAse.NONE);
        }
        double gain = band.ase() / kept.reference;
        return gain == 1
                ? kept
                : new Ase(
                        kept.spectrum.map(density -> density.times(gain)),
                        band.ase(),
                        kept.resolution,
                        gain * kept.held,
                        kept.wide.times(gain));
    }

    /** Returns unpolarised noise of this density in each of one or two polarisations. */
    static Coherency white(double density, int polarisations) {
        return new Coherency(density, polarisations == 2 ? density : 0, 0, 0);
    }

    /** Returns the width of flat noise of the band's density that has the power of the noise in its samples, Hz. */
    public static double width(Band band) {
        Ase noise = of(band);
        return band.tags()
                .get(FlatAse.class)
                .map(FlatAse::width)
                .orElseGet(() -> noise.held == 0 ? 0 : noise.expected() / band.ase());
    }

    /** Returns a band's power without its amplifier noise. */
    public static double signalPower(Band band) {
        double rest = band.power() - of(band).held;
        // In a band of noise alone, the difference is the rounding of doubles.
        return rest > 1e-12 * band.power() ? rest : 0;
    }

    /** Returns the density of the noise that shares the polarisation of a band's signal, averaged over that signal's spectrum. */
    public static double copolarisedDensity(Band band) {
        return copolarisedDensity(band, AseSpectrum.NONE);
    }

    /** Likewise, with the noise that other bands hold at the same frequencies, in this band's bins. */
    static double copolarisedDensity(Band band, AseSpectrum others) {
        Ase noise = of(band);
        return noise.spectrum.metBy(band, noise.held == 0 ? 0 : noise.resolution, others);
    }

    /** Returns a band after a filter, which is given as a table for the band and as its gain of power at any optical frequency. */
    public static Band filtered(Band band, double[] response, DoubleUnaryOperator gain) {
        Ase noise = of(band);
        return noise.reshaped(noise.spectrum.filtered(response))
                .with(noise.wide.filtered(gain))
                .on(band.map(field -> field.filtered(response), 1));
    }

    /** Returns a band whose noise has been spread by a modulator that multiplied the field by these factors. */
    public static Band modulated(Band after, double[] factors) {
        Ase noise = of(after);
        return noise.spectrum.parts().stream().allMatch(part -> part.fills(after.samples()))
                ? after
                : noise.reshaped(noise.spectrum.spread(
                                Envelope.ofSamples(factors).spectrum()))
                        .on(after);
    }

    /** Returns this for samples to which the noise adds this power. */
    Ase holding(double watts) {
        return new Ase(spectrum, reference, resolution, watts, wide);
    }

    /** Returns this with another record of the noise beyond the samples. */
    public Ase with(WideAse other) {
        return of(spectrum, resolution, held, other);
    }

    /** Returns a band after a gain that changes little across each channel, with its response as {@link #filtered} takes it. */
    public static Band amplified(Band band, double[] response) {
        Band after = band.map(field -> field.filtered(response), 1);
        Ase noise = of(band);
        return noise.amplified(noise.spectrum.filtered(response), band.power() > 0 ? after.power() / band.power() : 0)
                .on(after);
    }

    /** Returns this with the spectrum that a smooth gain has left. What the noise holds by chance gets the signal's gain. */
    public Ase amplified(AseSpectrum after, double gain) {
        return reference == 0
                ? this
                : of(
                        after,
                        resolution,
                        held == 0 ? 0 : after.total() * resolution + gain * (held - expected()),
                        wide.times(gain));
    }

    /** Returns a band with this record. */
    public Band on(Band band) {
        Band counted = band.with(band.polarisations(), reference);
        return reference == 0 ? counted : counted.tagged(Tags.of(this));
    }

    /** Returns this after a change of polarisation, or a polariser. */
    public Ase map(UnaryOperator<Coherency> change) {
        return reshaped(spectrum.map(change)).with(wide.map(change));
    }

    /** Returns this moved up by some bins, and cut to a band of this many samples. */
    public Ase shifted(int shift, int samples) {
        return reshaped(spectrum.shifted(shift, samples));
    }

    /** Returns the sum with independent noise. */
    public Ase plus(Ase other) {
        return other.reference == 0
                ? this
                : of(
                        spectrum.plus(other.spectrum),
                        Math.max(resolution, other.resolution),
                        held + other.held,
                        wide.plus(other.wide));
    }

    private double expected() {
        return spectrum.total() * resolution;
    }

    /** What this trial's noise has by chance is known only while all of it is there. */
    private Ase reshaped(AseSpectrum other) {
        if (reference == 0) {
            return this;
        }
        double power = other.total() * resolution;
        return of(other, resolution, held == 0 || Math.abs(power - expected()) <= 1e-12 * power ? held : power, wide);
    }
}
