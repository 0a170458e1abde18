package dev.kerrline.blocks.internal.fiber;

import dev.kerrline.blocks.internal.common.Accumulated;
import dev.kerrline.blocks.internal.common.Averages;
import dev.kerrline.blocks.internal.common.Bands;
import dev.kerrline.blocks.internal.common.SlowBeat;
import dev.kerrline.blocks.internal.common.TotalField;
import dev.kerrline.blocks.internal.source.Pulses;
import dev.kerrline.diagram.Setup;
import dev.kerrline.fiber.Dispersion;
import dev.kerrline.fiber.Medium;
import dev.kerrline.signal.BandShape;
import dev.kerrline.signal.BasebandFormat;
import dev.kerrline.signal.DataPattern;
import dev.kerrline.signal.OpticalShape;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** Tells the planner how long a window dispersion and walk-off need. */
final class Spreading {
    /**
     * A pulse's spectrum fills about this share of the sample rate that its source asks for: a Gaussian's is 2 over its
     * width at 60 dB down, and the rate is 16 over its width.
     */
    private static final double PULSE_SHARE = 1.0 / 8;

    /** A sech of the width T0 has its spectrum within this over T0 of its carrier, to 40 dB down. */
    private static final double SECH_REACH = 0.54;

    /** SPM of a peak phase p shifts a pulse's frequency by up to 0.137 p over T0, and its skirt reaches a little further. */
    private static final double SPM_REACH = 0.16;

    /** A soliton of order N contracts by this times N (Dianov et al. 1986). */
    private static final double CONTRACTION = 4.1;

    /** It is shortest at a nonlinear phase of at least 0.5 N rad (the same source), and has begun to contract well before. */
    private static final double CONTRACTING = 0.4;

    /** The solitons and the dispersive waves of a supercontinuum hold their power within this share of its reach. */
    private static final double STRONG_SHARE = 0.4;

    /**
     * The power that reaches a fibre may be far below its source's, so a broadened pulse gets at most four times the sample rate and the
     * window that a source asks for. These are that reach times the pulse's width, and that window over it.
     */
    private static final double MOST_REACH = 32;

    private static final double LONGEST_WINDOW = 512;

    /** A neighbour that would need more symbols than this walks off so fast that it gives little noise. */
    private static final double MOST_SYMBOLS = 8192;

    private Spreading() {}

    /** Asks for a grid that holds a lone pulse whose spectrum a nonlinear fibre widens many times, as in a supercontinuum. */
    static void declareBroadening(Setup setup, Medium medium, double length) {
        for (BandShape band : setup.optical("in").bands()) {
            band.tags().get(Pulses.Lone.class).ifPresent(pulse -> {
                double width = pulse.fwhm() / (2 * Math.log(1 + Math.sqrt(2)));
                double rate = medium.kerr() * pulse.peakPower();
                Dispersion dispersion = medium.dispersion().about(band.carrier());
                // Before it contracts, or in normal dispersion, a pulse of order N widens its spectrum at most 2 N - 1
                // times.
                double order = width * Math.sqrt(rate / Math.abs(dispersion.beta2()));
                double phase = rate * medium.effectiveLength(length);
                boolean contracts = dispersion.beta2() < 0 && order > 1.5 && phase > CONTRACTING * order;
                double reach = (contracts
                                ? SECH_REACH * CONTRACTION * order
                                : Math.min(SECH_REACH * (2 * order - 1), SECH_REACH + SPM_REACH * phase))
                        / width;
                reach = Math.min(Math.min(reach, band.carrier()), MOST_REACH / pulse.fwhm());
                if (reach > MOST_REACH / 4 / pulse.fwhm()) {
                    double delay = length
                            * Math.max(
                                    Math.abs(dispersion.delay(STRONG_SHARE * reach)),
                                    Math.abs(dispersion.delay(-STRONG_SHARE * reach)));
                    setup.needs().preferSampleRate(2 * reach);
                    setup.needs()
                            .preferResolution(
                                    1 / Math.max(pulse.fwhm(), Math.min(2 * delay, LONGEST_WINDOW * pulse.fwhm())));
                }
            });
        }
    }

