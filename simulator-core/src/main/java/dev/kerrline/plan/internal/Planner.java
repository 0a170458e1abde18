package dev.kerrline.plan.internal;

import dev.kerrline.InputException;
import dev.kerrline.Origin;
import dev.kerrline.diagram.Workspace;
import dev.kerrline.diagram.internal.GridRequest;
import dev.kerrline.diagram.internal.Mistakes;
import dev.kerrline.diagram.internal.Netlist;
import dev.kerrline.signal.Grid;
import dev.kerrline.units.Units;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Turns a netlist into a plan. It prepares the blocks on a trial grid, learns their needs as it goes, and starts again
 * whenever those call for another grid.
 */
public final class Planner {
    private static final int MOST_PASSES = 500;

    /** After a block has failed, the rest of the diagram is planned again at most this often, to find its other mistakes. */
    private static final int MOST_RETRIES = 20;

    private final Netlist netlist;
    private final Workspace workspace;
    private final Origin gridOrigin;
    private final GridPlanner needs = new GridPlanner();
    private final SharedValues shared = new SharedValues();
    private final GridRequest request;
    private final Fidelity usual;
    private Grid settled = new Grid(1, 1);
    private SharedValues planned = shared;
    private Netlist.@Nullable Node blamed;

    private Planner(Netlist netlist, GridRequest request, Origin gridOrigin, Workspace workspace, Fidelity usual) {
        this.request = request;
        this.usual = usual;
        this.netlist = netlist;
        this.workspace = workspace;
        this.gridOrigin = gridOrigin;
    }

    /** Plans a diagram, or throws an {@link InputException} that says why it cannot run. */
    public static Plan plan(Netlist netlist, GridRequest request, Origin gridOrigin, Workspace workspace) {
        Planner planner = new Planner(netlist, request, gridOrigin, workspace, Fidelity.USUAL);
        try {
            return planner.plan();
        } catch (InputException first) {
            Mistakes mistakes = new Mistakes();
            mistakes.add(first);
            review(planner.rest(), request, gridOrigin, workspace, mistakes);
            throw mistakes.together();
        }
    }

    /** Notes the mistakes that planning finds in the blocks of a part of a diagram. What a failed block feeds cannot be checked. */
    public static void review(
            Netlist part, GridRequest request, Origin gridOrigin, Workspace workspace, Mistakes mistakes) {
        Netlist left = part;
        for (int retry = 0; retry < MOST_RETRIES && !left.nodes().isEmpty(); retry++) {
            Planner planner = new Planner(left, request, gridOrigin, workspace, Fidelity.USUAL);
            try {
                planner.plan();
                return;
            } catch (InputException e) {
                // The grid of a part may fail where that of the whole would not.
                if (planner.blamed != null) {
                    mistakes.add(e);
                }
                left = planner.rest();
            }
        }
    }

    /** Returns the diagram without the block that failed, its other copies and what they feed; nothing if no block is to blame. */
    private Netlist rest() {
        Netlist.Node failed = blamed;
        return netlist.without(node -> failed == null || written(node).equals(written(failed)));
    }

    private static String written(Netlist.Node node) {
        return node.path().replaceAll("\\[\\d+]", "");
    }

    private Plan plan() {
        Attempt attempt = settle(request);
        Failure failure = attempt.failure();
        if (failure != null) {
            blamed = failure.node();
            throw failure.placed(() -> fittingGrid(attempt.grid()));
        }
        settled = attempt.grid();
        planned = shared.madeSoFar();
        return new Plan(this, usual, attempt.grid(), DeadEnds.warned(attempt.nodes()));
    }

    /** Plans the diagram again at other settings, from the grid that the usual ones gave. */
    Plan at(Fidelity fidelity) {
        if (fidelity.firstRelease() != usual.firstRelease()) {
            return new Planner(
                            netlist,
                            request,
                            gridOrigin,
                            workspace,
                            fidelity.firstRelease() ? Fidelity.FIRST_RELEASE : Fidelity.USUAL)
                    .plan()
                    .refined(fidelity);
        }
        Grid grid = GridFreedom.scaled(
                fidelity.shortening() > 1 ? needs.shortened(settled, fidelity.shortening()) : settled,
                fidelity.level(Fidelity.SAMPLE_RATE),
                fidelity.level(Fidelity.WINDOW));
        Attempt attempt = prepare(new Layout(
                new CheckedNeeds(new GridPlanner(), grid),
                fidelity,
                fidelity.rehearsal() ? settled.resolution() : grid.resolution(),
                settled.sampleRate(),
                planned.madeSoFar(),
                fidelity.rehearsal() ? new Rehearsal(workspace) : workspace,
                new ArrayList<>(),
                new ArrayList<>(),
                false));
        Failure failure = attempt.failure();
        if (failure != null) {
            throw failure.placed(() -> "use the usual grid");
        }
        return new Plan(this, fidelity, grid, DeadEnds.warned(attempt.nodes()));
    }

