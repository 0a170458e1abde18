package dev.kerrline.blocks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.kerrline.plan.internal.Fidelity;
import dev.kerrline.results.Results;
import dev.kerrline.results.Row;
import dev.kerrline.units.Constants;
import dev.kerrline.units.Decibels;
import java.util.stream.Stream;
import org.apache.commons.math3.special.BesselJ;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Links whose figure comes from light or from a current that the grid of the sources alone would not hold. */
class UnsampledLightTest {
    private static Results run(int trials, String blocks) {
        return Links.scenario("", blocks).trials(trials).run();
    }

    private static void assertWithinInterval(Row row, double expected) {
        double half = (row.interval().orElseThrow().high()
                        - row.interval().orElseThrow().low())
                / 2;
        assertThat(half).isLessThan(0.1 * Math.abs(expected));
        assertThat(row.value()).isCloseTo(expected, within(2 * half));
    }

    /** A Lorentzian line of width w has the density w / (2 pi f^2) far from its centre. */
    @Test
    void aFilterFindsTheWingOfALasersLine() {
        Results results = run(8, """
                laser: {type: laser, power: 0 dBm, linewidth: 1 MHz}
                filter: {type: optical_filter, offset: 10 GHz, bandwidth: 4 GHz}
                meter: {type: power_meter}
                """);
        assertWithinInterval(results.row("meter", "power"), Decibels.of(1e6 / (2 * Math.PI) * (1 / 8e9 - 1 / 12e9)));
    }

    /** With y = x - 4 x^3 / (3 iip3^2), a tone of amplitude A has a third harmonic of A^3 / (3 iip3^2); the second stage cubes that. */
    @Test
    void aBandPassFindsAHarmonicOfHighOrder() {
        Results results = run(1, """
                rf: {type: tones, first: 1 GHz, amplitude: 0.2 V}
                first: {type: rf_amplifier, gain: 20 dB, iip3: 1 V}
                second: {type: rf_amplifier, iip3: 5 V}
                filter: {type: electrical_filter, centre: 9 GHz, bandwidth: 1 GHz}
                meter: {type: waveform_meter}
                """);
        double third = 10 * Math.pow(0.2, 3) / 3;
        assertThat(Links.value(results, "meter", "rms"))
                .isCloseTo(Math.pow(third, 3) / (3 * 25) / Math.sqrt(2), withinPercentage(0.1));
    }

    /** Two modulators of 10 rad act as one of 20 rad, whose line number 18 has the power J_18(20)^2. */
    @Test
    void theSidebandsOfModulatorsInARowAddUp() {
        Results results = run(1, """
                rf: {type: tones, first: 25 GHz, amplitude: 10 V}
                laser: {type: laser, power: 0 dBm}
                first: {type: phase_modulator, from: [laser, rf], v_pi: pi * 1 V}
                second: {type: phase_modulator, from: [first, rf], v_pi: pi * 1 V}
                line: {type: optical_filter, offset: 450 GHz, bandwidth: 10 GHz}
                meter: {type: power_meter}
                """);
        assertThat(Links.value(results, "meter", "power"))
                .isCloseTo(2 * Decibels.of(Math.abs(BesselJ.value(18, 20))), within(0.01));
    }

    /** No band holds the idler unless the fibre is solved in one field, and the amplifier refuses to work in the dark. */
    @Test
    void anAmplifierFindsAnIdler() {
        Results results = run(1, """
                pump: {type: laser, power: 50 mW}
                signal: {type: laser, power: 0 dBm, offset: -400 GHz}
                both: {type: mux, from: [pump, signal]}
                span: {type: fiber, loss: 0 dB/km, gamma: 10 /W/km, length: 200 m, beta2: -0.01 ps^2/km, brillouin: false}
                idler: {type: optical_filter, wavelength: 1550 nm, offset: 400 GHz, bandwidth: 100 GHz}
                amplifier: {type: edfa, output_power: 3 dBm, noise_figure: none}
                meter: {type: power_meter}
                """);
        assertThat(results.rows().get(0).value()).isCloseTo(3, within(1e-9));
    }

