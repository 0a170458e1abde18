package dev.kerrline.blocks.internal.fiber;

import dev.kerrline.blocks.internal.common.Apart;
import dev.kerrline.blocks.internal.common.Bands;
import dev.kerrline.blocks.internal.common.OuterProducts;
import dev.kerrline.blocks.internal.common.TotalField;
import dev.kerrline.blocks.internal.source.Pulses;
import dev.kerrline.diagram.Refinement;
import dev.kerrline.diagram.Setup;
import dev.kerrline.fiber.BoundProducts;
import dev.kerrline.fiber.Effect;
import dev.kerrline.fiber.Launch;
import dev.kerrline.fiber.Medium;
import dev.kerrline.fiber.Solver;
import dev.kerrline.fiber.StepRule;
import dev.kerrline.signal.BandShape;
import dev.kerrline.signal.BasebandFormat;
import dev.kerrline.signal.ChannelPlan;
import dev.kerrline.signal.DataPattern;
import dev.kerrline.signal.OpticalShape;
import java.util.Collections;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;

/**
 * How a nonlinear fibre is solved in one plan: the settings that the pilot may refine, at that plan's levels.
 *
 * @param level the doublings of the automatic steps
 * @param data whether only the figures of data channels matter, unless the light goes on to be kept as a waveform
 * @param fast whether the walk-off between bands of such data may be filtered
 * @param bound the mixing products, if they may be added at the fibre's ends
 * @param wideband whether the light is of a kind that may steepen, and its bands are wide enough for that
 * @param stepsMeasured whether the pilot has measured the error of the steps; likewise for the mixing and the sample rate
 */
