package dev.kerrline.blocks.internal.common;

import dev.kerrline.signal.BandShape;
import dev.kerrline.signal.OpticalShape;
import dev.kerrline.signal.Tag;
import dev.kerrline.signal.Tags;
import java.util.HashSet;
import java.util.Set;

/**
 * What is known, before any trial, of the amplifier noise in a band. A band without such noise has no such tag.
 *
 * @param sources the paths of the first blocks that added it. Two bands that share a later amplifier share these too.
 * @param polarised whether some of it was added to one polarisation alone
 * @param nonlinear whether it has been through a nonlinear fibre, which may have amplified it or moved it between bands
 * @param untracked whether the record that travels with the band cannot describe it, as when it has interfered with itself
 * @param reach of the noise of amplifiers, sampled or not
 */
public record AseHistory(
        Set<String> sources, boolean polarised, boolean nonlinear, boolean untracked, WideAse.Reach reach)
        implements Tag {
    public static final AseHistory NONE = new AseHistory(Set.of(), false, false, false, WideAse.Reach.NONE);

    public static AseHistory of(BandShape band) {
        return band.tags().get(AseHistory.class).orElse(NONE);
    }

    /** Returns a fibre's output shape with the history of its noise brought up to date. */
    public static OpticalShape throughFibre(OpticalShape shape, boolean nonlinear, boolean pmd) {
        if (shape.bands().stream().noneMatch(band -> of(band).present())) {
            return shape;
        }
        return shape.map(band -> {
            AseHistory before = of(band);
            return before.present() || nonlinear
                    ? band.tagged(Tags.of(new AseHistory(
                            before.sources,
                            before.polarised,
                            before.nonlinear || nonlinear,
                            before.untracked || (pmd && before.polarised),
                            before.reach)))
                    : band;
        });
    }

    /** Returns the history of the sum of two bands. Noise that comes from one amplifier by two paths interferes. */
    public AseHistory plus(AseHistory other, boolean samePath) {
        Set<String> all = new HashSet<>(sources);
        all.addAll(other.sources);
        boolean shared = !samePath && all.size() < sources.size() + other.sources.size();
        return new AseHistory(
                Set.copyOf(all),
                polarised || other.polarised,
                nonlinear || other.nonlinear,
                untracked || other.untracked || shared,
                reach.union(other.reach));
    }

    /** Returns a band whose noise, if it has any, has been through a polariser. */
    public static BandShape polarised(BandShape band) {
        AseHistory before = of(band);
        return before.present()
                ? band.tagged(
                        Tags.of(new AseHistory(before.sources, true, before.nonlinear, before.untracked, before.reach)))
                : band;
    }

    /** Returns this after a block has added noise. */
    AseHistory amplifiedBy(String path, boolean onePolarisation) {
        return new AseHistory(
                sources.isEmpty() ? Set.of(path) : sources, polarised || onePolarisation, nonlinear, untracked, reach);
    }

    /** Returns this after an amplifier has added noise across its band. */
    AseHistory reaching(WideAse.Reach band) {
        return new AseHistory(sources, polarised, nonlinear, untracked, reach.union(band));
    }

    public boolean present() {
        return nonlinear || !sources.isEmpty();
    }
}