    /** One laser's RIN gives sqrt(RIN B), and the other's does not reach it. */
    @ParameterizedTest
    @ValueSource(ints = {100, 400})
    void aLasersNoiseStopsShortOfADistantChannel(int spacing) {
        Results results = run(16, """
                a: {type: laser, power: 1 mW, rin: -140 dB/Hz}
                b: {type: laser, power: 1 mW, rin: -140 dB/Hz, offset: %d GHz}
                both: {type: mux, from: [a, b]}
                drop: {type: demux, bandwidth: 50 GHz}
                pd: {type: photodiode, noise: []}
                filter: {type: electrical_filter, bandwidth: 1 GHz}
                meter: {type: waveform_meter}
                """.formatted(spacing));
        assertWithinInterval(results.row("meter", "relative_rms"), Math.sqrt(1e-14 * 1e9));
        assertThat(results.warnings()).isEmpty();
    }

    /** A line is symmetric, so an edge through its middle would pass half of it. */
    @Test
    void aBrickWallSaysWhenItCutsThroughALine() {
        Results results = run(8, """
                laser: {type: laser, power: 3 dBm, linewidth: 10 MHz}
                filter: {type: optical_filter, offset: 1 GHz, bandwidth: 2 GHz}
                meter: {type: power_meter}
                """);
        assertThat(Links.warnings(results)).contains("cuts through a line");
    }

    /** The reference is one total field, which holds the products that the wide filter passes. */
    @Test
    void aWideReceiverSeesTheProductsOutsideTheChannels() {
        String link = """
                tx: {type: baseband_tx, format: dpsk, symbol_rate: 32 GBd, pulse: rz, power: 3.4 dBm}
                other: {type: laser, offset: 50 GHz, power: -6.5 dBm}
                both: {type: mux, from: [tx, other], field: %s}
                span: {type: fiber, length: 8 km, preset: nzdsf_hui}
                rx: {type: direct_rx, from: [span, tx], bandwidth: 384 GHz, electrical_bandwidth: 22.4 GHz}
                """;
        assertThat(Links.value(run(2, link.formatted("auto")), "rx", "q"))
                .isCloseTo(Links.value(run(2, link.formatted("total")), "rx", "q"), withinPercentage(0.7));
    }

    /** Shot noise has the variance 2 q I B. */
    @Test
    void aFilterOfOneKilohertzGetsAWindowToMatch() {
        Results results = run(8, """
                laser: {type: laser, power: 1 mW}
                pd: {type: photodiode, noise: [shot]}
                filter: {type: electrical_filter, bandwidth: 1 kHz}
                meter: {type: waveform_meter}
                """);
        assertWithinInterval(results.row("meter", "rms"), Math.sqrt(2 * Constants.ELEMENTARY_CHARGE * 1e-3 * 1e3));
    }

    @Test
    void aPhotodiodeSaysWhenAFixedGridMovesABeat() {
        Results results = Links.run("resolution: 1 GHz, samples: 64", 1, """
                a: {type: laser, power: 1 mW}
                b: {type: laser, power: 1 mW, offset: 10.4 GHz}
                both: {type: mux, from: [a, b]}
                pd: {type: photodiode, noise: []}
                meter: {type: waveform_meter}
                """);
        assertThat(Links.warnings(results)).contains("by at most 400 MHz");
    }

    /** The mixing products outside two channels beat with them at their spacing. The reference is one total field. */
    @Test
    void aPhotodiodeSeesTheProductsOutsideTheChannels() {
        String link = """
                a: {type: baseband_tx, format: qpsk, pulse: rrc, symbol_rate: 1 GBd, power: 0 dBm}
                b: {type: baseband_tx, format: qpsk, pulse: rrc, symbol_rate: 1 GBd, power: 0 dBm, offset: 10 GHz}
                both: {type: mux, from: [a, b], field: %s}
                span: {type: fiber, preset: smf, length: 34 km}
                pd: {type: photodiode, noise: []}
                meter: {type: waveform_meter}
                """;
        assertThat(Links.value(run(2, link.formatted("auto")), "meter", "rms"))
                .isCloseTo(Links.value(run(2, link.formatted("total")), "meter", "rms"), withinPercentage(0.35));
    }

