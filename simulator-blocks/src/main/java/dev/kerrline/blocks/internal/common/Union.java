package dev.kerrline.blocks.internal.common;

import dev.kerrline.diagram.Setup;
import dev.kerrline.diagram.Trial;
import dev.kerrline.signal.Band;
import dev.kerrline.signal.BandShape;
import dev.kerrline.signal.BasebandFormat;
import dev.kerrline.signal.Envelope;
import dev.kerrline.signal.Optical;
import dev.kerrline.signal.OpticalShape;
import dev.kerrline.signal.Tags;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;

/** Puts the bands of several signals side by side, adding those on one carrier. */
public final class Union {
    private final List<Slot> slots;
    private final boolean released;
    private final Optional<Leakage> leakage;

    /**
     * The bands on one carrier. The first member gives the sum its tags, and is the first of those that the filters have passed best.
     *
     * @param locked the members that transmitters without a linewidth have sent, if there are several
     */
    private record Slot(BandShape shape, List<Gathering.Member> members, List<Integer> locked) {}

    /** Prepares the sum of some bands; they {@code interfere} unless they are put on orthogonal polarisations. */
    public Union(Setup setup, List<BandShape> bands, boolean interfere) {
        List<List<Integer>> groups = new ArrayList<>();
        for (int i = 0; i < bands.size(); i++) {
            double carrier = bands.get(i).carrier();
            List<Integer> group = groups.stream()
                    .filter(held -> Math.abs(bands.get(held.get(0)).carrier() - carrier) <= Bands.slack(setup.grid()))
                    .findFirst()
                    .orElseGet(ArrayList::new);
            if (group.isEmpty()) {
                groups.add(group);
            }
            group.add(i);
        }
        released = setup.resumesFirstRelease();
        slots = groups.stream()
                .map(group -> slot(setup, bands, released ? group : passedFirst(bands, group), interfere && !released))
                .toList();
        leakage = interfere && !released
                ? Optional.of(new Leakage(setup, slots.stream().map(Slot::shape).toList()))
                : Optional.empty();
    }

    private static List<Integer> passedFirst(List<BandShape> bands, List<Integer> group) {
        double best =
                group.stream().map(bands::get).mapToDouble(Passed::of).max().orElseThrow();
        return group.stream()
                .sorted(Comparator.comparing(i -> Passed.of(bands.get(i)) < best / 2))
                .toList();
    }

    private static Slot slot(Setup setup, List<BandShape> all, List<Integer> indices, boolean interfere) {
        List<BandShape> bands = indices.stream().map(all::get).toList();
        List<BandShape> live = setup.resumesFirstRelease() ? bands : Passed.live(bands);
        BandShape sum = bands.stream()
                .reduce((held, band) -> plus(setup, held, band, live.contains(band)))
                .orElseThrow();
        if (!interfere) {
            return new Slot(
                    sum, indices.stream().map(i -> new Gathering.Member(i, 0)).toList(), List.of());
        }
        live.stream()
                .skip(1)
                .filter(band ->
                        Sender.of(band.tags()).equals(Sender.of(bands.get(0).tags())))
                .forEach(band -> checkArms(setup, bands.get(0), band));
        Optional<BandShape> data = bands.stream().filter(SlowBeat::hasCarrier).findFirst();
        List<Gathering.Member> members = new ArrayList<>();
        int shift = 0;
        for (int index : indices) {
            Optional<SlowBeat> beat = data.flatMap(wanted -> SlowBeat.between(wanted, all.get(index), setup.grid()));
            shift += beat.map(SlowBeat::shift).orElse(0);
            members.add(new Gathering.Member(index, beat.isPresent() ? shift : 0));
            sum = sum.tagged(beat.map(Tags::of).orElse(Tags.NONE));
        }
        if (shift > 0) {
            SlowBeat.tell(setup);
        }
        return new Slot(sum, members, locked(all, indices));
    }

    /** Returns the shape of a sum. What leaks of a rejected channel gives it no tags, and its noise does not interfere. */
    private static BandShape plus(Setup setup, BandShape held, BandShape band, boolean live) {
        Linewidth.resolve(setup, held, band);
        Tags tags = live
                ? Bands.joined(held.tags(), band.tags()).with(Accumulated.joined(List.of(held, band)))
                : held.tags();
        return new BandShape(
                held.carrier(),
                Math.max(held.samples(), band.samples()),
                Math.max(held.polarisations(), band.polarisations()),
                tags.with(new Passed(Passed.of(held))).with(AseHistory.of(held).plus(AseHistory.of(band), !live)));
    }

