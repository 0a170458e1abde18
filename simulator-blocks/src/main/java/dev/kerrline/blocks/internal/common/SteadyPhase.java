package dev.kerrline.blocks.internal.common;

import dev.kerrline.diagram.Variant;

/**
 * The variant in which each laser keeps the phase that it starts with. A meter that sets a signal against its clean twin needs
 * this beside {@link Noiseless}; a receiver's replay without noise keeps the phase noise, which it has to follow.
 */
public record SteadyPhase() implements Variant {}
