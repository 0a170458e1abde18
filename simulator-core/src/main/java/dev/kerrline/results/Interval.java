package dev.kerrline.results;

/** The ends of a 95 % confidence interval. */
public record Interval(double low, double high) {}
