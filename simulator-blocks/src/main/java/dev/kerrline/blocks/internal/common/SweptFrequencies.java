package dev.kerrline.blocks.internal.common;

import dev.kerrline.signal.Tag;
import java.util.List;

/** Marks a signal that comes from a swept tone, with the frequencies that it visits, Hz. */
public record SweptFrequencies(List<Double> frequencies) implements Tag {}
