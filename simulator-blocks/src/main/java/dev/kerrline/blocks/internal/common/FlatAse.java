package dev.kerrline.blocks.internal.common;

import dev.kerrline.signal.Band;
import dev.kerrline.signal.Envelope;
import dev.kerrline.signal.Tag;
import dev.kerrline.signal.Tags;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.stat.StatUtils;

/**
 * The record of amplifier noise in a run that goes on from a checkpoint of format 1, whose sums rest on it. It takes the noise
 * as white and unpolarised, with the density {@link Band#ase}. On a band that has it, it stands in for an {@link Ase}.
 *
 * @param width over which the noise has that density, Hz
 * @param luck what this trial's noise adds to that width by chance
 */
public record FlatAse(double width, double luck) implements Tag {
    private static FlatAse of(Band band) {
        return band.tags().get(FlatAse.class).orElse(new FlatAse(0, 0));
    }

    /** Returns a band with its noisy fields, after white noise of a density in each of them was added over a width. */
    static Band added(Band band, List<Envelope> fields, double density, double width) {
        double added = density * fields.size();
        Band noisy = band.with(fields, band.ase() + added);
        if (noisy.ase() == 0) {
            return noisy;
        }
        double luck = width == 0 ? 0 : noisy.power() - band.power() - added * width;
        return noisy.tagged(Tags.of(new FlatAse(
                (band.ase() * of(band).width + added * width) / noisy.ase(),
                (band.ase() * of(band).luck + luck) / noisy.ase())));
    }

    /** Returns the sum of some bands on one carrier with its record. */
    static Band summed(Band sum, List<Band> parts) {
        return recorded(sum, parts.stream().mapToDouble(Band::ase).sum(), parts, weighted(parts, FlatAse::luck));
    }

    /** Returns a total field with its record. Its density is the highest that the bands have together at any carrier. */
    public static Band gathered(Band total, List<Band> parts) {
        double density = parts.stream()
                .mapToDouble(band -> parts.stream()
                        .filter(other -> 2 * Math.abs(other.carrier() - band.carrier()) <= of(other).width)
                        .mapToDouble(Band::ase)
                        .sum())
                .max()
                .orElse(0);
        return recorded(total, density, parts, 0);
    }

    private static Band recorded(Band sum, double density, List<Band> parts, double luck) {
        Band noisy = sum.with(sum.polarisations(), density);
        return density == 0
                ? noisy
                : noisy.tagged(Tags.of(new FlatAse(weighted(parts, FlatAse::width) / density, luck / density)));
    }

    private static double weighted(List<Band> parts, ToDoubleFunction<FlatAse> value) {
        return parts.stream()
                .mapToDouble(band -> band.ase() * value.applyAsDouble(of(band)))
                .sum();
    }

    /** Returns a band after a filter. The density gets the gain at the carrier, or in a {@code total} field the highest gain. */
    public static Band filtered(Band band, double[] response, double resolution, boolean total) {
        double[] gains = Vectors.times(response, response, -1);
        double gain = total ? StatUtils.max(gains) : gains[0];
        Band after = band.map(field -> field.filtered(response), gain);
        return gain == 0
                ? after
                : after.tagged(
                        Tags.of(new FlatAse(Math.min(of(band).width, StatUtils.sum(gains) * resolution / gain), 0)));
    }
}
