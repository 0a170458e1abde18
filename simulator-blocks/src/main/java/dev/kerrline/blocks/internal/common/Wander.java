package dev.kerrline.blocks.internal.common;

import dev.kerrline.signal.Tag;

/** Marks a detected phase that holds a laser's own, with the variance of that about its mean over the window, rad^2. */
public record Wander(double variance) implements Tag {
    /** A random walk that is made to join up has a twelfth of the variance of its end, which is 2 pi linewidth window. */
    public static Wander of(double linewidth, double window) {
        return new Wander(2 * Math.PI * linewidth * window / 12);
    }
}
