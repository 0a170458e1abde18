package dev.kerrline.blocks;

import static dev.kerrline.blocks.Links.run;
import static dev.kerrline.blocks.Links.value;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.kerrline.results.Results;
import dev.kerrline.results.Row;
import dev.kerrline.units.Decibels;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What an ideal receiver may, and may not, take out of a signal. */
class IdealReceiverTest {
    private static final String GRID = "resolution: 32 GHz / 1024, samples: 4096";

    /** The SNR of a channel of 32 GBd is the OSNR times 12.5 GHz over the symbol rate, and twice that in one polarisation. */
    private static double snr(double osnr, int polarisations) {
        return osnr + Decibels.of(12.5 / 32 * 2 / polarisations);
    }

    private static Results behindPmd(String tx, double meanDgd, String between, String rx, int trials) {
        return run(GRID, trials, """
                tx: {type: baseband_tx, symbol_rate: 32 GBd, power: 0 dBm, %s}
                f: {type: fiber, length: 2000 km, loss: 0 dB/km, dispersion: 17 ps/nm/km, gamma: 0 /W/km, pmd: %s ps/sqrt(km)}
                n: {%s}
                rx: {from: [n, tx], %s}
                """.formatted(tx, meanDgd / Math.sqrt(2000), between, rx));
    }

    @ParameterizedTest
    @CsvSource({"2, 4.472", "2, 40", "1, 2", "1, 25"})
    void coherentReceiverEqualisesPmd(int polarisations, double meanDgd) {
        Results results = behindPmd(
                "format: 16qam, pulse: rrc, polarisations: " + polarisations,
                meanDgd,
                "type: noise_loading, osnr: 24 dB",
                "type: coherent_rx",
                30);
        // Four standard errors of the noise in 30,720 symbols are 0.1 dB.
        assertThat(value(results, "rx", "mer")).isCloseTo(snr(24, polarisations), within(0.1));
        assertThat(results.warnings()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "pulse: rrc | type: optical_filter, shape: butterworth, order: 3, bandwidth: 32 GHz | recovery: static",
                "pulse: rrc | type: attenuator, loss: 0 dB | compensation: 99.9 %",
                "pulse: nrz | type: attenuator, loss: 0 dB | recovery: static",
                "pulse: rrc, linewidth: 2 MHz | type: noise_loading, osnr: 24 dB | recovery: decisions, symbols: 8"
            })
    void theEqualiserLeavesOtherPenaltiesAsTheyAreWithoutPmd(String pulse, String between, String settings) {
        String tx = "format: qpsk, polarisations: 2, " + pulse;
        double without = value(behindPmd(tx, 0, between, "type: coherent_rx, " + settings, 12), "rx", "mer");
        assertThat(without).isLessThan(25);
        assertThat(value(behindPmd(tx, 10, between, "type: coherent_rx, " + settings, 12), "rx", "mer"))
                .isCloseTo(without, within(0.1));
    }

    @Test
    void phaseMeterEqualisesPmdOrSaysThatItCannot() {
        Results results = behindPmd(
                "format: qpsk, pulse: rrc, polarisations: 2",
                10,
                "type: noise_loading, osnr: 30 dB",
                "type: phase_meter",
                30);
        // The difference of two phases, each of variance 1 / (2 SNR).
        assertThat(value(results, "rx", "phase_variance"))
                .isCloseTo(Decibels.toRatio(-snr(30, 2)), withinPercentage(4));
        assertThat(Links.warnings(run(GRID, 1, """
                l: {type: laser, power: 0 dBm}
                f: {type: fiber, preset: smf, length: 100 km, gamma: 0 /W/km, pmd: 1 ps/sqrt(km)}
                rx: {type: phase_meter, symbol_rate: 32 GBd}
                """))).contains("equalise PMD");
    }

    @Test
    void theOscillatorsPhaseNoisePassesThroughTheDispersionCompensation() {
        Results results = run("resolution: 32 GHz / 16384, samples: 32768", 20, """
                tx: {type: baseband_tx, format: 16qam, symbol_rate: 32 GBd, pulse: rrc, rolloff: 0.1, power: 0 dBm}
                f: {type: fiber, length: 2000 km, loss: 0 dB/km, dispersion: 17 ps/nm/km, gamma: 0 /W/km}
                n: {type: noise_loading, osnr: 22 dB}
                rx: {type: coherent_rx, from: [n, tx], linewidth: 1 MHz, recovery: decisions, symbols: 16}
                """);
        // From a separate receiver in NumPy. With the oscillator after the compensation, the MER is 20.1 dB.
        assertThat(value(results, "rx", "mer")).isCloseTo(17.7, within(0.6));
    }

    @Test
    void oneTrialIsNotDecidedAtAThresholdChosenOnItsOwnBits() {
        Results results = run("resolution: 10 GHz / 256, samples: 4096", 1, """
                c:
                  type: each
                  count: 100
                  blocks:
                    tx: {type: baseband_tx, format: ook, symbol_rate: 10 GBd, pulse: rz, duty: 25 %, power: 1.28158e-5 mW * 0.8}
                    a: {type: edfa, gain: 40 dB, noise_figure: 3.0103 dB, ase_polarisations: signal}
                    rx: {type: direct_rx, from: [a, tx], bandwidth: 17.65 GHz, shape: gaussian}
                """);
        // Chi-square statistics at 8 photons a bit, at the best threshold.
        assertThat(results.rows().stream()
                        .filter(row -> row.metric().equals("ber"))
                        .mapToDouble(Row::value)
                        .average()
                        .orElseThrow())
                .isCloseTo(0.00545, withinPercentage(30));
    }

