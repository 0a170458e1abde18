package dev.kerrline.blocks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.kerrline.results.Results;
import dev.kerrline.results.Row;
import dev.kerrline.units.Constants;
import dev.kerrline.units.Decibels;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A channel that joins a line meets the noise of the amplifiers before it, however far from their channels it lies. */
class JoinedNoiseTest {
    /** The OSNR of 0 dBm at 193.1 THz behind a gain of 20 dB with a noise figure of 5 dB: P / ((F G - 1) h nu B). */
    private static final double OSNR =
            Decibels.of(1e-3 / ((Decibels.toRatio(25) - 1) * Constants.PLANCK * 193.1e12 * 12.5e9));

    private static final String AMPLIFIED = """
            first: {type: laser, power: -20 dBm, frequency: 193.6 THz}
            line: {type: edfa, gain: 20 dB}
            """;

    private static Results run(String blocks) {
        return Links.scenario("", blocks).trials(4).run();
    }

    private static double osnr(Results results, int channel) {
        return results.rows().stream()
                .filter(row -> row.metric().equals("osnr") && row.channel().equals(String.valueOf(channel)))
                .findFirst()
                .orElseThrow()
                .value();
    }

    @ParameterizedTest
    @ValueSource(strings = {"mux", "coupler"})
    void anAddedChannelLandsOnTheNoise(String join) {
        Results results = run(AMPLIFIED + """
                added: {type: baseband_tx, format: qpsk, pulse: rrc, symbol_rate: 32 GBd, power: 0 dBm, frequency: 193.1 THz}
                both: {type: %s, from: [line, added]}
                meter: {type: osnr_meter}
                rx: {type: coherent_rx, from: {signal: both, reference: added}}
                """.formatted(join));
        assertThat(osnr(results, 2)).isCloseTo(OSNR, within(0.01));
        // The samples hold that noise too: one polarisation has an SNR of 2 OSNR B / R, known to 0.07 dB from 4,096
        // symbols.
        assertThat(Links.value(results, "rx", "mer")).isCloseTo(OSNR + Decibels.of(2 * 12.5 / 32), within(0.25));
        assertThat(results.warnings()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"auto", "total"})
    void theNoiseLiesBetweenTheChannelsHoweverTheyAreHeld(String field) {
        Results results = run(AMPLIFIED + """
                low: {type: laser, power: 0 dBm, frequency: 192.8 THz}
                pair: {type: mux, from: [line, low], field: %s}
                added: {type: laser, power: 0 dBm, frequency: 193.1 THz}
                all: {type: mux, from: [added, pair]}
                meter: {type: osnr_meter}
                """.formatted(field));
        assertThat(osnr(results, 1)).isCloseTo(OSNR, within(0.03));
    }

    /** At 25 GHz the sampled bands overlap, and at 400 GHz they do not. */
    @ParameterizedTest
    @ValueSource(ints = {25, 400})
    void theNoisesOfBoostersAddUp(int spacing) {
        Results results = run("""
                boosted:
                  type: each
                  values: [0, 1, 2]
                  blocks:
                    tx: {type: baseband_tx, format: ook, symbol_rate: 10 GBd, power: -20 dBm, frequency: 193.1 THz, offset: $value * %d GHz}
                    booster: {type: edfa, gain: 20 dB}
                all: {type: mux}
                meter: {type: osnr_meter}
                """.formatted(spacing));
        assertThat(osnr(results, 1)).isCloseTo(OSNR - Decibels.of(3), within(0.03));
    }

    /** A Gaussian of 500 GHz at -3 dB is 12.04 dB down at 500 GHz, and the tilt gives 1552.5 nm 0.574 dB more than the middle of the range. */
    @ParameterizedTest
    @CsvSource({
        "'type: optical_filter, shape: gaussian, bandwidth: 500 GHz', 12.04",
        "'type: demux, frequency: 193.6 THz, shape: gaussian, bandwidth: 500 GHz', 12.04",
        "'type: wss, bandwidth: 100 GHz, centres: [193.1 THz, 193.6 THz], attenuation: [7 dB, 0 dB]', 7",
        "'type: edfa, gain: 0 dB, tilt: 4 dB, noise_figure: none', -0.574",
        "'type: fiber, length: 50 km, loss: 0.2 dB/km, dispersion: 17 ps/nm/km, gamma: 0 /W/km', 10"
    })
    void whatLiesBetweenShapesThatNoise(String between, double loss) {
        Results results = run(AMPLIFIED + """
                between: {%s}
                added: {type: laser, power: 0 dBm, frequency: 193.1 THz}
                both: {type: mux, from: [between, added]}
                meter: {type: osnr_meter}
                """.formatted(between));
        assertThat(osnr(results, 2)).isCloseTo(OSNR + loss, within(0.03));
    }

    @Test
    void aChannelOutsideTheAmplifiersBandStaysClean() {
        Results results = run(AMPLIFIED + """
                added: {type: laser, power: 0 dBm, wavelength: 1490 nm}
                both: {type: mux, from: [line, added]}
                meter: {type: osnr_meter}
                """);
        assertThat(osnr(results, 2)).isEqualTo(-Decibels.FLOOR);
    }

