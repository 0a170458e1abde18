package dev.kerrline.blocks.internal.fiber;

import dev.kerrline.signal.BandShape;
import dev.kerrline.signal.Tag;
import dev.kerrline.solver.internal.Dispersion;

/**
 * The dispersion that a band has been through.
 *
 * @param lowest the least beta2 times length that it has had in a nonlinear fibre, s^2; infinite before any
 * @param scalarKerr whether it has been through a nonlinear fibre with one polarisation
 */
public record Accumulated(Dispersion total, double lowest, double highest, boolean scalarKerr) implements Tag {
    public static Accumulated of(BandShape band) {
        return band.tags()
                .get(Accumulated.class)
                .orElse(new Accumulated(
                        new Dispersion(band.carrier(), 0, 0),
                        Double.POSITIVE_INFINITY,
                        Double.NEGATIVE_INFINITY,
                        false));
    }

    Accumulated afterLinear(Dispersion more) {
        return new Accumulated(total.plus(more), lowest, highest, scalarKerr);
    }

    Accumulated afterNonlinear(Dispersion more, boolean scalar) {
        Dispersion after = total.plus(more);
        return new Accumulated(
                after,
                Math.min(lowest, Math.min(total.beta2(), after.beta2())),
                Math.max(highest, Math.max(total.beta2(), after.beta2())),
                scalarKerr || scalar);
    }
}
