package dev.kerrline.diagram;

/** Running sums over the trials. Their totals have the same bits for any threads, shards and restarts. */
public interface Sums {
    /** Adds to one sum. */
    void add(Trial trial, int index, double value);
}
