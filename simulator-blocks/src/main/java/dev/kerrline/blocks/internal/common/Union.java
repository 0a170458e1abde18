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
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;

/** Puts the bands of several signals side by side, adding those on one carrier. */
public final class Union {
    /** Light that interferes with this share of the power changes it by 0.03 dB. */
    private static final double HARMLESS = 0.007;

    private final List<Slot> slots;

    /**
     * The bands on one carrier. The first member gives the sum its tags, and is the first that no filter has rejected.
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
        slots = groups.stream()
                .map(group -> slot(setup, bands, group, interfere && !setup.resumesFirstRelease()))
                .toList();
    }

    private static Slot slot(Setup setup, List<BandShape> bands, List<Integer> group, boolean interfere) {
        List<BandShape> live = Passed.live(group.stream().map(bands::get).toList());
        List<Integer> order = group.stream()
                .sorted(Comparator.comparing(i -> !live.contains(bands.get(i))))
                .toList();
        BandShape first = bands.get(order.get(0));
        BandShape sum = first;
        List<Gathering.Member> members = new ArrayList<>(List.of(new Gathering.Member(order.get(0), 0)));
        int shift = 0;
        for (int index : order.subList(1, order.size())) {
            BandShape band = bands.get(index);
            Linewidth.resolve(setup, sum, band);
            if (interfere && live.contains(band) && Sender.of(band.tags()).equals(Sender.of(first.tags()))) {
                checkArms(setup, first, band);
            }
            Optional<SlowBeat> beat = interfere ? SlowBeat.between(first, band, setup.grid()) : Optional.empty();
            shift += beat.map(SlowBeat::shift).orElse(0);
            members.add(new Gathering.Member(index, beat.isPresent() ? shift : 0));
            Tags tags = live.contains(band)
                    ? Bands.joined(sum.tags(), band.tags()).with(Accumulated.joined(List.of(sum, band)))
                    : sum.tags();
            sum = new BandShape(
                    bands.get(group.get(0)).carrier(),
                    Math.max(sum.samples(), band.samples()),
                    Math.max(sum.polarisations(), band.polarisations()),
                    beat.map(tags::with)
                            .orElse(tags)
                            .with(new Passed(Passed.of(first)))
                            // What a filter has rejected of an amplifier's noise does not interfere with what another
                            // has passed.
                            .with(AseHistory.of(sum).plus(AseHistory.of(band), !live.contains(band))));
        }
        if (shift > 0) {
            SlowBeat.tell(setup);
        }
        List<Integer> locked = order.stream()
                .filter(i -> interfere
                        && SlowBeat.hasCarrier(bands.get(i))
                        && BasebandFormat.of(new OpticalShape(bands.get(i))).carrier() > 0
                        && bands.get(i).tags().get(Linewidth.class).isEmpty())
                .collect(Collectors.toMap(i -> Sender.of(bands.get(i).tags()), i -> i, (a, b) -> a, LinkedHashMap::new))
                .values()
                .stream()
                .toList();
        return new Slot(sum, members, locked.size() > 1 ? locked : List.of());
    }

    /** Warns if the two arms of an interferometer differ by the simulator's own conventions. */
    private static void checkArms(Setup setup, BandShape first, BandShape second) {
        if (Frame.differ(first, second)) {
            setup.warn(
                    "light interferes here whose fibres followed different wavelengths with their time frames, which puts a false phase between the arms",
                    "give the fibres of both arms the same frame, as in frame: " + Carrier.nanometres(first.carrier()));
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
        return new OpticalShape(slots.stream().map(Slot::shape).toList());
    }

    public Optical of(Trial trial, List<Band> bands) {
        if (trial.first()) {
            slots.forEach(slot ->
                    checkLocked(trial, slot.locked.stream().map(bands::get).toList()));
        }
        return new Optical(slots.stream().map(slot -> sum(slot, bands)).toList());
    }

    private static Band sum(Slot slot, List<Band> bands) {
        List<Envelope> fields = IntStream.range(0, slot.shape.polarisations())
                .mapToObj(p -> slot.members.stream()
                        .map(member -> SlowBeat.moved(Bands.polarisation(bands.get(member.index()), p), member.shift()))
                        .reduce(Envelope::plus)
                        .orElseThrow()
                        .resampled(slot.shape.samples()))
                .toList();
        return slot.members.stream()
                .map(member -> Ase.of(bands.get(member.index())))
                .reduce(Ase.NONE, Ase::plus)
                .on(new Band(
                        slot.shape.carrier(),
                        fields,
                        0,
                        bands.get(slot.members.get(0).index()).tags()));
    }

    /** Warns if the carriers of separate transmitters interfere, since they do so with the same phase for ever. */
    private static void checkLocked(Trial trial, List<Band> bands) {
        for (Band other : bands.stream().skip(1).toList()) {
            Band first = bands.get(0);
            Complex overlap = IntStream.range(0, 2)
                    .mapToObj(p -> carrier(first, p).multiply(carrier(other, p).conjugate()))
                    .reduce(Complex.ZERO, Complex::add);
            if (2 * overlap.abs() > HARMLESS * (first.power() + other.power())) {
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