    /** One pole at 300 GHz passes 1 / sqrt(17) of a beat at 1.2 THz, whose rms is sqrt(2) mA. */
    @Test
    void aFastPhotodiodeSeesATerahertzBeat() {
        Results results = run(1, """
                a: {type: laser, power: 1 mW}
                b: {type: laser, power: 1 mW, offset: 1.2 THz}
                both: {type: mux, from: [a, b]}
                pd: {type: photodiode, noise: [], bandwidth: 300 GHz}
                meter: {type: waveform_meter}
                """);
        assertThat(Links.value(results, "meter", "rms")).isCloseTo(1e-3 * Math.sqrt(2.0 / 17), withinPercentage(0.01));
    }

    /** Two fields of 1 mW beat with an amplitude of 2 mA. */
    @Test
    void aToneMeterFindsATerahertzBeat() {
        Results results = run(1, """
                a: {type: laser, power: 1 mW}
                b: {type: laser, power: 1 mW, offset: 1.2 THz}
                both: {type: mux, from: [a, b]}
                pd: {type: photodiode, noise: []}
                meter: {type: tone_meter, frequency: 1.2 THz}
                """);
        assertThat(Links.value(results, "meter", "amplitude")).isCloseTo(2e-3, withinPercentage(1e-6));
    }

    /** An incoherent echo of share R beats with a variance of 2 R P^2. */
    @Test
    void aLaserBeatsWithItsEcho() {
        Results results = run(8, """
                laser: {type: laser, power: 0 dBm, linewidth: 1 MHz}
                echo: {type: multipath, mpi: -30 dB}
                pd: {type: photodiode, noise: []}
                meter: {type: waveform_meter}
                """);
        assertWithinInterval(results.row("meter", "rms"), 1e-3 * Math.sqrt(2e-3));
    }

    /** Each symbol meets other light with the share R of the mean power, so the noise is 2 R mean^2. Four even levels have a variance of 5 / 36 of their range squared. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "echo: {type: multipath, mpi: -30 dB}",
                "other: {type: baseband_tx, format: ook, symbol_rate: 53.125 GBd, power: -30 dBm, linewidth: 1 MHz}\nboth: {type: mux, from: [tx, other]}",
                "other: {type: laser, power: -30 dBm, linewidth: 1 MHz}\nboth: {type: mux, from: [other, tx], field: total}"
            })
    void aReceiverDoesNotTakeASlowBeatForPartOfItsLevels(String interference) {
        Results results = run(8, """
                tx: {type: baseband_tx, format: pam4, symbol_rate: 53.125 GBd, power: 0 dBm, extinction_ratio: 5 dB, linewidth: 1 MHz}
                %s
                pd: {type: photodiode, noise: []}
                rx: {type: pam_rx, from: [pd, tx]}
                """.formatted(interference));
        double ratio = Decibels.toRatio(5);
        assertWithinInterval(
                results.row("rx", "mer"), Decibels.of(5.0 / 36 * Math.pow(2 * (ratio - 1) / (ratio + 1), 2) / 2e-3));
    }

    /** The visibility of a Lorentzian line is exp(-pi w delay). */
    @Test
    void aDelayLineLowersTheVisibilityOfALaser() {
        Results results = run(200, """
                laser: {type: laser, power: 0 dBm, linewidth: 1 MHz}
                split: {type: coupler, from: {in1: laser}}
                late: {type: optical_delay, from: split.out1, delay: 100 ns}
                join: {type: coupler, from: [late, split.out2]}
                meter: {type: power_meter, from: join.out1}
                """);
        assertWithinInterval(results.row("meter", "power"), Decibels.of((1 - Math.exp(-Math.PI * 0.1)) / 2));
    }

