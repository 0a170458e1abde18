package dev.kerrline.blocks.internal.common;

import dev.kerrline.fiber.Dispersion;
import dev.kerrline.signal.BandShape;
import dev.kerrline.signal.Tag;
import dev.kerrline.signal.Tags;

/**
 * Marks a band that has been dispersed in a time frame that follows another wavelength than its own.
 *
 * @param frequency that the last such frame followed, Hz
 * @param phase that those frames have given the band's carrier, rad
 */
public record Frame(double frequency, double phase) implements Tag {
    /** A phase that changes a field by the usual accuracy of 0.03 dB, rad. */
    private static final double HARMLESS = 0.0035;

    private static Frame of(BandShape band) {
        return band.tags().get(Frame.class).orElse(new Frame(band.carrier(), 0));
    }

    /** Returns a band after a total dispersion, whose reference is the frequency of the frame. */
    public static BandShape after(BandShape band, Dispersion total) {
        return band.tagged(
                Tags.of(new Frame(total.reference(), of(band).phase + total.lag(band.carrier() - total.reference()))));
    }

    /** Tells whether different frames have put a phase between two parts of the same light. */
    static boolean differ(BandShape first, BandShape second) {
        return of(first).frequency != of(second).frequency
                && Math.abs(Math.IEEEremainder(of(first).phase - of(second).phase, 2 * Math.PI)) > HARMLESS;
    }
}
