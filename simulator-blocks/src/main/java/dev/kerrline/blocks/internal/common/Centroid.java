package dev.kerrline.blocks.internal.common;

import dev.kerrline.signal.Band;
import dev.kerrline.signal.BandShape;
import dev.kerrline.signal.Tag;
import java.util.List;

/** Marks a total field with the mean of its channels' carriers, weighted by their powers when they were summed, Hz. */
public record Centroid(double hertz) implements Tag {
    /** The mean is rounded to this, Hz, which is 0.0002 dB of gamma, so that noisy trials can share their tables. */
    private static final double ROUNDING = 10e9;

    /** Returns that of some bands, which have these shapes. Darkness has it at the first carrier. */
    public static Centroid of(List<Band> bands, List<BandShape> shapes) {
        double first = bands.get(0).carrier();
        double moment = 0;
        double power = 0;
        for (int b = 0; b < shapes.size(); b++) {
            Band band = bands.get(b);
            boolean total = shapes.get(b).tags().get(TotalField.class).isPresent();
            double carrier = band.tags()
                    .get(Centroid.class)
                    .filter(unused -> total)
                    .map(Centroid::hertz)
                    .orElse(band.carrier());
            moment += Ase.signalPower(band) * (carrier - first);
            power += Ase.signalPower(band);
        }
        return new Centroid(first + (power > 0 ? ROUNDING * Math.rint(moment / power / ROUNDING) : 0));
    }
}
