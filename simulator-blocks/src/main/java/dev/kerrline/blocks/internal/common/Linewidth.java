package dev.kerrline.blocks.internal.common;

import dev.kerrline.diagram.Setup;
import dev.kerrline.signal.BandShape;
import dev.kerrline.signal.DataPattern;
import dev.kerrline.signal.Tag;
import dev.kerrline.signal.Tags;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;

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

    /** Warns if a brick wall cuts through a line without data, or through a tone's sideband, and the bins are too wide to show that. */
    public static void checkEdges(Setup setup, BandShape band, DoubleStream tones, double low, double high) {
        Optional<Linewidth> line = band.tags()
                .get(Linewidth.class)
                .filter(laser -> (Bands.symbolRate(band) == 0 || Bands.highestSubcarrier(band) > 0)
                        && setup.statedResolution() > laser.hertz / BINS_IN_A_LINE);
        // An edge that is further off than the line is wide falls on a wing, which any bins give.
        if (line.isPresent()
                && DoubleStream.concat(DoubleStream.of(0), tones.flatMap(tone -> DoubleStream.of(-tone, tone)))
                        .map(offset -> band.carrier() + offset)
                        .anyMatch(frequency ->
                                Math.min(Math.abs(frequency - low), Math.abs(frequency - high)) < line.get().hertz)) {
            setup.warn(
                    "the filter's edge cuts through a line of the laser, and the figures depend on the window, whose bins are wider than that line",
                    "move the edge, or give the filter a shape");
        }
    }

    /** Returns the widest bins that resolve the beat with an echo. Within the time of coherence it is as wide as one over the delay. */
    double binsForEcho(double delay) {
        return Math.max(2 * hertz, 1 / (Math.PI * delay)) / BINS_IN_A_LINE;
    }
}
