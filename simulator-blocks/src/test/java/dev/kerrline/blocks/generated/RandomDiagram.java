package dev.kerrline.blocks.generated;

import dev.kerrline.InputException;
import dev.kerrline.diagram.Block;
import dev.kerrline.diagram.BlockType;
import dev.kerrline.diagram.Port;
import dev.kerrline.diagram.internal.Catalog;
import dev.kerrline.diagram.internal.Parameter;
import dev.kerrline.plan.internal.Plan;
import dev.kerrline.scenario.internal.read.ScenarioFile;
import dev.kerrline.scenario.internal.run.Job;
import dev.kerrline.scenario.internal.run.ScenarioWorkspace;
import dev.kerrline.signal.ElectricalShape;
import dev.kerrline.signal.OpticalShape;
import dev.kerrline.signal.SamplesShape;
import dev.kerrline.signal.Shape;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Random;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A seeded diagram with no grid: one to three channels, a line, and a receiver. Its blocks are drawn from the catalog by
 * their ports alone, and one that the planner refuses is drawn again.
 */
final class RandomDiagram {
    private static final int TRIES = 24;

    /** One seed in so many gives a link with digital signal processing. */
    private static final int DIGITAL = 20;

    /** The bytes of the largest signal: 32,768 samples of two polarisations. An equaliser needs eight times that. */
    private static final long LARGEST = 1 << 20;

    private static final Map<String, Class<? extends Block>> TYPES =
            Catalog.load().types();

    /** How often a type is drawn, against 1 for the others. */
    private static final Map<String, Integer> WEIGHTS = Map.ofEntries(
            Map.entry("fiber", 10),
            Map.entry("edfa", 5),
            Map.entry("optical_filter", 3),
            Map.entry("demux", 3),
            Map.entry("photodiode", 20),
            Map.entry("electrical_filter", 10),
            Map.entry("mux", 6),
            Map.entry("baseband_tx", 5),
            Map.entry("laser", 5),
            Map.entry("tones", 3),
            Map.entry("baseband_source", 3),
            Map.entry("subcarrier_tx", 3));

    private final Map<String, Integer> weights = new HashMap<>(WEIGHTS);
    private final Random random;
    private final SensibleValues values;
    private final Path folder;
    private final List<String> lines = new ArrayList<>();
    private final List<String> sources = new ArrayList<>();
    private final boolean digital;
    private int channel;

    private record Wire(String name, Port.Kind kind) {}

    RandomDiagram(long seed, Path folder) {
        this(seed, folder, Set.of());
    }

    /** Draws the {@code favoured} types far more often than the others. */
    RandomDiagram(long seed, Path folder, Set<String> favoured) {
        favoured.forEach(type -> weights.put(type, 20));
        random = new Random(new SplittableRandom(seed).nextLong());
        values = new SensibleValues(random);
        this.folder = folder;
        digital = seed % DIGITAL == DIGITAL - 1;
        if (digital) {
            digitalLink();
        } else {
            analogueLink();
        }
    }

    /** Symbols, pulses and light; then a front end, blocks of samples, an equaliser, blocks of symbols, and a meter. */
    private void digitalLink() {
        Wire sent = source(Port.Kind.SYMBOLS).orElseThrow();
        Wire wire = chain(sent, random.nextInt(4) / 3, true);
        for (Port.Kind next : List.of(Port.Kind.SAMPLES, Port.Kind.OPTICAL, Port.Kind.SAMPLES, Port.Kind.SYMBOLS)) {
            Port.Kind kind = wire.kind;
            wire = add(type -> takes(type, kind) && gives(type, next), List.of(wire), List.of())
                    .orElse(wire);
            boolean received = kind == Port.Kind.OPTICAL;
            for (String needed :
                    received ? List.of("resampler", "dispersion_equaliser", "matched_filter") : List.<String>of()) {
                wire = add(
                                type -> type.value().equals(needed),
                                List.of(chain(wire, random.nextInt(2), true)),
                                List.of())
                        .orElse(wire);
            }
            wire = chain(wire, random.nextInt(received ? 2 : 3), true);
        }
        meter(wire);
    }

