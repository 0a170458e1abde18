package dev.kerrline.blocks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.kerrline.results.Interval;
import dev.kerrline.results.Results;
import dev.kerrline.units.Constants;
import dev.kerrline.units.Decibels;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Links on which a figure was wrong, or meant nothing, without a word. Random diagrams found each kind. */
class QuietFaultsTest {
    private static Results run(int trials, String blocks) {
        return Links.scenario("", blocks).trials(trials).run();
    }

    /** The outer carriers are at 0 and 100 GHz, so the filter lies on the one at 50 GHz, whose power is 3 dBm. */
    @ParameterizedTest
    @ValueSource(strings = {"auto", "total"})
    void aFilterLiesMidwayBetweenTheOuterCarriersHoweverTheyAreHeld(String field) {
        Results results = run(1, """
                a: {type: laser, power: 0 dBm}
                b: {type: laser, power: 3 dBm, offset: 50 GHz}
                two: {type: mux, from: [a, b], field: %s}
                c: {type: laser, power: 6 dBm, offset: 100 GHz}
                three: {type: mux, from: [two, c]}
                filter: {type: optical_filter, bandwidth: 10 GHz}
                meter: {type: power_meter}
                """.formatted(field));
        assertThat(results.row("meter", "power").value()).isCloseTo(3, within(1e-9));
    }

    /** The reference is the same link in one total field. Both mixing products of two channels lie outside the comb. */
    @Test
    void strongProductsBeyondTheCombActBackOnTheChannels() {
        String link = """
                data: {type: baseband_tx, format: dpsk, symbol_rate: 1 GBd, power: 9 dBm}
                pump: {type: baseband_tx, format: ook, symbol_rate: 1 GBd, power: 13 dBm, offset: 10 GHz}
                both: {type: mux, from: [data, pump], field: %s}
                span: {type: fiber, preset: nzdsf_plus, length: 50 km}
                rx: {type: direct_rx, from: {signal: span, reference: data}, bandwidth: 3 GHz, shape: gaussian}
                """;
        double[] q = Stream.of("auto", "total")
                .mapToDouble(
                        field -> Links.value(Links.run("resolution: 1 GHz / 64", 2, link.formatted(field)), "rx", "q"))
                .toArray();
        assertThat(2 * Decibels.of(q[0] / q[1])).isCloseTo(0, within(2 * 0.03));
    }

    @ParameterizedTest
    @CsvSource({
        "'order: 2', order is ignored",
        "'shape: gaussian, order: 3', order is ignored",
        "'shape: bessel, rolloff: 0.5', rolloff is ignored",
        "'shape: bessel, order: 2', ''"
    })
    void aFilterSaysWhichParameterItsShapeIgnores(String form, String expected) {
        Results results = run(1, """
                laser: {type: laser, power: 0 dBm}
                filter: {type: optical_filter, bandwidth: 10 GHz, %s}
                meter: {type: power_meter}
                """.formatted(form));
        assertThat(results.warnings()).hasSize(expected.isEmpty() ? 0 : 1);
        assertThat(Links.warnings(results)).contains(expected);
    }

    /** A photodiode sees nothing of a phase modulator, and a brick wall passes nothing above its edge. */
    @ParameterizedTest
    @CsvSource({"'phase_modulator, v_pi: 4 V', 20 GHz", "'intensity_modulator, full_scale: 4 V', 2 GHz"})
    void aSubcarrierReceiverSaysWhenItGetsNoSignal(String modulator, String filter) {
        Results results = run(4, """
                rf: {type: subcarrier_tx, format: qpsk, symbol_rate: 1 GBd, amplitude: 0.1 V, first: 4 GHz, spacing: 2 GHz, count: 1}
                laser: {type: laser, power: 0 dBm}
                modulator: {type: %s, from: {light: laser, drive: rf}}
                pd: {type: photodiode}
                filter: {type: electrical_filter, bandwidth: %s}
                rx: {type: subcarrier_rx, from: {signal: filter, reference: rf}}
                """.formatted(modulator, filter));
        assertThat(Links.warnings(results)).contains("no signal stands out from the noise in channel 1");
        assertThat(Links.value(results, "rx", "ber")).isBetween(0.3, 0.6);
    }