    /** The reference is a faint probe at the same wavelength that goes through the fibre. Its OSNR gives the noise there. */
    @Test
    void anAddedChannelLandsOnTheNoiseOfRamanPumps() {
        String span =
                "span: {type: fiber, preset: smf, length: 80 km, raman_curve: hollenbeck, pumps: [{wavelength: 1452 nm, power: 400 mW}]}\n";
        String first = "first: {type: laser, power: -30 dBm}\n";
        String other = "other: {type: laser, power: -30 dBm, wavelength: 1554 nm}\n";
        Results through = run(first + other + "both: {type: mux, from: [first, other]}\n" + span + """
                meter: {type: osnr_meter}
                drop: {type: demux, from: span, wavelength: 1554 nm, bandwidth: 1 MHz}
                power: {type: power_meter}
                """);
        Results added = run(first + span + other.replace("-30", "10")
                + "both: {type: mux, from: [span, other]}\nmeter: {type: osnr_meter}\n");
        assertThat(osnr(added, 2))
                .isCloseTo(osnr(through, 2) + 10 - Links.value(through, "power", "power"), within(0.03));
    }

    /**
     * A phase-matched pump gives the signal the gain cosh^2(g), and the noise at the idler's frequency comes over with sinh^2(g),
     * where g = gamma P L = 1. So the OSNR falls by 1 + tanh^2(g), which is 2 dB, although no band lies at the idler.
     */
    @Test
    void aParametricAmplifierBringsOverTheNoiseAtItsIdler() {
        Results results = Levels.run("resolution: 12.5 GHz / 64, samples: 128", 24, """
                pump: {type: laser, power: 0 dBm, frequency: 193.1 THz}
                signal: {type: laser, power: -30 dBm, frequency: 193.2 THz}
                both: {type: mux, from: [pump, signal]}
                amplifier: {type: edfa, gain: 20 dB, ase_polarisations: signal}
                before: {type: osnr_meter}
                span: {type: fiber, from: amplifier, loss: 0 dB/km, gamma: 10 /W/km, length: 1 km, beta2: -5.066 ps^2/km, brillouin: false}
                drop: {type: demux, frequency: 193.2 THz, bandwidth: 20 GHz}
                after: {type: osnr_meter}
                """, Levels.at(0, 1))
                .results();
        Row after = results.row("after", "osnr");
        assertThat(after.value())
                .isCloseTo(
                        osnr(results, 2) - Decibels.of(1 + Math.pow(Math.tanh(1), 2)),
                        within(after.interval().orElseThrow().high()
                                - after.interval().orElseThrow().low()));
    }

    /** A lossless delay between the polarisations turns signal and noise alike. Four trials of 400 bins give the noise to 0.11 dB. */
    @Test
    void aDifferentialDelayLeavesTheOsnrOfPolarisedNoise() {
        Results results = run("""
                tx: {type: baseband_tx, format: qpsk, pulse: rrc, symbol_rate: 32 GBd, power: 0 dBm}
                loading: {type: noise_loading, osnr: 20 dB, ase_polarisations: signal}
                split: {type: dgd, delay: 50 ps}
                meter: {type: osnr_meter}
                """);
        assertThat(Links.value(results, "meter", "osnr")).isCloseTo(20, within(0.35));
    }

    /** At its null a modulator moves the carrier and the filtered noise alike, so a sideband has the carrier's OSNR. */
    @Test
    void aModulatorMovesFilteredNoiseWithTheCarrier() {
        Results results = run("""
                rf: {type: tones, first: 30 GHz, amplitude: 1 V}
                laser: {type: laser, power: -20 dBm, frequency: 193.1 THz}
                amplifier: {type: edfa, gain: 20 dB}
                narrow: {type: optical_filter, bandwidth: 20 GHz}
                modulator: {type: push_pull_mzm, from: [narrow, rf], v_pi: 4 V, bias: 180 deg}
                sideband: {type: optical_filter, offset: 30 GHz, bandwidth: 20 GHz}
                meter: {type: osnr_meter}
                """);
        assertThat(Links.value(results, "meter", "osnr")).isCloseTo(OSNR, within(0.03));
    }

    /** A loss on one polarisation scales its signal and its noise alike, so each stream keeps its SNR of OSNR 12.5 / 32. */
    @ParameterizedTest
    @ValueSource(strings = {"1.5 dB", "6 dB"})
    void aLossOnOnePolarisationLeavesTheOsnrOfTwoStreams(String loss) {
        Results results = Links.scenario("", """
                tx: {type: baseband_tx, format: qpsk, pulse: rrc, symbol_rate: 32 GBd, polarisations: 2, power: 0 dBm}
                noise: {type: noise_loading, osnr: 20 dB}
                loss: {type: polariser, extinction_ratio: %s, angle: 30 deg}
                meter: {type: osnr_meter}
                rx: {type: coherent_rx, from: [loss, tx]}
                """.formatted(loss)).trials(32).run();
        assertThat(Links.value(results, "meter", "osnr")).isCloseTo(20, within(0.03));
        assertThat(Links.value(results, "rx", "mer")).isCloseTo(20 + Decibels.of(12.5 / 32), within(0.1));
    }

