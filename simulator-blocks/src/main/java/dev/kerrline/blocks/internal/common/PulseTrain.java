package dev.kerrline.blocks.internal.common;

import dev.kerrline.signal.Tag;

/** Marks a train of this many pulses a second. */
public record PulseTrain(double rate) implements Tag {}
