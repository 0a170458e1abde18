package dev.kerrline.scenario.internal.read;

import dev.kerrline.Origin;
import dev.kerrline.diagram.internal.GridRequest;
import dev.kerrline.diagram.internal.Netlist;
import dev.kerrline.diagram.internal.Scope;
import dev.kerrline.diagram.internal.Term;
import java.util.Map;
import java.util.Optional;

/**
 * A scenario at one setting of its params.
 *
 * @param params as text
 * @param sections the top-level keys that others read
 */
public record Resolved(
        Netlist netlist,
        GridRequest grid,
        Origin gridOrigin,
        Map<String, String> params,
        Map<String, Term> sections,
        Scope scope) {
    public Optional<Term> section(String key) {
        return Optional.ofNullable(sections.get(key));
    }

    public Resolved with(Netlist other, GridRequest otherGrid) {
        return new Resolved(other, otherGrid, gridOrigin, params, sections, scope);
    }
}
