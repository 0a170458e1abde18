package dev.kerrline.blocks;

import static dev.kerrline.blocks.Links.run;
import static dev.kerrline.blocks.Links.value;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.kerrline.results.Results;
import dev.kerrline.units.Decibels;
import org.apache.commons.math3.special.Erf;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PamTest {
    /** Symbols of 1 V rms through (1 + echo D) / sqrt(1 + echo^2), with white noise of a given SNR in each sample. */
    private static Results channel(String format, int levels, double echo, double snrDb, String receiver, int trials) {
        return Links.scenario("accuracy: none\ngrid: {resolution: 1 GHz / 4096, samples: 16384}", """
data: {type: baseband_source, format: %s, symbol_rate: 1 GBd, amplitude: %s V, pulse: rrc, rolloff: 0}
late: {type: electrical_delay, delay: 1 ns}
sum: {type: rf_combiner, from: [data, late], weights: [1, %s]}
noisy: {type: rf_amplifier, noise: %s V / sqrt(0.5 GHz)}
filter: {type: electrical_filter, bandwidth: 0.5 GHz}
rx: {type: pam_rx, from: [filter, data], estimate: true, %s}
""".formatted(
                                format,
                                Math.sqrt(3.0 * (levels - 1) / (levels + 1) / (1 + echo * echo)),
                                echo,
                                Decibels.toRatio(-snrDb / 2),
                                receiver))
                .trials(trials)
                .run();
    }

    @ParameterizedTest
    @CsvSource({"ook, 2, 8", "pam4, 4, 15", "pam8, 8, 21"})
    void errorsFollowTheExactCurve(String format, int levels, double snrDb) {
        Results results = channel(format, levels, 0, snrDb, "ffe_taps: 1", 12);
        double q = Math.sqrt(3 * Decibels.toRatio(snrDb) / (levels * levels - 1));
        double ser = (levels - 1.0) / levels * Erf.erfc(q / Math.sqrt(2));
        assertThat(value(results, "rx", "ser")).isCloseTo(ser, within(4 * Math.sqrt(ser / (12 * 4096))));
        assertThat(value(results, "rx", "mer")).isCloseTo(snrDb, within(0.11));
        assertThat(value(results, "rx", "ber_estimate"))
                .isCloseTo(ser / Integer.numberOfTrailingZeros(levels), withinPercentage(10));
    }

    /** With S the folded SNR, a long FFE reaches 1 / mean(1 / (1 + S)) - 1, and an ideal DFE exp(mean(ln(1 + S))) - 1. */
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "ffe_taps: 21|17.828",
                "ffe_taps: 21, dfe_taps: 2|19.049",
                "ffe_taps: 41, samples_per_symbol: 2|17.828"
            })
    void equalisersReachTheirBounds(String receiver, double bound) {
        assertThat(value(channel("pam4", 4, 0.5, 20, receiver, 12), "rx", "mer"))
                .isCloseTo(bound, within(0.12));
    }

    @Test
    void wrongDecisionsOfADfeSpread() {
        Results results = channel("pam4", 4, 0.9, 19, "ffe_taps: 15, dfe_taps: 1", 6);
        assertThat(value(results, "rx", "ber")).isGreaterThan(1.5 * value(results, "rx", "ber_estimate"));
        assertThat(Links.warnings(results)).contains("trust the count");
    }

    @ParameterizedTest
    @ValueSource(strings = {"ook", "pam4", "pam8"})
    void omaAndExtinctionAreThoseOfTheSettledLevels(String format) {
        Results results = run("resolution: 10 GHz / 256, samples: 4096", 2, """
tx: {type: baseband_tx, format: %s, symbol_rate: 10 GBd, power: 1 mW, extinction_ratio: 6.0206 dB}
light: {type: oma_meter, from: [tx, tx]}
pd: {type: photodiode, from: tx, responsivity: 0.5 A/W, bandwidth: 5 GHz}
current: {type: oma_meter, from: [pd, tx]}
""".formatted(format));
        assertThat(value(results, "light", "oma")).isCloseTo(Decibels.of(1.2), within(0.001));
        assertThat(value(results, "light", "extinction_ratio")).isCloseTo(6.0206, within(0.001));
        assertThat(value(results, "current", "oma")).isCloseTo(0.6e-3, withinPercentage(0.2));
    }

    @Test
    void tdecqIsOfTheLightWhicheverWayTheModulatorTurnsAndAClosedEyeHasNone() {
        String link = """
data: {type: baseband_source, format: pam4, symbol_rate: 25 GBd, amplitude: 1 V}
laser: {type: laser, power: 1 mW}
mzm: {type: push_pull_mzm, from: [laser, data], v_pi: 4 V, omi_peak: 2 %%, %s}
eye: {type: tdecq_meter, from: [mzm, data], ffe_taps: 1, filter: false}
""";
        String grid = "resolution: 25 GHz / 1024, samples: 16384";
        assertThat(value(run(grid, 1, link.formatted("bias: 90 deg")), "eye", "tdecq"))
                .isCloseTo(0, within(0.01));
        Results closed = run(grid, 1, link.formatted("bandwidth: 4 GHz"));
        assertThat(closed.rows()).noneMatch(row -> row.metric().equals("tdecq"));
        assertThat(Links.warnings(closed)).contains("has no TDECQ");
    }

    @Test
    void aReceiverOfTwoLevelsNamesTheOneForPam() {
        assertThatThrownBy(() -> run("", 1, """
data: {type: baseband_source, format: pam4, symbol_rate: 25 GBd, amplitude: 1 V}
rx: {type: ook_rx, from: [data, data]}
""")).hasMessageContaining("pam_rx");
    }

    /** The eye's top is flat, so Q is half the swing of 20 uA over the noise in 1.0645 times the Gaussian filter's 20 GHz. */
    @Test
    void theTimingIsNotThatOfTheLuckiestNoise() {
        Results results = Links.scenario("", """
                tx: {type: baseband_tx, format: ook, symbol_rate: 10 GBd, power: -20 dBm}
                pd: {type: photodiode, noise: [thermal], thermal_noise: 20 pA/sqrt(Hz)}
                filter: {type: electrical_filter, shape: gaussian, bandwidth: 20 GHz}
                rx: {type: pam_rx, from: {signal: filter, reference: tx}}
                """).trials(300).run();
        double q = 1e-5 / (20e-12 * Math.sqrt(1.0645 * 20e9));
        assertThat(Links.value(results, "rx", "mer")).isCloseTo(20 * Math.log10(q), within(0.06));
    }
}
