package dev.kerrline.blocks.internal.common;

import dev.kerrline.fiber.Dispersion;
import dev.kerrline.signal.BandShape;
import dev.kerrline.signal.Tag;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/**
 * The dispersion that a band has been through.
 *
 * @param lowest the least beta2 times length that it has had in a nonlinear fibre, s^2; infinite before any
 * @param kerr the Kerr model of its line
 * @param meanDgd the mean differential group delay of the PMD that it has been through, s
 * @param channels where the band is a sum of several: each of them, which may have come its own way
 */
public record Accumulated(
        Dispersion total, double lowest, double highest, Kerr kerr, double meanDgd, List<Channel> channels)
        implements Tag {
    /** Less beta2 times length than this, in s^2, is rounding. */
    private static final double NEGLIGIBLE = 1e-27;

    /** The Kerr model that the first nonlinear fibre of a line has set. */
    public enum Kerr {
        UNDECIDED,
        /** Scalar, because the light had one polarisation there. */
        SCALAR_BY_DEFAULT,
        SCALAR,
        MANAKOV
    }

    /** A part of a band, and the dispersion that it has had beyond the band's total. */
    record Channel(double carrier, String sender, Dispersion more) {}

    public static Accumulated of(BandShape band) {
        return band.tags()
                .get(Accumulated.class)
                .orElse(new Accumulated(
                        new Dispersion(band.carrier(), 0, 0),
                        Double.POSITIVE_INFINITY,
                        Double.NEGATIVE_INFINITY,
                        Kerr.UNDECIDED,
                        0,
                        List.of()));
    }

    /** Returns that of the sum of some bands, whose total is the first one's. */
    public static Accumulated joined(List<BandShape> bands) {
        List<Channel> channels = bands.stream()
                .flatMap(band -> {
                    Accumulated own = of(band);
                    return own.channels.isEmpty()
                            ? Stream.of(new Channel(band.carrier(), Sender.of(band.tags()), own.total))
                            : own.channels.stream()
                                    .map(channel ->
                                            new Channel(channel.carrier, channel.sender, own.total.plus(channel.more)));
                })
                .distinct()
                .toList();
        Accumulated first = of(bands.get(0));
        return new Accumulated(
                first.total,
                first.lowest,
                first.highest,
                kerrOf(bands),
                bands.stream().mapToDouble(band -> of(band).meanDgd).max().orElse(0),
                beyond(first.total, channels));
    }

    /** Returns the carriers of the channels in a band, in rising order: its own, unless it is a total field. */
    public static List<Double> carriersOf(BandShape band) {
        return band.tags().get(TotalField.class).isEmpty() || of(band).channels.isEmpty()
                ? List.of(band.carrier())
                : of(band).channels.stream()
                        .map(Channel::carrier)
                        .distinct()
                        .sorted()
                        .toList();
    }

    /** Returns the Kerr model of the first of some bands that has one. */
    public static Kerr kerrOf(List<BandShape> bands) {
        return bands.stream()
                .map(band -> of(band).kerr)
                .filter(kerr -> kerr != Kerr.UNDECIDED)
                .findFirst()
                .orElse(Kerr.UNDECIDED);
    }

    private static List<Channel> beyond(Dispersion base, List<Channel> channels) {
        return channels.stream()
                .map(channel -> new Channel(channel.carrier, channel.sender, channel.more.plus(base.times(-1))))
                .toList();
    }

    /** Returns that of a sender's channel, or else of the one nearest to a frequency. */
    public Dispersion of(String sender, double frequency) {
        return channels.stream()
                .min(Comparator.comparing((Channel channel) -> !channel.sender.equals(sender))
                        .thenComparingDouble(channel -> Math.abs(channel.carrier - frequency)))
                .map(channel -> total.plus(channel.more))
                .orElse(total);
    }

    /** Returns that of the channels within a passband. */
    public Accumulated within(double centre, double width) {
        List<Channel> kept = channels.stream()
                .filter(channel -> Math.abs(channel.carrier - centre) <= width / 2)
                .toList();
        return kept.isEmpty()
                ? this
                : new Accumulated(
                        total.plus(kept.get(0).more), lowest, highest, kerr, meanDgd, beyond(kept.get(0).more, kept));
    }

    /** Tells whether all channels have had the total. */
    public boolean uniform() {
        return channels.stream().allMatch(channel -> Math.abs(channel.more.beta2()) < NEGLIGIBLE);
    }

    /** Returns this for a modulation that begins here, and so has had no dispersion and no PMD. */
    public Accumulated afresh() {
        return new Accumulated(total.times(0), lowest - total.beta2(), highest - total.beta2(), kerr, 0, List.of());
    }

    /** Returns this for a band whose light, which may carry data already, is given the data of another sender here. */
    public static Accumulated remodulated(BandShape band, String sender) {
        Accumulated all = joined(List.of(band));
        return new Accumulated(
                all.total,
                all.lowest,
                all.highest,
                all.kerr,
                all.meanDgd,
                Stream.concat(
                                all.channels.stream(),
                                carriersOf(band).stream()
                                        .map(carrier -> new Channel(carrier, sender, all.total.times(-1))))
                        .toList());
    }

    public Accumulated afterLinear(Dispersion more) {
        return new Accumulated(total.plus(more), lowest, highest, kerr, meanDgd, channels);
    }

    public Accumulated afterNonlinear(Dispersion more, Kerr model) {
        Dispersion after = total.plus(more);
        return new Accumulated(
                after,
                Math.min(lowest, Math.min(total.beta2(), after.beta2())),
                Math.max(highest, Math.max(total.beta2(), after.beta2())),
                kerr == Kerr.UNDECIDED ? model : kerr,
                meanDgd,
                channels);
    }

    /** Returns this after more PMD; the mean delays of independent fibres add in squares. */
    public Accumulated afterPmd(double dgd) {
        return new Accumulated(total, lowest, highest, kerr, Math.hypot(meanDgd, dgd), channels);
    }
}
