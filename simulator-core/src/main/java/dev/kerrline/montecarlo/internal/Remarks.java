package dev.kerrline.montecarlo.internal;

import dev.kerrline.results.Warning;
import java.util.Collections;
import java.util.List;
import java.util.NavigableMap;
import java.util.SortedMap;
import java.util.TreeMap;

/** What trials leave besides sums: warnings, counts of work, and values kept from trial 0. Merging is commutative. */
public final class Remarks {
    private final NavigableMap<Key, Note> notes = new TreeMap<>();
    private final NavigableMap<Key, Long> counts = new TreeMap<>();
    private final NavigableMap<Key, double[]> kept = new TreeMap<>();

    /** Keeps the warning of the earliest trial. */
    public void note(Key key, Note note) {
        notes.merge(key, note, (held, offered) -> offered.trial() < held.trial() ? offered : held);
    }

    public void count(Key key, long amount) {
        counts.merge(key, amount, Long::sum);
    }

    public void keep(Key key, double[] values) {
        kept.put(key, values);
    }

    public void addAll(Remarks other) {
        other.notes.forEach(this::note);
        other.counts.forEach(this::count);
        kept.putAll(other.kept);
    }

    public SortedMap<Key, Note> notes() {
        return Collections.unmodifiableSortedMap(notes);
    }

    public SortedMap<Key, Long> counts() {
        return Collections.unmodifiableSortedMap(counts);
    }

    public SortedMap<Key, double[]> kept() {
        return Collections.unmodifiableSortedMap(kept);
    }

    public List<Warning> warnings(String block) {
        return notes.subMap(new Key(block, ""), new Key(block + '\0', "")).values().stream()
                .map(note -> new Warning(block, note.problem(), note.fix()))
                .toList();
    }

    /** A name within a block. */
    public record Key(String block, String name) implements Comparable<Key> {
        @Override
        public int compareTo(Key other) {
            int order = block.compareTo(other.block);
            return order != 0 ? order : name.compareTo(other.name);
        }
    }

    /** A warning, and the trial that raised it. */
    public record Note(long trial, String problem, String fix) {}
}
