package dev.kerrline.plan.internal;

import dev.kerrline.signal.Grid;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;

/** Writes frequencies for messages, with enough digits to be pasted into a grid. */
public final class Frequencies {
    private static final List<String> UNITS = List.of("Hz", "kHz", "MHz", "GHz", "THz");

    private Frequencies() {}

    public static String text(double hertz) {
        BigDecimal value = BigDecimal.valueOf(hertz).round(new MathContext(13));
        int group = Math.max(0, Math.min(UNITS.size() - 1, (value.precision() - value.scale() - 1) / 3));
        return value.movePointLeft(3 * group).stripTrailingZeros().toPlainString() + " " + UNITS.get(group);
    }

    /** Returns a grid as a scenario would give it. */
    public static String text(Grid grid) {
        return "grid: {resolution: " + text(grid.resolution()) + ", samples: " + grid.samples() + "}";
    }
}