    @Test
    void aPamReceiverSaysWhenItsReferenceIsAnotherSignal() {
        Results results = run(2, """
                other: {type: baseband_tx, format: pam4, symbol_rate: 10 GBd, power: 0 dBm}
                tx: {type: baseband_tx, format: pam4, symbol_rate: 10 GBd, power: 0 dBm}
                pd: {type: photodiode}
                filter: {type: electrical_filter, bandwidth: 7.5 GHz, shape: bessel}
                rx: {type: pam_rx, from: {signal: filter, reference: other}}
                """);
        assertThat(Links.warnings(results)).contains("no signal stands out");
    }

    @Test
    void anOnOffReceiverSaysWhenItsReferenceIsAnotherSignal() {
        Results results = run(2, """
                other: {type: baseband_tx, format: ook, symbol_rate: 10 GBd, power: 0 dBm}
                tx: {type: baseband_tx, format: ook, symbol_rate: 10 GBd, power: 0 dBm}
                rx: {type: direct_rx, from: {signal: tx, reference: other}, bandwidth: 30 GHz, shape: gaussian}
                """);
        assertThat(Links.warnings(results)).contains("may not have found the data");
    }

    /** Half the planned rate and all of it both stop short of the other channel. The reference is a rate that reaches well past it. */
    @Test
    void theSkirtOfAClippedNeighbourReachesAChannel() {
        String link = """
                tx: {type: baseband_tx, format: bpsk, symbol_rate: 2.5 GBd, pulse: rrc, power: -10 dBm}
                laser: {type: laser, offset: 25 GHz, power: 0 dBm}
                rf: {type: subcarrier_tx, format: qpsk, symbol_rate: 312.5 MBd, amplitude: 9 V, first: 2.5 GHz, spacing: 625 MHz, count: 4}
                clipped: {type: intensity_modulator, from: [laser, rf], full_scale: 3.5 V}
                both: {type: mux, from: [tx, clipped]}
                loading: {type: noise_loading, osnr: 30 dB}
                rx: {type: coherent_rx, from: [loading, tx]}
                """;
        double fine =
                Links.value(Levels.results("resolution: 2.5 GHz / 1024, sample_rate: 640 GHz", 2, link), "rx", "mer");
        assertThat(Links.value(Levels.results("", 2, link), "rx", "mer")).isGreaterThan(fine + 1);
        assertThat(Links.value(run(2, link), "rx", "mer")).isCloseTo(fine, within(0.1));
    }

    /** The pulse has little mean power, and pumps the data beside it all the same. The reference is one total field. */
    @Test
    void aPulseMixesWithDataByItsPeakPower() {
        String link = """
                pulse: {type: pulse_source, fwhm: 400 ps, peak_power: 40 mW, rate: 2.5 GHz / 128}
                data: {type: baseband_tx, format: qpsk, pulse: rrc, symbol_rate: 2.5 GBd, offset: 12.5 GHz, power: -5 dBm}
                both: {type: mux, from: [pulse, data], field: %s}
                span: {type: fiber, preset: nzdsf_plus, length: 60 km}
                drop: {type: demux, bandwidth: 10 GHz}
                meter: {type: power_meter}
                """;
        double[] power = Stream.of("auto", "total")
                .mapToDouble(field ->
                        Links.value(Links.run("resolution: 2.5 GHz / 128", 2, link.formatted(field)), "meter", "power"))
                .toArray();
        assertThat(power[0]).isCloseTo(power[1], within(0.03));
    }

    /** Sampled 2.67 times in a period, a tone of 1 V may have its highest sample at cos(22.5 deg) of that. */
    @Test
    void aWaveformMeterFindsThePeaksBetweenItsSamples() {
        Results results = Links.scenario("grid: {resolution: 1 GHz, samples: 16}\naccuracy: none", """
                tone: {type: tones, first: 6 GHz, count: 1, amplitude: 1 V, phases: random}
                meter: {type: waveform_meter}
                """)
                .trials(8)
                .run();
        assertThat(Links.value(results, "meter", "half_peak_to_peak")).isCloseTo(1, within(0.0035));
    }