    /** Direct detection does not depend on the neighbour's wavelength, so the reference is the neighbour inside the sampled band. */
    @Test
    void anUnbalancedPairDetectsAFarNeighbour() {
        String link = """
                tx: {type: coherent_transmitter, format: qpsk, symbol_rate: 32 GBd, power: -10 dBm}
                neighbour: {type: baseband_tx, format: ook, symbol_rate: 8 GBd, power: 4 dBm, offset: %s}
                both: {type: mux, from: [tx, neighbour]}
                rx: {type: coherent_receiver, from: [both, tx], cmrr: 20 dB}
                """;
        double[] mer = Stream.of("80 GHz", "2 THz")
                .mapToDouble(offset -> Levels.values(
                        Levels.run("resolution: 32 GHz / 8192, samples: 65536", link.formatted(offset), Fidelity.USUAL),
                        "mer")[0])
                .toArray();
        assertThat(mer[0]).isLessThan(22);
        assertThat(mer[1]).isCloseTo(mer[0], within(0.1));
    }

    /** A RIN of -135 dB/Hz over 10 THz would swing the power by 56 % rms, and clipping would raise its mean. */
    @Test
    void theWideGridOfAPulseDoesNotClipTheRinOfALaser() {
        Results results = Links.scenario("", """
                pulse: {type: pulse_source, fwhm: 100 fs, peak_power: 1 W, rate: 100 GHz}
                pulse_power: {type: power_meter}
                laser: {type: laser, power: 0 dBm, rin: -135 dB/Hz}
                meter: {type: power_meter}
                """).trials(4000).run();
        assertThat(Links.value(results, "meter", "power")).isCloseTo(0, within(0.02));
        assertThat(results.warnings()).isEmpty();
    }

    /**
     * Two lines of 1 MHz beat in a Lorentzian of 2 MHz, whose wings at 50 GHz give a current of one-sided density
     * 4 P^2 (2 MHz) / (2 pi (50 GHz)^2). The filter asks for a sample rate of only a few gigahertz.
     */
    @Test
    void theWingsOfTwoLinesBeatHoweverNarrowTheReceiver() {
        Results results = Links.scenario("", """
                lasers: {type: each, values: [0 GHz, 50 GHz], blocks: {one: {type: laser, power: 0 dBm, linewidth: 1 MHz, offset: $value}}}
                mux: {type: mux}
                pd: {type: photodiode, noise: [shot]}
                filter: {type: electrical_filter, bandwidth: 1 GHz}
                meter: {type: waveform_meter}
                """).trials(8).run();
        double density = 4e-6 * 2e6 / (2 * Math.PI * 50e9 * 50e9) + 2 * Constants.ELEMENTARY_CHARGE * 2e-3;
        // The variance of 2,000 bins is known to 2 %, and without the beat the rms is 25 % lower.
        assertThat(Links.value(results, "meter", "rms")).isCloseTo(Math.sqrt(density * 1e9), withinPercentage(4));
    }

    /** The filter lies midway between the two channels however they are held, so it passes both. */
    @ParameterizedTest
    @ValueSource(strings = {"auto", "total"})
    void aDemuxThatPassesAllChannelsLeavesTheirMiddleAlone(String field) {
        Results results = Links.scenario("", """
                lasers: {type: each, values: [0 GHz, 25 GHz], blocks: {one: {type: laser, power: 0 dBm, offset: $value}}}
                mux: {type: mux, field: %s}
                wide: {type: demux, bandwidth: 120 GHz}
                filter: {type: optical_filter, bandwidth: 40 GHz}
                meter: {type: power_meter}
                """.formatted(field)).run();
        assertThat(results.rows("meter", "power").get(0).value()).isCloseTo(10 * Math.log10(2), within(1e-6));
    }
}