    private void analogueLink() {
        int channels = 1 + random.nextInt(2) * (1 + random.nextInt(2));
        Wire wire = transmitter(0).orElseThrow();
        for (int number = 1; number < channels; number++) {
            // Some channels join a line that has already begun.
            channel = 0;
            wire = joined(chain(wire, random.nextInt(3) / 2, true), number);
        }
        channel = 0;
        wire = chain(wire, random.nextInt(5), true);
        if (random.nextInt(3) == 0) {
            meter(wire);
        }
        if (random.nextInt(4) > 0 || !meter(wire)) {
            // Each conversion, such as a photodiode or a converter, is followed by blocks of its own kind.
            for (int stage = 0; stage < 3 && (stage == 0 || random.nextInt(3) == 0); stage++) {
                wire = chain(chain(wire, 1, false), random.nextInt(3), true);
            }
            meter(wire);
        }
    }

    /** Returns the scenario; with {@code totalField}, each mux sums its inputs into one band. */
    String text(boolean totalField) {
        String blocks = String.join("\n", lines);
        return "kerrline: 1\nblocks:\n"
                + (totalField ? blocks.replace("type: mux,", "type: mux, field: total,") : blocks)
                + "\nmonte_carlo: {trials: " + (digital ? 4 : 8) + "}\n";
    }

    /** Tells whether a block has a type that matches a regular expression. */
    boolean has(String types) {
        return lines.stream()
                .anyMatch(Pattern.compile("type: (" + types + ")[,}]").asPredicate());
    }

    Job plan(boolean totalField) {
        Path path = folder.resolve("random.yaml");
        return Job.plan(
                ScenarioFile.parse(path, text(totalField), Map.of()),
                Map.of(),
                OptionalLong.empty(),
                OptionalLong.empty(),
                ScenarioWorkspace.withoutOutput(path));
    }

    private static boolean takes(BlockType type, Port.Kind kind) {
        return type.inputs().length > 0
                && fits(type.inputs()[0], kind)
                && !type.inputs()[0].name().equals("reference");
    }

    private static boolean fits(Port port, Port.Kind kind) {
        return port.kind() == kind
                || (port.kind() == Port.Kind.ANY && (kind == Port.Kind.OPTICAL || kind == Port.Kind.ELECTRICAL));
    }

    private static boolean gives(BlockType type, Port.Kind kind) {
        return type.outputs().length > 0 && fits(type.outputs()[0], kind);
    }

    private static boolean joins(BlockType type) {
        return gives(type, Port.Kind.OPTICAL)
                && (type.inputs()[0].many()
                        || (type.inputs().length > 1 && type.inputs()[1].kind() == Port.Kind.OPTICAL));
    }

    /** Adds a neighbour to some light, or leaves the light as it is if no block can join them. */
    private Wire joined(Wire light, int number) {
        int linesBefore = lines.size();
        List<String> own = List.copyOf(sources);
        Optional<Wire> both = transmitter(number)
                .flatMap(other ->
                        add(type -> takes(type, Port.Kind.OPTICAL) && joins(type), List.of(light), List.of(other)));
        sources.retainAll(own);
        if (both.isEmpty()) {
            lines.subList(linesBefore, lines.size()).clear();
        }
        return both.orElse(light);
    }

    private Optional<Wire> transmitter(int number) {
        channel = number;
        return source(Port.Kind.OPTICAL)
                .map(light -> lines.get(lines.size() - 1).contains("type: laser") && random.nextInt(4) > 0
                        ? add(
                                        type -> takes(type, Port.Kind.OPTICAL)
                                                && type.inputs().length > 1
                                                && type.inputs()[1].kind() == Port.Kind.ELECTRICAL
                                                && gives(type, Port.Kind.OPTICAL),
                                        List.of(light),
                                        List.of())
                                .orElse(light)
                        : light);
    }

    private Optional<Wire> source(Port.Kind kind) {
        Optional<Wire> made = add(
                type -> type.inputs().length == 0
                        && gives(type, kind)
                        && (kind == Port.Kind.OPTICAL || type.outputs()[0].kind() == kind),
                List.of(),
                List.of());
        made.ifPresent(wire -> sources.add(wire.name));
        return made;
    }

    private Wire chain(Wire first, int length, boolean sameKind) {
        Wire wire = first;
        for (int i = 0; i < length; i++) {
            Port.Kind kind = wire.kind;
            wire = add(
                            type -> takes(type, kind)
                                    && gives(
                                            type,
                                            sameKind
                                                    ? kind
                                                    : kind == Port.Kind.OPTICAL
                                                            ? Port.Kind.ELECTRICAL
                                                            : Port.Kind.OPTICAL),
                            List.of(wire),
                            List.of())
                    .orElse(wire);
        }
        return wire;
    }