record Numerics(
        StepRule rule,
        int level,
        boolean data,
        boolean fast,
        Mixing mixing,
        Optional<BoundProducts> bound,
        boolean steepening,
        boolean wideband,
        boolean firstRelease,
        boolean stepsMeasured,
        boolean mixingMeasured,
        boolean rateMeasured) {
    /** From a sixty-fourth of the usual steps to 32 times as many, where an error of second order is a thousandth of the usual. */
    private static final Refinement STEPS = Refinement.free("steps", -6, 5);

    private static final Refinement WRITTEN_STEP = Refinement.fixed("written step", 1, "give each fibre step: auto");
    private static final Refinement STEEPENING = Refinement.free("self-steepening", 0, 1);

    /**
     * Self-steepening changes the Kerr term by the offset from the carrier over the carrier. In a band that reaches less far
     * than this, no product's power changes by 0.01 dB.
     */
    private static final double STEEP = 1e-3;

    /**
     * If a pulse's nonlinear phase times its width over its frequency passes this, self-steepening changes the field by several times
     * the usual accuracy. It is then on without a pilot, which the costliest pulses cannot afford.
     */
    private static final double SURELY_STEEP = 0.02;

    /** Channels wider than this share of their spacing have products near phase matching, which steps must resolve. */
    private static final double WIDEST_BOUND = 0.9;

    /** Bound products stand in for resolved ones in the check of a written step, if they miss at most this share. */
    private static final double CLOSE_ENOUGH = 0.2;

    /** The share of the mixing that is of second order in the power: 5 % of the field, as measured at 0.05 rad of XPM. */
    private static final double SECOND_ORDER = 0.05;

    /** A product misses by twice the spacing over the wavelength, as a share of the spacing: by 1.3e-4 for 0.1 nm. */
    private static final double NEAREST_MISS = 1e-4;

    /** Carriers are rounded to a 1024th of their spacing, which resolves any miss above this share of it. */
    private static final double FARTHEST_MISS = 2.0 / 1024;

    /** How four-wave mixing between bands is had. */
    enum Mixing {
        LEFT_OUT,
        /** Bound to the fibre's ends where that holds, and otherwise resolved by the steps. */
        BETWEEN_BANDS,
        IN_ONE_FIELD
    }

    /** The key under which like fibres share their list of products. */
    private record Products(Medium medium, double width) {}

    static Numerics of(Setup setup, Fibre fibre, Medium medium, OpticalShape input) {
        StepRule rule = fibre.step();
        // Subcarriers are weak lines beside a carrier, and the distortion between them is what is measured.
        boolean data = !rule.allProducts()
                && input.bands().stream()
                        .anyMatch(band -> band.tags().get(ChannelPlan.class).isEmpty()
                                && band.tags().get(DataPattern.class).isPresent());
        if (setup.resumesFirstRelease() || medium.linear() || fibre.length() == 0) {
            return new Numerics(
                    rule,
                    0,
                    data,
                    false,
                    Mixing.BETWEEN_BANDS,
                    Optional.empty(),
                    false,
                    false,
                    setup.resumesFirstRelease(),
                    false,
                    false,
                    false);
        }
        boolean written = rule.rule() != StepRule.Rule.AUTO || rule.tolerance().isPresent();
        Refinement steps = written ? WRITTEN_STEP : STEPS;
        int level = Math.max(setup.level(steps), rule.allProducts() ? 0 : STEPS.coarsest());
        if (written && level > 0) {
            rule = converged(rule);
        }
        boolean fast = data && (!written || level > 0);
        // Only this term gives each channel of a total field the gamma of its own wavelength.
        boolean ownGammas = medium.area().isPresent()
                && medium.has(Effect.SPM)
                && input.bands().stream()
                        .map(TotalField::of)
                        .anyMatch(total -> total.highest() - total.lowest() > 2 * STEEP * total.lowest());
        boolean steepening = ownGammas || (steepens(medium, input) && setup.level(STEEPENING) > 0);
        Mixing mixing = Mixing.BETWEEN_BANDS;
        Optional<BoundProducts> bound = Optional.empty();
        boolean mixingMeasured = false;
        if (mixes(medium, input)) {
            double lowest = Collections.min(medium.carriers());
            setup.needs()
                    .preferOnGrid(medium.carriers().stream()
                            .mapToDouble(carrier -> carrier - lowest)
                            .toArray());
            resolveNearMisses(setup, input);
            double width =
                    input.bands().stream().mapToDouble(Bands::width).max().orElseThrow();
            bound = Optional.of(new Products(medium, width))
                    .filter(unused -> fast)
                    .map(key -> setup.shared(key, BoundProducts.class, () -> new BoundProducts(medium, width))
                            .get())
                    .filter(products -> width <= WIDEST_BOUND * products.closestSpacing())
                    .filter(products ->
                            !written || (products.evenlySpaced() && remainder(products, width) <= CLOSE_ENOUGH));
            Refinement refinement = data && !written
                    ? Refinement.free(OuterProducts.MIXING, -1, 1)
                            .leaving(bound.map(products -> remainder(products, width))
                                    .orElse(1.0))
                    : Refinement.free(OuterProducts.MIXING, 0, 1);
            mixing = Mixing.values()[setup.level(refinement) + 1];
            mixingMeasured = setup.measured(refinement);
        }
        return new Numerics(
                rule,
                level,
                data,
                fast,
                mixing,
                bound,
                steepening,
                steepens(medium, input),
                false,
                setup.measured(steps),
                mixingMeasured,
                setup.sampleRateMeasured());
    }

    /**
     * Carriers that are evenly spaced in wavelength make mixing products that miss their neighbours by megahertz. If both were
     * rounded to one bin, they would interfere at a fixed phase. Rounding moves the gap by at most two bins.
     */
    private static void resolveNearMisses(Setup setup, OpticalShape input) {
        double[] lines = input.bands().stream()
                .filter(band -> band.tags()
                        .get(BasebandFormat.class)
                        .map(format -> format.detection() == BasebandFormat.Detection.DIRECT)
                        .orElse(band.tags().get(DataPattern.class).isEmpty()
                                || band.tags().get(ChannelPlan.class).isPresent()))
                .mapToDouble(BandShape::carrier)
                .sorted()
                .toArray();
        for (int i = 2; i < lines.length; i++) {
            double spacing = lines[i - 1] - lines[i - 2];
            double miss = Math.abs(lines[i] - lines[i - 1] - spacing);
            if (miss > Math.max(1, NEAREST_MISS * spacing) && miss < FARTHEST_MISS * spacing) {
                setup.needs().preferResolution(miss / 2);
            }
        }
    }

    /** Tells whether the pilot may choose how bands mix: with every Kerr effect, and none kept apart. */
    static boolean mixes(Medium medium, OpticalShape input) {
        return medium.has(Effect.SPM)
                && medium.has(Effect.XPM)
                && medium.has(Effect.FWM)
                && input.bands().stream().noneMatch(Apart::is);
    }

    /** Tells whether self-steepening acts on some light: if the plan has it, or if it is sure to matter. */
    boolean steepens(Launch launch, double length) {
        if (steepening || !wideband) {
            return steepening;
        }
        Medium medium = launch.medium();
        double width = launch.bands().stream()
                .mapToDouble(band -> band.ofPower(1e-2).width())
                .max()
                .orElseThrow();
        return launch.pulsed()
                && launch.rate(launch.weightedPower()) * medium.effectiveLength(length) * width
                        > SURELY_STEEP * Collections.min(medium.carriers());
    }

    /** Returns the automatic rule against which a written one is measured. */
    private static StepRule converged(StepRule written) {
        OptionalDouble tolerance =
                written.rule() == StepRule.Rule.AUTO && written.tolerance().orElseThrow() < Solver.DEFAULT_TOLERANCE
                        ? written.tolerance()
                        : OptionalDouble.empty();
        return new StepRule(
                StepRule.Rule.AUTO,
                OptionalDouble.empty(),
                OptionalInt.empty(),
                OptionalDouble.empty(),
                tolerance,
                2,
                written.allProducts());
    }

    /** Channels of data are far too narrow to steepen, and one gamma holds for all the modulated channels of a total field. */
    private static boolean steepens(Medium medium, OpticalShape input) {
        return medium.has(Effect.SPM)
                && input.bands().stream()
                        .anyMatch(band -> band.tags().get(Pulses.Lone.class).isPresent()
                                || Bands.highestSubcarrier(band) == 0
                                || band.tags().get(TotalField.class).isEmpty())
                && input.bands().stream()
                        .allMatch(band -> band.tags().get(DataPattern.class).isEmpty())
                && medium.grid().sampleRate() / 2 > STEEP * Collections.min(medium.carriers());
    }

    /**
     * Returns the share of the effect of mixing that the bound products may miss.
     *
     * <p>The mismatch is a product of two spacings, each of which strays from that of the carriers by the difference of two
     * frequencies within channels. Over the spacing that is x, with a variance of {@code r^2 / 6} for channels of relative
     * width r. So a product's amplitude is out by {@code r / sqrt(3)} at random, and its mean power by {@code 3 <x^2>} for
     * each spacing, which is {@code r^2}. From r = 2/3, products that are meant for one carrier reach the next, and
     * no share holds.
     */
    private static double remainder(BoundProducts products, double width) {
        double r = width / products.closestSpacing();
        return r > 2.0 / 3 ? 1 : Math.min(1, r / Math.sqrt(3) + r * r + products.dropped() + SECOND_ORDER);
    }
}
