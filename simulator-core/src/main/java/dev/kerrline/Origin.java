package dev.kerrline;

/**
 * Where a value was written.
 *
 * @param source a file, a flag such as {@code --set}, or empty for Java code
 * @param line counted from 1; 0 where the source has no lines
 * @param key the path of keys, such as {@code blocks.span.length}; may be empty
 */
public record Origin(String source, int line, String key) {
    @Override
    public String toString() {
        String place = line > 0 ? source + ":" + line : source;
        return place.isEmpty() || key.isEmpty() ? place + key : place + ": " + key;
    }
}
