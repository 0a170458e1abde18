package dev.kerrline.blocks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.kerrline.plan.internal.Fidelity;
import dev.kerrline.plan.internal.Outcome;
import dev.kerrline.plan.internal.Plan;
import dev.kerrline.results.Results;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Solitons of high order, weak wide light, and trains whose period is not their source's. */
class PulsesTest {
    /** Runs on the planned grid, without a pilot. */
    private static Results unchecked(String blocks) {
        return Levels.results("", 1, blocks);
    }

    /**
     * A soliton of any whole order regains its shape after pi / 2 dispersion lengths (Satsuma and Yajima 1974). On the way, that of
     * order 4 contracts about 16 times. The amplifier hides its power from the planner.
     */
    @ParameterizedTest
    @CsvSource({"0 dB, 16", "20 dB, 0.16"})
    void aSolitonThatContractsOnItsWayReturnsWhole(String gain, double orderSquared) {
        Results results = unchecked("""
                pulse: {type: pulse_source, shape: sech, fwhm: 1.762747174 * 5 ps, peak_power: %s * 0.8 W}
                booster: {type: edfa, gain: %s, noise_figure: none}
                span: {type: fiber, length: pi / 2 * 1.25 km, loss: 0 dB/km, beta2: -20 ps^2/km, gamma: 1 /W/km}
                meter: {type: pulse_meter}
                """.formatted(orderSquared, gain));
        assertThat(Links.value(results, "meter", "peak_power")).isCloseTo(12800, withinPercentage(0.7));
        assertThat(Links.value(results, "meter", "fwhm")).isCloseTo(8.8137, withinPercentage(0.35));
        assertThat(results.warnings()).isEmpty();
    }

    /** A soliton of order 3 is about 12 times shorter at a quarter of its period, and so under 1 ps. */
    @Test
    void aPulseThatLeavesTooShortForTheGridIsWarnedOf() {
        assertThat(Links.warnings(Levels.results("sample_rate: 1.6 THz, samples: 1024", 1, """
                pulse: {type: pulse_source, shape: sech, fwhm: 1.762747174 * 5 ps, peak_power: 9 * 0.8 W}
                span: {type: fiber, length: pi / 8 * 1.25 km, loss: 0 dB/km, beta2: -20 ps^2/km, gamma: 1 /W/km}
                meter: {type: pulse_meter}
                """)))
                .contains("leaves too short for the sample rate of 1.6 THz");
    }

    /** Dispersion alone widens a Gaussian by hypot(1, L / L_D), and the Kerr phase is below 1e-4 rad. */
    @Test
    void aWeakShortPulseNeedsNoStepsForAllItsMismatch() {
        Outcome outcome = Levels.run("", 1, """
                pulse: {type: pulse_source, fwhm: 1.6651092 ps, peak_power: 0.1 mW}
                span: {type: fiber, length: 20 km, loss: 0.2 dB/km, beta2: -20 ps^2/km, gamma: 1 /W/km}
                meter: {type: pulse_meter}
                """, Levels.at(0, 0));
        assertThat(Levels.values(outcome, "fwhm")[0]).isCloseTo(1.6651092 * Math.hypot(1, 400), withinPercentage(0.35));
        assertThat(outcome.count("steps")).isLessThan(5000);
    }

    /** Two couplers interleave the train with itself, at a quarter of its power. */
    @ParameterizedTest
    @CsvSource({"50 ps, 2, ''", "35 ps, 37, fwhm spans them all"})
    void anInterleavedTrainIsMeasuredOverItsOwnPeriod(String delay, double width, String expected) {
        Results results = unchecked("""
                train: {type: pulse_source, fwhm: 2 ps, peak_power: 10 mW, rate: 10 GHz}
                split: {type: coupler, from: {in1: train}}
                late: {type: optical_delay, from: split.out2, delay: %s}
                join: {type: coupler, from: {in1: split.out1, in2: late}}
                meter: {type: pulse_meter, from: join.out1}
                """.formatted(delay));
        assertThat(Links.value(results, "meter", "fwhm")).isCloseTo(width, withinPercentage(0.35));
        assertThat(Links.value(results, "meter", "peak_power")).isCloseTo(2.5, withinPercentage(0.7));
        assertThat(results.warnings()).hasSize(expected.isEmpty() ? 0 : 1);
        assertThat(Links.warnings(results)).contains(expected);
    }

    /** Two equal carriers beat as 4 P cos^2, whose width is half of its period. */
    @Test
    void twoLasersBeatIntoPulses() {
        Results results = unchecked("""
                a: {type: laser, power: 1 mW, offset: -40 GHz}
                b: {type: laser, power: 1 mW, offset: 40 GHz}
                both: {type: mux, from: [a, b]}
                meter: {type: pulse_meter}
                """);
        assertThat(Links.value(results, "meter", "fwhm")).isCloseTo(6.25, withinPercentage(0.35));
        assertThat(Links.value(results, "meter", "peak_power")).isCloseTo(4, withinPercentage(0.7));
        assertThat(results.warnings()).isEmpty();
    }

