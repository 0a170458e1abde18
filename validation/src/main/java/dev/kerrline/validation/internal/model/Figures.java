package dev.kerrline.validation.internal.model;

import dev.kerrline.InputException;
import dev.kerrline.results.Row;
import dev.kerrline.results.Warning;
import dev.kerrline.units.Decibels;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** Collects what a model gives. */
public final class Figures {
    final List<Row> rows = new ArrayList<>();
    final List<Warning> warnings = new ArrayList<>();
    private final String model;

    Figures(String model) {
        this.model = model;
    }

    void add(Row row) {
        if (!Double.isFinite(row.value())) {
            throw new InputException(
                    model + " has no finite " + row.metric() + " at these parameters",
                    "look for a power, a loss or a dispersion of zero");
        }
        rows.add(row.measuredBy(model, 0));
    }

    void add(String metric, double value, String unit) {
        add(Row.of(metric, value, unit));
    }

    /** Adds a ratio of powers, in dB. */
    void ratio(String metric, double ratio) {
        add(metric, Decibels.of(ratio), "dB");
    }

    /** Adds a figure for each frequency. */
    void each(String metric, String unit, double[] frequencies, IntToDoubleFunction value) {
        IntStream.range(0, frequencies.length)
                .forEach(i -> add(Row.of(metric, value.applyAsDouble(i), unit)
                        .inChannel(i + 1)
                        .atFrequency(frequencies[i])));
    }

    void outsideIf(boolean outside, String problem) {
        if (outside) {
            warnings.add(new Warning(model, "outside the model's range: " + problem, "trust the simulation there"));
        }
    }
}
