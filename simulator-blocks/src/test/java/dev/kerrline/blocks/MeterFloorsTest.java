package dev.kerrline.blocks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.kerrline.results.Results;
import dev.kerrline.units.Constants;
import dev.kerrline.units.Decibels;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Meters that read a line say when noise or data lies under it, and are quiet when it does not. */
class MeterFloorsTest {
    /** Noise of 1 nV/sqrt(Hz) has 1e-9 V^2 in a bin of 1 GHz. A tone of 0.2 mV has 2e-8 V^2, so it reads 0.21 dB high. */
    @ParameterizedTest
    @CsvSource({"0.2 mV, depends on the window", "0.02 mV, no signal stands out", "20 mV, ''"})
    void aToneMeterWeighsTheNoiseInItsBin(String amplitude, String expected) {
        Results results = Links.run("resolution: 1 GHz, samples: 128", 2000, """
                rf: {type: tones, first: 20 GHz, amplitude: %s}
                noise: {type: rf_noise, density: 1 nV/sqrt(Hz)}
                sum: {type: rf_combiner, from: [rf, noise]}
                tone: {type: tone_meter, frequency: 20 GHz}
                """.formatted(amplitude));
        assertThat(results.warnings()).hasSize(expected.isEmpty() ? 0 : 1);
        assertThat(Links.warnings(results)).contains(expected);
    }

    /** The spectrum of rectangular symbols is zero at their rate, however strong it is a few bins away. */
    @Test
    void aToneInTheNullOfDataIsNotWarnedOf() {
        Results results = Links.run("resolution: 10 GHz / 128, samples: 2048", 8, """
                data: {type: baseband_source, format: ook, symbol_rate: 10 GBd, amplitude: 1 V}
                rf: {type: tones, first: 10 GHz, amplitude: 15 mV}
                noise: {type: rf_noise, density: 10 nV/sqrt(Hz)}
                sum: {type: rf_combiner, from: [data, rf, noise]}
                tone: {type: tone_meter, frequency: 10 GHz}
                """);
        assertThat(Links.value(results, "tone", "amplitude")).isCloseTo(0.015, within(2e-4));
        assertThat(results.warnings()).isEmpty();
    }

    /** A line of 1 MHz wanders by 0.7 rad rms in a window of 1 us, and a high-pass takes that out. */
    @ParameterizedTest
    @CsvSource({"false, phase wanders further", "true, ''"})
    void aWaveformMeterSaysWhenItReadsTheWanderOfALaser(boolean highPass, String expected) {
        Results results = Levels.results("resolution: 1 MHz, samples: 4096", 2, """
                laser: {type: laser, power: 0 dBm, linewidth: 1 MHz}
                phase: {type: phase_detector}
                filter: {type: electrical_filter, shape: brick_wall, bandwidth: 100 MHz, stop: %s}
                meter: {type: waveform_meter}
                """.formatted(highPass));
        assertThat(results.warnings()).hasSize(expected.isEmpty() ? 0 : 1);
        assertThat(Links.warnings(results)).contains(expected);
    }

    /** The dips of the other signal are far deeper than the data, and in some trials they hide its timing. */
    @Test
    void aReceiverSaysWhenItLosesItsSignalInSomeTrials() {
        Results results = Links.scenario("", """
                laser: {type: laser, power: -4.5 dBm}
                data: {type: baseband_source, format: pam4, symbol_rate: 155 MBd, amplitude: 0.49 V}
                modulator: {type: mzm, from: {light: laser, arm1: data}, v_pi: 5 V, extinction_ratio: 20 dB}
                other: {type: baseband_tx, format: dqpsk, symbol_rate: 155 MBd, pulse: nrz, power: 4.5 dBm}
                both: {type: polarisation_combiner, from: {x: modulator, y: other}}
                pd: {type: photodiode}
                rx: {type: pam_rx, from: {signal: pd, reference: data}}
                """).trials(32).run();
        assertThat(Links.warnings(results)).contains("in some trials no signal stands out");
    }

