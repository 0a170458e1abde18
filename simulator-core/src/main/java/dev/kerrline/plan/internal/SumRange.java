package dev.kerrline.plan.internal;

import dev.kerrline.diagram.Sums;
import dev.kerrline.diagram.Trial;
import java.util.Arrays;
import java.util.Objects;

/** A block's share of the plan's sums. */
record SumRange(int offset, int size) implements Sums {
    @Override
    public void add(Trial trial, int index, double value) {
        ((NodeTrial) trial).add(offset + Objects.checkIndex(index, size), value);
    }

    double[] of(double[] all) {
        return Arrays.copyOfRange(all, offset, offset + size);
    }
}
