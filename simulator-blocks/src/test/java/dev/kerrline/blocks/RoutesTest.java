package dev.kerrline.blocks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.kerrline.results.Results;
import dev.kerrline.results.Row;
import dev.kerrline.units.Decibels;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Channels that are dropped, added and routed apart, and channels of unequal width. */
class RoutesTest {
    private static final String TWO = """
            a: {type: baseband_tx, format: qpsk, pulse: rrc, symbol_rate: 32 GBd, power: 0 dBm, frequency: 193.1 THz}
            b: {type: baseband_tx, format: qpsk, pulse: rrc, symbol_rate: 32 GBd, power: 0 dBm, frequency: 193.2 THz}
            both: {type: mux, from: [a, b]}
            """;

    private static final String UNEQUAL = """
            wide: {type: baseband_tx, format: qpsk, pulse: rrc, symbol_rate: 96 GBd, rolloff: 0.1, power: 3 dBm}
            narrow: {type: baseband_tx, format: qpsk, pulse: rrc, symbol_rate: 32 GBd, rolloff: 0.1, power: -2 dBm, offset: 75 GHz}
            both: {type: mux, from: [wide, narrow]}
            """;

    private static Results run(String blocks) {
        return Levels.results("resolution: 1 GHz / 16", 4, blocks);
    }

    /** Nothing impairs either channel, so only rounding is left if each receiver undoes the dispersion of its own route. */
    @ParameterizedTest
    @CsvSource({"auto", "total"})
    void eachReceiverUndoesTheDispersionOfItsOwnRoute(String field) {
        Results results = run(TWO + """
                west: {type: wss, from: both, bandwidth: 100 GHz, blocked: [2]}
                long: {type: dispersion_compensator, dispersion: 1000 ps/nm}
                east: {type: optical_filter, from: both, bandwidth: 75 GHz, frequency: 193.2 THz}
                join: {type: mux, from: [long, east], field: %s}
                first: {type: coherent_rx, from: [join, a]}
                second: {type: coherent_rx, from: [join, b]}
                """.formatted(field));
        assertThat(Links.value(results, "first", "mer")).isGreaterThan(100);
        assertThat(Links.value(results, "second", "mer")).isGreaterThan(100);
    }

    @ParameterizedTest
    @CsvSource({
        "optical_filter, 'optical_filter, bandwidth: 50 GHz', that a filter has rejected",
        "optical_filter, 'delay_interferometer, delay: 31.25 ps', that a filter has rejected",
        "optical_filter, 'delay_interferometer, delay: 100 ps', ''",
        "demux, 'optical_filter, bandwidth: 50 GHz', ''"
    })
    void aBlockSaysWhenARejectedChannelDetunesIt(String pick, String tuned, String expected) {
        Results results = run(TWO + """
                pick: {type: %s, frequency: 193.1 THz, bandwidth: 50 GHz}
                tuned: {type: %s}
                meter: {type: power_meter}
                """.formatted(pick, tuned));
        assertThat(results.warnings()).hasSize(expected.isEmpty() ? 0 : 1);
        assertThat(Links.warnings(results)).contains(expected);
    }

    /** The spectra do not overlap, and a fibre without Raman scattering moves no power between them: each loses 16 dB. */
    @Test
    void channelsOfUnequalWidthKeepTheirPowerInOneField() {
        double[] powers = Levels.values(Levels.run("resolution: 1 GHz / 8", UNEQUAL + """
                span: {type: fiber, preset: smf, length: 80 km}
                meter: {type: power_meter}
                """, Levels.at(0, 1)), "power");
        double[] launched = Levels.values(
                Levels.run("resolution: 1 GHz / 8", UNEQUAL + "meter: {type: power_meter}\n", Levels.at(0, 0)),
                "power");
        assertThat(powers[1]).isCloseTo(launched[1] - 16, within(0.03));
        assertThat(powers[2]).isCloseTo(launched[2] - 16, within(0.03));
    }

    /** One polarisation has an SNR of 2 OSNR B / R, which 6,144 symbols give to 0.06 dB. */
    @Test
    void aWideChannelIsLoadedWithNoiseAcrossItsWholeSpectrum() {
        Results results = run(UNEQUAL + """
                loading: {type: noise_loading, osnr: 20 dB}
                rx: {type: coherent_rx, from: [loading, wide]}
                """);
        assertThat(Links.value(results, "rx", "mer")).isCloseTo(20 + Decibels.of(2 * 12.5 / 96), within(0.2));
        assertThat(results.warnings()).isEmpty();
    }

    @Test
    void noiseLoadingSaysWhenOverlappingChannelsCannotBothHaveTheirOsnr() {
        Results results = run("""
                data: {type: baseband_tx, format: qpsk, pulse: rrc, symbol_rate: 32 GBd, power: 0 dBm}
                line: {type: laser, power: -40 dBm, offset: 2 GHz}
                both: {type: mux, from: [data, line]}
                loading: {type: noise_loading, osnr: 15 dB}
                meter: {type: osnr_meter}
                """);
        assertThat(results.rows().subList(0, 2).stream().mapToDouble(Row::value).toArray())
                .containsExactly(new double[] {15, -25}, within(0.03));
        assertThat(Links.warnings(results)).contains("channel 2 overlaps one of another power");
    }

