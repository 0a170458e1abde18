package dev.kerrline.scenario.internal.run;

import dev.kerrline.InputException;
import dev.kerrline.diagram.internal.Netlist;
import dev.kerrline.plan.internal.BlockFault;
import dev.kerrline.plan.internal.Outcome;
import dev.kerrline.signal.Grid;
import java.io.UncheckedIOException;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/**
 * What one point of a sweep gave.
 *
 * @param settings of the swept params, with units
 * @param link absent where nothing was simulated
 */
public record PointResult(
        Map<String, String> settings, Optional<Link> link, Outcome outcome, Optional<Failure> failure, double seconds) {
    /** Returns figures that come from no simulation. */
    public static PointResult of(Map<String, String> settings, Outcome outcome) {
        return new PointResult(settings, Optional.empty(), outcome, Optional.empty(), 0);
    }

    public static PointResult failed(Map<String, String> settings, Throwable thrown) {
        return new PointResult(settings, Optional.empty(), Outcome.NONE, Optional.of(Failure.of(thrown)), 0);
    }

    public static PointResult of(Map<String, String> settings, Job job, Outcome outcome, double seconds) {
        Link link = new Link(
                job.scenario().params(), job.scenario().netlist(), job.plan().grid(), job.seed());
        return new PointResult(settings, Optional.of(link), outcome, Optional.empty(), seconds);
    }

    /** Returns the settings as {@code a=1 km, b=2}. */
    public String label() {
        return settings.entrySet().stream()
                .map(e -> e.getKey() + "=" + e.getValue())
                .collect(Collectors.joining(", "));
    }

    /** The resolved scenario. */
    public record Link(Map<String, String> params, Netlist netlist, Grid grid, long seed) {}

    /** Why a point has no results: a mistake in the input, or a fault. */
    public record Failure(String message, boolean badInput) {
        public static Failure of(Throwable thrown) {
            if (thrown instanceof OutOfMemoryError) {
                return new Failure(
                        "the heap ran out\n  fix: use fewer threads or samples, or a larger heap, as with KERRLINE_OPTS=-Xmx16g",
                        false);
            }
            boolean worded = thrown instanceof InputException
                    || thrown instanceof BlockFault
                    || thrown instanceof UncheckedIOException;
            return new Failure(
                    worded ? String.valueOf(thrown.getMessage()) : thrown.toString(), thrown instanceof InputException);
        }
    }
}
