package dev.kerrline.montecarlo.internal;

/** The trials from {@code from} up to, but without, {@code to}. */
public record TrialRange(long from, long to) {
    public long size() {
        return to - from;
    }
}
