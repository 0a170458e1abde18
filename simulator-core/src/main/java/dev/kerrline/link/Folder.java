package dev.kerrline.link;

import dev.kerrline.diagram.Workspace;
import dev.kerrline.text.internal.AtomicFile;
import java.nio.file.Path;

/** A workspace that reads and writes in one folder. */
record Folder(Path path) implements Workspace {
    @Override
    public Path input(String name) {
        return path.resolve(name);
    }

    @Override
    public Output output(String name) {
        return content -> AtomicFile.write(path.resolve(name), content);
    }
}