    /** The lines of a train are samples of one pulse's spectrum: for a sech, pi T0 f sech(pi^2 T0 f) of the peak field at the rate f. */
    @Test
    void thePulsesOfATrainKeepTheirTails() {
        double product = 8.33e-12 / 1.762747174 * 40e9;
        Results results = unchecked("""
                train: {type: pulse_source, shape: sech, fwhm: 8.33 ps, peak_power: 1 mW, rate: 40 GHz}
                line: {type: tone_meter, frequency: 40 GHz}
                """);
        assertThat(Links.value(results, "line", "power"))
                .isCloseTo(20 * Math.log10(Math.PI * product / Math.cosh(Math.PI * Math.PI * product)), within(0.001));
    }

    @ParameterizedTest
    @CsvSource({"2 GHz, falls on a line of the pulse train", "3 GHz, ''"})
    void aBrickWallSaysWhenItFallsOnALine(String bandwidth, String expected) {
        Results results = unchecked("""
                train: {type: pulse_source, fwhm: 100 ps, peak_power: 1 mW, rate: 1 GHz}
                filter: {type: optical_filter, shape: brick_wall, bandwidth: %s}
                meter: {type: power_meter}
                """.formatted(bandwidth));
        assertThat(results.warnings()).hasSize(expected.isEmpty() ? 0 : 1);
        assertThat(Links.warnings(results)).contains(expected);
    }

    /** The two lie a whole number of periods apart, so the light repeats with the train, whose pulse is in the middle of its period. */
    @ParameterizedTest
    @CsvSource({"10 GHz", "2.5 GHz"})
    void aTrainBesideALaserKeepsItsTimingInAnyWindow(String resolution) {
        Results results = Levels.results("resolution: " + resolution, 1, """
                train: {type: pulse_source, fwhm: 10 ps, peak_power: 100 mW, rate: 10 GHz, delay: 20 ps}
                laser: {type: laser, power: 1 nW, offset: 200 GHz}
                both: {type: mux, from: [train, laser]}
                meter: {type: pulse_meter}
                """);
        assertThat(Links.value(results, "meter", "centre")).isCloseTo(20, withinPercentage(0.35));
    }

    /** The power of a carrier under a cosine of 25 GHz peaks at the delay, which is 7 ps before the middle of its period. */
    @Test
    void theCentreOfABeatDoesNotDependOnItsFewSamples() {
        Results results = Links.scenario("accuracy: none\ngrid: {resolution: 5 MHz, sample_rate: 400 GHz}", """
                laser: {type: laser, power: 0 dBm}
                tone: {type: tones, first: 25 GHz, amplitude: 0.5 V, phases: zero}
                modulator: {type: intensity_modulator, from: [laser, tone], full_scale: 1 V}
                delay: {type: optical_delay, delay: 13 ps}
                meter: {type: pulse_meter}
                """)
                .run();
        assertThat(Links.value(results, "meter", "centre")).isCloseTo(-7, within(0.02));
    }

    /** The laser beats with the comb at odd multiples of 12.5 GHz, so the light repeats after two pulses. */
    @ParameterizedTest
    @ValueSource(strings = {"auto", "total"})
    void aTrainBesideALaserHasThePeriodOfTheirBeat(String field) {
        Results results = Links.scenario("", """
                train: {type: pulse_source, fwhm: 4 ps, peak_power: 36 mW, rate: 25 GHz}
                laser: {type: laser, offset: 37.5 GHz, power: 3 mW}
                mux: {type: mux, from: [train, laser], field: %s}
                meter: {type: pulse_meter}
                """.formatted(field)).run();
        // A Gaussian holds 1.0645 times its peak times its width.
        assertThat(Links.value(results, "meter", "energy"))
                .isCloseTo(2 * 1.0645 * 0.036 * 4 + 0.003 * 80, within(1e-3));
    }

    /** A Gaussian holds 1.0645 times its peak times its width. */
    @Test
    void aPowerMeterSaysOverWhatTimeItSpreadsALonePulse() {
        Plan plan = Levels.plan("""
                kerrline: 1
                grid: {duration: 400 ps, samples: 1024}
                blocks:
                  pulse: {type: pulse_source, fwhm: 10 ps, peak_power: 40 mW}
                  meter: {type: power_meter}
                """, Map.of(), Fidelity.USUAL);
        assertThat(Levels.values(Levels.run(plan, 1, 1), "power")[0]).isCloseTo(10 * Math.log10(1.0645), within(1e-3));
        assertThat(plan.notes().toString()).contains("its energy over the window of 400 ps");
    }
}
