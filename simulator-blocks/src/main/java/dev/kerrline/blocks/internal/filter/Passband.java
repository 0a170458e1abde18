package dev.kerrline.blocks.internal.filter;

import dev.kerrline.blocks.internal.common.Accumulated;
import dev.kerrline.blocks.internal.common.AseHistory;
import dev.kerrline.blocks.internal.common.Bands;
import dev.kerrline.blocks.internal.common.Linewidth;
import dev.kerrline.blocks.internal.common.OuterProducts;
import dev.kerrline.blocks.internal.common.PulseTrain;
import dev.kerrline.blocks.internal.common.SweptFrequencies;
import dev.kerrline.diagram.Setup;
import dev.kerrline.signal.BandShape;
import dev.kerrline.signal.ChannelPlan;
import dev.kerrline.signal.OpticalShape;
import java.util.Arrays;
import java.util.IntSummaryStatistics;
import java.util.function.DoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.complex.Complex;

/**
 * Where a filter passes white noise, and so what it needs of the grid.
 *
 * @param low the lowest frequency that matters, Hz
 * @param high the highest
 * @param width of the narrowest feature, Hz
 */
public record Passband(double low, double high, double width) {
    /** A sum over bins may miss up to one bin at the edges of a passband; that is 0.017 dB of this many. */
    private static final double BINS_IN_A_PASSBAND = 256;

    /** What a notch takes away is a small part of the whole, and a smooth resonance converges fast, so these need fewer bins. */
    public static final double BINS_IN_A_FEATURE = 16;

    /** Beyond where a response has fallen to this share of the power, the pilot is left to find whether its skirt matters. */
    public static final double SKIRT = 1e-2;

    /** The skirt of a filter of low order is followed no further than this many cut-offs. */
    private static final double LONGEST_SKIRT = 4;

    /** A filter that lies further from a carrier than this many times its modulation is there to reject it, and not to pick a sideband. */
    private static final double HIGHEST_ORDER = 16;

    /** The noise of a laser or of its drive is followed this far from a carrier that is passed, in Hz; the pilot finds any more. */
    private static final double ELECTRONIC = 40e9;

    /** A filter that passes no carrier is taken to look for that noise if it lies within this of one, in Hz. */
    private static final double WINGS = 200e9;

    /** A response whose skirt ends within this many cut-offs is a brick wall; {@link #reach} looks in steps of 2 %. */
    private static final double WALL = 1.03;

    private static final int SCAN = 4096;

    /** A response whose skirt ends within this many cut-offs, as a Butterworth's of order 9 does, counts as having an edge. */
    private static final double STEEP = 1.3;

    /** Any other has rung down to 1e-4 after this many times one over its cut-off: exp(-2 pi 8 sin(pi / 16)). */
    private static final double RINGING = 8;

    /** Returns that of a low-pass prototype, against frequency over the cut-off, when it is moved to a centre. */
    public static Passband of(DoubleFunction<Complex> prototype, double centre, double cutOff) {
        double reach = cutOff * reach(prototype, SKIRT, LONGEST_SKIRT);
        return new Passband(centre - reach, centre + reach, cutOff);
    }

    /** Returns that of any response, which is known between two frequencies. */
    public static Passband scanned(DoubleFunction<Complex> response, double from, double to) {
        double step = (to - from) / SCAN;
        double[] power = IntStream.rangeClosed(0, SCAN)
                .mapToDouble(i -> Math.pow(response.apply(from + i * step).abs(), 2))
                .toArray();
        double peak = Arrays.stream(power).max().orElseThrow();
        IntSummaryStatistics open = IntStream.rangeClosed(0, SCAN)
                .filter(i -> power[i] >= SKIRT * peak)
                .summaryStatistics();
        return new Passband(
                from + open.getMin() * step,
                from + open.getMax() * step,
                peak > 0 ? Arrays.stream(power).sum() * step / peak / 2 : 0);
    }

    /** Returns how many cut-offs from its centre a prototype has fallen to a share of the power, or else {@code most}. */
    public static double reach(DoubleFunction<Complex> prototype, double share, double most) {
        double x = 1;
        while (x < most && Math.pow(prototype.apply(x).abs(), 2) > share) {
            x *= 1.02;
        }
        return Math.min(x, most);
    }

    /** Returns the widest bins for a passband of a full width. Short trials take no more than the response's memory. */
    public double detail(Setup setup, double fullWidth) {
        return setup.shortTrials() && high - low > 2 * STEEP * width ? width / RINGING : fullWidth / BINS_IN_A_PASSBAND;
    }

