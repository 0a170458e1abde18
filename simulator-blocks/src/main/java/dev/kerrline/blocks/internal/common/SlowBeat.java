package dev.kerrline.blocks.internal.common;

import dev.kerrline.diagram.Setup;
import dev.kerrline.signal.BandShape;
import dev.kerrline.signal.BasebandFormat;
import dev.kerrline.signal.Envelope;
import dev.kerrline.signal.Grid;
import dev.kerrline.signal.Tag;
import dev.kerrline.text.Numbers;
import dev.kerrline.units.Units;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Marks a signal in which a slow beat has been made faster. The carrier of on-off or PAM data beats with an echo, or with another
 * laser on its wavelength, at about the linewidth. In a usual window that beat would stand still, and a receiver would take it for
 * part of the levels. A window long enough has millions of symbols, so the other light is moved by a few bins instead. The beat's
 * values are then distributed as before, and it is still slow beside a symbol.
 *
 * @param width half the width of the real beat at half height, Hz
 * @param shift of the other light, in bins
 */
public record SlowBeat(double width, int shift) implements Tag {
    /** The share of a beat that may lie in the bin at 0 Hz, or be stopped by a filter: 0.02 dB. */
    private static final double LOST = 0.005;

    /** Returns that of a beat of some width, unless the grid resolves it. */
    static Optional<SlowBeat> of(double width, Grid grid) {
        // A real Lorentzian of half width w has the share w / (pi k^2 resolution) in the bin at 0 Hz when it is centred
        // on bin k.
        return width == 0 || grid.resolution() <= 2 * Math.PI * LOST * width
                ? Optional.empty()
                : Optional.of(new SlowBeat(
                        width, (int) Math.ceil(Math.sqrt(width / (Math.PI * LOST * grid.resolution())))));
    }

    /** Returns that of data with other light on its carrier, if that comes from another laser and no receiver needs its phase. */
    static Optional<SlowBeat> between(BandShape data, BandShape other, Grid grid) {
        Optional<Linewidth> own = data.tags().get(Linewidth.class);
        Optional<Linewidth> others = other.tags().get(Linewidth.class);
        return hasCarrier(data) && (hasCarrier(other) || Bands.symbolRate(other) == 0) && !own.equals(others)
                ? of(
                        Stream.of(own, others)
                                        .flatMap(Optional::stream)
                                        .mapToDouble(Linewidth::hertz)
                                        .sum()
                                / 2,
                        grid)
                : Optional.empty();
    }

    /** Tells whether a band carries data in its power. */
    public static boolean hasCarrier(BandShape band) {
        return band.tags()
                .get(BasebandFormat.class)
                .filter(format -> format.detection() == BasebandFormat.Detection.DIRECT)
                .isPresent();
    }

    /** Returns a field after it has been moved up by some bins. */
    static Envelope moved(Envelope field, int shift) {
        if (shift == 0) {
            return field;
        }
        double[] spectrum = new double[2 * field.size()];
        Bands.addShifted(field.spectrum(), shift, spectrum);
        return Envelope.ofSpectrum(spectrum);
    }

    static void tell(Setup setup) {
        setup.note(
                "the window is short beside the time of coherence, so the beat of the carriers here is made fast enough to average within it");
    }

    /** Warns an electrical high-pass filter if it would have stopped some of the real beat. */
    public static void checkHighPass(Setup setup, double cutOff) {
        setup.electrical("in")
                .tags()
                .get(SlowBeat.class)
                .filter(beat -> 2 * cutOff / (Math.PI * beat.width) > LOST)
                .ifPresent(beat -> setup.warn(
                        "this filter would stop some of the slow beat of two carriers, which has been made faster to fit the window, and so passes",
                        "give the grid a resolution of "
                                + Units.frequency(Numbers.rounded(Math.min(cutOff, beat.width) / 40, 1))
                                + " or finer"));
    }
}
