package dev.kerrline.plan.internal;

import dev.kerrline.diagram.Replay;
import dev.kerrline.diagram.Trial;
import dev.kerrline.diagram.Variant;
import dev.kerrline.diagram.internal.Netlist;
import dev.kerrline.signal.Signal;
import java.util.List;
import java.util.Set;

/** A wire that a block will have computed again, and the variants that it may use. */
public record ReplayRequest(Netlist.Wire wire, Set<Class<? extends Variant>> types) implements Replay {
    @Override
    public Signal run(Trial trial, Variant... variants) {
        for (Variant variant : variants) {
            if (!types.contains(variant.getClass())) {
                throw new IllegalArgumentException("this replay did not declare " + variant.getClass());
            }
        }
        return ((NodeTrial) trial).replay(this, List.of(variants));
    }
}
