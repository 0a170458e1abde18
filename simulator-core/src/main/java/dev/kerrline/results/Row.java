package dev.kerrline.results;

import java.util.Optional;
import java.util.OptionalDouble;

/**
 * One figure, as a row of results.csv.
 *
 * @param meter the path of the block that measured it
 * @param channel counted from 1; {@code all} for a pooled figure, and empty where there are no channels
 * @param frequency Hz
 * @param value in {@code unit}, which is empty for a pure number
 * @param trials on which it rests; 0 for a closed form
 */
public record Row(
        String meter,
        String metric,
        String channel,
        OptionalDouble frequency,
        double value,
        String unit,
        Optional<Interval> interval,
        long trials) {
    /** Returns a figure without an interval. */
    public static Row of(String metric, double value, String unit) {
        return of(metric, Estimate.of(value), unit);
    }

    /** Returns a figure of no meter or channel yet. */
    public static Row of(String metric, Estimate estimate, String unit) {
        return new Row("", metric, "", OptionalDouble.empty(), estimate.value(), unit, estimate.interval(), 0);
    }

    /** Returns this in a channel, counted from 1. */
    public Row inChannel(int number) {
        return inChannel(Integer.toString(number));
    }

    /** Returns this in a channel that has a name, such as {@code all}. */
    public Row inChannel(String name) {
        return new Row(meter, metric, name, frequency, value, unit, interval, trials);
    }

    /** Returns this at a frequency in Hz. */
    public Row atFrequency(double hertz) {
        return new Row(meter, metric, channel, OptionalDouble.of(hertz), value, unit, interval, trials);
    }

    /** Returns this as the figure of a meter, over some trials. */
    public Row measuredBy(String path, long count) {
        return new Row(path, metric, channel, frequency, value, unit, interval, count);
    }
}
