package dev.kerrline.blocks.internal.coherent.dsp;

import dev.kerrline.blocks.internal.common.Averages;
import dev.kerrline.blocks.internal.common.Linewidth;
import dev.kerrline.blocks.internal.common.Wander;
import dev.kerrline.diagram.Summary;
import dev.kerrline.signal.BandShape;
import dev.kerrline.signal.Tag;
import dev.kerrline.signal.Tags;
import dev.kerrline.units.Decibels;
import java.util.List;
import java.util.stream.Stream;

/** Marks samples or symbols whose phase wanders with lasers of this linewidth together, Hz, until a phase_recovery follows it. */
public record Drift(double linewidth) implements Tag {
    /** If the error is this many times less than the wander would make it, some other block has followed the phase. */
    private static final double FOLLOWED = 10;

    /** Returns that of light and an oscillator. One laser that serves as both has no wander against itself. */
    public static Tags of(BandShape light, BandShape oscillator) {
        List<Linewidth> lines = Stream.of(light, oscillator)
                .flatMap(band -> band.tags().get(Linewidth.class).stream())
                .toList();
        return lines.isEmpty() || (lines.size() == 2 && lines.get(0).equals(lines.get(1)))
                ? Tags.NONE
                : Tags.of(new Drift(lines.stream().mapToDouble(Linewidth::hertz).sum()));
    }

    /** Warns if the wander over a record of some duration, s, is more than the usual accuracy of the error at this MER, dB. */
    void check(Summary summary, double duration, double mer) {
        double share = Math.min(1, Wander.of(linewidth, duration).variance()) * Decibels.toRatio(mer);
        if (share > Averages.HARMLESS && share < FOLLOWED) {
            summary.warn(
                    "the lasers' phase wanders and no block follows it, so the figures depend on the window's length",
                    "put a phase_recovery before the meter");
        }
    }
}
