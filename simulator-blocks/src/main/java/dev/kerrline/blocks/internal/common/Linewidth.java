package dev.kerrline.blocks.internal.common;

import dev.kerrline.diagram.Setup;
import dev.kerrline.signal.BandShape;
import dev.kerrline.signal.DataPattern;
import dev.kerrline.signal.Tag;
import dev.kerrline.signal.Tags;
import java.util.List;

/** Marks a band whose laser has phase noise, with the path of that laser and the full width of its line, Hz. */
public record Linewidth(String laser, double hertz) implements Tag {
    /** The beat of two lines loses its bin at 0 Hz to the mean, which is 1 / (pi 64) = 0.02 dB of its power. */
    private static final double BINS_IN_A_LINE = 64;

    /** Asks for bins that resolve the lines, where two without data are added on one carrier. */
    static void resolve(Setup setup, BandShape first, BandShape second) {
        List<Tags> tags = List.of(first.tags(), second.tags());
        if (tags.stream().allMatch(each -> each.get(DataPattern.class).isEmpty())
                && !first.tags().get(Linewidth.class).equals(second.tags().get(Linewidth.class))) {
            setup.needs()
                    .spectralDetail(tags.stream()
                                    .flatMap(each -> each.get(Linewidth.class).stream())
                                    .mapToDouble(Linewidth::hertz)
                                    .sum()
                            / BINS_IN_A_LINE);
        }
    }

    /** Asks for bins that resolve the beat of a line without data with its own echo, which is this many seconds late. */
    public static void resolveEcho(Setup setup, BandShape band, double delay) {
        band.tags()
                .get(Linewidth.class)
                .filter(unused -> band.tags().get(DataPattern.class).isEmpty() && delay > 0)
                .ifPresent(line -> setup.needs().spectralDetail(line.binsForEcho(delay)));
    }

    /** Returns the widest bins that resolve the beat with an echo. Within the time of coherence it is as wide as one over the delay. */
    double binsForEcho(double delay) {
        return Math.max(2 * hertz, 1 / (Math.PI * delay)) / BINS_IN_A_LINE;
    }
}
