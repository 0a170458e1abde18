package dev.kerrline.plan.internal;

import dev.kerrline.InputException;
import dev.kerrline.diagram.Workspace;
import dev.kerrline.diagram.internal.Netlist;
import dev.kerrline.signal.Grid;
import dev.kerrline.signal.Shape;
import java.util.List;

/** What the blocks of one planning pass have in common, with the nodes that are planned so far. */
record Layout(
        CheckedNeeds needs,
        Fidelity fidelity,
        double statedResolution,
        double statedSampleRate,
        SharedValues shared,
        Workspace workspace,
        List<PlannedNode> nodes,
        List<Lineage> lineages,
        boolean shortTrials) {
    Grid grid() {
        return needs.grid();
    }

    Shape shape(Netlist.Wire wire) {
        PlannedNode source = nodes.get(wire.node());
        Shape shape = source.outputs().get(wire.port());
        if (shape == null) {
            throw new InputException(
                    source.path() + " puts nothing on its output " + wire.port() + " with these parameters",
                    "take another output of it");
        }
        return shape;
    }

    /** Returns the index of the next node's first sum. */
    int nextSum() {
        return nodes.isEmpty() ? 0 : nodes.get(nodes.size() - 1).endOfSums();
    }
}
