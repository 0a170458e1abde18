package dev.kerrline.blocks;

import static org.assertj.core.api.Assertions.assertThat;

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

    /** The transfer is 0.028 /W/km/THz * 10 THz * 50 mW * 21 km, or 1.3 dB. */
    @ParameterizedTest
    @CsvSource({"17 dBm, '', by about 1 dB", "0 dBm, '', ''", "17 dBm, ', effects: [spm, xpm, fwm]', ''"})
    void aPresetSaysWhenRamanScatteringWouldMovePower(String power, String effects, String expected) {
        assertWarns("""
                a: {type: laser, power: %1$s, frequency: 196 THz}
                b: {type: laser, power: %1$s, frequency: 186 THz}
                both: {type: mux, from: [a, b]}
                span: {type: fiber, preset: smf, length: 80 km, brillouin: false%2$s}
                meter: {type: power_meter}
                """.formatted(power, effects), expected);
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
}