    @ParameterizedTest
    @CsvSource({"'', one fixed phase", "', linewidth: 1 MHz', ''"})
    void transmittersOnOneWavelengthNeedALinewidth(String linewidth, String expected) {
        Results results = run("""
                a: {type: baseband_tx, format: ook, symbol_rate: 10 GBd, power: 0 dBm%1$s}
                b: {type: baseband_tx, format: ook, symbol_rate: 10 GBd, power: 0 dBm%1$s}
                both: {type: mux, from: [a, b]}
                meter: {type: power_meter}
                """.formatted(linewidth));
        assertThat(results.warnings()).hasSize(expected.isEmpty() ? 0 : 1);
        assertThat(Links.warnings(results)).contains(expected);
        // Independent lasers add in power.
        assertThat(Math.abs(Links.value(results, "meter", "power") - Decibels.of(2)) < 0.3)
                .isEqualTo(expected.isEmpty());
    }

    /** Dispersion does nothing to a bare carrier, so only rounding is left once that after the modulator is undone. */
    @Test
    void theFibreThatFeedsAModulatorDoesNotDisperseItsData() {
        Results results = run("""
                data: {type: baseband_source, format: qpsk, pulse: rrc, symbol_rate: 32 GBd, amplitude: 1 mV}
                laser: {type: laser, power: 0 dBm}
                feeder: {type: fiber, preset: smf, length: 20 km}
                modulator: {type: iq_modulator, from: [feeder, data.i, data.q], v_pi: 4 V}
                line: {type: dispersion_compensator, dispersion: 680 ps/nm}
                rx: {type: coherent_rx, from: [line, data]}
                """);
        assertThat(Links.value(results, "rx", "mer")).isGreaterThan(100);
    }

    /** Each polarisation has half of the power, and so an SNR of OSNR B / R. A leak of one part in 512 would cost 5 dB. */
    @Test
    void aReceiverRejectsTheOtherPolarisationWhole() {
        Results results = run("""
                a: {type: baseband_tx, format: 16qam, pulse: rrc, symbol_rate: 32 GBd, power: 0 dBm}
                b: {type: baseband_tx, format: 16qam, pulse: rrc, symbol_rate: 32 GBd, power: 0 dBm}
                both: {type: polarisation_combiner, from: {x: a, y: b}}
                turn: {type: polarisation_controller, angle: 30 deg}
                loading: {type: noise_loading, osnr: 35 dB}
                rx: {type: coherent_rx, from: [loading, a]}
                """);
        assertThat(Links.value(results, "rx", "mer")).isCloseTo(35 + Decibels.of(12.5 / 32), within(0.3));
    }

    @Test
    void aHighPassSaysWhenItWouldHaveStoppedASlowBeat() {
        Results results = run("""
                tx: {type: baseband_tx, format: ook, symbol_rate: 10 GBd, power: 0 dBm, linewidth: 100 kHz}
                echo: {type: multipath, mpi: -30 dB}
                pd: {type: photodiode}
                block: {type: electrical_filter, bandwidth: 500 MHz, stop: true}
                meter: {type: waveform_meter}
                """);
        assertThat(Links.warnings(results)).contains("would stop some of the slow beat");
    }

    /** The dither is 68 dB down, and nothing else impairs the data if the receiver undoes only the dispersion behind the modulator. */
    @Test
    void dataThatModulatesDispersedLightHasNotHadThatDispersion() {
        Results results = run("""
                first: {type: laser, power: 0 dBm}
                tone: {type: tones, first: 1 GHz, amplitude: 1 mV}
                dither: {type: phase_modulator, from: {light: first, drive: tone}, v_pi: 4 V}
                feeder: {type: dispersion_compensator, dispersion: 1000 ps/nm}
                data: {type: baseband_source, format: bpsk, pulse: rrc, symbol_rate: 32 GBd, amplitude: 0.1 V}
                mzm: {type: push_pull_mzm, from: {light: feeder, drive: data}, v_pi: 4 V, bias: 180 deg}
                drop: {type: dispersion_compensator, dispersion: 300 ps/nm}
                rx: {type: coherent_rx, from: {signal: drop, reference: data}}
                """);
        assertThat(Links.value(results, "rx", "mer")).isGreaterThan(50);
    }

    /** A differential delay is a lossless rotation at each frequency, so an equaliser can undo all of it. */
    @Test
    void aDelayBetweenASplitterAndACombinerIsEqualisedAsPmd() {
        Results results = run("""
                tx: {type: baseband_tx, format: qpsk, pulse: rrc, symbol_rate: 32 GBd, power: 0 dBm, polarisations: 2}
                turn: {type: polarisation_controller, angle: 30 deg}
                split: {type: polarisation_splitter}
                late: {type: optical_delay, from: split.y, delay: 15 ps}
                join: {type: polarisation_combiner, from: {x: split.x, y: late}}
                rx: {type: coherent_rx, from: [join, tx]}
                """);
        assertThat(Links.value(results, "rx", "mer")).isGreaterThan(50);
    }

