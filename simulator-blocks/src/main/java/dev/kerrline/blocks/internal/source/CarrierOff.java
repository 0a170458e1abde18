package dev.kerrline.blocks.internal.source;

import dev.kerrline.diagram.Trial;
import dev.kerrline.diagram.Variant;

/** The variant in which the RF channel at this frequency is switched off. */
public record CarrierOff(double frequency) implements Variant {
    public static boolean silences(Trial trial, double channel) {
        return trial.variant(CarrierOff.class)
                .filter(off -> off.frequency == channel)
                .isPresent();
    }
}
