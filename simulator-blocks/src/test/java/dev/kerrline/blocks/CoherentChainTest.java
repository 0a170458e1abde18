package dev.kerrline.blocks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.kerrline.InputException;
import dev.kerrline.results.Results;
import dev.kerrline.units.Decibels;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The coherent transmitter and the blind receiver at 32 GBd, against closed forms. */
class CoherentChainTest {
    private static Results run(String blocks) {
        return Links.scenario("accuracy: none\ngrid: {resolution: 32 GHz / 8192}", blocks)
                .trials(1)
                .run();
    }

    private static Results link(String tx, String line, String rx) {
        return run("tx: {type: coherent_transmitter, " + tx + "}\nline: {" + line
                + "}\nrx: {type: coherent_receiver, from: [line, tx], " + rx + "}");
    }

    private static double backToBack(String tx, String rx) {
        return mer(link(tx, "type: polarisation_controller, angle: 0 deg", rx));
    }

    private static double mer(Results results) {
        assertThat(results.warnings()).isEmpty();
        return results.row("rx.meter", "mer").value();
    }

    @Test
    void theFrontEndHasItsShotThermalAndIntensityNoise() {
        // R Ps / (q Rs), with -40 dBm in each polarisation.
        assertThat(backToBack("format: qpsk, power: -36.99 dBm", "")).isCloseTo(12.90, within(0.15));
        // R^2 Ps Plo / ((q R Plo + i^2) Rs), with 0.5 mW of the oscillator in each polarisation.
        assertThat(backToBack("format: qpsk, power: 0.002 mW", "lo_power: 1 mW, thermal_noise: 20 pA/sqrt(Hz)"))
                .isCloseTo(Decibels.of(1e-6 * 5e-4 / ((1.602e-19 * 5e-4 + 4e-22) * 32e9)), within(0.15));
        // Noise over signal: the common mode Plo RIN Rs / (4 CMRR Ps), shot noise, and RIN Rs / 8 on the beat itself.
        assertThat(backToBack("format: qpsk, power: 0.002 mW", "lo_power: 20 mW, rin: -150 dB/Hz, cmrr: 10 dB"))
                .isCloseTo(
                        -Decibels.of(0.01 * 1e-15 * 32e9 / 40e-6 + 1.602e-19 * 32e9 / 1e-6 + 1e-15 * 4e9), within(0.2));
    }

    @ParameterizedTest
    @CsvSource({"bits: 4", "enob: 4", "'bits: 5, enob: 4'"})
    void aConverterHasATwelfthOfItsStepSquared(String resolution) {
        // The step is half of the rms value, and at two samples a symbol half of the noise passes the matched filter.
        double expected = Decibels.of(2 * 12 / 0.25);
        assertThat(backToBack("clipping: 4, " + resolution, "")).isCloseTo(expected, within(0.2));
        assertThat(backToBack("", "clipping: 4, " + resolution)).isCloseTo(expected, within(0.2));
    }

