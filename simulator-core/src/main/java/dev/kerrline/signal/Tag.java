package dev.kerrline.signal;

/** An immutable fact that travels with a signal or its shape, such as a channel plan or the symbols sent. */
public interface Tag {}
