package dev.kerrline.diagram.internal;

import dev.kerrline.Origin;
import dev.kerrline.diagram.Block;
import java.util.List;
import java.util.Map;

/** A scenario as written, from YAML or from Java: a tree whose leaves are still text. */
public sealed interface Value {
    Origin origin();

    /** A word, a quantity or an expression. */
    record Text(String text, Origin origin) implements Value {}

    /** A list. */
    record Items(List<Value> items, Origin origin) implements Value {}

    /** A map, in its written order. */
    record Fields(Map<String, Value> fields, Origin origin) implements Value {}

    /** A block that Java code has made already, in the place of a type's name. */
    record Instance(Block block, Origin origin) implements Value {}
}
