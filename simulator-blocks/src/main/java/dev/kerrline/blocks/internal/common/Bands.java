package dev.kerrline.blocks.internal.common;

import dev.kerrline.InputException;
import dev.kerrline.fiber.Beats;
import dev.kerrline.signal.Band;
import dev.kerrline.signal.BandShape;
import dev.kerrline.signal.ChannelPlan;
import dev.kerrline.signal.DataPattern;
import dev.kerrline.signal.Envelope;
import dev.kerrline.signal.Grid;
import dev.kerrline.signal.OpticalShape;
import dev.kerrline.signal.Tags;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Work on lists of bands. */
public final class Bands {
    /** Where channels overlap, the narrower still keeps a twentieth of the way to its neighbour. */
    private static final double MOST_UNEVEN = 0.9;

    private Bands() {}

    /** Returns polarisation 0 or 1; one that the band lacks is dark. */
    public static Envelope polarisation(Band band, int index) {
        return index < band.polarisations().size()
                ? band.polarisations().get(index)
                : Envelope.ofSpectrum(new double[2 * band.samples()]);
    }

    /** Returns the power of some envelopes at each of {@code samples} instants. */
    public static double[] power(List<Envelope> fields, int samples) {
        double[] power = new double[samples];
        for (Envelope field : fields) {
            double[] values = field.resampled(samples).samples();
            for (int i = 0; i < samples; i++) {
                power[i] += values[2 * i] * values[2 * i] + values[2 * i + 1] * values[2 * i + 1];
            }
        }
        return power;
    }

    /** Returns the power in each bin, in the order of the FFT. */
    public static double[] powerSpectrum(Band band) {
        return power(
                band.polarisations().stream()
                        .map(field -> Envelope.ofSamples(field.spectrum()))
                        .toList(),
                band.samples());
    }

    /** Returns the frequency midway between the outer carriers, those inside a total field too. Time follows it. */
    public static double middle(OpticalShape shape) {
        TotalField carriers = shape.bands().stream()
                .map(TotalField::of)
                .reduce(TotalField::union)
                .orElseThrow();
        return (carriers.lowest() + carriers.highest()) / 2;
    }

    /** Returns how far apart two carriers may be, in Hz, and count as one: far below a bin, and above the rounding of a carrier. */
    public static double slack(Grid grid) {
        return Beats.slack(grid);
    }

    /** Returns a band's tags without those that describe light alone, for an electrical signal that is made from it. */
    public static Tags detected(Tags tags) {
        return tags.without(Apart.class)
                .without(OuterProducts.class)
                .without(AseHistory.class)
                .without(Accumulated.class)
                .without(TotalField.class)
                .without(Linewidth.class)
                .without(Passed.class)
                .without(Leakage.Held.class)
                .without(Sidebands.class)
                .without(Frame.class)
                .without(UnfilteredAse.class)
                .without(Dither.class);
    }

    /** Returns the symbol rate of the fastest data on a band, or 0. */
    public static double symbolRate(BandShape band) {
        return band.tags().get(DataPattern.class).map(DataPattern::symbolRate).orElse(0.0);
    }

    /** Returns the frequency of the highest tone or subcarrier on a band, or 0. */
    public static double highestSubcarrier(BandShape band) {
        return band.tags().get(ChannelPlan.class).stream()
                .flatMap(plan -> plan.channels().stream())
                .mapToDouble(ChannelPlan.Channel::frequency)
                .max()
                .orElse(0);
    }

    /** Returns the width of a band's channels without the skirts of their pulses, Hz, or 0 if it is not known to have any. */
    public static double width(BandShape band) {
        TotalField total = TotalField.of(band);
        return symbolRate(band) + 2 * highestSubcarrier(band) + (total.highest() - total.lowest());
    }

    /**
     * Returns the last bin of one band before the next, given the bins of their carriers. It lies in the middle of the gap between
     * their channels, and between the carriers.
     */
    public static int border(BandShape lower, BandShape upper, int lowerBin, int upperBin, double resolution) {
        int uneven = (int) Math.round((width(lower) - width(upper)) / 2 / resolution);
        int most = Math.max(0, (int) (MOST_UNEVEN * (upperBin - lowerBin)) - 1);
        return Math.floorDiv(lowerBin + upperBin - 1 + Math.max(-most, Math.min(most, uneven)), 2);
    }

    public static int mostSamples(OpticalShape shape) {
        return shape.bands().stream().mapToInt(BandShape::samples).max().orElseThrow();
    }

    /** Returns the index of the band whose carrier is nearest to a frequency. */
    public static int nearest(OpticalShape shape, double frequency) {
        return IntStream.range(0, shape.bands().size())
                .boxed()
                .min(Comparator.comparingDouble(
                        i -> Math.abs(shape.bands().get(i).carrier() - frequency)))
                .orElseThrow();
    }

    /** Returns the shape of a signal of one band, and refuses any other. */
    public static BandShape only(OpticalShape shape) {
        if (shape.bands().size() > 1) {
            throw new InputException(
                    "this block takes one band, and is given " + shape.bands().size(),
                    "pick one with a demux, or sum them with a mux that has field: total");
        }
        return shape.bands().get(0);
    }

    /** Adds a spectrum, moved up by some bins, to one of another size; what does not fit is dropped. */
    public static void addShifted(double[] from, int shift, double[] to) {
        int size = from.length / 2;
        int count = to.length / 2;
        int first = Math.max(-(size / 2), -(count / 2) - shift);
        int last = Math.min((size - 1) / 2, (count - 1) / 2 - shift);
        for (int bin = first; bin <= last; bin++) {
            int source = 2 * (bin < 0 ? bin + size : bin);
            int target = 2 * (bin + shift < 0 ? bin + shift + count : bin + shift);
            to[target] += from[source];
            to[target + 1] += from[source + 1];
        }
    }

    /** Returns the tags of two shapes that are joined: the first's, with the faster data pattern. */
    public static Tags joined(Tags first, Tags second) {
        Tags tags = second.with(first);
        return Stream.of(first, second)
                .flatMap(each -> each.get(DataPattern.class).stream())
                .max(Comparator.comparingDouble(DataPattern::symbolRate))
                .map(tags::with)
                .orElse(tags);
    }
}
