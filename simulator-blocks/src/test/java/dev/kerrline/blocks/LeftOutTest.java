package dev.kerrline.blocks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.kerrline.results.Results;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A run says when a term that it leaves out would matter, and only then. */
class LeftOutTest {
    private static void assertWarns(String blocks, String expected) {
        Results results = Links.scenario("", blocks).trials(2).run();
        assertThat(results.warnings()).hasSize(expected.isEmpty() ? 0 : 1);
        assertThat(Links.warnings(results)).contains(expected);
    }

    /** The group delays differ by 17 ps/nm/km * 5 km * 8 nm = 680 ps, and cos(pi 0.5 GHz 680 ps) is -6.3 dB. */
    @ParameterizedTest
    @CsvSource({"'', off by 6.3 dB because of the transit time", "', frame: 1550 nm', ''"})
    void equalFibresDelayUnequalWavelengthsUnequally(String frame, String expected) {
        assertWarns("""
                rf: {type: tones, first: 500 MHz, amplitude: 0.1 V}
                a: {type: laser, wavelength: 1546 nm, power: 0 dBm}
                first: {type: intensity_modulator, from: [a, rf]}
                short: {type: fiber, preset: smf, length: 5 km%1$s}
                b: {type: laser, wavelength: 1554 nm, power: 0 dBm}
                second: {type: intensity_modulator, from: [b, rf]}
                long: {type: fiber, preset: smf, length: 5 km%1$s}
                both: {type: mux, from: [short, long]}
                pd: {type: photodiode, noise: [], bandwidth: 10 GHz}
                meter: {type: tone_meter, frequency: 500 MHz}
                """.formatted(frame), expected);
    }

    /** The transfer is 0.028 /W/km/THz * 10 THz * 50 mW * 21 km, or 1.3 dB, and twice that on one polarisation. */
    @ParameterizedTest
    @CsvSource({
        "17 dBm, '', because of the Raman scattering",
        "-10 dBm, '', ''",
        "17 dBm, ', effects: [spm, xpm, fwm]', ''"
    })
    void aPresetSaysWhenRamanScatteringWouldMovePower(String power, String effects, String expected) {
        assertWarns("""
                a: {type: laser, power: %1$s, frequency: 196 THz}
                b: {type: laser, power: %1$s, frequency: 186 THz}
                both: {type: mux, from: [a, b]}
                span: {type: fiber, preset: smf, length: 80 km, brillouin: false%2$s}
                meter: {type: power_meter}
                """.formatted(power, effects), expected);
    }

    /** Without a pilot, a rule of thumb adds up the spans: 0.028 /W/km/THz * 4 THz * 4 mW * 21 km is 0.04 dB in each. */
    @ParameterizedTest
    @CsvSource({"2, ''", "4, Raman scattering is left out"})
    void theRamanTransferOfALineAddsUp(int spans, String expected) {
        Results results = Levels.results("resolution: 1 GHz", 1, """
                a: {type: laser, power: 6 dBm, frequency: 191.5 THz}
                b: {type: laser, power: 6 dBm, frequency: 195.5 THz}
                both: {type: mux, from: [a, b]}
                line:
                  type: repeat
                  count: %d
                  blocks:
                    span: {type: fiber, preset: smf, length: 80 km}
                    amplifier: {type: edfa, gain: 16 dB, noise_figure: none}
                meter: {type: power_meter}
                """.formatted(spans));
        assertThat(results.warnings()).hasSize(expected.isEmpty() ? 0 : 1);
        assertThat(Links.warnings(results)).contains(expected);
    }

    /** Each span would move 0.028 /W/km/THz * 4 THz * 4 mW * 21 km, or 0.04 dB, from the bluest channel, and none from the middle one. */
    @ParameterizedTest
    @CsvSource({"195.5 THz, by about 0.2 dB", "193.5 THz, ''"})
    void aMeterSaysWhenTheRamanTiltOfDataWouldShowInItsChannel(String channel, String expected) {
        Results results = Levels.results("resolution: 1 GHz / 512", 1, """
                tx:
                  type: each
                  count: 3
                  blocks:
                    data: {type: baseband_tx, format: qpsk, symbol_rate: 32 GBd, power: 6 dBm, frequency: 189.5 THz + $index * 2 THz}
                all: {type: mux}
                line:
                  type: repeat
                  count: 4
                  blocks:
                    span: {type: fiber, preset: smf, length: 80 km}
                    amplifier: {type: edfa, gain: 16 dB, noise_figure: none}
                drop: {type: demux, frequency: %s, bandwidth: 50 GHz}
                meter: {type: power_meter}
                """.formatted(channel));
        assertThat(results.warnings()).hasSize(expected.isEmpty() ? 0 : 1);
        assertThat(Links.warnings(results)).contains(expected);
    }

