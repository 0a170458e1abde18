package dev.kerrline.blocks.internal.common;

import dev.kerrline.InputException;
import dev.kerrline.diagram.Setup;
import dev.kerrline.fiber.Beats;
import dev.kerrline.signal.Band;
import dev.kerrline.signal.BandShape;
import dev.kerrline.signal.ChannelPlan;
import dev.kerrline.signal.DataPattern;
import dev.kerrline.signal.Envelope;
import dev.kerrline.signal.Grid;
import dev.kerrline.signal.Optical;
import dev.kerrline.signal.OpticalShape;
import dev.kerrline.signal.Tags;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Work on lists of bands. */
public final class Bands {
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
                .without(AseHistory.class)
                .without(Accumulated.class)
                .without(TotalField.class)
                .without(Linewidth.class)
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
                    "this block takes one band, and is given " + shape.bands().size(), "pick one with a demux");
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

    /** Returns the sum of bands on one carrier, in the given shape. */
    public static Band sum(List<Band> bands, BandShape shape) {
        List<Envelope> fields = IntStream.range(0, shape.polarisations())
                .mapToObj(p -> bands.stream()
                        .map(band -> polarisation(band, p))
                        .reduce(Envelope::plus)
                        .orElseThrow()
                        .resampled(shape.samples()))
                .toList();
        return bands.stream()
                .map(Ase::of)
                .reduce(Ase.NONE, Ase::plus)
                .on(new Band(shape.carrier(), fields, 0, bands.get(0).tags()));
    }

    /** Puts the bands of several signals side by side, adding those on one carrier. */
    public static final class Union {
        private final List<BandShape> shapes = new ArrayList<>();
        private final List<List<Integer>> members = new ArrayList<>();

        public Union(Setup setup, List<BandShape> bands) {
            for (int i = 0; i < bands.size(); i++) {
                BandShape band = bands.get(i);
                int slot = IntStream.range(0, shapes.size())
                        .filter(k -> Math.abs(shapes.get(k).carrier() - band.carrier()) <= slack(setup.grid()))
                        .findFirst()
                        .orElse(shapes.size());
                if (slot == shapes.size()) {
                    shapes.add(band);
                    members.add(new ArrayList<>());
                }
                BandShape held = shapes.get(slot);
                if (!members.get(slot).isEmpty()) {
                    Linewidth.resolve(setup, held, band);
                }
                shapes.set(
                        slot,
                        new BandShape(
                                held.carrier(),
                                Math.max(held.samples(), band.samples()),
                                Math.max(held.polarisations(), band.polarisations()),
                                members.get(slot).isEmpty()
                                        ? band.tags()
                                        : joined(held.tags(), band.tags())
                                                .with(Accumulated.joined(List.of(held, band)))
                                                .with(AseHistory.of(held).plus(AseHistory.of(band), false))));
                members.get(slot).add(i);
            }
        }

        public OpticalShape shape() {
            return new OpticalShape(shapes);
        }

        public Optical of(List<Band> bands) {
            return new Optical(IntStream.range(0, shapes.size())
                    .mapToObj(k -> sum(members.get(k).stream().map(bands::get).toList(), shapes.get(k)))
                    .toList());
        }
    }
}
