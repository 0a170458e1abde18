package dev.kerrline.pilot.internal;

import dev.kerrline.results.Row;
import dev.kerrline.units.Decibels;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * The figures of a run that can show a small numerical error, and how far they are from another run's. Distances are in
 * dB of power, so an amplitude counts 20 log, and a phase counts as the error vector that it makes.
 */
public final class Figures {
    /** A ratio beyond this many dB, or an SI amplitude below {@link #NOTHING}, shows the rounding of doubles and no physics. */
    private static final double RANGE = 150;

    private static final double NOTHING = 1e-15;

    /** A Q above this, or a phase variance below the inverse of its square, says only that nothing disturbs the signal. */
    private static final double HIGHEST_Q = 1000;

    /**
     * Counts move by whole errors, and the inner eye by single samples, so neither can show a small change. The MER or the
     * Q of the same receiver stands for them.
     */
    private static final Set<String> UNJUDGED = Set.of(
            "ber",
            "ser",
            "errors",
            "bits",
            "slips",
            "locked",
            "q_factor",
            "threshold",
            "eye_opening",
            "eye_closure",
            "evm",
            "osnr_bandwidth");

    private static final Set<String> POWERS = Set.of("peak_power", "energy");

    /** These may be zero, so their error is set against the meter's largest figure of the same unit, such as the pulse's width. */
    private static final Set<String> POSITIONS = Set.of("mean", "centre");

    /** A line has no phase to judge if one of these is nothing. */
    private static final Set<String> STRENGTHS = Set.of("depth", "amplitude", "power", "gain");

    private final Map<String, Row> rows = new LinkedHashMap<>();
    private final Map<List<String>, Double> scales = new HashMap<>();

    public Figures(List<Row> all) {
        Set<List<String>> dark = all.stream()
                .filter(row -> STRENGTHS.contains(row.metric()) && dark(row))
                .map(row -> List.of(row.meter(), row.channel()))
                .collect(Collectors.toSet());
        for (Row row : all) {
            boolean unlit = dark.contains(List.of(row.meter(), row.channel()))
                    && (row.unit().equals("deg") || row.metric().equals("amplitude"));
            if (!UNJUDGED.contains(row.metric()) && !row.metric().endsWith("_pass") && !unlit) {
                rows.putIfAbsent(
                        row.meter() + "." + row.metric()
                                + (row.channel().isEmpty() || row.channel().equals("all")
                                        ? ""
                                        : " of channel " + row.channel()),
                        row);
                scales.merge(List.of(row.meter(), row.unit()), Math.abs(row.value()), Math::max);
            }
        }
    }

    private static boolean dark(Row row) {
        return row.unit().startsWith("dB")
                ? row.value() < -RANGE
                : Math.abs(row.value()) < (row.unit().isEmpty() ? Decibels.toRatio(-RANGE / 2) : NOTHING);
    }

    /**
     * Returns by what factor a doubled sample rate raises the share of unfiltered noise in a figure. The power of such noise grows
     * as the rate, and its share in a width as the cube of the rate.
     */
    static double growthOfNoise(String figure) {
        return figure.endsWith(".rms_width") ? 8 : 2;
    }

    public boolean isEmpty() {
        return rows.isEmpty();
    }

    int count() {
        return rows.size();
    }

    /** Returns by how much each figure that both runs have is higher in the reference. */
    public Map<String, Double> changesTo(Figures reference) {
        Map<String, Double> changes = new LinkedHashMap<>();
        reference.rows.forEach((name, expected) -> {
            Row row = rows.get(name);
            if (row != null) {
                changes.put(name, reference.change(expected, row.value(), expected.value()));
            }
        });
        return changes;
    }

    /** Returns half the width of a figure's 95 % interval, or nothing if it has none. */
    public OptionalDouble halfInterval(String name) {
        Row row = rows.get(name);
        return row == null || row.interval().isEmpty()
                ? OptionalDouble.empty()
                : OptionalDouble.of(Math.abs(change(
                                row,
                                row.interval().get().low(),
                                row.interval().get().high()))
                        / 2);
    }

    private double change(Row kind, double from, double to) {
        if (kind.unit().startsWith("dB")) {
            return Math.max(-RANGE, Math.min(RANGE, to)) - Math.max(-RANGE, Math.min(RANGE, from));
        }
        if (kind.unit().equals("deg")) {
            return ofErrorVector(Math.toRadians(Math.IEEEremainder(to - from, 360)));
        }
        if (kind.metric().equals("ber_estimate")) {
            return Decibels.of(squaredQ(to) / squaredQ(from));
        }
        if (kind.metric().equals("q")) {
            return 2 * Decibels.of(heldQ(to) / heldQ(from));
        }
        if (kind.metric().equals("phase_variance")) {
            double least = 1 / (HIGHEST_Q * HIGHEST_Q);
            return Decibels.of(Math.max(least, to) / Math.max(least, from));
        }
        double scale = scales.getOrDefault(List.of(kind.meter(), kind.unit()), 0.0);
        if (POSITIONS.contains(kind.metric()) || from * to < 0) {
            return ofErrorVector((to - from) / Math.max(scale, NOTHING));
        }
        int exponent = POWERS.contains(kind.metric()) ? 1 : 2;
        double range = Decibels.toRatio(RANGE / exponent);
        double least = kind.unit().isEmpty() ? 1 / range : Math.max(NOTHING, scale / range);
        double most = kind.unit().isEmpty() ? range : Double.POSITIVE_INFINITY;
        return exponent
                * Decibels.of(Math.max(least, Math.min(most, Math.abs(to)))
                        / Math.max(least, Math.min(most, Math.abs(from))));
    }

    /** Levels that coincide give a Q that is near zero by chance, which has no meaning in dB. */
    private static double heldQ(double q) {
        return Math.max(0.01, Math.min(HIGHEST_Q, q));
    }

    /** Returns about the square of the Q that gives an error ratio, from the bound {@code ber <= exp(-Q^2 / 2) / 2}. */
    private static double squaredQ(double ratio) {
        return Math.max(1, -2 * Math.log(2 * Math.max(ratio, Double.MIN_NORMAL)));
    }

    /** Returns the most that a power changes by an error vector of this relative size, with the vector's sign. */
    public static double ofErrorVector(double relative) {
        return Math.copySign(2 * Decibels.of(1 + Math.abs(relative)), relative);
    }
}