    @Test
    void aShortWindowDoesNotFlatterAReceiver() {
        String link = """
                tx: {type: baseband_tx, symbol_rate: 10 GBd, pulse: rrc, power: 0 dBm, format: %s}
                n: {type: noise_loading, osnr: 6 dB, bandwidth: 5 GHz, ase_polarisations: signal}
                rx: {from: [n, tx], %s}
                """;
        String grid = "resolution: 10 GHz / 32, samples: 128";
        assertThat(value(run(grid, 1500, link.formatted("qpsk", "type: coherent_rx")), "rx", "mer"))
                .isCloseTo(6, within(0.1));
        // No receiver of DPSK does better than exp(-snr) / 2; 48,000 bits give that to 5 %.
        assertThat(value(
                        run(
                                grid,
                                1500,
                                link.formatted(
                                        "dpsk", "type: direct_rx, shape: root_raised_cosine, bandwidth: 10 GHz")),
                        "rx",
                        "ber"))
                .isGreaterThan(0.9 * Math.exp(-Decibels.toRatio(6)) / 2);
    }

    /**
     * A Lorentzian line moves the phase by a variance of 2 pi linewidth / rate in a symbol, and the means over two neighbouring
     * symbols differ by 2/3 of that, on top of the overlap of the pulses. Neither the window nor a second polarisation may change this, or the receiver's MER.
     */
    @ParameterizedTest
    @CsvSource({"2, 1000, 128", "2, 16000, 8", "1, 16000, 8"})
    void aPhaseThatWandersOverTheWindowDoesNotSpoilTheFit(int polarisations, int symbols, int trials) {
        Results results = wandering(polarisations, symbols, trials, "1 MHz");
        double ofPulses = Links.value(wandering(1, 1000, 16, "0 Hz"), "meter", "phase_variance");
        assertThat(Links.value(results, "meter", "phase_variance") - ofPulses)
                .isCloseTo(2.0 / 3 * 2 * Math.PI * 1e-3, withinPercentage(3));
        assertThat(Links.value(results, "rx", "mer"))
                .isCloseTo(Links.value(wandering(1, 1000, 128, "1 MHz"), "rx", "mer"), within(0.25));
    }

    private static Results wandering(int polarisations, int symbols, int trials, String linewidth) {
        return Links.scenario(
                        "accuracy: none\ngrid: {resolution: 1 GHz / " + symbols + ", sample_rate: 16 GHz}",
                        """
                tx: {type: baseband_tx, format: qpsk, symbol_rate: 1 GBd, rise_time: 20 ps, power: 0 dBm, polarisations: %d, linewidth: %s}
                meter: {type: phase_meter, from: {signal: tx, reference: tx}}
                rx: {type: coherent_rx, from: {signal: tx, reference: tx}, recovery: decisions}
                """.formatted(polarisations, linewidth))
                .trials(trials)
                .run();
    }

    /** The estimate's run without noise must not lead the receiver to reject what is weaker than the noise, at the noise's cost. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "link: {type: fiber, from: tx, length: 100 km, loss: 0 dB/km, dispersion: 0 ps/nm/km, gamma: 0 /W/km, pmd: 1 ps/sqrt(km)}",
                "other: {type: laser, power: -30 dBm, offset: 1 GHz, polarisation: 75 deg}\nlink: {type: mux, from: [tx, other]}"
            })
    void askingForAnEstimateLeavesTheMerAlone(String link) {
        Results results =
                Links.scenario("accuracy: none", """
                tx: {type: baseband_tx, format: 16qam, pulse: rrc, symbol_rate: 32 GBd, power: 0 dBm}
                %s
                noise: {type: edfa, gain: 40 dB, noise_figure: 38 dB}
                plain: {type: coherent_rx, from: {signal: noise, reference: tx}}
                estimating: {type: coherent_rx, from: {signal: noise, reference: tx}, estimate: true}
                """.formatted(link)).trials(64).run();
        assertThat(Links.value(results, "estimating", "mer"))
                .isCloseTo(Links.value(results, "plain", "mer"), within(0.02));
    }

    /** A differential delay passes all frequencies, so undoing it gives back the signal and the noise of the other receiver. */
    @Test
    void undoingADelayOfOverlappingPulsesCostsNothing() {
        Results results = Links.scenario("accuracy: none", """
                tx: {type: baseband_tx, format: qpsk, symbol_rate: 10 GBd, power: 0 dBm}
                noise: {type: noise_loading, osnr: 20 dB}
                plain: {type: coherent_rx, from: {signal: noise, reference: tx}}
                delay: {type: dgd, from: noise, delay: 50 ps}
                undone: {type: coherent_rx, from: {signal: delay, reference: tx}}
                """).trials(8).run();
        assertThat(Links.value(results, "undone", "mer")).isCloseTo(Links.value(results, "plain", "mer"), within(0.03));
    }
}
