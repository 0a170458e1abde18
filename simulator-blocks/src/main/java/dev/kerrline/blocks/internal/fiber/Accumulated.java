package dev.kerrline.blocks.internal.fiber;

import dev.kerrline.signal.BandShape;
import dev.kerrline.signal.Tag;
import dev.kerrline.solver.internal.Dispersion;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * The dispersion that a band has been through.
 *
 * @param lowest the least beta2 times length that it has had in a nonlinear fibre, s^2; infinite before any
 * @param scalarKerr whether it has been through a nonlinear fibre with one polarisation
 * @param added in a total field whose channels came different ways: what each carrier has had beyond {@code total}
 */
public record Accumulated(
        Dispersion total, double lowest, double highest, boolean scalarKerr, Map<Double, Dispersion> added)
        implements Tag {
    public static Accumulated of(BandShape band) {
        return band.tags()
                .get(Accumulated.class)
                .orElse(new Accumulated(
                        new Dispersion(band.carrier(), 0, 0),
                        Double.POSITIVE_INFINITY,
                        Double.NEGATIVE_INFINITY,
                        false,
                        Map.of()));
    }

    /** Returns that of the total field of some bands. */
    public static Accumulated joined(List<BandShape> bands) {
        Accumulated first = of(bands.get(0));
        Map<Double, Dispersion> added = new TreeMap<>();
        for (BandShape band : bands) {
            Accumulated own = of(band);
            Stream.concat(own.added.keySet().stream(), Stream.of(band.carrier()))
                    .forEach(carrier -> added.put(carrier, own.at(carrier).total.plus(first.total.times(-1))));
        }
        // A thousandth of a ps^2 is rounding.
        boolean alike = added.values().stream().allMatch(more -> Math.abs(more.beta2()) < 1e-27);
        return new Accumulated(
                first.total,
                first.lowest,
                first.highest,
                bands.stream().anyMatch(band -> of(band).scalarKerr),
                alike ? Map.of() : added);
    }

    /** Returns that of the channel nearest to a frequency. */
    public Accumulated at(double frequency) {
        return added.entrySet().stream()
                .min(Comparator.comparingDouble(channel -> Math.abs(channel.getKey() - frequency)))
                .map(channel -> new Accumulated(total.plus(channel.getValue()), lowest, highest, scalarKerr, Map.of()))
                .orElse(this);
    }

    Accumulated afterLinear(Dispersion more) {
        return new Accumulated(total.plus(more), lowest, highest, scalarKerr, added);
    }

    Accumulated afterNonlinear(Dispersion more, boolean scalar) {
        Dispersion after = total.plus(more);
        return new Accumulated(
                after,
                Math.min(lowest, Math.min(total.beta2(), after.beta2())),
                Math.max(highest, Math.max(total.beta2(), after.beta2())),
                scalarKerr || scalar,
                added);
    }
}