    /** Dispersion turns the phase noise of 2 MHz into intensity noise that is far above the second harmonic, at -77 dB. */
    @Test
    void aToneMeterSaysWhenItsBinHoldsPhaseNoise() {
        Results results = Links.scenario("", """
                rf: {type: tones, first: 2 GHz, amplitude: 0.01 V}
                laser: {type: laser, power: 0 dBm, linewidth: 2 MHz}
                modulator: {type: push_pull_mzm, from: [laser, rf], v_pi: 4 V}
                span: {type: dispersion_compensator, dispersion: 425 ps/nm}
                pd: {type: photodiode, noise: []}
                tone: {type: tone_meter, frequency: 4 GHz}
                """).trials(8).run();
        assertThat(Links.warnings(results)).contains("no signal stands out at 4 GHz");
    }

    /** Dispersion gives a RIN of 4 w / (pi f^2) sin^2(beta2 L (2 pi f)^2 / 2), and the CNR is m^2 / (2 RIN B), with B = 4 MHz above the carrier. */
    @Test
    void aCableMeterCountsPhaseNoiseAsNoise() {
        Results results = Levels.results("resolution: 250 kHz, samples: 65536", 16, """
                rf: {type: tones, first: 500 MHz, amplitude: 0.04 V}
                laser: {type: laser, power: 0 dBm, linewidth: 10 MHz}
                modulator: {type: intensity_modulator, from: [laser, rf], full_scale: 1 V}
                span: {type: dispersion_compensator, dispersion: 850 ps/nm}
                pd: {type: photodiode, noise: []}
                cable: {type: cable_meter, from: [pd, rf]}
                """);
        double beta2 = 0.85 * 1550e-9 * 1550e-9 / (2 * Math.PI * Constants.SPEED_OF_LIGHT);
        double rin = 4
                * 10e6
                / (Math.PI * 502e6 * 502e6)
                * Math.pow(Math.sin(beta2 * Math.pow(2 * Math.PI * 502e6, 2) / 2), 2);
        // The noise of 256 bins is known to 0.27 dB.
        assertThat(Links.value(results, "cable", "cnr"))
                .isCloseTo(Decibels.of(0.04 * 0.04 / (2 * rin * 4e6)), within(0.8));
    }

    /** Half of a Lorentzian lies within its full width. */
    @Test
    void aToneMeterSaysHowMuchOfALineItsBinMisses() {
        Results results = Levels.results("resolution: 1 MHz, samples: 512", 4, """
                laser: {type: laser, power: 0 dBm, linewidth: 1 MHz}
                tone: {type: tone_meter, frequency: 0 Hz}
                """);
        assertThat(Links.warnings(results)).contains("misses about 3 dB");
    }

    @Test
    void theOtherLinesOfACombAreNoFloor() {
        Results results = Links.run("resolution: 1 GHz, samples: 128", 4, """
                rf: {type: tones, first: 1 GHz, spacing: 1 GHz, count: 40, amplitude: 1 V}
                noise: {type: rf_noise, density: 1 nV/sqrt(Hz)}
                sum: {type: rf_combiner, from: [rf, noise]}
                tone: {type: tone_meter, frequency: 20 GHz}
                """);
        assertThat(results.warnings()).isEmpty();
    }

    @Test
    void aToneMeterSaysWhenItsBinHoldsOnlyData() {
        Results results = Links.scenario("", """
                tx: {type: baseband_tx, format: ook, symbol_rate: 10 GBd, power: 0 dBm}
                tone: {type: tone_meter, frequency: 2.5 GHz}
                """).trials(8).run();
        assertThat(Links.warnings(results)).contains("no signal stands out at 2.5 GHz");
    }

    @ParameterizedTest
    @CsvSource({"5 GHz, no signal stands out from the noise at 8 GHz", "10 GHz, ''"})
    void aNetworkAnalyserSaysWhereItSeesOnlyNoise(String cutOff, String expected) {
        Results results = Links.scenario("", """
                rf: {type: swept_tone, first: 2 GHz, spacing: 6 GHz, count: 2, amplitude: 1 V}
                filter: {type: electrical_filter, bandwidth: %s}
                noise: {type: rf_noise, density: 1 nV/sqrt(Hz)}
                sum: {type: rf_combiner, from: [filter, noise]}
                analyser: {type: network_analyser, from: [sum, rf]}
                """.formatted(cutOff)).trials(16).run();
        assertThat(results.warnings()).hasSize(expected.isEmpty() ? 0 : 1);
        assertThat(Links.warnings(results)).contains(expected);
    }