    /** A meter with a reference fits few links, so it is tried first. */
    private boolean meter(Wire wire) {
        Predicate<BlockType> meters = type -> takes(type, wire.kind) && type.outputs().length == 0;
        return (random.nextInt(5) > 0
                        && add(meters.and(type -> type.inputs().length > 1), List.of(wire), List.of())
                                .isPresent())
                || add(meters, List.of(wire), List.of()).isPresent();
    }

    /** Adds a block that plans, fed by {@code first} and then by {@code others} or by new sources, and returns its output. */
    private Optional<Wire> add(Predicate<BlockType> wanted, List<Wire> first, List<Wire> others) {
        List<Class<? extends Block>> choices = TYPES.values().stream()
                .filter(type -> wanted.test(Catalog.declaration(type)))
                .flatMap(type -> Collections.<Class<? extends Block>>nCopies(
                        weights.getOrDefault(Catalog.declaration(type).value(), 1), type)
                        .stream())
                .toList();
        for (int attempt = 0; attempt < TRIES && !choices.isEmpty(); attempt++) {
            int linesBefore = lines.size();
            int sourcesBefore = sources.size();
            try {
                return Optional.of(attempt(choices.get(random.nextInt(choices.size())), first, others));
            } catch (InputException refused) {
                lines.subList(linesBefore, lines.size()).clear();
                sources.subList(sourcesBefore, sources.size()).clear();
            }
        }
        return Optional.empty();
    }

    private Wire attempt(Class<? extends Block> block, List<Wire> first, List<Wire> others) {
        BlockType type = Catalog.declaration(block);
        List<String> from = new ArrayList<>();
        for (Port port : type.inputs()) {
            if (from.isEmpty()) {
                from.add(port.name() + ": "
                        + Stream.concat(first.stream(), port.many() ? others.stream() : Stream.empty())
                                .map(Wire::name)
                                .toList()
                                .toString()
                                .replaceAll(port.many() ? "" : "[\\[\\]]", ""));
            } else if (port.name().equals("reference")) {
                from.add("reference: "
                        + sources.get(port.kind() == Port.Kind.SYMBOLS ? 0 : random.nextInt(sources.size())));
            } else if (port.kind() == Port.Kind.OPTICAL && Set.of("lo", "light").contains(port.name())) {
                add(laser -> laser.value().equals("laser"), List.of(), List.of())
                        .ifPresent(wire -> from.add(port.name() + ": " + wire.name));
            } else if (port.kind() == Port.Kind.OPTICAL && !others.isEmpty()) {
                from.add(port.name() + ": " + others.get(0).name);
            } else if (!port.optional()
                    || (from.size() == 1
                            && port.kind() == Port.Kind.ELECTRICAL
                            && first.get(0).kind == Port.Kind.OPTICAL)) {
                source(port.kind()).ifPresent(wire -> from.add(port.name() + ": " + wire.name));
            }
        }
        String name = "b" + lines.size();
        String settings = Parameter.flat(block).stream()
                .flatMap(parameter -> values
                        .of(type.value(), parameter, type.inputs().length == 0, channel)
                        .map(value -> ", " + parameter.name() + ": " + value)
                        .stream())
                .collect(Collectors.joining());
        lines.add("  " + name + ": {type: " + type.value()
                + (from.isEmpty() ? "" : ", from: {" + String.join(", ", from) + "}") + settings + "}");
        Plan plan = plan(false).plan();
        if (plan.nodes().stream()
                .flatMap(node -> node.outputs().values().stream())
                .anyMatch(shape -> shape.bytes() > (digital ? 8 : 1) * LARGEST)) {
            throw new InputException("a far finer run of this would take too long", "");
        }
        return plan.nodes().get(plan.nodes().size() - 1).outputs().values().stream()
                .findFirst()
                .map(shape -> new Wire(name, kind(shape)))
                .orElse(new Wire(name, Port.Kind.ANY));
    }

    private static Port.Kind kind(Shape shape) {
        return shape instanceof OpticalShape
                ? Port.Kind.OPTICAL
                : shape instanceof ElectricalShape
                        ? Port.Kind.ELECTRICAL
                        : shape instanceof SamplesShape ? Port.Kind.SAMPLES : Port.Kind.SYMBOLS;
    }
}