    /** Without dispersion or loss, an idler has (gamma P L)^2 of the signal's power (Agrawal, Nonlinear Fiber Optics, ch. 10). */
    @ParameterizedTest
    @CsvSource({"auto", "'{rule: auto, all_products: true}'"})
    void anIdlerThatAFilterPicksIsThereWithoutAPilot(String step) {
        Results results = Levels.results("resolution: 1 GHz, samples: 1024", 1, """
                tx: {type: baseband_tx, format: qpsk, pulse: rrc, symbol_rate: 32 GBd, power: -10 dBm, frequency: 193.1 THz}
                pump: {type: laser, power: 100 mW, frequency: 193.3 THz}
                both: {type: mux, from: [tx, pump]}
                coil: {type: fiber, length: 100 m, loss: 0 dB/km, dispersion: 0 ps/nm/km, gamma: 10 /W/km, step: %s}
                idler: {type: demux, frequency: 193.5 THz, bandwidth: 50 GHz}
                meter: {type: power_meter}
                """.formatted(step));
        assertThat(Links.value(results, "meter", "power")).isCloseTo(-30, within(0.03));
        assertThat(results.warnings()).isEmpty();
    }

    /** The amplifier gives 100,000 * 3.16 * 1.28e-19 W/Hz, which is about 3 dBm in the slot. */
    @Test
    void aSwitchSaysThatItDoesNotLevelASlotOfNoise() {
        assertThat(run("""
                dark: {type: laser, power: 0 mW}
                source: {type: edfa, gain: 50 dB}
                switch: {type: wss, bandwidth: 50 GHz, channel_power: -5 dBm}
                meter: {type: power_meter}
                """).warnings()).singleElement().asString().contains("channel_power levels only the signal");
    }

    /** At 1550 nm, 0.1 nm is 12.478 GHz, and twice that holds twice the noise. */
    @Test
    void anOsnrMayBeStatedInNanometres() {
        Results results = run("""
                laser: {type: laser, power: 0 dBm}
                noise: {type: noise_loading, osnr: 20 dB, bandwidth: 0.1 nm}
                meter: {type: osnr_meter, bandwidth: 2 * 12.478 GHz}
                """);
        assertThat(Links.value(results, "meter", "osnr")).isCloseTo(20 - Decibels.of(2), within(0.001));
    }

    /** In one frame the arms are alike, and each line has the field 1 + 2^(-2 (50 / 45)^2) of its own filter and the other's skirt. */
    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aLeakThatRejoinsFromAnotherFrameIsWarnedOf(boolean oneFrame) {
        Results results = Links.scenario("", """
                lasers: {type: each, values: [0 GHz, 50 GHz], blocks: {one: {type: laser, offset: $value, power: 0 dBm}}}
                comb: {type: mux}
                arms:
                  type: each
                  values: [0 GHz, 50 GHz]
                  blocks:
                    drop: {type: demux, offset: $value, bandwidth: 45 GHz, shape: gaussian}
                    module: {type: dispersion_compensator, dispersion: 850 ps/nm%s}
                node: {type: mux}
                meter: {type: power_meter}
                """.formatted(oneFrame ? ", frame: 1550 nm" : ""))
                .run();
        assertThat(Links.warnings(results).contains("false phase between the arms"))
                .isNotEqualTo(oneFrame);
        assertThat(Math.abs(results.row("meter", "power", 1).value() - 1.442) < 0.01)
                .isEqualTo(oneFrame);
    }

    /** Each receiver must undo the dispersion of the arm that passed its channel, whichever is the mux's first input. */
    @Test
    void aChannelBehindSoftFiltersKeepsTheDispersionOfItsOwnArm() {
        ToDoubleFunction<String> mer = order -> Links.value(
                Links.scenario("accuracy: none", """
                a: {type: baseband_tx, format: qpsk, pulse: rrc, symbol_rate: 32 GBd, power: 0 dBm}
                b: {type: baseband_tx, format: qpsk, pulse: rrc, symbol_rate: 32 GBd, power: 0 dBm, offset: 50 GHz}
                comb: {type: mux, from: [a, b]}
                low: {type: optical_filter, wavelength: 1550 nm, bandwidth: 30 GHz, shape: gaussian}
                module: {type: dispersion_compensator, dispersion: 800 ps/nm}
                high: {type: optical_filter, from: comb, wavelength: 1550 nm, offset: 50 GHz, bandwidth: 30 GHz, shape: gaussian}
                node: {type: mux, from: %s}
                rx: {type: coherent_rx, from: [node, b]}
                """.formatted(order)).trials(2).run(), "rx", "mer");
        assertThat(mer.applyAsDouble("[module, high]"))
                .isCloseTo(mer.applyAsDouble("[high, module]"), within(1e-6))
                .isGreaterThan(10);
    }
}
