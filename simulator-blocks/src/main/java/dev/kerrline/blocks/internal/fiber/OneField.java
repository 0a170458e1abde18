package dev.kerrline.blocks.internal.fiber;

import dev.kerrline.InputException;
import dev.kerrline.blocks.internal.common.Bands;
import dev.kerrline.blocks.internal.common.Edges;
import dev.kerrline.blocks.internal.common.TotalField;
import dev.kerrline.fiber.Medium;
import dev.kerrline.fiber.Occupancy;
import dev.kerrline.signal.Band;
import dev.kerrline.signal.BandShape;
import dev.kerrline.signal.Envelope;
import dev.kerrline.signal.OpticalShape;
import dev.kerrline.signal.Tag;
import dev.kerrline.signal.Tags;
import dev.kerrline.text.Numbers;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Gathers a fibre's bands into one field, each at the nearest bin, and splits that field back by frequency: a band gets the
 * bins that are nearer to its channel than to any other, and the outermost bands get all that lies beyond them.
 */
final class OneField {
    /** The most samples that any signal may have. */
    private static final int MOST_SAMPLES = 1 << 28;

    private final Medium medium;
    private final Widened range;
    private final Occupancy.Span channels;
    /** For each band: its carrier's bin in the field, and the first and last bin that it gets. */
    private final int[] shifts;

    private final int[] first;
    private final int[] last;

    /**
     * Marks a band that a fibre has widened, so that the next fibre's field is no wider than this one's.
     *
     * @param ownWidth the sample rate that the bands had before, Hz
     * @param low the lowest optical frequency that the field had to hold, and {@code high} the highest
     */
    private record Widened(double ownWidth, double low, double high) implements Tag {}

    OneField(Medium bands, OpticalShape input) {
        double resolution = bands.grid().resolution();
        double lowest = Collections.min(bands.carriers());
        double spread = bands.spread();
        double width = input.bands().stream()
                .mapToDouble(band -> Math.min(
                        resolution * band.samples(),
                        band.tags().get(Widened.class).map(Widened::ownWidth).orElse(Double.POSITIVE_INFINITY)))
                .max()
                .orElseThrow();
        // Third-order products reach one spread beyond the comb on each side.
        double low = lowest - spread - width / 2;
        double high = lowest + 2 * spread + width / 2;
        double lowestChannel = lowest;
        double highestChannel = lowest;
        for (BandShape band : input.bands()) {
            Widened before = band.tags().get(Widened.class).orElse(new Widened(width, low, high));
            low = Math.min(low, Math.max(before.low, band.carrier() - resolution * band.samples() / 2));
            high = Math.max(high, Math.min(before.high, band.carrier() + resolution * band.samples() / 2));
            lowestChannel = Math.min(lowestChannel, TotalField.of(band).lowest());
            highestChannel = Math.max(highestChannel, TotalField.of(band).highest());
        }
        range = new Widened(width, low, high);
        int samples = fastCount(Math.rint((high - low) / resolution));
        double carrier = lowest + resolution * Math.floor(((low + high) / 2 - lowest) / resolution + 0.25);
        medium = bands.carrying(List.of(carrier), samples);
        channels = new Occupancy.Span(lowestChannel - carrier, highestChannel - carrier);
        shifts = bands.carriers().stream()
                .mapToInt(each -> bands.grid().bin(each - carrier))
                .toArray();
        first = new int[shifts.length];
        last = new int[shifts.length];
        int[] order = IntStream.range(0, shifts.length)
                .boxed()
                .sorted(Comparator.comparingInt(b -> shifts[b]))
                .mapToInt(Integer::intValue)
                .toArray();
        for (int n = 0; n < order.length; n++) {
            first[order[n]] = n == 0 ? -(samples / 2) : last[order[n - 1]] + 1;
            last[order[n]] = n + 1 == order.length
                    ? (samples - 1) / 2
                    : Bands.border(
                            input.bands().get(order[n]),
                            input.bands().get(order[n + 1]),
                            shifts[order[n]],
                            shifts[order[n + 1]],
                            resolution);
        }
    }

    /** Returns the least sample count, from {@code least} up, that is 4, 5, 6 or 7 times a power of two. */
    private static int fastCount(double least) {
        if (least > MOST_SAMPLES) {
            throw new InputException(
                    "one field for all these bands would need " + Numbers.brief(least) + " samples",
                    "give the mux field: separate, or use a coarser resolution");
        }
        double unit = Math.scalb(1.0, Math.max(0, Math.getExponent(least) - 2));
        return (int) (Math.ceil(least / unit) * unit);
    }

    /** Returns the fibre as it carries the one field. */
    Medium medium() {
        return medium;
    }

    /** Returns the range of the channels' carriers, from that of the field. */
    Occupancy.Span channels() {
        return channels;
    }

    /** Returns these bands, each wide enough for all that it gets. */
    OpticalShape widened(OpticalShape shape) {
        return new OpticalShape(IntStream.range(0, shifts.length)
                .mapToObj(b -> {
                    BandShape band = shape.bands().get(b);
                    int needed = fastCount(2.0 * Math.max(1, Math.max(shifts[b] - first[b], last[b] - shifts[b] + 1)));
                    return band.withSamples(Math.max(band.samples(), needed)).tagged(Tags.of(range));
                })
                .toList());
    }

    /** Returns the sum of the bands. Its {@link Band#ase} is the highest of theirs. */
    Band gather(List<Band> bands) {
        double[][] spectra =
                new double[medium.polarisations()][2 * medium.grid().samples()];
        for (int b = 0; b < bands.size(); b++) {
            for (int p = 0; p < bands.get(b).polarisations().size(); p++) {
                Bands.addShifted(bands.get(b).polarisations().get(p).spectrum(), shifts[b], spectra[p]);
            }
        }
        return new Band(
                medium.carriers().get(0),
                Stream.of(spectra).map(Envelope::ofSpectrum).toList(),
                bands.stream().mapToDouble(Band::ase).max().orElseThrow(),
                Tags.of(Edges.LaserNoise.of(bands)));
    }

    /** Returns the envelopes of all bands, at the sample counts of a shape. */
    List<Envelope> split(List<Envelope> field, OpticalShape shape) {
        List<double[]> spectra = field.stream().map(Envelope::spectrum).toList();
        List<Envelope> parts = new ArrayList<>();
        for (int b = 0; b < shifts.length; b++) {
            int samples = shape.bands().get(b).samples();
            int end = Math.min(last[b], shifts[b] + (samples - 1) / 2);
            for (double[] spectrum : spectra) {
                double[] part = new double[2 * samples];
                for (int bin = Math.max(first[b], shifts[b] - samples / 2); bin <= end; bin++) {
                    int from = Math.floorMod(2 * bin, spectrum.length);
                    int to = Math.floorMod(2 * (bin - shifts[b]), part.length);
                    part[to] = spectrum[from];
                    part[to + 1] = spectrum[from + 1];
                }
                parts.add(Envelope.ofSpectrum(part));
            }
        }
        return parts;
    }
}
