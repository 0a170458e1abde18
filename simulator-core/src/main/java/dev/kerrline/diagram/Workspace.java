package dev.kerrline.diagram;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;

/** A block's way to files. A block opens no path that it did not get here. */
public interface Workspace {
    /** Returns an input file, named relative to the scenario. Ask while planning, so that a run knows its inputs. */
    Path input(String name);

    /** Checks the name of a file in the output folder, and returns the way to write it. Nothing is created yet. */
    Output output(String name);

    /** A file to write. */
    @FunctionalInterface
    interface Output {
        /** Writes the file, which appears whole or not at all. */
        void write(Content content);
    }

    /** What a file holds. */
    @FunctionalInterface
    interface Content {
        /** Writes it to a stream, which the caller closes. */
        void writeTo(OutputStream out) throws IOException;
    }
}
