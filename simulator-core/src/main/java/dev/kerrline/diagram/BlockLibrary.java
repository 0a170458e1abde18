package dev.kerrline.diagram;

import java.util.List;

/** Offers blocks through {@link java.util.ServiceLoader}: name it in {@code META-INF/services}. */
public interface BlockLibrary {
    /** Returns records that bear {@link BlockType}. */
    List<Class<? extends Block>> blocks();
}