    /** Asks for a grid that holds an electrical signal's noise in this passband, or whatever a band-pass is there to pick out. */
    public void declareElectrical(Setup setup) {
        setup.needs().spectralDetail(detail(setup, width));
        if (setup.noisy() || low + high > width) {
            setup.needs().bandwidth(high);
        }
    }

    /**
     * Asks for a grid on which the bands at an input leave no gap in this passband of optical frequencies. Light far from
     * every carrier is noise, a sideband of high order, or the work of a nonlinear fibre.
     */
    public void declareOptical(Setup setup, OpticalShape light) {
        declareOptical(setup, light, true);
    }

    /** Likewise; a passband is not {@code alone} if its block passes a channel through another, beside which a product is nothing. */
    public void declareOptical(Setup setup, OpticalShape light, boolean alone) {
        setup.needs().spectralDetail(detail(setup, 2 * width));
        if (high - low < 2 * WALL * width) {
            light.bands().forEach(band -> checkComb(setup, band));
            light.bands()
                    .forEach(band -> Linewidth.checkEdges(
                            setup, band, tones(band), (low + high) / 2 - width, (low + high) / 2 + width));
        }
        boolean broadened = light.bands().stream()
                .anyMatch(band -> Double.isFinite(Accumulated.of(band).lowest()));
        double[] carriers =
                light.bands().stream().mapToDouble(BandShape::carrier).sorted().toArray();
        DoubleStream farthest = DoubleStream.concat(
                DoubleStream.of(low, high),
                IntStream.range(1, carriers.length)
                        .mapToDouble(i -> (carriers[i - 1] + carriers[i]) / 2)
                        .filter(middle -> middle > low && middle < high));
        boolean carrierInside = Arrays.stream(carriers).anyMatch(carrier -> carrier >= low && carrier <= high);
        // One wide field may hold the passband already, at a sample rate that is not that of the sources.
        boolean held = light.bands().stream()
                .anyMatch(band -> band.samples() > setup.grid().samples()
                        && 2 * Math.max(high - band.carrier(), band.carrier() - low)
                                <= band.samples() * setup.grid().resolution());
        double reach = farthest.map(frequency -> Arrays.stream(carriers)
                        .map(carrier -> Math.abs(frequency - carrier))
                        .min()
                        .orElseThrow())
                .max()
                .orElseThrow();
        boolean amplified = setup.noisy()
                && light.bands().stream().anyMatch(band -> AseHistory.of(band).present());
        if (!carrierInside) {
            OuterProducts.seen(setup, light.bands());
            if (alone) {
                OuterProducts.pick(setup, light.bands(), low, high);
            }
        }
        if (held) {
            return;
        }
        if (amplified || (!carrierInside && (broadened || sidebandsReach(light) || (setup.noisy() && reach < WINGS)))) {
            setup.needs().bandwidth(reach);
        } else if (carrierInside && setup.noisy()) {
            setup.needs().bandwidth(Math.min(reach, ELECTRONIC));
        }
    }

    /** Warns if a brick wall falls on one of the first lines of a train of pulses, of which it may pass all or nothing. */
    private void checkComb(Setup setup, BandShape band) {
        band.tags()
                .get(PulseTrain.class)
                .filter(train -> Math.abs((low + high) / 2 - band.carrier()) + width < HIGHEST_ORDER * train.rate())
                .filter(train -> DoubleStream.of(-width, width)
                        .anyMatch(edge ->
                                Math.abs(Math.IEEEremainder((low + high) / 2 + edge - band.carrier(), train.rate()))
                                        <= Bands.slack(setup.grid())))
                .ifPresent(unused -> setup.warn(
                        "the filter's edge falls on a line of the pulse train, so the least change of either moves the figures",
                        "move the edge between two lines, or give the filter a shape"));
    }

    private boolean sidebandsReach(OpticalShape light) {
        return light.bands().stream()
                .anyMatch(band -> Math.abs((low + high) / 2 - band.carrier())
                        < HIGHEST_ORDER * (Bands.symbolRate(band) + Bands.highestSubcarrier(band)));
    }

    private static DoubleStream tones(BandShape band) {
        return Stream.concat(
                        band.tags().get(ChannelPlan.class).stream()
                                .flatMap(plan -> plan.channels().stream())
                                .map(ChannelPlan.Channel::frequency),
                        band.tags().get(SweptFrequencies.class).stream()
                                .flatMap(visits -> visits.frequencies().stream()))
                .mapToDouble(Double::doubleValue);
    }
}
