package dev.kerrline.cli.internal;

import dev.kerrline.scenario.internal.reference.Schema;
import picocli.CommandLine.Command;

@Command(description = "Prints a JSON Schema of scenarios, which gives editors completion.")
final class SchemaCommand extends Subcommand {
    @Override
    public Integer call() {
        out().print(Schema.text());
        return 0;
    }
}
