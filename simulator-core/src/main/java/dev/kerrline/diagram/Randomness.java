package dev.kerrline.diagram;

import java.util.random.RandomGenerator;

/** A keyed source of random numbers. */
public interface Randomness {
    /** Returns the trial's stream. A second call in the same pass goes on with the same stream. */
    RandomGenerator in(Trial trial);
}
