package dev.kerrline.diagram.internal;

import java.util.List;
import java.util.Map;

/**
 * What a name in a diagram stands for, once it is expanded.
 *
 * @param outputs the first is what the bare name means; an {@code each} has a wire for each copy
 * @param onward what the next block takes when it has no {@code from}; a meter passes on what it measured
 * @param copies the insides of a repeat or an each, or the one inside of a sub-diagram
 */
record Built(Map<String, List<Netlist.Wire>> outputs, List<Netlist.Wire> onward, List<Frame> copies) {
    static Built of(List<Netlist.Wire> wires, List<Frame> copies) {
        return new Built(wires.isEmpty() ? Map.of() : Map.of("out", wires), wires, copies);
    }
}
