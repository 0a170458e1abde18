package dev.kerrline.scenario.internal.run;

import dev.kerrline.InputException;
import dev.kerrline.montecarlo.internal.TrialRange;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** One of {@code count} parts of a run, counted from 1. */
public record Shard(int index, int count) {
    /** A run that is not cut. Unlike shard 1/1, it is not meant for a merge. */
    public static final Shard WHOLE = new Shard(0, 1);

    public boolean cut() {
        return !equals(WHOLE);
    }

    public static Shard parse(String text) {
        if (text.equals(WHOLE.toString())) {
            return WHOLE;
        }
        Matcher parts = Pattern.compile("(\\d{1,6})/(\\d{1,6})").matcher(text.strip());
        if (parts.matches()) {
            Shard shard = new Shard(Integer.parseInt(parts.group(1)), Integer.parseInt(parts.group(2)));
            if (shard.index >= 1 && shard.index <= shard.count) {
                return shard;
            }
        }
        throw new InputException("--shard " + text + " is not I/N with I from 1 to N", "write it like --shard 3/8");
    }

    /** Returns this shard's trials of a sweep point. The parts rotate, so that points of one trial spread out too. */
    public TrialRange share(long trials, int point) {
        int part = Math.floorMod(index - 1 + point, count);
        return new TrialRange(boundary(trials, part), boundary(trials, part + 1));
    }

    /** Tells whether a sweep point that cannot be cut, or else its first trial, falls to this shard. */
    public boolean owns(int point) {
        return share(1, point).size() > 0;
    }

    private long boundary(long trials, int part) {
        return trials / count * part + Math.min(part, trials % count);
    }

    @Override
    public String toString() {
        return cut() ? index + "/" + count : "whole";
    }
}
