package dev.kerrline.validation.internal.compare;

import static dev.kerrline.validation.internal.compare.Compared.beside;
import static dev.kerrline.validation.internal.compare.Compared.figure;
import static dev.kerrline.validation.internal.compare.Compared.warnings;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.kerrline.plan.internal.Outcome;
import dev.kerrline.results.Results;
import dev.kerrline.results.Row;
import dev.kerrline.scenario.internal.run.Job;
import dev.kerrline.units.Decibels;
import dev.kerrline.validation.internal.cases.Suite;
import dev.kerrline.validation.internal.model.Models;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LinkModelsTest {
    private static final Row MER = figure("rx", "mer", "all", "dB");

    private static final String COHERENT = """
            params: {length: 1 km, spacing: 1 GHz, power: -40 dBm}
            blocks:
              tx:
                type: each
                values: {from: -100 GHz, to: 100 GHz, count: 5}
                blocks:
                  qam: {type: baseband_tx, format: 16qam, symbol_rate: 32 GBd, pulse: rrc, rolloff: 0.01, polarisations: 2, offset: $value, power: 7 dBm}
              mux: {type: mux}
              pad: {type: attenuator, loss: 7 dB}
              span: {type: fiber, length: 80 km, loss: 0.2 dB/km, dispersion: 17 ps/nm/km, gamma: 1.3 /W/km}
              amp: {type: edfa, gain: 16 dB, noise_figure: 5 dB}
              rx: {type: coherent_rx, from: [amp, "tx[3]"]}
            compare: {model: egn, meter: rx}
            """;

    private static final String TONE = """
            blocks:
              rf: {type: tones, first: 10 GHz, amplitude: 1 V}
              laser: {type: laser, power: 0 dBm, rin: -140 dB/Hz}
              modulator: {type: ssb_modulator, from: [laser, rf], omi_rms: 2 %}
              pd: {type: photodiode, responsivity: 0.5 A/W, thermal_noise: 10 pA/sqrt(Hz)}
              nsr: {type: nsr_meter, from: [pd, rf], bandwidth: 100 MHz}
            compare: {model: ssb_nsr, meter: nsr}
            """;

    private static Results tone(String text) {
        return beside(text, figure("nsr", "nsr", "1", "dB").atFrequency(10e9));
    }

    @ParameterizedTest
    @CsvSource({"1 %, 0.7", "7 %, 1"})
    void theoryAndSimulationOfAnOrdinarySubcarrierLinkAgree(String omi, double tolerance) throws IOException {
        Job job;
        try (InputStream in = Suite.class.getResourceAsStream("subcarrier-budget.yaml")) {
            job = Compared.plan(
                    Path.of("link.yaml"),
                    new String(in.readAllBytes(), StandardCharsets.UTF_8),
                    Map.of("omi", omi, "trials", "8"));
        }
        Results results = job.comparison().apply(job.run(1)).results();
        assertThat(results.row("nsr", "nsr_difference", 8).value()).isCloseTo(0, within(tolerance));
        assertThat(results.row("rx", "mer_difference", "all").value()).isCloseTo(0, within(0.2));
        assertThat(results.warnings()).isEmpty();
        List<Row> terms = results.rows().stream()
                .filter(row ->
                        row.metric().startsWith("nsr_theory_") && row.channel().equals("8"))
                .toList();
        assertThat(terms)
                .map(Row::metric)
                .contains(
                        "nsr_theory_ase",
                        "nsr_theory_shot",
                        "nsr_theory_thermal",
                        "nsr_theory_rin",
                        "nsr_theory_phase_noise");
        assertThat(Decibels.of(terms.stream()
                        .mapToDouble(row -> Decibels.toRatio(row.value()))
                        .sum()))
                .isCloseTo(results.row("nsr", "nsr_theory", 8).value(), within(1e-4));
    }

    /** The current is 0.25 mA, and a noise of relative density N gives N B / m^2. */
    @Test
    void eachNoiseOfOneToneIsTheTextbooks() {
        Results results = tone(TONE);
        double perDensity = 100e6 / (0.02 * 0.02);
        Map.of("rin", 1e-14, "shot", 2 * 1.602e-19 / 0.25e-3, "thermal", Math.pow(10e-12 / 0.25e-3, 2))
                .forEach((term, density) -> assertThat(
                                results.row("nsr", "nsr_theory_" + term, 1).value())
                        .isCloseTo(Decibels.of(perDensity * density), within(0.01)));
    }

    /** At 1550 nm, 0.1 nm is 12.478 GHz, and twice that holds twice the noise. */
    @Test
    void aModelReadsTheReferenceBandwidthOfAnOsnr() {
        Results results = beside("""
                blocks:
                  laser: {type: laser, power: 0 dBm}
                  noise: {type: noise_loading, osnr: 20 dB, bandwidth: 0.1 nm}
                  meter: {type: osnr_meter, bandwidth: 2 * 12.478 GHz}
                compare: {model: osnr, meter: meter}
                """, figure("meter", "osnr", "", "dB"));
        assertThat(results.row("meter", "osnr_theory").value()).isCloseTo(20 - Decibels.of(2), within(0.001));
    }

    /** Chen and Way's formulas share no code with the series that reads the link. */
    @Test
    void onThePapersLinkTheSeriesGivesThePapersBudget() {
        Results results = beside("""
                blocks:
                  rf: {type: tones, first: 930 MHz, spacing: 186 MHz, count: 64, amplitude: 1 V}
                  laser: {type: laser, power: 3.0103 dBm, linewidth: 2 MHz}
                  modulator: {type: ssb_modulator, from: [laser, rf], omi_rms: 1 %}
                  span: {type: fiber, length: 80 km, loss: 0.21 dB/km, dispersion: 17 ps/nm/km, gamma: 0 /W/km}
                  amp: {type: edfa, gain: 30 dB}
                  filter: {type: optical_filter, bandwidth: 60 GHz}
                  pd: {type: photodiode, noise: []}
                  nsr: {type: nsr_meter, from: [pd, rf], bandwidth: 186 MHz, channels: 20}
                compare: {model: ssb_nsr, meter: nsr}
                """, figure("nsr", "nsr", "20", "dB").atFrequency(4464e6));
        Results paper = Models.named("ssb_nsr")
                .at(Map.of("omi", "1 %", "noise_figure", "5 dB", "linewidth", "2 MHz"))
                .results();
        for (String term : List.of("cso", "ctb", "ase", "phase_noise")) {
            assertThat(results.row("nsr", "nsr_theory_" + term, 20).value())
                    .as(term)
                    .isCloseTo(paper.row("ssb_nsr", term, 20).value(), within(0.15));
        }
    }

    /** The interference is that of Dar's integrals for five channels of 0 dBm, though the params say otherwise. */
    @Test
    void aModelTakesThePowerThatEntersTheFibreAndNoParamOfTheSameName() {
        Results results = beside(COHERENT, MER);
        double ase = (Decibels.toRatio(21) - 1) * 6.626e-34 * 193.414e12 * 32e9 / 1e-3;
        double interference = Decibels.toRatio(-36.85);
        assertThat(results.row("rx", "mer_theory", "all").value())
                .isCloseTo(-Decibels.of(ase + interference), within(0.03));
        assertThat(results.row("rx", "best_power_theory", "all").value())
                .isCloseTo(Decibels.of(ase / (2 * interference)) / 3, within(0.03));
        assertThat(results.warnings()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            {type: attenuator, loss: 7 dB} | {type: fabry_perot, bandwidth: 400 GHz, fsr: 9 THz} | the fabry_perot 'pad'
            {type: attenuator, loss: 7 dB} | {type: optical_filter, bandwidth: 20 GHz} | the narrowing by the optical_filter 'pad'
            gamma: 1.3 /W/km | gamma: 1.3 /W/km, raman_curve: silica, pumps: [{wavelength: 1450 nm, power: 0.2 W}] | 'pumps' in the fiber 'span'
            power: 7 dBm | power: 7 dBm, linewidth: 1 MHz | the phase and intensity noise of the baseband_tx 'tx.qam'
            rolloff: 0.01 | rolloff: 0.9 | the overlap of the neighbours
            loss: 7 dB | loss: 0 dB}\\n  boost: {type: edfa, gain: 8 dB | within 12 dB of the signal
            """)
    void whatTheModelLacksIsNamed(String written, String changed, String warning) {
        String text = COHERENT.replace(written, changed.replace("\\n", "\n"));
        assertThat(warnings(beside(text.replace("model: egn", "model: gn"), MER)))
                .contains(warning);
    }

    @Test
    void aClosedFormSaysWhenTheFormatOrAShortSpanMakesItWrong() {
        String gn = COHERENT.replace("model: egn", "model: gn").replace("noise_figure: 5 dB", "noise_figure: none");
        // GNPy's form is 4.1 dB below the integrals on this span.
        assertThat(warnings(beside(gn, MER))).containsPattern("about 4(\\.[012])? dB higher");
        assertThat(warnings(beside(gn.replace("length: 80 km", "length: 20 km"), MER)))
                .contains("under 10 dB of loss");
    }

    /** The simulator's mean powers of steady waves are exact, and the model shares no code with its blocks. */
    @Test
    void thePowerBudgetFollowsATiltedAmplifierASwitchAndAPresetFarFrom1550Nm() {
        Job job = Compared.plan(Path.of("link.yaml"), """
                kerrline: 1
                grid: {resolution: 1 GHz, samples: 16}
                accuracy: none
                blocks:
                  comb:
                    type: each
                    values: [1530 nm, 1560 nm, 1600 nm]
                    blocks:
                      laser: {type: laser, wavelength: $value, power: -10 dBm}
                  mux: {type: mux}
                  span: {type: fiber, preset: smf, length: 50 km, effects: [spm]}
                  amp: {type: edfa, output_power: 3 dBm, tilt: 4 dB, ripple: 1 dB, range: [1530 nm, 1610 nm], noise_figure: none}
                  node: {type: wss, bandwidth: 12 GHz, insertion_loss: 2 dB, attenuation: [0 dB, 1 dB, 3 dB]}
                  meter: {type: power_meter}
                compare: {model: osnr, meter: meter}
                """, Map.of());
        Outcome simulated = job.run(1);
        Outcome compared = job.comparison().apply(simulated);
        assertThat(compared.results().rows("meter", "power_difference"))
                .hasSize(4)
                .allSatisfy(row -> assertThat(row.value()).isCloseTo(0, within(0.002)));
        assertThat(compared.warnings()).isEqualTo(simulated.warnings());
    }

    @Test
    void aModelOfAWholeLinkRefusesParametersBesideAMeter() {
        assertThatThrownBy(() -> beside(COHERENT.replace("meter: rx", "meter: rx, spans: 3"), MER))
                .hasMessageContaining("takes spans from the link");
    }

    @Test
    void aLinkThatCannotBeReadGivesAReasonAndNoFigure() {
        Results results = tone(TONE.replace("ssb_nsr", "egn"));
        assertThat(results.rows()).hasSize(1);
        assertThat(warnings(results)).contains("no prediction", "coherent_rx");
    }

    @Test
    void anEntryThatContradictsTheLinkOrIgnoresItIsWarnedOf() {
        assertThat(warnings(tone(TONE.replace("meter: nsr}", "meter: nsr, omi: 2 %}"))))
                .isEmpty();
        assertThat(warnings(tone(TONE.replace("meter: nsr}", "meter: nsr, omi: 5 %}"))))
                .contains("omi 5 % where the link has 2 %");
        assertThat(warnings(tone(TONE.replace(", meter: nsr}", "}")))).contains("reads nothing from the link");
    }

    /** The reference is a split-step solver in NumPy, for 114 and 116 km of this fibre at 8 GHz: 63.35 /W. */
    @Test
    void aPapersModelReadsUnequalSpansAndThePumpsDepth() {
        String link = """
                params: {offset: 1 GHz, depth: 90 %, spans: 7}
                grid: {resolution: 8 GHz, samples: 16}
                blocks:
                  rf: {type: tones, first: 8 GHz, amplitude: 0.1 V}
                  laser: {type: laser, wavelength: 1559 nm, offset: -100 GHz, power: 0 dBm}
                  pump: {type: intensity_modulator, from: [laser, rf], full_scale: 10 V}
                  probe: {type: laser, wavelength: 1559 nm, power: 0 dBm}
                  mux: {type: mux, from: [pump, probe], field: separate}
                  pad: {type: attenuator, loss: 20 dB}
                  a: {type: fiber, length: 114 km, loss: 0.25 dB/km, wavelength: 1559 nm, dispersion: 2.9 ps/nm/km, gamma: 1.722 /W/km}
                  amp: {type: edfa, gain: 28.5 dB, noise_figure: none}
                  b: {type: fiber, length: 116 km, loss: 0.25 dB/km, wavelength: 1559 nm, dispersion: 2.9 ps/nm/km, gamma: 1.722 /W/km}
                  drop: {type: demux, wavelength: 1559 nm, bandwidth: 90 GHz}
                  pd: {type: photodiode, noise: []}
                  tone: {type: tone_meter, frequency: 8 GHz}
                compare: {model: xpm_response, meter: tone}
                """;
        Row depth = figure("tone", "depth", "", "");
        Results results = beside(link, depth);
        assertThat(results.row("tone", "depth_theory").value() / (0.01 * 1e-5)).isCloseTo(63.35, within(0.1));
        assertThat(results.warnings()).isEmpty();
        assertThat(warnings(beside(link.replace("meter: tone}", "meter: tone, spans: 2}"), depth)))
                .contains("not those of the link");
    }

    @Test
    void aNameStandsForAllCopiesOfAMeterOrTheOneInASubDiagram() {
        String link = """
                blocks:
                  tx: {type: coherent_transmitter, format: qpsk, power: -40 dBm, polarisations: 1}
                  rx:
                    type: each
                    count: 2
                    blocks:
                      modem: {type: coherent_receiver, from: [tx, tx]}
                compare: {model: awgn_ber, meter: rx}
                """;
        Results results = beside(
                link, figure("rx[1].modem.meter", "mer", "all", "dB"), figure("rx[2].modem.meter", "mer", "all", "dB"));
        // Shot noise alone gives R P / (q Rs).
        assertThat(results.row("rx[2].modem.meter", "mer_theory", "all").value())
                .isCloseTo(12.90, within(0.01));
        assertThat(results.warnings()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            osnr | spans | 900 | a quarter of the signal
            awgn_ber | format | gaussian | no BER
            ook_q | thermal_noise | 0 pA/sqrt(Hz) | not Gaussian
            rf_fading | omi | 50 % | small signals
            isrs_gn | spacing | 4 THz | 15 THz
            """)
    void eachFormWarnsOutsideItsRange(String model, String parameter, String value, String warning) {
        assertThat(warnings(Models.named(model).at(Map.of(parameter, value)).results()))
                .contains(warning);
    }
}
