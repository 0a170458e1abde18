package dev.kerrline.diagram;

/** A what-if under which a meter has its input computed again, such as "with this carrier off". */
public interface Variant {}
