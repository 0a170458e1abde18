package dev.kerrline.diagram;

/** A keyed source of random numbers. */
public interface Randomness {
    /** Returns the trial's stream. A second call in the same pass goes on with the same stream. */
    java.util.random.RandomGenerator in(Trial trial);
}
