package dev.kerrline.montecarlo.internal;

import dev.kerrline.InputException;
import dev.kerrline.results.Row;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Picks rows by meter, metric and channel; what is left out matches all. */
public record FigureChoice(Optional<String> meter, Optional<String> metric, Optional<String> channel) {
    public static final FigureChoice ANY = new FigureChoice(Optional.empty(), Optional.empty(), Optional.empty());

    public FigureChoice withMetric(String name) {
        return new FigureChoice(meter, Optional.of(name), channel);
    }

    /** Returns the rows that match, and refuses a choice that matches none. */
    public List<Row> from(List<Row> rows) {
        return narrow(
                narrow(narrow(rows, "meter", meter, Row::meter), "metric", metric, Row::metric),
                "channel",
                channel,
                Row::channel);
    }

    private static List<Row> narrow(List<Row> rows, String key, Optional<String> wanted, Function<Row, String> column) {
        List<Row> kept = rows.stream()
                .filter(row -> wanted.isEmpty() || wanted.get().equals(column.apply(row)))
                .toList();
        if (kept.isEmpty()) {
            throw new InputException(
                    "no figure has "
                            + wanted.map(name -> "the " + key + " '" + name + "'")
                                    .orElse("been measured"),
                    rows.isEmpty()
                            ? "add a meter"
                            : "choose from: "
                                    + rows.stream()
                                            .map(column)
                                            .distinct()
                                            .limit(20)
                                            .collect(Collectors.joining(", ")));
        }
        return kept;
    }
}