    /** Plans a part of a plan's diagram at that plan's settings, on the shortest window that lasts {@code least} s. */
    Plan shortest(Plan whole, Netlist part, double least) {
        Planner own = new Planner(part, request, gridOrigin, new Rehearsal(workspace), usual);
        Grid grid = whole.grid();
        for (int pass = 0; pass < MOST_PASSES; pass++) {
            Attempt attempt = own.prepare(new Layout(
                    new CheckedNeeds(own.needs, grid),
                    whole.fidelity(),
                    whole.grid().resolution(),
                    settled.sampleRate(),
                    planned.madeSoFar(),
                    own.workspace,
                    new ArrayList<>(),
                    new ArrayList<>(),
                    true));
            Grid next = own.needs.shortest(whole.grid(), least);
            Failure failure = attempt.failure();
            if (next.equals(grid)) {
                if (failure != null) {
                    throw failure.placed(() -> "give the method rare_events a longer window");
                }
                return new Plan(own, whole.fidelity(), grid, attempt.nodes());
            }
            grid = next;
        }
        throw new InputException("no short window meets the needs of all blocks", "give monte_carlo a window");
    }

    GridFreedom freedom() {
        boolean recorded = needs.windowIsFixed();
        return new GridFreedom(
                settled,
                recorded
                        || request.sampleRate().isPresent()
                        || request.samples().isPresent(),
                recorded
                        || request.resolution().isPresent()
                        || request.samples().isPresent(),
                recorded,
                needs.wishes().sampleRate(),
                needs.wishes().resolution());
    }

    private Attempt settle(GridRequest asked) {
        Grid grid = solve(asked);
        for (int pass = 0; pass < MOST_PASSES; pass++) {
            Attempt attempt = prepare(grid);
            Grid next;
            try {
                next = solve(asked);
            } catch (InputException e) {
                Failure failure = attempt.failure();
                throw failure == null ? e : failure.node().place(blame(failure, e));
            }
            if (next.equals(grid)) {
                return attempt;
            }
            grid = next;
        }
        throw new InputException("no grid meets the needs of all blocks", "give the grid's resolution and samples")
                .at(gridOrigin);
    }

    private static InputException blame(Failure failure, InputException impossible) {
        return failure.cause() instanceof CheckedNeeds.Misfit misfit
                ? InputException.inParameter(misfit.parameter, impossible.problem(), impossible.fix())
                : impossible;
    }

    private Grid solve(GridRequest asked) {
        try {
            return needs.solve(asked);
        } catch (InputException e) {
            throw e.at(gridOrigin);
        }
    }

    private Attempt prepare(Grid grid) {
        return prepare(new Layout(
                new CheckedNeeds(needs, grid),
                usual,
                grid.resolution(),
                grid.sampleRate(),
                shared,
                workspace,
                new ArrayList<>(),
                new ArrayList<>(),
                false));
    }

    private Attempt prepare(Layout layout) {
        Grid grid = layout.grid();
        List<PlannedNode> nodes = layout.nodes();
        for (Netlist.Node node : netlist.nodes()) {
            try {
                nodes.add(new NodeSetup(node, layout).prepare());
            } catch (CheckedNeeds.Misfit | InputException e) {
                return new Attempt(grid, nodes, new Failure(node, e));
            }
        }
        return new Attempt(grid, nodes, null);
    }

    /** Names a grid that fits every block, with at least the window and the sample rate of the one that failed. */
    private String fittingGrid(Grid failed) {
        needs.preferResolution(failed.resolution());
        needs.preferSampleRate(needs.windowIsFixed() ? 0 : failed.sampleRate());
        try {
            Attempt free = settle(GridRequest.PLANNED);
            Failure failure = free.failure();
            if (failure == null || !(failure.cause() instanceof CheckedNeeds.Misfit)) {
                return "use " + Grids.text(free.grid()) + ", or leave the grid out to have it planned";
            }
            return "a waveform file fixes the window: match its resolution of "
                    + Units.frequency(free.grid().resolution()) + ", or change its length";
        } catch (InputException tooFine) {
            return "round it to a multiple of " + Units.frequency(failed.resolution())
                    + "; no grid of a workable size holds it as it is";
        }
    }

    private record Attempt(
            Grid grid, List<PlannedNode> nodes, @Nullable Failure failure) {}

    private record Failure(Netlist.Node node, RuntimeException cause) {
        InputException placed(Supplier<String> fixOfMisfit) {
            return node.place(
                    cause instanceof CheckedNeeds.Misfit misfit
                            ? InputException.inParameter(misfit.parameter, misfit.problem, fixOfMisfit.get())
                            : (InputException) cause);
        }
    }

    /** Reads the run's inputs, and writes nothing. */
    private record Rehearsal(Workspace real) implements Workspace {
        @Override
        public Path input(String name) {
            return real.input(name);
        }

        @Override
        public Output output(String name) {
            return content -> {};
        }
    }
}
