package dev.kerrline.blocks;

import dev.kerrline.results.Results;
import dev.kerrline.scenario.Scenario;

/** Runs a diagram written as the lines of a scenario's blocks. */
final class Links {
    private Links() {}

    static Scenario scenario(String head, String blocks) {
        return Scenario.parse("kerrline: 1\n" + head + "\nblocks:\n" + blocks.indent(2));
    }

    static Results run(String grid, int trials, String blocks) {
        return scenario("grid: {" + grid + "}", blocks).trials(trials).run();
    }

    static double value(Results results, String meter, String metric) {
        return results.rows(meter, metric)
                .get(results.rows(meter, metric).size() - 1)
                .value();
    }

    static String warnings(Results results) {
        return results.warnings().toString();
    }
}
