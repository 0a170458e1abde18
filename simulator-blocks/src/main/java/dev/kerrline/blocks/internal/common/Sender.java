package dev.kerrline.blocks.internal.common;

import dev.kerrline.signal.Tag;
import dev.kerrline.signal.Tags;

/** Marks a shape with the path of the block whose data it carries. */
public record Sender(String path) implements Tag {
    /** Returns that path, or nothing if there is no data. */
    public static String of(Tags tags) {
        return tags.get(Sender.class).map(Sender::path).orElse("");
    }
}
