package dev.kerrline.diagram;

import dev.kerrline.signal.Signal;

/** Computes a block's input again under variants. See {@link Setup#replay}. */
public interface Replay {
    /** Returns what the input would have been in this trial. */
    Signal run(Trial trial, Variant... variants);
}
