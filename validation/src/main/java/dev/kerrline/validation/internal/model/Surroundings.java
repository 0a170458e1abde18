package dev.kerrline.validation.internal.model;

import dev.kerrline.diagram.internal.Netlist;
import dev.kerrline.diagram.internal.Term;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/** What a model can read off the blocks of a scenario. */
public record Surroundings(Netlist netlist) {
    private static final Map<String, List<String>> SHARED = Map.of(
            "fiber", List.of("length", "loss", "dispersion", "gamma", "wavelength", "raman_slope", "area"),
            "tones", List.of("first", "spacing", "count", "plan"),
            "swept_tone", List.of("first", "spacing", "count"),
            "subcarrier_tx", List.of("first", "spacing", "count", "format"),
            "video_tx", List.of("first", "spacing", "count", "plan"),
            "dpmz", List.of("split", "drive_ratio"),
            "tone_meter", List.of("frequency"));

    /** Returns the value that the blocks give a parameter of this name, if they all agree. */
    Optional<Term> agreed(String parameter) {
        List<Netlist.Written> values = netlist.nodes().stream()
                .filter(node ->
                        SHARED.getOrDefault(node.type().value(), List.of()).contains(parameter))
                .flatMap(node -> Stream.ofNullable(node.arguments().get(parameter)))
                .filter(written -> !written.text().equals("none"))
                .toList();
        return values.stream().map(Netlist.Written::text).distinct().count() == 1
                ? Optional.of(Term.of(values.get(0).text(), values.get(0).origin()))
                : Optional.empty();
    }

    private Stream<Netlist.Node> fibres() {
        return netlist.nodes().stream().filter(node -> node.type().value().equals("fiber"));
    }

    int fibreCount() {
        return (int) fibres().count();
    }

    boolean has(String effect) {
        return fibres().anyMatch(node -> !text(node, "gamma").startsWith("0 ")
                && (text(node, "effects").equals("none")
                        || text(node, "effects").contains(effect)));
    }

    /** Tells whether some fibre is given in a way that a model cannot read off, such as by a preset. */
    boolean hides(String parameter) {
        return List.of("length", "loss", "dispersion", "gamma").contains(parameter)
                && fibreCount() > 0
                && agreed(parameter).isEmpty();
    }

    private static String text(Netlist.Node node, String parameter) {
        return Objects.requireNonNull(node.arguments().get(parameter)).text().toLowerCase(Locale.ROOT);
    }
}
