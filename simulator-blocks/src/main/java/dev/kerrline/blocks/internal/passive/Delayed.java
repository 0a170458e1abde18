package dev.kerrline.blocks.internal.passive;

import dev.kerrline.signal.BandShape;
import dev.kerrline.signal.Tag;

/** The time by which delay lines have held a band back, s. */
record Delayed(double seconds) implements Tag {
    static double of(BandShape band) {
        return band.tags().get(Delayed.class).map(Delayed::seconds).orElse(0.0);
    }
}