    /** The threshold of 50 km is 6.8 dBm, and that of 25 km is 8 dBm. An amplifier has an isolator. */
    @ParameterizedTest
    @CsvSource({
        "'attenuator, loss: 0 dB', together pass the Brillouin threshold",
        "'edfa, gain: 5 dB, noise_figure: none', ''"
    })
    void splicedFibresShareOneStokesWave(String between, String expected) {
        assertWarns("""
                laser: {type: laser, power: 7.7 dBm}
                first: {type: fiber, preset: smf, length: 25 km}
                between: {type: %s}
                second: {type: fiber, preset: smf, length: 25 km}
                meter: {type: power_meter}
                """.formatted(between), expected);
    }

    /** At an OSNR of 23 dB, the noise of 5 THz beats with itself as strongly as with the signal. */
    @ParameterizedTest
    @CsvSource({
        "'attenuator, loss: 0 dB', amplifier noise beyond the sampled band",
        "'optical_filter, bandwidth: 5 GHz', ''",
        "'fabry_perot, bandwidth: 3 GHz, fsr: 6 THz', ''"
    })
    void aPhotodiodeBehindNoFilterSaysWhatNoiseItMisses(String between, String expected) {
        Results results = Links.scenario("", """
                rf: {type: tones, frequencies: [1 GHz, 1.1 GHz], power: -20 dBm}
                laser: {type: laser, power: -27 dBm}
                modulator: {type: push_pull_mzm, from: [laser, rf], v_pi: 4 V}
                amplifier: {type: edfa, gain: 30 dB}
                between: {type: %s}
                pd: {type: photodiode}
                link: {type: rf_link_meter, from: [pd, rf], bandwidth: 1 GHz}
                """.formatted(between)).trials(16).run();
        assertThat(results.warnings()).hasSize(expected.isEmpty() ? 0 : 1);
        assertThat(Links.warnings(results)).contains(expected);
    }

