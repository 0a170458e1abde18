package dev.kerrline.diagram;

/** The variant that silences every {@link Noise}, and keeps data, phases and other {@link Randomness} as they were. */
public record Noiseless() implements Variant {}
