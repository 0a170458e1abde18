package dev.kerrline.blocks.internal.common;

import dev.kerrline.InputException;
import dev.kerrline.diagram.Param;
import dev.kerrline.text.Numbers;
import dev.kerrline.units.Constants;
import java.util.OptionalDouble;
import java.util.stream.Stream;

/** The parameters that name an optical frequency. */
public record Carrier(
        @Param(
                unit = "nm",
                min = "100 nm",
                max = "20 um",
                doc = "Wavelength in vacuum. It is 1550 nm if none of wavelength, frequency and itu_channel is given.")
        OptionalDouble wavelength,

        @Param(unit = "THz", min = "15 THz", max = "3000 THz", doc = "Optical frequency, in place of wavelength.")
        OptionalDouble frequency,

        @Param(
                min = "-100",
                max = "500",
                doc =
                        "Channel of the ITU grid, in place of wavelength. Channel n is at 190 THz plus n times 100 GHz, so 31 is 193.1 THz.")
        OptionalDouble ituChannel,

        @Param(
                unit = "GHz",
                fallback = "0 GHz",
                min = "-100 THz",
                max = "100 THz",
                doc = "Offset that is added to the optical frequency.")
        double offset) {
    public Carrier {
        if (Stream.of(wavelength, frequency, ituChannel)
                        .filter(OptionalDouble::isPresent)
                        .count()
                > 1) {
            throw InputException.inParameter(
                    frequency.isPresent() ? "frequency" : "itu_channel",
                    "wavelength, frequency and itu_channel each name the carrier",
                    "give one of them");
        }
    }

    public double hertz() {
        return hertzOr(Constants.SPEED_OF_LIGHT / 1550e-9);
    }

    /** Returns the frequency, with the offset taken from {@code unnamed} if no carrier is named. */
    public double hertzOr(double unnamed) {
        double base = wavelength.isPresent()
                ? Constants.SPEED_OF_LIGHT / wavelength.getAsDouble()
                : ituChannel.isPresent() ? 190e12 + 100e9 * ituChannel.getAsDouble() : frequency.orElse(unnamed);
        if (base + offset < 1e12) {
            throw InputException.inParameter("offset", "this offset leaves no optical frequency", "check its unit");
        }
        return base + offset;
    }

    /** Tells whether a wavelength, a frequency or a channel is given. */
    public boolean named() {
        return wavelength.isPresent() || frequency.isPresent() || ituChannel.isPresent();
    }

    /** Tells whether nothing at all is given. */
    public boolean unstated() {
        return !named() && offset == 0;
    }

    /** Returns the wavelength of an optical frequency, for a message. */
    public static String nanometres(double hertz) {
        return Numbers.text(Constants.SPEED_OF_LIGHT / hertz * 1e9, 6) + " nm";
    }
}