    @Test
    void aLinkMeterSaysWhenAnotherLineIsCountedAsNoise() {
        Results results = Links.scenario("", """
                rf: {type: tones, first: 1 GHz, spacing: 100 MHz, count: 2, amplitude: 0.1 V}
                other: {type: tones, first: 500 MHz, amplitude: 0.1 V}
                sum: {type: rf_combiner, from: [rf, other]}
                laser: {type: laser, power: 0 dBm}
                modulator: {type: push_pull_mzm, from: [laser, sum], v_pi: 4 V, bias: 70 deg}
                pd: {type: photodiode}
                link: {type: rf_link_meter, from: [pd, rf]}
                """).trials(2).run();
        assertThat(Links.warnings(results)).contains("another signal has a line near 1 GHz");
    }

    @Test
    void aLinkMeterDoesNotTakePhaseNoiseForALine() {
        Results results = Links.scenario("", """
                rf: {type: tones, first: 10 GHz, spacing: 100 MHz, count: 2, amplitude: 0.1 V}
                laser: {type: laser, power: 0 dBm, linewidth: 1 MHz}
                modulator: {type: push_pull_mzm, from: [laser, rf], v_pi: 4 V}
                span: {type: dispersion_compensator, dispersion: 340 ps/nm}
                pd: {type: photodiode}
                link: {type: rf_link_meter, from: [pd, rf]}
                """).trials(2).run();
        assertThat(results.warnings()).isEmpty();
    }

    /**
     * Root-raised-cosine pulses have a flat spectrum of P / R, and a Lorentzian gain of width w takes pi w / 2 of that. So the
     * threshold of the data lies 2 R / (pi w) above that of a bare carrier.
     */
    @Test
    void theBrillouinThresholdOfDataRestsOnItsMeanSpectrum() {
        String fibre =
                "\nspan: {type: fiber, preset: smf, length: 20 km, brillouin: true, brillouin_linewidth: 20 MHz}\n";
        double bare = Links.value(
                Links.scenario("", "tx: {type: laser, power: 0 dBm}" + fibre).run(), "span", "brillouin_threshold");
        double spread = Links.value(
                Links.scenario(
                                "",
                                "tx: {type: baseband_tx, format: qpsk, pulse: rrc, symbol_rate: 32 GBd, power: 0 dBm}"
                                        + fibre)
                        .trials(2)
                        .run(),
                "span",
                "brillouin_threshold");
        // The highest of eight means of 800 bins lies about 0.25 dB high.
        assertThat(spread - bare).isCloseTo(Decibels.of(2 * 32e9 / (Math.PI * 20e6)), within(0.4));
    }

    /** Clipping 40 subcarriers at an rms index of 0.45 gives rare errors that a few hundred symbols do not hold. */
    @ParameterizedTest
    @CsvSource({"0 dBm, true", "-22 dBm, false"})
    void anEstimateThatRestsOnTheWorstFewSymbolsIsWarnedOf(String power, boolean distorted) {
        Results results =
                Links.scenario("accuracy: none", """
                rf: {type: subcarrier_tx, format: 16qam, symbol_rate: 10 MBd, first: 100 MHz, spacing: 15 MHz, count: 40, amplitude: 1 V}
                laser: {type: laser, power: %s}
                modulator: {type: intensity_modulator, from: {light: laser, drive: rf}, omi_rms: 10 %%}
                pd: {type: photodiode, thermal_noise: 10 pA/sqrt(Hz)}
                rx: {type: subcarrier_rx, from: {signal: pd, reference: rf}, channels: [20], estimate: true}
                """.formatted(power)).trials(2).run();
        assertThat(Links.warnings(results).contains("rests on the worst few symbols"))
                .isEqualTo(distorted);
    }

    /** The data's current ends far below the cut-off, so all that passes is white noise, which no filter limits. */
    @Test
    void aHighPassAboveTheDataStillPassesNoise() {
        Results results = Links.scenario("", """
                tx: {type: baseband_tx, format: 16qam, symbol_rate: 10 GBd, pulse: rrc, power: -6 dBm}
                pd: {type: photodiode}
                filter: {type: electrical_filter, bandwidth: 45 GHz, stop: true}
                meter: {type: waveform_meter}
                """).trials(4).run();
        assertThat(Links.warnings(results)).contains("white noise reaches it through no filter");
    }
}
