package dev.kerrline.blocks.internal.common;

import dev.kerrline.signal.Tag;
import java.util.Optional;

/**
 * The Brillouin gain of the fibres since the last isolator, were all the light in one line. It travels with the first trial.
 *
 * @param glass what those fibres are made of; another glass has another Brillouin shift
 */
public record StokesGain(Optional<Record> glass, double nepers) implements Tag {
    public static final StokesGain NONE = new StokesGain(Optional.empty(), 0);
}