    /** The noise is (F G - 1) h nu B, with the photons of the filter and not those of the laser, which have 0.09 dB less. */
    @Test
    void noiseFarFromTheCarrierHasItsOwnPhotonEnergy() {
        Results results = Links.scenario("accuracy: none", """
                laser: {type: laser, power: -30 dBm, wavelength: 1563 nm}
                amplifier: {type: edfa, gain: 30 dB, noise_figure: 5 dB}
                slice: {type: optical_filter, bandwidth: 400 GHz, frequency: 195.7 THz}
                meter: {type: power_meter}
                """).trials(1000).run();
        assertThat(Links.value(results, "meter", "power"))
                .isCloseTo(
                        Decibels.dbm((Decibels.toRatio(35) - 1) * Constants.PLANCK * 195.7e12 * 400e9), within(0.03));
    }

    /**
     * Each laser comes through its own Gaussian and through the skirt of the other, with a field of 1 + 2^(-2 (50 / 45)^2). Its noise
     * comes the same way, so the OSNR stays that of the amplifier.
     */
    @ParameterizedTest
    @ValueSource(strings = {"auto", "total"})
    void whatLeaksThroughOneDemuxInterferesWithTheOther(String field) {
        Results results = Links.scenario("", """
                lasers: {type: each, values: [193.1 THz, 193.15 THz], blocks: {one: {type: laser, frequency: $value, power: -20 dBm}}}
                comb: {type: mux, field: %s}
                line: {type: edfa, gain: 20 dB}
                first: {type: demux, from: line, frequency: 193.1 THz, bandwidth: 45 GHz, shape: gaussian}
                second: {type: demux, from: line, frequency: 193.15 THz, bandwidth: 45 GHz, shape: gaussian}
                node: {type: mux, from: [first, second]}
                levels: {type: power_meter}
                meter: {type: osnr_meter, from: node}
                booster: {type: edfa, from: node, output_power: 10 dBm, noise_figure: none}
                boosted: {type: power_meter}
                """.formatted(field)).trials(64).run();
        double gain = 20 * Math.log10(1 + Math.pow(2, -2 * Math.pow(50 / 45.0, 2)));
        assertThat(results.row("levels", "power", 2).value()).isCloseTo(gain, within(0.03));
        assertThat(results.rows("boosted", "power").get(0).value()).isCloseTo(10, within(0.03));
        assertThat(osnr(results, 1)).isCloseTo(OSNR, within(0.1));
    }

    /** The skirt passes 2^(-(50 / 22.5)^2) = 3.3 % of a neighbour that is ten times as strong, so 24.6 % of the light is that. */
    @ParameterizedTest
    @CsvSource({"45 GHz, meter: 24.", "25 GHz, ''"})
    void anOsnrSaysWhenItsSignalHoldsALeak(String bandwidth, String expected) {
        Results results = run("""
                own: {type: laser, frequency: 193.1 THz, power: -20 dBm}
                other: {type: laser, frequency: 193.15 THz, power: -10 dBm}
                mux: {type: mux, from: [own, other]}
                line: {type: edfa, gain: 20 dB}
                drop: {type: demux, frequency: 193.1 THz, bandwidth: %s, shape: gaussian}
                meter: {type: osnr_meter}
                """.formatted(bandwidth));
        assertThat(results.warnings()).hasSize(expected.isEmpty() ? 0 : 1);
        assertThat(Links.warnings(results)).contains(expected);
    }

    /**
     * Loading gives the weak channel a tenth of the noise density of its neighbour. A phase modulator at their spacing, with
     * J1(1)^2 = 0.1936 and J2(1)^2 = 0.0132 in each sideband, then moves that noise onto it, and J3(1)^2 adds 0.0004.
     */
    @Test
    void aModulatorMovesTheNoiseOfOneChannelOntoAnother() {
        Results results = run("""
                weak: {type: laser, power: -10 dBm}
                strong: {type: laser, power: 0 dBm, offset: 40 GHz}
                mux: {type: mux, from: [weak, strong]}
                noise: {type: noise_loading, osnr: 30 dB}
                tone: {type: tones, first: 40 GHz, amplitude: 1 V}
                modulator: {type: phase_modulator, from: [noise, tone], v_pi: pi * 1 V}
                meter: {type: osnr_meter}
                """);
        // The weak channel's own lines lie at orders 0, 1 and 2 on each side, where these shares of the noise are the
        // neighbour's.
        double[] lines = {0.0132, 0.1936, 0.5855, 0.1936, 0.0132};
        double[] neighbours = {0.0004, 0.0136, 0.2072, 0.7928, 0.9864};
        double density = IntStream.range(0, 5)
                .mapToDouble(i -> lines[i] * (1 + 9 * neighbours[i]))
                .sum();
        assertThat(osnr(results, 1)).isCloseTo(30 - Decibels.of(density), within(0.03));
    }
}
