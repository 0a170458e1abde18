package dev.kerrline.blocks.internal.common;

import dev.kerrline.signal.BandShape;
import dev.kerrline.signal.Tag;

/** Marks a band that holds several channels in one field, with the range of the carriers that went into it, Hz. */
public record TotalField(double lowest, double highest) implements Tag {
    public static TotalField of(BandShape band) {
        return band.tags().get(TotalField.class).orElse(new TotalField(band.carrier(), band.carrier()));
    }

    public TotalField union(TotalField other) {
        return new TotalField(Math.min(lowest, other.lowest), Math.max(highest, other.highest));
    }

    /** Tells whether there is more than one carrier. */
    public boolean several() {
        return highest > lowest;
    }
}
