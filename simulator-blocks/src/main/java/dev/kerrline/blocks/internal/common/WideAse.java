package dev.kerrline.blocks.internal.common;

import dev.kerrline.diagram.Setup;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.DoubleUnaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;

/**
 * The expected spectrum of amplifier noise across the amplifier's whole band, far beyond what is sampled. Light that joins the
 * line later meets this noise; see {@link Underlay}. Each band carries the part that is nearest to its carrier.
 *
 * @param cells the density against the optical frequency, in cells of {@link #CELL}
 */
public record WideAse(AseSpectrum cells) {
    public static final WideAse NONE = new WideAse(AseSpectrum.NONE);

    /** In Hz. It resolves the edge of a channel's filter, and no round free spectral range is in step with it. */
    private static final double CELL = 0.618e9;

    /** The optical frequencies across which the amplifiers of a line have added noise, Hz. */
    public record Reach(double low, double high) {
        static final Reach NONE = new Reach(Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY);

        Reach union(Reach other) {
            return new Reach(Math.min(low, other.low), Math.max(high, other.high));
        }

        /** Returns the part of this that is nearer to one of some carriers than to the others. */
        Reach nearestTo(double carrier, DoubleStream carriers) {
            return carriers.filter(other -> other != carrier)
                    .mapToObj(other -> other < carrier
                            ? new Reach((other + carrier) / 2, high)
                            : new Reach(low, (other + carrier) / 2))
                    .reduce(this, (a, b) -> new Reach(Math.max(a.low, b.low), Math.min(a.high, b.high)));
        }
    }

    private record Wanted() {}

    /** Returns the flag that is set once all blocks are planned if some block needs this record. No other diagram pays for it. */
    static AtomicBoolean wanted(Setup setup) {
        return setup.shared(new Wanted(), AtomicBoolean.class, AtomicBoolean::new)
                .get();
    }

    /** Returns unpolarised noise in one or two polarisations, with a density in each against the frequency, W/Hz. */
    static WideAse of(Reach reach, int polarisations, DoubleUnaryOperator density) {
        return new WideAse(AseSpectrum.flat(Ase.white(1, polarisations), cell(reach.low), cell(reach.high) - 1))
                .filtered(density);
    }

    static int cell(double frequency) {
        return (int) Math.round(frequency / CELL);
    }

    WideAse map(UnaryOperator<Coherency> change) {
        return cells.parts().isEmpty() ? this : new WideAse(cells.map(change));
    }

    WideAse times(double gain) {
        return map(density -> density.times(gain));
    }

    WideAse plus(WideAse other) {
        return other.cells.parts().isEmpty() ? this : new WideAse(cells.plus(other.cells));
    }

    /** Returns this after a gain of power against the optical frequency. */
    public WideAse filtered(DoubleUnaryOperator gain) {
        return cells.parts().isEmpty() ? this : new WideAse(cells.weighted(cell -> gain.applyAsDouble(cell * CELL)));
    }
}
