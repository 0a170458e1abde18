package dev.kerrline.diagram;

/** A block's work in one trial. Several threads call it at once, each with its own trial. */
@FunctionalInterface
public interface Stage {
    /** Reads the inputs, and emits every declared output. */
    void run(Trial trial);
}