    /**
     * Declares the memory of a block that has just added dispersion.
     *
     * @param after its output
     * @param nonlinear whether the bands act on one another, so that their walk-off counts
     */
    static void declare(Setup setup, OpticalShape after, boolean nonlinear) {
        if (setup.resumesFirstRelease()) {
            return;
        }
        setup.needs().memory(ofData(after, nonlinear));
        // Tones are periodic in any window, but the noise beside them feels the ripple that dispersion puts on a
        // response.
        setup.needs().spectralDetail(0.5 / longest(after, nonlinear, band -> true));
        // The width of a pulse's spectrum is only an estimate, good for planning a window and not for warning of one.
        double pulse = after.bands().stream()
                .filter(band -> band.tags().get(Pulses.Lone.class).isPresent())
                .mapToDouble(band -> 2
                        * Math.PI
                        * Math.abs(Accumulated.of(band).total().beta2At(band.carrier()))
                        * PULSE_SHARE
                        * setup.grid().sampleRate())
                .max()
                .orElse(0);
        if (pulse > 0) {
            setup.needs().spectralDetail(1 / pulse);
        }
    }

    /**
     * Asks for a window in which the cross-phase modulation from on-off data averages out. Walk-off smooths it over the time t that
     * two channels take to pass in the effective length, so a window T holds the share 2 t / T of it as a constant phase, which a
     * receiver removes. The nearest such neighbour gives the most.
     */
    static void declareCrossPhase(Setup setup, Medium medium, double length) {
        Map<Boolean, List<BandShape>> onOff = setup.optical("in").bands().stream()
                .filter(band -> band.tags().get(BasebandFormat.class).isPresent())
                .collect(Collectors.partitioningBy(SlowBeat::hasCarrier));
        for (BandShape victim : onOff.getOrDefault(false, List.of())) {
            onOff.getOrDefault(true, List.of()).stream()
                    .mapToDouble(other -> Math.abs(
                            medium.dispersion().about(victim.carrier()).delay(other.carrier() - victim.carrier())))
                    .min()
                    .ifPresent(walk -> setup.needs()
                            .spectralDetail(Math.max(
                                    Bands.symbolRate(victim) / MOST_SYMBOLS,
                                    Averages.HARMLESS / (2 * walk * medium.effectiveLength(length)))));
        }
    }

    /** Returns the memory of the bands that carry data, s. */
    static double ofData(OpticalShape after, boolean nonlinear) {
        return longest(
                after, nonlinear, band -> band.tags().get(DataPattern.class).isPresent());
    }

    private static double longest(OpticalShape after, boolean nonlinear, Predicate<BandShape> counted) {
        DoubleSummaryStatistics carriers =
                after.bands().stream().mapToDouble(BandShape::carrier).summaryStatistics();
        return after.bands().stream()
                .filter(counted)
                .mapToDouble(band -> of(band, carriers.getMax() - carriers.getMin(), nonlinear))
                .max()
                .orElse(0);
    }

    /** Returns the time over which a band's modulation is spread by dispersion, or walks through that of its neighbours. */
    private static double of(BandShape band, double spread, boolean nonlinear) {
        Accumulated accumulated = Accumulated.of(band);
        double own = Bands.highestSubcarrier(band) + Bands.symbolRate(band);
        TotalField total = TotalField.of(band);
        double others = spread + (total.highest() - total.lowest());
        // An unmodulated band has no pattern that could meet itself.
        double walk =
                nonlinear && own > 0 ? Math.max(0, accumulated.highest() - accumulated.lowest()) * (others + own) : 0;
        return 2 * Math.PI * Math.max(walk, Math.abs(accumulated.total().beta2At(band.carrier())) * own);
    }
}
