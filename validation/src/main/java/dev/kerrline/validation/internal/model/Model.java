package dev.kerrline.validation.internal.model;

/** A closed form with its parameters, as a record of {@link Param} components. */
public interface Model {
    /** Gives its figures, and says where it is outside its range. */
    void predict(Figures out);

    /** Says what, in the scenario that it is set beside, it leaves out. */
    default void review(Surroundings scenario, Figures out) {
        // Most models hold whatever surrounds them.
    }
}
