package dev.kerrline.results;

import java.util.Optional;
import java.util.function.DoubleUnaryOperator;

/** A value, with its 95 % interval if it has one. */
public record Estimate(double value, Optional<Interval> interval) {
    /** Returns a value without an interval. */
    public static Estimate of(double value) {
        return new Estimate(value, Optional.empty());
    }

    /** Returns a value with an interval. */
    public static Estimate of(double value, double low, double high) {
        return new Estimate(value, Optional.of(new Interval(low, high)));
    }

    /** Returns this through a rising or a falling function. The interval is dropped if an end is no longer finite. */
    public Estimate map(DoubleUnaryOperator function) {
        return new Estimate(
                function.applyAsDouble(value),
                interval.map(ends -> {
                            double a = function.applyAsDouble(ends.low());
                            double b = function.applyAsDouble(ends.high());
                            return new Interval(Math.min(a, b), Math.max(a, b));
                        })
                        .filter(ends -> Double.isFinite(ends.low()) && Double.isFinite(ends.high())));
    }
}
