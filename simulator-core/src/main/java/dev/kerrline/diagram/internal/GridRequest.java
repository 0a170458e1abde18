package dev.kerrline.diagram.internal;

import dev.kerrline.signal.Grid;
import java.util.OptionalDouble;
import java.util.OptionalInt;

/** What the user fixed of the grid, in Hz; the rest is planned. At most two of the three are given. */
public record GridRequest(OptionalDouble resolution, OptionalInt samples, OptionalDouble sampleRate) {
    public static final GridRequest PLANNED =
            new GridRequest(OptionalDouble.empty(), OptionalInt.empty(), OptionalDouble.empty());

    public static GridRequest of(Grid grid) {
        return new GridRequest(
                OptionalDouble.of(grid.resolution()), OptionalInt.of(grid.samples()), OptionalDouble.empty());
    }
}
