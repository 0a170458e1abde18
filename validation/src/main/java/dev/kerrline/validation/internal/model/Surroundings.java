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
    private static final Map<String, List<String>> SHARED = Map.ofEntries(
            Map.entry("fiber", List.of("length", "loss", "dispersion", "gamma", "wavelength", "raman_slope", "area")),
            Map.entry("tones", List.of("first", "spacing", "count", "plan")),
            Map.entry("swept_tone", List.of("first", "spacing", "count")),
            Map.entry("subcarrier_tx", List.of("first", "spacing", "count", "format")),
            Map.entry("video_tx", List.of("first", "spacing", "count", "plan")),
            Map.entry("baseband_tx", List.of("format")),
            Map.entry("baseband_source", List.of("format")),
            Map.entry("dpmz", List.of("split", "drive_ratio")),
            Map.entry("push_pull_mzm", List.of("bias")),
            Map.entry("laser", List.of("rin")),
            Map.entry("photodiode", List.of("responsivity", "thermal_noise")),
            Map.entry("tone_meter", List.of("frequency")));

    /** What sets the operating point of a link, so that a model's default is right only by chance. */
    private static final List<String> OPERATING = List.of(
            "format",
            "omi",
            "power",
            "depth",
            "offset",
            "bias",
            "snr",
            "users",
            "booster_input",
            "link_loss",
            "rin",
            "thermal_noise",
            "wdm_spacing",
            "symbol_rate",
            "tone");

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

    boolean holds(String type) {
        return netlist.nodes().stream().anyMatch(node -> node.type().value().equals(type));
    }

    int fibreCount() {
        return (int) fibres().count();
    }

    boolean has(String effect) {
        return fibres().anyMatch(node -> !text(node, "gamma").startsWith("0 ")
                && (text(node, "effects").equals("none")
                        || text(node, "effects").contains(effect)));
    }

    /** Tells whether a parameter must fit the link, so that leaving it to a model's default needs a warning. */
    boolean decides(String parameter) {
        if (List.of("length", "loss", "dispersion", "gamma").contains(parameter)) {
            return fibreCount() > 0;
        }
        return OPERATING.contains(parameter)
                && !netlist.nodes().isEmpty()
                && (!parameter.equals("wdm_spacing") || holds("mux"))
                && (!parameter.equals("power") || fibreCount() > 0);
    }

    private static String text(Netlist.Node node, String parameter) {
        return Objects.requireNonNull(node.arguments().get(parameter)).text().toLowerCase(Locale.ROOT);
    }
}
