package dev.kerrline.cli.internal;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.stream.Stream;

/** What a command did. */
record Cli(int status, String out, String err) {
    static final Path ROOT = Path.of(System.getProperty("kerrline.root"));

    static Cli run(Object... args) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        int status = Main.execute(
                new PrintWriter(out),
                new PrintWriter(err),
                Stream.of(args).map(String::valueOf).toArray(String[]::new));
        return new Cli(status, out.toString(), err.toString());
    }

    static Path example(String name) {
        return ROOT.resolve("examples/" + name + ".yaml");
    }
}