    @Test
    void imbalanceAndSkewLeaveTheirImagesUnlessTheReceiverUndoesThem() {
        // |1 + u|^2 / |1 - u|^2 for u = 1 dB at 5 degrees, and 12 / (pi tau Rs)^2 for sinc pulses, 0.05 symbol apart.
        String imbalance = "gain_imbalance: 1 dB, phase_imbalance: 5 deg";
        assertThat(backToBack(imbalance, "offset: 1 GHz")).isCloseTo(22.83, within(0.2));
        assertThat(backToBack("rolloff: 0, skew: 1.5625 ps", "")).isCloseTo(26.87, within(0.2));
        assertThat(backToBack("", imbalance + ", skew: 5 ps, deskew: 5 ps, offset: 1 GHz"))
                .isGreaterThan(36);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "format: qpsk|8|algorithm: cma",
                "format: 16qam|17|algorithm: rde",
                "format: 16qam, rolloff: 0|17|clock_offset: 100e-6",
                "format: 16qam, rolloff: 1|17|sample_rate: 71 GHz",
                "format: 16qam, polarisations: 1|17|taps: 16",
                "format: 8psk|16|",
                "format: 32qam|20|",
                "format: 64qam|22|clock_offset: -300e-6, sample_rate: 45 GHz",
                "format: 64qam, entropy: 5|16|algorithm: trained, pilot_spacing: 32",
                "points: [{i: 1, q: 1}, {i: -1, q: 1}, {i: 1, q: -1}, {i: -1, q: -1}, {i: 2.73, q: 0}, {i: 0, q: 2.73}, {i: 0, q: -2.73}, {i: -2.73, q: 0}]|14|"
            })
    void theReceiverComesWithinAQuarterOfADecibelOfTheSnr(String tx, double snr, @Nullable String rx) {
        int polarisations = tx.contains("polarisations: 1") ? 1 : 2;
        Results results = run("""
                tx: {type: coherent_transmitter, linewidth: 25 kHz, %s}
                turn: {type: polarisation_controller, random: true}
                span: {type: fiber, length: 100 km, loss: 0 dB/km, dispersion: 17 ps/nm/km, gamma: 0 /W/km, pmd: 1 ps/sqrt(km)}
                noise: {type: noise_loading, osnr: %s dB, bandwidth: %d GHz}
                rx: {type: coherent_receiver, from: [noise, tx], offset: 1.3 GHz, linewidth: 25 kHz, %s}
                """.formatted(tx, snr, 16 * polarisations, Objects.requireNonNullElse(rx, "")));
        assertThat(mer(results)).isBetween(snr - 0.25, snr + 0.1);
    }

    @Test
    void theOscillatorsPhaseNoisePassesThroughTheDispersionEqualiser() {
        // pi lambda^2 D L Rs linewidth / (2 c) is -21.6 dB, and following the phase takes off up to a third. The taps
        // would follow some more of it, so they are held. Six windows give the figure to about 0.5 dB.
        String fibre = "type: fiber, length: 2000 km, loss: 0 dB/km, dispersion: 17 ps/nm/km, gamma: 0 /W/km";
        String blocks = "tx: {type: coherent_transmitter, format: qpsk}\nline: {" + fibre
                + "}\nrx: {type: coherent_receiver, from: [line, tx], linewidth: 500 kHz, step: 1e-5}";
        assertThat(mer(Links.scenario("accuracy: none", blocks).trials(6).run()))
                .isBetween(21.6 - 0.5, 23.4 + 0.5);
        assertThat(mer(link("format: qpsk, linewidth: 500 kHz", fibre, ""))).isGreaterThan(30);
    }

    @Test
    void backPropagationUndoesTheKerrEffectOfALoneChannel() {
        Results results = run("""
                tx: {type: coherent_transmitter, power: 8 dBm}
                line:
                  type: repeat
                  count: 3
                  blocks:
                    span: {type: fiber, length: 80 km, loss: 0.2 dB/km, dispersion: 17 ps/nm/km, gamma: 1.3 /W/km}
                    amp: {type: edfa, gain: 16 dB, noise_figure: none}
                linear: {type: coherent_receiver, from: [line, tx], pilot_spacing: 32}
                rx: {type: coherent_receiver, from: [line, tx], dbp_spans: 3, dbp_power: 8 dBm, dbp_steps: 20}
                """);
        assertThat(results.row("linear.meter", "mer").value()).isLessThan(20);
        assertThat(mer(results)).isGreaterThan(38);
    }

    @Test
    void itTunesToOneOfSeveralChannelsOfTheIdealTransmitter() {
        Results results = run("""
                tx:
                  type: each
                  values: [-37.5 GHz, 0 GHz, 37.5 GHz]
                  blocks:
                    qam: {type: baseband_tx, format: 16qam, symbol_rate: 32 GBd, pulse: rrc, rolloff: 0.1, polarisations: 2, offset: $value, power: 0 dBm}
                mux: {type: mux}
                span: {type: fiber, length: 80 km, loss: 0.2 dB/km, dispersion: 17 ps/nm/km, gamma: 0 /W/km}
                amp: {type: edfa, gain: 16 dB, noise_figure: 20 dB}
                ideal: {type: coherent_rx, from: [amp, "tx[3]"]}
                rx: {type: coherent_receiver, from: [amp, "tx[3]"], offset: -2 GHz}
                """);
        assertThat(mer(results)).isCloseTo(results.row("ideal", "mer").value(), within(0.1));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {"20|dispersion: 20000 ps/nm", "-10|taps: 31", "20|linewidth: 500 MHz"})
    void aFailureToLockIsReportedAndGivesNoBer(double snr, String rx) {
        Results results = link("", "type: noise_loading, bandwidth: 32 GHz, osnr: " + snr + " dB", rx);
        assertThat(results.rows()).singleElement().matches(row -> row.metric().equals("locked") && row.value() == 0);
        assertThat(Links.warnings(results)).contains("failed to lock");
    }

    @Test
    void thePilotDoesNotTakeTheReferenceForASecondPathOfLight() {
        Results results = Links.run("resolution: 32 GHz / 4096", 1, """
                tx: {type: coherent_transmitter, format: qpsk}
                span: {type: fiber, length: 10 km, loss: 0.2 dB/km, dispersion: 17 ps/nm/km, gamma: 0 /W/km}
                rx: {type: coherent_receiver, from: [span, tx]}
                """);
        assertThat(results.numericalError().orElseThrow().settings())
                .isNotEmpty()
                .noneMatch(setting -> setting.name().contains("transit"));
    }

    @Test
    void cycleSlipsAreCountedAndWarnedOf() {
        Results results = run("""
                tx: {type: symbol_source, format: qpsk}
                noise: {type: awgn_channel, snr: 7 dB, linewidth: 10 MHz}
                search: {type: phase_recovery, window: 15}
                rx: {type: symbol_meter, from: [search, tx]}
                """);
        assertThat(results.row("rx", "slips").value()).isPositive();
        assertThat(Links.warnings(results)).contains("slipped");
    }

    @Test
    void theRatesOfFreePointsAreThoseOfTheSameLattice() {
        // QPSK at 5 dB has 1.7184 bits by quadrature. With these labels it is not Gray-coded, so its GMI is lower.
        Results results = run("""
                tx: {type: symbol_source, points: [{i: 1, q: 0}, {i: 0, q: 1}, {i: -1, q: 0}, {i: 0, q: -1}]}
                noise: {type: awgn_channel, snr: 5 dB}
                rx: {type: symbol_meter, from: [noise, tx]}
                """);
        assertThat(results.row("rx", "mi").value()).isCloseTo(1.7184, within(0.03));
        assertThat(results.row("rx", "gmi").value()).isLessThan(1.65);
        assertThat(results.row("rx", "gmi").interval()).isPresent();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "entropy: 4.5|taps: 31|at most 4 bits",
                "format: qpsk, entropy: 1.5|taps: 31|at most 2 bits",
                "points: [{i: 1, q: 0}, {i: 0, q: 1}, {i: 2, q: 2}]|taps: 31|whole number of bits",
                "format: bpsk|taps: 31|two dimensions",
                "bits: 4, enob: 5|taps: 31|exceed the bits",
                "format: qpsk|sample_rate: 20 GHz|below the symbol rate",
                "format: 8psk|differential: true|only square QAM"
            })
    void mistakesAreNamed(String tx, String rx, String message) {
        assertThatThrownBy(() -> backToBack(tx, rx))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message);
    }

    /** Over 0.5 us, a line of 20 kHz wanders by a variance of pi / 6 * 0.01 rad^2, which is as much as the noise at 23 dB. */
    @ParameterizedTest
    @CsvSource({"frequency_recovery, true", "phase_recovery, false"})
    void aPhaseThatNoBlockFollowsIsWarnedOf(String last, boolean warned) {
        Results results =
                Links.scenario("accuracy: none", """
                sent: {type: symbol_source, format: qpsk, symbol_rate: 32 GBd}
                pulses: {type: pulse_shaper}
                laser: {type: laser, power: 10 dBm}
                modulator: {type: dual_iq_modulator, from: {drive: pulses, light: laser}}
                noise: {type: noise_loading, osnr: 25 dB}
                lo: {type: laser, power: 10 dBm, linewidth: 20 kHz}
                front: {type: coherent_front_end, from: {signal: noise, lo: lo}}
                resampled: {type: resampler, from: {in: front, reference: sent}, rolloff: 0.1}
                matched: {type: matched_filter}
                equalised: {type: butterfly_equaliser, from: {in: matched, reference: sent}}
                last: {type: %s}
                meter: {type: symbol_meter, from: {in: last, reference: sent}}
                """.formatted(last)).trials(2).run();
        assertThat(Links.warnings(results).contains("no block follows it")).isEqualTo(warned);
    }
}
