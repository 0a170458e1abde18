package dev.kerrline.signal;

/** What is known of a wire's signal before any trial runs. */
public sealed interface Shape permits ElectricalShape, OpticalShape {
    /** Returns the memory that one such signal takes. */
    long bytes();

    /** Tells whether a signal has this shape. */
    boolean describes(Signal signal);
}