    /** A front end without faults leaves nothing to correct, so the corrector must change nothing, at any sample rate. */
    @Test
    void anIqCorrectorLeavesChanceAloneInAnOversampledRecord() {
        String link = """
                symbols: {type: symbol_source, format: qpsk, symbol_rate: 32 GBd}
                pulses: {type: pulse_shaper}
                laser: {type: laser, power: 0 dBm}
                tx: {type: dual_iq_modulator, from: {drive: pulses, light: laser}}
                lo: {type: laser, power: 10 dBm}
                front: {type: coherent_front_end, from: {signal: tx, lo: lo}}
                %s
                resampler: {type: resampler, from: {in: %s, reference: symbols}, rolloff: 0.1}
                matched: {type: matched_filter}
                timing: {type: timing_recovery}
                equaliser: {type: butterfly_equaliser, taps: 3}
                meter: {type: symbol_meter, from: {in: equaliser, reference: symbols}}
                """;
        String grid = "grid: {resolution: 32 GHz / 2048, samples: 65536}\naccuracy: none";
        double[] mer = Stream.of(
                        link.formatted("", "front"), link.formatted("corrector: {type: iq_corrector}", "corrector"))
                .mapToDouble(blocks ->
                        Links.value(Links.scenario(grid, blocks).trials(4).run(), "meter", "mer"))
                .toArray();
        assertThat(mer[1]).isCloseTo(mer[0], within(1e-6));
    }

    /** White noise adds just under the accuracy to this power at the planned rate, and the long window leaves the pilot few tries. */
    @Test
    void aFigureThatGrowsWithTheSampleRateIsNotTakenForOneThatSettles() {
        Results results = run(8, """
                pulse: {type: pulse_source, fwhm: 10 ps, peak_power: 230 mW, delay: 37 ps}
                laser: {type: laser, offset: 25 GHz, power: 0.8 dBm}
                drive: {type: tones, first: 10 GHz, spacing: 2.5 GHz, count: 1, amplitude: 5.4 V}
                modulator: {type: iq_modulator, from: {light: laser, i: drive}, v_pi: 3.5 V, extinction_ratio: 11 dB}
                both: {type: coupler, from: [pulse, modulator]}
                polariser: {type: polariser, angle: 7.8 deg}
                filter: {type: optical_filter, bandwidth: 30 GHz, shape: gaussian}
                eye: {type: eye_probe, symbol_rate: 10 GBd}
                amplifier: {type: edfa, gain: 4 dB, ase_polarisations: signal}
                meter: {type: power_meter}
                """);
        assertThat(Links.warnings(results)).contains("depends on the sample rate");
    }

    @Test
    void aToneMeterSaysWhenItsBinHoldsOnlyNoise() {
        Results results = run(8, """
                laser: {type: laser, power: 0 dBm, rin: -140 dB/Hz}
                pd: {type: photodiode}
                tone: {type: tone_meter, frequency: 1 GHz}
                """);
        assertThat(Links.warnings(results)).contains("no signal stands out at 1 GHz");
    }

    @Test
    void anNsrMeterSaysWhenItsReferenceIsAnotherSignal() {
        Results results = run(8, """
                other: {type: subcarrier_tx, format: qpsk, symbol_rate: 1 GBd, amplitude: 1 V, first: 2 GHz, spacing: 2 GHz, count: 4}
                rf: {type: subcarrier_tx, format: qpsk, symbol_rate: 1 GBd, amplitude: 1 V, first: 2 GHz, spacing: 2 GHz, count: 4}
                nsr: {type: nsr_meter, from: {signal: rf, reference: other}}
                """);
        assertThat(Links.warnings(results)).contains("channel 1 has no signal").contains("3 more like it");
    }

    /** Shot noise of 2 q I in each Hz, through one pole, whose noise bandwidth is pi / 2 times its cut-off. */
    @Test
    void aPhotodiodesOwnNoiseIsResolvedByItsOwnBandwidth() {
        Results results = run(400, """
                laser: {type: laser, power: 0 dBm}
                pd: {type: photodiode, noise: [shot], bandwidth: 155 MHz}
                meter: {type: waveform_meter}
                """);
        double expected = Math.sqrt(2 * Constants.ELEMENTARY_CHARGE * 1e-3 * Math.PI / 2 * 155e6);
        Interval found = results.row("meter", "rms").interval().orElseThrow();
        assertThat(expected).isBetween(found.low() * 0.9965, found.high() * 1.0035);
    }

    /** The laser lies between two lines of the comb, so the powers add. A Gaussian's energy is 1.0645 times its peak and width. */
    @Test
    void aLaserBesideACombDoesNotInterfereWithItsNearestLine() {
        Results results = run(1, """
                comb: {type: pulse_source, fwhm: 5 ps, peak_power: 20 mW, rate: 32 GHz}
                laser: {type: laser, offset: 37.5 GHz, power: 1 mW}
                both: {type: mux, from: [comb, laser]}
                meter: {type: power_meter}
                """);
        assertThat(results.row("meter", "power").value())
                .isCloseTo(Decibels.of(1 + 1.0645 * 20 * 5e-12 * 32e9), within(0.001));
    }
}
