package dev.kerrline.diagram;

import dev.kerrline.InputException;
import java.util.List;

/**
 * A value as the user wrote it, with params resolved, for a parameter that takes several forms (such as {@code auto}, a
 * length or a map). Each reading method throws an {@link InputException} that names the file, line and key.
 */
public interface Argument {
    /** Tells whether this is a map. */
    boolean isMap();

    /** Tells whether this is a list. */
    boolean isList();

    /** Tells whether this is the given word, in any letter case. */
    boolean isWord(String word);

    /** Tells whether this is a quantity with the dimension of {@code unit}. */
    boolean isQuantity(String unit);

    /** Returns this quantity in SI, as {@link Param#unit} describes. */
    double quantity(String unit);

    /** Returns the items of a list, or this alone. */
    List<Argument> items();

    /** Returns this read as a type that a {@link Param} may have; a record is read from a map of its parameters. */
    <T> T as(Class<T> type);

    /** Returns an error placed at this value. */
    InputException mistake(String problem, String fix);
}
