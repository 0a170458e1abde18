package dev.kerrline.diagram;

/**
 * A part of a link. A block is a record that bears {@link BlockType} and whose components bear {@link Param}; that one
 * declaration feeds the scenario reader, {@code kerrline blocks}, the reference and the schema. A {@link BlockLibrary}
 * makes it known.
 */
public interface Block {
    /**
     * Checks the inputs' shapes, declares the outputs' shapes, and returns the work of one trial. This runs before any
     * trial, also for {@code kerrline check}, and may run several times while the grid is planned: keep it light, and
     * put large tables behind {@link Setup#shared}.
     *
     * @throws dev.kerrline.InputException if the parameters or inputs cannot work
     */
    Stage prepare(Setup setup);
}
