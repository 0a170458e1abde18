package dev.kerrline.pilot.internal;

import dev.kerrline.diagram.internal.Netlist;
import dev.kerrline.engine.internal.Tracker;
import dev.kerrline.plan.internal.Observer;
import dev.kerrline.plan.internal.Plan;
import dev.kerrline.plan.internal.PlannedNode;
import dev.kerrline.plan.internal.Traits;
import dev.kerrline.signal.BandShape;
import dev.kerrline.signal.OpticalShape;
import dev.kerrline.signal.Shape;
import dev.kerrline.signal.Signal;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.function.Function;

/**
 * Counts the work of one trial, and ends it if that passes a limit. The unit is about a nanosecond of one core, but it is
 * counted from samples and FFTs and never from a clock, so every machine makes the same choices.
 */
final class Work implements Observer {
    /** From benchmarks/run: a split step of two FFTs takes about 3.6 ns a sample. */
    private static final double FFT_OF_A_SAMPLE = 1.8;

    /** A step on fewer samples than this takes no less time, since it gains nothing from vectors and its overhead stays. */
    private static final int SHORTEST_FFT = 256;

    /** From the examples' whole trials: a block takes 7 to 15 ns for each complex sample that it puts out. */
    private static final double BLOCK_OF_A_SAMPLE = 12;

    /** A receiver searches for its timing and threshold, and takes several times that. */
    private static final double METER_OF_A_SAMPLE = 40;

    /** A Runge-Kutta step of a laser's rate equations. */
    private static final double ODE_STEP = 45;

    private static final double BLOCK = 2e3;

    /** Planning a block, with its tables and its summaries, takes about as long as this many of its trials. */
    static final double PLANNING = 2;

    private static final double PLAN = 3e5;

    /** A trial is given up at once if its first slow blocks foretell this many times the limit. */
    private static final double HOPELESS = 2;

    private final Plan plan;
    private final Tracker tracker;
    private final double limit;
    private final long slowBlocks;
    private final Map<String, Snapshot> snapshots = new LinkedHashMap<>();
    private long slowEntered;
    private double done;
    private double announced;
    private double steps;

    /** The trial would cost more than its limit. */
    static final class TooDear extends CancellationException {
        private static final long serialVersionUID = 1L;
    }

    Work(Plan plan, Tracker tracker, double limit) {
        this.plan = plan;
        this.tracker = tracker;
        this.limit = limit;
        slowBlocks = plan.nodes().stream().filter(PlannedNode::slow).count();
    }

    /** Returns the work of one run of every block, without the FFTs that they count. */
    static double ofBlocks(Plan plan) {
        return plan.nodes().stream().mapToDouble(node -> of(plan, node)).sum();
    }

    static double ofPlanning(Plan plan) {
        return PLAN + PLANNING * ofBlocks(plan);
    }

    private static double of(Plan plan, PlannedNode node) {
        long out = node.outputs().values().stream().mapToLong(Shape::bytes).sum();
        long in = node.wires().isEmpty() ? 0 : bandBytes(plan.shape(node.wires().get(0)));
        return BLOCK + (out > 0 ? BLOCK_OF_A_SAMPLE * out : METER_OF_A_SAMPLE * in) / (2.0 * Double.BYTES);
    }

    private static long bandBytes(Shape shape) {
        return shape instanceof OpticalShape light
                ? light.bytes() / light.bands().size()
                : shape.bytes();
    }

    double done() {
        return done;
    }

    double steps() {
        return steps;
    }

    /** Returns the work of the whole trial, if the slow blocks that are still to come are like those so far. */
    double projected() {
        return Math.max(done, announced) * wholeOverSeen();
    }

    double projectedSteps() {
        return steps * wholeOverSeen();
    }

    private double wholeOverSeen() {
        return slowEntered == 0 ? 1 : Math.max(1, (double) slowBlocks / (double) slowEntered);
    }

    Map<String, Snapshot> snapshots() {
        return snapshots;
    }

    @Override
    public void progress(double share) {
        tracker.poll();
    }

    @Override
    public void entering(PlannedNode node, boolean replay, Function<Netlist.Wire, Signal> inputs) {
        charge(of(plan, node));
        slowEntered += node.slow() ? 1 : 0;
        if (!replay
                && node.traits().use() != Traits.Use.MEASURED
                && !node.wires().isEmpty()) {
            snapshots.put(
                    "the waveform at " + node.path(),
                    new Snapshot(
                            inputs.apply(node.wires().get(0)), node.traits().use() == Traits.Use.DRAWN));
        }
    }

    @Override
    public void counted(PlannedNode node, String name, long amount) {
        if (name.equals("steps")) {
            steps += (double) amount;
        } else if (name.equals("ode_steps")) {
            charge(ODE_STEP * (double) amount);
        } else if (name.equals("ffts")) {
            int samples = node.outputs().values().stream()
                    .filter(OpticalShape.class::isInstance)
                    .flatMap(shape -> ((OpticalShape) shape).bands().stream())
                    .mapToInt(BandShape::samples)
                    .max()
                    .orElse(plan.grid().samples());
            double work = FFT_OF_A_SAMPLE * (double) amount * Math.max(SHORTEST_FFT, samples);
            announced = done + work;
            if (projected() > HOPELESS * limit) {
                throw new TooDear();
            }
            charge(work);
        }
    }

    private void charge(double work) {
        if (done + work > limit) {
            throw new TooDear();
        }
        done += work;
    }
}
