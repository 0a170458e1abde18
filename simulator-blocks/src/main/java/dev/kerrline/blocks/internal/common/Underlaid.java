package dev.kerrline.blocks.internal.common;

import dev.kerrline.diagram.Setup;
import dev.kerrline.diagram.Trial;
import dev.kerrline.signal.Band;
import dev.kerrline.signal.BandShape;
import dev.kerrline.signal.Optical;
import dev.kerrline.signal.OpticalShape;
import dev.kerrline.signal.Signal;
import java.util.List;
import java.util.stream.Stream;

/** The sum of some bands and the amplifier noise that an {@link Underlay} draws under them. */
public final class Underlaid {
    private final Underlay underlay;
    private final Union union;
    private final boolean unchanged;

    /** Bands that are {@code joining} may share a carrier and interfere; otherwise each has a carrier of its own. */
    public Underlaid(Setup setup, List<BandShape> bands, Underlay underlay, boolean joining) {
        this.underlay = underlay;
        union = new Union(
                setup, Stream.concat(bands.stream(), underlay.shapes().stream()).toList(), joining);
        unchanged = !joining && underlay.shapes().isEmpty();
    }

    public OpticalShape shape() {
        return union.shape();
    }

    /** Returns the bands on the noise that the light on the underlay's wires brings. */
    public Optical of(Trial trial, List<Band> bands, List<Signal> wires) {
        return unchanged
                ? new Optical(bands)
                : union.of(
                        trial,
                        Stream.concat(bands.stream(), underlay.bands(trial, wires).stream())
                                .toList());
    }
}
