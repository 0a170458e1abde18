package dev.kerrline.blocks.internal.common;

import dev.kerrline.diagram.Setup;
import dev.kerrline.signal.Band;
import dev.kerrline.signal.BandShape;
import dev.kerrline.signal.Envelope;
import dev.kerrline.signal.Grid;
import dev.kerrline.signal.Tags;
import dev.kerrline.text.Numbers;
import dev.kerrline.units.Units;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Adds bands up into one field, each moved to the nearest bin of the target. What lies beyond the target's sampled
 * range is dropped.
 *
 * @param members the bands that reach the target
 */
public record Gathering(BandShape target, List<Member> members) {
    /** The most samples that gathering makes of its own accord; a field of two polarisations then takes 512 MiB. */
    public static final int MOST_SAMPLES = 1 << 24;

    /** A carrier that moves by more than this share of the least spacing changes four-wave mixing by over 0.03 dB. */
    private static final double HARMLESS_MOVE = 1.7e-3;

    /** A band by its index, whose carrier lies {@code shift} bins above the target's. */
    public record Member(int index, int shift) {}

    /** Gathers the chosen bands on a carrier. The target has the given tags, and the polarisations and noise of its members. */
    public static Gathering of(
            List<BandShape> bands, IntStream chosen, double carrier, int samples, Tags tags, Grid grid) {
        List<Member> members = chosen.filter(i -> 2 * Math.abs(bands.get(i).carrier() - carrier)
                        < grid.resolution() * ((double) samples + bands.get(i).samples()))
                .mapToObj(i -> new Member(i, grid.bin(bands.get(i).carrier() - carrier)))
                .toList();
        int polarisations = members.stream()
                .mapToInt(member -> bands.get(member.index).polarisations())
                .max()
                .orElse(1);
        AseHistory noise = members.stream()
                .map(member -> AseHistory.of(bands.get(member.index)))
                .reduce(AseHistory.NONE, (a, b) -> a.plus(b, true));
        return new Gathering(
                new BandShape(carrier, samples, polarisations, noise.present() ? tags.with(noise) : tags), members);
    }

    /** Returns the least sample count, from {@code least} up, of the form 4, 5, 6 or 7 times a power of two. */
    public static double fastCount(double least) {
        double unit = Math.scalb(1.0, Math.max(3, Math.getExponent(least) - 2));
        return Math.ceil(least / unit) * unit;
    }

    /** Returns the envelopes of the sum. */
    public List<Envelope> fields(List<Band> bands) {
        if (members.size() == 1 && members.get(0).shift == 0) {
            Band only = bands.get(members.get(0).index);
            return only.polarisations().stream()
                    .map(field -> field.resampled(target.samples()))
                    .toList();
        }
        double[][] spectra = new double[target.polarisations()][2 * target.samples()];
        for (Member member : members) {
            List<Envelope> fields = bands.get(member.index).polarisations();
            for (int p = 0; p < fields.size(); p++) {
                Bands.addShifted(fields.get(p).spectrum(), member.shift, spectra[p]);
            }
        }
        return Arrays.stream(spectra).map(Envelope::ofSpectrum).toList();
    }

    /** Returns the sum, with its record of noise and with these tags. */
    public Band band(List<Band> bands, Tags tags) {
        return members.stream()
                .map(member -> Ase.of(bands.get(member.index)).shifted(member.shift, target.samples()))
                .reduce(Ase.NONE, Ase::plus)
                .on(new Band(target.carrier(), fields(bands), 0, tags));
    }

    /** Warns if carriers have been moved far to reach a bin, and with {@code tell} notes a harmless move. The offsets rise. */
    public static void checkRounding(Setup setup, double[] offsets, boolean tell) {
        Grid grid = setup.grid();
        double moved = Arrays.stream(offsets)
                .filter(offset -> !grid.holds(offset))
                .map(offset -> Math.abs(Math.IEEEremainder(offset, grid.resolution())))
                .max()
                .orElse(0);
        double spacing = IntStream.range(1, offsets.length)
                .mapToDouble(i -> offsets[i] - offsets[i - 1])
                .filter(gap -> gap > Bands.slack(grid))
                .min()
                .orElse(0);
        if (moved > Bands.slack(grid)) {
            String fact = "each carrier is moved to the nearest frequency bin, by at most "
                    + Units.frequency(Numbers.rounded(moved, 3));
            if (moved > HARMLESS_MOVE * spacing) {
                setup.warn(
                        fact + ", which is " + Units.brief(moved / spacing, "%") + " of their spacing",
                        "use a finer resolution, or leave the grid out to have it planned");
            } else if (tell) {
                setup.note(fact);
            }
        }
    }
}
