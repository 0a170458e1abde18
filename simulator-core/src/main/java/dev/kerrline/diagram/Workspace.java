package dev.kerrline.diagram;

import java.nio.file.Path;

/** Says where a block's files are. A block opens no path that it did not get here. */
public interface Workspace {
    /** Returns an input file, named relative to the scenario. */
    Path input(String name);

    /** Returns where to write a file, named relative to the output folder. Nothing is created. */
    Path output(String name);

    /** Returns a workspace that reads and writes in one folder. */
    static Workspace in(Path folder) {
        return new Workspace() {
            @Override
            public Path input(String name) {
                return folder.resolve(name);
            }

            @Override
            public Path output(String name) {
                return folder.resolve(name);
            }
        };
    }
}
