package dev.kerrline.scenario.internal.tune;

import dev.kerrline.diagram.Block;
import dev.kerrline.diagram.BlockType;
import dev.kerrline.diagram.Port;
import dev.kerrline.diagram.Setup;
import dev.kerrline.diagram.Stage;
import dev.kerrline.diagram.internal.Netlist;
import dev.kerrline.signal.Tag;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Keeps the field out of a fibre, so that a scenario without a meter can be tuned on that. */
@BlockType(value = "field_tap", doc = "", inputs = @Port(name = "in", kind = Port.Kind.OPTICAL))
public record FieldTap() implements Block {
    /** The spectra of all bands and polarisations, one after another. */
    record Field(double[] values) implements Tag {}

    /** Returns a netlist with a tap on its last fibre. */
    static Netlist onLastFibre(Netlist netlist) {
        int last = IntStream.range(0, netlist.nodes().size())
                .filter(i -> netlist.nodes().get(i).type().value().equals(Tuner.FIBRE))
                .max()
                .orElseThrow();
        Netlist.Node tap = new Netlist.Node(
                "field out of " + netlist.nodes().get(last).path(),
                new FieldTap(),
                Map.of("in", List.of(new Netlist.Wire(last, "out"))),
                Map.of(),
                netlist.nodes().get(last).origin());
        return new Netlist(
                Stream.concat(netlist.nodes().stream(), Stream.of(tap)).toList());
    }

    @Override
    public Stage prepare(Setup setup) {
        setup.report(summary -> summary.kept("field").ifPresent(values -> summary.attach(new Field(values))));
        return trial -> {
            if (trial.first()) {
                trial.keep(
                        "field",
                        trial.optical("in").bands().stream()
                                .flatMap(band -> band.polarisations().stream())
                                .flatMapToDouble(field -> Arrays.stream(field.spectrum()))
                                .toArray());
            }
        };
    }
}
