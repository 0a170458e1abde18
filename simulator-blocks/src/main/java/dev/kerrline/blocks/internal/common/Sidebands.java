package dev.kerrline.blocks.internal.common;

import dev.kerrline.signal.Tag;

/** Marks a band whose modulators so far make sidebands up to this far from its carrier, Hz. */
public record Sidebands(double reach) implements Tag {}
