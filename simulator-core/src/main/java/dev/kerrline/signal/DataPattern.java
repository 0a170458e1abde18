package dev.kerrline.signal;

/**
 * Marks a shape whose signal carries data, so that its window stands for an endless stream and must be longer than the
 * link's memory.
 *
 * @param symbolRate of the fastest stream in the signal, Bd
 */
public record DataPattern(double symbolRate) implements Tag {}
