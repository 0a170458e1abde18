package dev.kerrline.montecarlo.internal;

import java.util.Arrays;
import java.util.List;

/** The totals of some trials, and of each group of them that is not empty. The arrays must not be changed. */
public record Groups(long trials, double[] total, List<Group> groups) {
    /** Returns the same groups with only some of the sums. */
    public Groups slice(int offset, int size) {
        return new Groups(
                trials,
                Arrays.copyOfRange(total, offset, offset + size),
                groups.stream()
                        .map(group ->
                                new Group(group.trials(), Arrays.copyOfRange(group.sums(), offset, offset + size)))
                        .toList());
    }

    /** One group. */
    public record Group(long trials, double[] sums) {}
}
