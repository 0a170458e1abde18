package dev.kerrline.blocks.internal.common;

import dev.kerrline.diagram.Setup;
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

    /** Tells whether two bands have both been dispersed, and last in different frames. */
    static boolean apart(BandShape first, BandShape second) {
        return first.tags().get(Frame.class).isPresent()
                && second.tags().get(Frame.class).isPresent()
                && of(first).frequency != of(second).frequency;
    }

    /** Warns a block at which the light of a band interferes with light from another frame. */
    static void warn(Setup setup, BandShape band) {
        setup.warn(
                "light interferes here whose fibres or compensators followed different wavelengths with their time frames, which puts a false phase between the arms",
                "give those of both arms the same frame, as in frame: " + Carrier.nanometres(band.carrier()));
    }
}