    /** Returns one band of each transmitter that sends a carrier and has no linewidth, if there are several. */
    private static List<Integer> locked(List<BandShape> bands, List<Integer> indices) {
        Map<String, Integer> bySender = new LinkedHashMap<>();
        for (int index : indices) {
            BandShape band = bands.get(index);
            band.tags()
                    .get(BasebandFormat.class)
                    .filter(format -> format.carrier() > 0
                            && SlowBeat.hasCarrier(band)
                            && band.tags().get(Linewidth.class).isEmpty())
                    .ifPresent(format -> bySender.putIfAbsent(format.sender(), index));
        }
        return bySender.size() > 1 ? List.copyOf(bySender.values()) : List.of();
    }

    /** Warns if the two arms of an interferometer differ by the simulator's own conventions. */
    private static void checkArms(Setup setup, BandShape first, BandShape second) {
        if (Frame.differ(first, second)) {
            Frame.warn(setup, first);
        }
        List<Accumulated.Kerr> models =
                List.of(Accumulated.of(first).kerr(), Accumulated.of(second).kerr());
        if (models.containsAll(List.of(Accumulated.Kerr.SCALAR_BY_DEFAULT, Accumulated.Kerr.MANAKOV))) {
            setup.warn(
                    "light interferes here of which one arm had all of gamma, for one polarisation, and the other 8/9 of it, for two",
                    "give the fibres of both arms the same kerr_model");
        }
    }

    public OpticalShape shape() {
        return new OpticalShape(leakage.map(Leakage::shapes)
                .orElseGet(() -> slots.stream().map(Slot::shape).toList()));
    }

    public Optical of(Trial trial, List<Band> bands) {
        if (trial.first()) {
            slots.forEach(slot ->
                    checkLocked(trial, slot.locked.stream().map(bands::get).toList()));
        }
        List<Band> sums = slots.stream().map(slot -> sum(slot, bands)).toList();
        return new Optical(leakage.map(handed -> handed.of(sums)).orElse(sums));
    }

    private Band sum(Slot slot, List<Band> bands) {
        List<Envelope> fields = IntStream.range(0, slot.shape.polarisations())
                .mapToObj(p -> slot.members.stream()
                        .map(member -> SlowBeat.moved(Bands.polarisation(bands.get(member.index()), p), member.shift()))
                        .reduce(Envelope::plus)
                        .orElseThrow()
                        .resampled(slot.shape.samples()))
                .toList();
        List<Band> parts =
                slot.members.stream().map(member -> bands.get(member.index())).toList();
        Band sum = new Band(slot.shape.carrier(), fields, 0, parts.get(0).tags());
        if (released) {
            return FlatAse.summed(sum, parts);
        }
        Ase noise = parts.stream().map(Ase::of).reduce(Ase.NONE, Ase::plus);
        // Where one signal meets noise alone, what the two add by chance belongs to the noise.
        boolean oneSignal = parts.size() > 1
                && noise.held() != 0
                && parts.stream().filter(part -> Ase.signalPower(part) > 0).count() == 1;
        return (oneSignal
                        ? noise.holding(sum.power()
                                - parts.stream().mapToDouble(Ase::signalPower).sum())
                        : noise)
                .on(sum);
    }

    /** Warns if the carriers of separate transmitters interfere, since they do so with the same phase for ever. */
    private static void checkLocked(Trial trial, List<Band> bands) {
        for (Band other : bands.stream().skip(1).toList()) {
            Band first = bands.get(0);
            Complex overlap = IntStream.range(0, 2)
                    .mapToObj(p -> carrier(first, p).multiply(carrier(other, p).conjugate()))
                    .reduce(Complex.ZERO, Complex::add);
            if (2 * overlap.abs() > Averages.HARMLESS * (first.power() + other.power())) {
                trial.warn(
                        "locked",
                        "two transmitters share a wavelength and have no linewidth, so their carriers interfere at one fixed phase, as real ones would not",
                        "give each transmitter a linewidth");
            }
        }
    }

    private static Complex carrier(Band band, int polarisation) {
        double[] spectrum = Bands.polarisation(band, polarisation).spectrum();
        return new Complex(spectrum[0], spectrum[1]);
    }
}
