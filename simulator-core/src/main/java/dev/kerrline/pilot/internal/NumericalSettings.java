package dev.kerrline.pilot.internal;

import dev.kerrline.diagram.Refinement;
import dev.kerrline.plan.internal.Fidelity;
import dev.kerrline.plan.internal.GridFreedom;
import dev.kerrline.plan.internal.Grids;
import dev.kerrline.plan.internal.Plan;
import dev.kerrline.plan.internal.PlannedNode;
import dev.kerrline.plan.internal.Traits;
import dev.kerrline.signal.BandShape;
import dev.kerrline.signal.DataPattern;
import dev.kerrline.signal.OpticalShape;
import dev.kerrline.units.Units;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The numerical settings of a plan: those of its grid, and those that its blocks declare. */
final class NumericalSettings {
    /** The sample rate or the window is doubled at most this often. */
    static final int MOST_DOUBLINGS = 8;

    /** A sample rate of this many spacings reaches a quarter of a spacing past the neighbour. */
    private static final double PAST_A_NEIGHBOUR = 2.5;

    /** A neighbour that takes more doublings to reach is over twenty symbol rates away, where no real laser's noise is still white. */
    private static final int FARTHEST_NEIGHBOUR = 4;

    /** A laser's noise is taken to reach this far in any case, Hz, however narrow the band that a receiver looks at. */
    private static final double LASER_WINGS = 70e9;

    private NumericalSettings() {}

    /** Returns them in the order in which to check them: the grid first, since all else is judged on it. */
    static List<Refinement> of(Plan plan) {
        GridFreedom grid = plan.freedom();
        boolean shown = plan.nodes().stream().anyMatch(node -> node.traits().use() != Traits.Use.MEASURED);
        Map<String, Refinement> all = new LinkedHashMap<>();
        // A lower rate would crop a waveform or a picture of a spectrum, which a comparison of the common bins cannot
        // see.
        all.put(
                Fidelity.SAMPLE_RATE,
                grid.rateFixed()
                        ? Refinement.fixed(Fidelity.SAMPLE_RATE, MOST_DOUBLINGS, "")
                        : Refinement.free(Fidelity.SAMPLE_RATE, shown ? 0 : GridFreedom.COARSEST_RATE, MOST_DOUBLINGS));
        if (windowPairs(plan)) {
            all.put(
                    Fidelity.WINDOW,
                    grid.windowFixed()
                            ? Refinement.fixed(Fidelity.WINDOW, MOST_DOUBLINGS, "")
                            : Refinement.free(Fidelity.WINDOW, 0, MOST_DOUBLINGS));
        }
        plan.nodes().stream()
                .flatMap(node -> node.traits().refinements().stream())
                .sorted(Comparator.comparing((Refinement setting) -> setting.finest() > 1))
                .forEach(setting -> all.merge(setting.name(), setting, NumericalSettings::merged));
        return List.copyOf(all.values());
    }

    /** Returns the usual settings with each free term switched on. */
    static Fidelity withEveryTerm(List<Refinement> settings) {
        Fidelity all = Fidelity.USUAL;
        for (Refinement setting : settings) {
            all = setting.finest() == 1 && setting.cure().isEmpty() ? all.with(setting.name(), 1) : all;
        }
        return all;
    }

    /** Tells whether a longer window holds the same signal: a lone pulse, with nothing random. */
    static boolean windowPairs(Plan plan) {
        return !plan.random() && !plan.freedom().recorded() && lonePulse(plan);
    }

    static boolean lonePulse(Plan plan) {
        return plan.nodes().stream().anyMatch(node -> node.traits().lone() && !node.random());
    }

    /**
     * Returns how many doublings of the sample rate a check must span, because noise that matters may begin only there. That
     * is so for a bandwidth that a block has declared and the grid does not hold.
     */
    static int doublingsToWishes(Plan plan) {
        return doublings(plan, plan.freedom().wishedRate());
    }

    /** Likewise for a laser's own noise and the skirts of data, which reach a neighbouring channel only once the sampled band does. */
    static int doublingsToNeighbours(Plan plan) {
        if (!plan.random()
                || plan.nodes().stream()
                        .noneMatch(
                                node -> node.wires().isEmpty() && node.traits().aperiodic())) {
            return 0;
        }
        // A bare carrier may lie between two channels of data.
        return Math.max(
                doublingsToNearest(
                        plan,
                        bands(plan.nodes().stream().filter(node -> node.wires().isEmpty()))),
                doublingsToNearest(
                        plan,
                        bands(plan.nodes().stream())
                                .filter(band ->
                                        band.tags().get(DataPattern.class).isPresent())));
    }

    private static Stream<BandShape> bands(Stream<PlannedNode> nodes) {
        return nodes.flatMap(node -> node.outputs().values().stream())
                .flatMap(shape -> shape instanceof OpticalShape light ? light.bands().stream() : Stream.empty());
    }

    private static int doublingsToNearest(Plan plan, Stream<BandShape> bands) {
        double[] carriers =
                bands.mapToDouble(BandShape::carrier).sorted().distinct().toArray();
        double spacing = IntStream.range(1, carriers.length)
                .mapToDouble(i -> carriers[i] - carriers[i - 1])
                .min()
                .orElse(0);
        int doublings = doublings(plan, PAST_A_NEIGHBOUR * spacing);
        return doublings > (spacing <= LASER_WINGS ? MOST_DOUBLINGS - 1 : FARTHEST_NEIGHBOUR) ? 0 : doublings;
    }

    private static int doublings(Plan plan, double rate) {
        return (int) Math.ceil(Math.log(Math.max(1, rate / plan.grid().sampleRate() * (1 - 1e-9))) / Math.log(2));
    }

    static boolean isRate(Refinement setting) {
        return setting.name().contains(Fidelity.SAMPLE_RATE);
    }

    /** Returns the level that takes half the usual work. Sample rates go down in half octaves, and all else in octaves. */
    static int halving(Refinement setting) {
        return isRate(setting) ? -2 : -1;
    }

    private static Refinement merged(Refinement a, Refinement b) {
        return new Refinement(
                a.name(),
                Math.min(a.coarsest(), b.coarsest()),
                Math.max(a.finest(), b.finest()),
                Math.max(a.remainder(), b.remainder()),
                a.cure().or(b::cure));
    }

    /** Returns what the user should write to have a fixed setting at a level. */
    static String cure(Plan plan, Refinement setting, int level) {
        GridFreedom grid = plan.freedom();
        if (setting.name().equals(Fidelity.SAMPLE_RATE) && grid.recorded()) {
            return "resample the waveform to "
                    + Units.frequency(Math.scalb(grid.usual().sampleRate(), level));
        }
        if (setting.name().equals(Fidelity.SAMPLE_RATE) || setting.name().equals(Fidelity.WINDOW)) {
            boolean rate = setting.name().equals(Fidelity.SAMPLE_RATE);
            return "use " + Grids.text(GridFreedom.scaled(grid.usual(), rate ? level : 0, rate ? 0 : level))
                    + ", or leave the grid out to have it planned";
        }
        return setting.cure().orElse("");
    }
}
