package dev.kerrline.results;

/**
 * Something that may make results wrong.
 *
 * @param block its path, or empty for the run as a whole
 * @param fix empty if there is nothing to do
 */
public record Warning(String block, String problem, String fix) {
    @Override
    public String toString() {
        return (block.isEmpty() ? "" : block + ": ") + problem + (fix.isEmpty() ? "" : "\n  fix: " + fix);
    }
}
