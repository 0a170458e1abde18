package dev.kerrline.blocks.internal.common;

import dev.kerrline.diagram.Setup;
import dev.kerrline.diagram.Trial;
import dev.kerrline.fiber.Occupancy;
import dev.kerrline.signal.Band;
import dev.kerrline.signal.BandShape;
import dev.kerrline.signal.Grid;
import dev.kerrline.signal.Tag;
import dev.kerrline.signal.Tags;
import dev.kerrline.units.Units;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Hands the light that a demux has let through from a neighbour back to that neighbour's band, where the two are joined again. The
 * two copies interfere, which blocks that read one band at a time would not see.
 */
public final class Leakage {
    private final List<Move> moves = new ArrayList<>();
    private final List<BandShape> shapes;

    /** Marks a band that holds some of its neighbours' light, with the optical frequencies of those that are known. */
    public record Held(List<Occupancy.Span> neighbours) implements Tag {}

    /** Warns a block that deals in OSNR if a leak is more than the usual accuracy of what it takes for a band's signal. */
    static void checkSignal(Trial trial, Band band, BandShape shape, double resolution) {
        Optional<Held> held = shape.tags().get(Held.class);
        if (held.isEmpty()) {
            return;
        }
        SignalSpectrum spectrum = new SignalSpectrum(band);
        double leak = held.get().neighbours.stream()
                .filter(other ->
                        2 * Math.max(other.low() - band.carrier(), band.carrier() - other.high()) > Bands.width(shape))
                .mapToDouble(other -> spectrum.between(
                                (int) Math.floor((other.low() - band.carrier()) / resolution),
                                (int) Math.ceil((other.high() - band.carrier()) / resolution))
                        .trace())
                .sum();
        double signal = Ase.signalPower(band);
        if (signal > 0 && leak > Averages.HARMLESS * signal) {
            trial.warn(
                    "leak",
                    Units.brief(Math.min(1, leak / signal), "%")
                            + " of what the OSNR counts as signal is a neighbour's light that has leaked through a demux",
                    "use an optical_filter, which keeps each channel in a band of its own, or put this block before the demux");
        }
    }

    /** The signed bins from {@code first} to {@code last} of one band go to another, whose carrier is {@code shift} bins higher. */
    private record Move(int from, int to, int shift, int first, int last) {}

    /** Returns some bands that are to keep what they hold. */
    public static List<BandShape> kept(List<BandShape> bands) {
        return bands.stream()
                .map(band -> new BandShape(
                        band.carrier(),
                        band.samples(),
                        band.polarisations(),
                        band.tags().without(Held.class)))
                .toList();
    }

    /** Prepares for bands that each have a carrier of their own. */
    Leakage(Setup setup, List<BandShape> bands) {
        Grid grid = setup.grid();
        List<BandShape> after = new ArrayList<>(bands);
        List<Integer> rising = IntStream.range(0, bands.size())
                .boxed()
                .sorted(Comparator.comparingDouble(b -> bands.get(b).carrier()))
                .toList();
        for (int from : rising) {
            BandShape leaky = bands.get(from);
            if (leaky.tags().get(Held.class).isEmpty()) {
                continue;
            }
            for (int place = 0; place < rising.size(); place++) {
                int to = rising.get(place);
                BandShape home = bands.get(to);
                double apart = 2 * Math.abs(home.carrier() - leaky.carrier());
                if (apart <= Bands.width(leaky) || apart >= leaky.samples() * grid.resolution()) {
                    continue;
                }
                int shift = grid.bin(home.carrier() - leaky.carrier());
                int first = Math.max(-(leaky.samples() / 2), shift - home.samples() / 2);
                int last = Math.min((leaky.samples() - 1) / 2, shift + (home.samples() - 1) / 2);
                if (place > 0) {
                    first = Math.max(first, border(bands.get(rising.get(place - 1)), home, leaky, grid) + 1);
                }
                if (place + 1 < rising.size()) {
                    last = Math.min(last, border(home, bands.get(rising.get(place + 1)), leaky, grid));
                }
                // The band keeps its own channel, even where the neighbour's overlaps that.
                int own = (int) (Bands.width(leaky) / 2 / grid.resolution());
                moves.add(new Move(
                        from,
                        to,
                        shift,
                        shift > 0 ? Math.max(first, own + 1) : first,
                        shift > 0 ? last : Math.min(last, -own - 1)));
                BandShape before = after.get(to);
                after.set(
                        to,
                        before.withPolarisations(Math.max(before.polarisations(), leaky.polarisations()))
                                .tagged(Tags.of(AseHistory.of(before).plus(AseHistory.of(leaky), false))));
            }
        }
        shapes = List.copyOf(after);
        if (!moves.isEmpty()) {
            setup.note(
                    "what has leaked through a demux interferes here with its own channel, at the phase that the two arms give it");
        }
        moves.stream()
                .filter(move -> Frame.apart(bands.get(move.from), bands.get(move.to)))
                .findFirst()
                .ifPresent(move -> Frame.warn(setup, bands.get(move.to)));
    }

    /** Returns the last bin of the lower of two neighbours, counted from the carrier of a third band. */
    private static int border(BandShape lower, BandShape upper, BandShape origin, Grid grid) {
        return Bands.border(
                lower,
                upper,
                grid.bin(lower.carrier() - origin.carrier()),
                grid.bin(upper.carrier() - origin.carrier()),
                grid.resolution());
    }

    List<BandShape> shapes() {
        return shapes;
    }

    /** Returns the bands after the handing over. */
    List<Band> of(List<Band> bands) {
        List<Band> after = new ArrayList<>(bands);
        for (Move move : moves) {
            after.set(move.from, masked(after.get(move.from), move, false));
        }
        for (Move move : moves) {
            Band home = after.get(move.to);
            Gathering both = new Gathering(
                    shapes.get(move.to), List.of(new Gathering.Member(0, 0), new Gathering.Member(1, -move.shift)));
            after.set(move.to, both.band(List.of(home, masked(bands.get(move.from), move, true)), home.tags()));
        }
        return after;
    }

    /** Returns what a band has inside the bins of a move, or outside them. The noise beyond its samples counts as outside. */
    private static Band masked(Band band, Move move, boolean inside) {
        double[] response = new double[2 * band.samples()];
        for (int i = 0; i < band.samples(); i++) {
            int bin = 2 * i < band.samples() ? i : i - band.samples();
            response[2 * i] = (bin >= move.first && bin <= move.last) == inside ? 1 : 0;
        }
        return Ase.filtered(band, response, frequency -> inside ? 0 : 1);
    }
}
