package dev.kerrline.results;

import dev.kerrline.montecarlo.internal.FigureChoice;
import java.util.List;
import java.util.Optional;

/** The figures of a run, and its warnings. */
public record Results(List<Row> rows, List<Warning> warnings) {
    /** Copies the lists. */
    public Results {
        rows = List.copyOf(rows);
        warnings = List.copyOf(warnings);
    }

    /**
     * Returns a meter's figures of one metric, in the order of their channels.
     *
     * @throws dev.kerrline.InputException if there are none
     */
    public List<Row> rows(String meter, String metric) {
        return new FigureChoice(Optional.of(meter), Optional.of(metric), Optional.empty()).from(rows);
    }

    /**
     * Returns a meter's only figure of one metric, or else that of the channel {@code all}.
     *
     * @throws dev.kerrline.InputException if there is neither
     */
    public Row row(String meter, String metric) {
        List<Row> found = rows(meter, metric);
        return found.size() == 1 ? found.get(0) : row(meter, metric, "all");
    }

    /** Returns the figure of one channel, counted from 1. */
    public Row row(String meter, String metric, int channel) {
        return row(meter, metric, Integer.toString(channel));
    }

    /** Returns the figure of the channel with this name; an empty name means {@link #row(String, String)}. */
    public Row row(String meter, String metric, String channel) {
        return channel.isEmpty()
                ? row(meter, metric)
                : new FigureChoice(Optional.of(meter), Optional.of(metric), Optional.of(channel))
                        .from(rows)
                        .get(0);
    }
}