    /** Both arms are alike, so the first output is dark unless the simulator's conventions tell them apart. */
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "mux, from: [split.out1, dark] | | different wavelengths with their time frames",
                "mux, from: [split.out1, dark] | , frame: 1550 nm | ''",
                "polarisation_controller, from: split.out1 | | the other 8/9 of it",
                "polarisation_controller, from: split.out1 | , kerr_model: manakov | ''"
            })
    void anInterferometerSaysWhenConventionsUnbalanceIt(String before, String cure, String expected) {
        Results results = Links.scenario("", """
                %s
                laser: {type: laser, power: 10 dBm}
                split: {type: coupler, from: {in1: laser}}
                before: {type: %s}
                first: {type: fiber, preset: smf, length: 1 km%3$s}
                second: {type: fiber, from: split.out2, preset: smf, length: 1 km%3$s}
                join: {type: coupler, from: [first, second]}
                meter: {type: power_meter, from: join.out1}
                """.formatted(
                                before.contains("dark") ? "dark: {type: laser, power: 0 mW, offset: 2 THz}" : "",
                                before,
                                cure == null ? "" : cure))
                .run();
        assertThat(Links.warnings(results)).contains(expected);
        assertThat(results.warnings().isEmpty()).isEqualTo(expected.isEmpty());
        assertThat(results.rows().get(0).value() < -80).isEqualTo(expected.isEmpty());
    }

    @Test
    void aCompensatorSaysWhenTheLightIsFarFromItsWavelength() {
        assertWarns("""
                laser: {type: laser, power: 0 dBm, wavelength: 1310 nm}
                grating: {type: dispersion_compensator, dispersion: 500 ps/nm}
                meter: {type: power_meter}
                """, "dispersion is that at 1550 nm");
    }

    @Test
    void aSaturatedAmplifierSaysWhenItsInputIsNoise() {
        assertWarns("""
                dark: {type: laser, power: 0 mW}
                source: {type: edfa, gain: 33 dB}
                slice: {type: optical_filter, bandwidth: 200 GHz}
                booster: {type: edfa, gain: 30 dB, saturation_power: 10 dBm}
                filter: {type: optical_filter, bandwidth: 200 GHz}
                meter: {type: power_meter}
                """, "neither saturates the gain");
    }

    /** Gordon (1986): a soliton moves by 8 T_R |beta2| / (15 T0^4) rad/s in a metre, which for T0 = 170 fs is 33 GHz in 5 m. */
    @ParameterizedTest
    @CsvSource({"300 fs, 567 W, by about 30 GHz", "3 ps, 5.67 W, ''"})
    void aPresetSaysWhenRamanScatteringWouldShiftAPulse(String width, String peak, String expected) {
        assertWarns("""
                pulse: {type: pulse_source, shape: sech, fwhm: %s, peak_power: %s}
                span: {type: fiber, preset: smf, length: 5 m}
                meter: {type: pulse_meter}
                """.formatted(width, peak), expected);
    }

    /** A pulse of length T meets its Stokes wave over v T / 2, so g P L is 57 for the first and 1.4 for the second; the threshold is near 20. */
    @ParameterizedTest
    @CsvSource({"10 us, 400 mW, Brillouin threshold", "100 ns, 1 W, ''"})
    void aPulseIsJudgedByTheLengthOverWhichItMeetsItsStokesWave(String width, String peak, String expected) {
        assertWarns("""
                pulse: {type: pulse_source, shape: super_gaussian, fwhm: %s, peak_power: %s}
                span: {type: fiber, length: 25 km, loss: 0.2 dB/km, dispersion: -2 ps/nm/km, gamma: 1.3 /W/km}
                meter: {type: pulse_meter}
                """.formatted(width, peak), expected);
    }

    @Test
    void aPulseThatIsSplitInTwoIsNoCauseForAWarning() {
        assertWarns("""
                pulse: {type: pulse_source, fwhm: 500 fs, peak_power: 1 W}
                split: {type: dgd, delay: 40 ps, angle: 30 deg}
                meter: {type: pulse_meter}
                """, "");
    }

    /** Ten metres of fibre take 49 ns, which is half a turn at 10 MHz. A reference from the source leaves that out, as documented. */
    @ParameterizedTest
    @CsvSource({"near, because of the transit time", "rf, ''"})
    void anAnalyserBetweenTwoDetectorsFeelsTheFlightToThem(String reference, String expected) {
        assertWarns("""
                laser: {type: laser, power: 0 dBm}
                rf: {type: swept_tone, frequencies: [10 MHz], amplitude: 0.05 V}
                modulator: {type: intensity_modulator, from: [laser, rf]}
                split: {type: coupler}
                span: {type: fiber, preset: smf, length: 10 m, from: split.out1}
                far: {type: photodiode, noise: []}
                near: {type: photodiode, noise: [], from: split.out2}
                level: {type: waveform_meter}
                analyser: {type: network_analyser, from: [far, %s]}
                """.formatted(reference), expected);
    }

    /**
     * Without dispersion or loss, the idler of a pump and a weak signal has (gamma P L)^2 times the signal's power, where gamma is that
     * at the idler's frequency. Neither a dark laser nor the way of holding the light may change that.
     */
    @ParameterizedTest
    @CsvSource({"auto, 195 THz", "auto, 201 THz", "total, 195 THz"})
    void selfSteepeningKeepsTheGivenGammaWhereTheLightIs(String field, String dark) {
        Results results = Links.scenario("", """
                pump: {type: laser, frequency: 193 THz, power: 100 mW}
                signal: {type: laser, frequency: 197 THz, power: 1 uW}
                dark: {type: laser, frequency: %s, power: 0 mW}
                mux: {type: mux, from: [pump, signal, dark], field: %s}
                span: {type: fiber, length: 100 m, loss: 0 dB/km, beta2: 0 ps^2/km, gamma: 2 /W/km}
                idler: {type: demux, frequency: 189 THz, bandwidth: 100 GHz}
                meter: {type: power_meter}
                """.formatted(dark, field)).run();
        assertThat(Links.value(results, "meter", "power"))
                .isCloseTo(-30 + 20 * Math.log10(0.02 * 189 / 193), within(0.03));
    }

    /** On a grid of 2 THz the noise follows the energy of its photons, and three fifths of the amplifier's band are still missing. */
    @Test
    void aWideGridStillSaysWhatNoiseItMisses() {
        Results results = Links.run("resolution: 1 GHz, samples: 2048", 4, """
                laser: {type: laser, power: -35 dBm}
                amplifier: {type: edfa, gain: 30 dB}
                pd: {type: photodiode}
                filter: {type: electrical_filter, bandwidth: 100 GHz}
                meter: {type: waveform_meter}
                """);
        assertThat(Links.warnings(results)).contains("amplifier noise beyond the sampled band");
    }
}
