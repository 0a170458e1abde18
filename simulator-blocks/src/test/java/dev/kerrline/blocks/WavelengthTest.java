package dev.kerrline.blocks;

import static dev.kerrline.blocks.Links.value;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.kerrline.InputException;
import dev.kerrline.plan.internal.Fidelity;
import dev.kerrline.results.Results;
import dev.kerrline.scenario.Scenario;
import dev.kerrline.units.Constants;
import dev.kerrline.units.Units;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Loss, dispersion and area against wavelength. */
class WavelengthTest {
    private static final double LENGTH = 10e3;

    @TempDir
    Path folder;

    /**
     * What a fibre does to a line and to weak sidebands beside it.
     *
     * @param loss dB/km
     * @param dispersion ps/nm/km
     * @param gamma 1/W/km
     */
    private record Measured(double loss, double dispersion, double gamma, String warnings) {}

    private Measured measure(double nanometres, String fibre) throws IOException {
        Path file = Files.writeString(folder.resolve("link.yaml"), """
                kerrline: 1
                accuracy: none
                grid: {resolution: 10 GHz, samples: 16}
                blocks:
                  tone: {type: tones, first: 10 GHz, count: 1, amplitude: 1 mV, phases: zero}
                  laser: {type: laser, wavelength: %1$s nm, power: 1 mW}
                  light: {type: intensity_modulator, from: {light: laser, drive: tone}, full_scale: 1 V}
                  linear: {type: fiber, length: 10 km, effects: [], %2$s}
                  upper: {type: tone_meter, frequency: 10 GHz}
                  lower: {type: tone_meter, frequency: -10 GHz}
                  span: {type: fiber, from: laser, length: 10 km, %2$s}
                  line: {type: tone_meter, frequency: 0 GHz}
                """.formatted(nanometres, fibre));
        Results results = Scenario.load(file).run(folder, 1);
        double loss = -value(results, "line", "power") / 10;
        double alpha = Units.si(loss, "dB/km");
        // Each sideband turns by pi c D L (f / carrier)^2.
        double turn = Math.toRadians(value(results, "upper", "phase") + value(results, "lower", "phase")) / 2;
        return new Measured(
                loss,
                1e6 * turn * Constants.SPEED_OF_LIGHT / (Math.PI * LENGTH * Math.pow(10 * nanometres, 2)),
                1e6 * Math.toRadians(-value(results, "line", "phase")) * alpha / -Math.expm1(-alpha * LENGTH),
                Links.warnings(results));
    }

    private static double g652(double nanometres, double zero, double slope) {
        return slope / 4 * (nanometres - Math.pow(zero, 4) / Math.pow(nanometres, 3));
    }

    @Test
    void standardFibreMeetsItsDataSheetsInEveryBand() throws IOException {
        // Data sheets of G.652.D fibre: at most 0.35 dB/km at 1310 nm and 0.25 at 1625 nm, a zero from 1300 to 1324 nm
        // with a
        // slope of at most 0.092 ps/nm^2/km, at most 22 ps/nm/km at 1625 nm, and a mode of 9.2 um at 1310 nm for 10.4
        // um at 1550 nm.
        Measured oBand = measure(1310, "preset: smf");
        assertThat(oBand.loss).isBetween(0.32, 0.35);
        assertThat(oBand.dispersion).isBetween(g652(1310, 1324, 0.092), g652(1310, 1300, 0.092));
        assertThat(oBand.gamma).isCloseTo(1.3174 * 1550 / 1310 * Math.pow(10.4 / 9.2, 2), withinPercentage(4));
        assertThat(oBand.warnings).isEqualTo("[]");
        assertThat(measure(1260, "preset: smf").dispersion).isBetween(g652(1260, 1324, 0.092), g652(1260, 1300, 0.092));
        Measured lBand = measure(1625, "preset: smf");
        assertThat(lBand.loss).isBetween(0.205, 0.25);
        assertThat(lBand.dispersion).isBetween(20.0, 22.0);
        Measured cBand = measure(1550, "preset: smf");
        assertThat(new double[] {cBand.loss, cBand.dispersion, cBand.gamma})
                .containsExactly(new double[] {0.2, 17, 1.31744}, within(1e-4));
    }

    @Test
    void formulasPassThroughTheGivenValues() throws IOException {
        String fibre =
                "wavelength: 1310 nm, loss: 0.35 dB/km, loss_curve: silica, zero_dispersion_wavelength: 1312 nm, slope: 0.09 ps/nm^2/km,"
                        + " dispersion_curve: sellmeier, gamma: 2 /W/km, area: 60 um^2, area_curve: step_index";
        Measured stated = measure(1310, fibre);
        assertThat(new double[] {stated.loss, stated.gamma}).containsExactly(new double[] {0.35, 2}, within(1e-4));
        Measured far = measure(1600, fibre);
        assertThat(far.dispersion).isCloseTo(g652(1600, 1312, 0.09), within(1e-4));
        assertThat(far.gamma)
                .isCloseTo(2 * 1310 / 1600.0 * Math.log(2 * 1550 / 1600.0) / Math.log(2 * 1550 / 1310.0), within(1e-4));
        assertThat(far.warnings).isEqualTo("[]");
    }

    @Test
    void tablesComeFromListsAndFiles() throws IOException {
        Files.writeString(
                folder.resolve("fibre.csv"),
                "wavelength (nm),D (ps/nm/km),Aeff (um^2)\n"
                        + IntStream.rangeClosed(0, 20)
                                .map(i -> 1250 + 20 * i)
                                .mapToObj(nm -> nm + "," + g652(nm, 1312, 0.09) + "," + nm / 20.0)
                                .collect(Collectors.joining("\n")));
        String fibre =
                "loss_curve: [[1550 nm, 0.2 dB/km], [1310 nm, 0.34 dB/km]], dispersion_curve: fibre.csv, area_curve: {file: fibre.csv, column: Aeff}, n2: 2.6e-20 m^2/W";
        Measured found = measure(1420, fibre);
        assertThat(found.loss).isCloseTo(0.34 - 0.14 * 110 / 240, within(1e-6));
        assertThat(found.dispersion).isCloseTo(g652(1420, 1312, 0.09), within(0.003));
        assertThat(found.gamma).isCloseTo(1e3 * 2 * Math.PI * 2.6e-20 / (1420e-9 * 71e-12), within(1e-4));
        assertThat(found.warnings).isEqualTo("[]");
        assertThat(measure(1600, fibre).warnings).contains("outside loss_curve");
    }

    @Test
    void betasAreASeriesAboutTheWavelength() throws IOException {
        double omega = 2e-3 * Math.PI * Constants.SPEED_OF_LIGHT * (1 / 1400.0 - 1 / 1550.0);
        double beta2 = -20 + 0.1 * omega - 4e-4 * omega * omega / 2 + 2e-6 * omega * omega * omega / 6;
        assertThat(measure(
                                1400,
                                "loss: 0.2 dB/km, gamma: 1 /W/km, betas: [-20 ps^2/km, 0.1 ps^3/km, -4e-4 ps^4/km, 2e-9 ps^5/m]")
                        .dispersion)
                .isCloseTo(-beta2 * 2e-3 * Math.PI * Constants.SPEED_OF_LIGHT / (1400.0 * 1400), within(1e-4));
    }

    @ParameterizedTest
    @ValueSource(strings = {"auto", "total"})
    void eachChannelOfAWideCombHasTheLossAndGammaThatItHasAlone(String field) throws IOException {
        Results results = Levels.run("resolution: 1 THz, samples: 2", """
                a: {type: laser, frequency: 200 THz, power: 1 mW}
                b: {type: laser, frequency: 228 THz, power: 1e-6 mW}
                m: {type: mux, from: [a, b], field: %s}
                f: {type: fiber, preset: smf, length: 10 km, dispersion: 0 ps/nm/km, beta3: 0 ps^3/km}
                rx: {type: each, from: f, values: [200 THz, 228 THz], blocks: {d: {type: demux, frequency: $value, bandwidth: 1 THz}, t: {type: tone_meter, frequency: 0 Hz}}}
                """.formatted(field), Fidelity.USUAL)
                .results();
        Measured alone = measure(Constants.SPEED_OF_LIGHT / 200e3, "preset: smf");
        double alpha = Units.si(alone.loss, "dB/km");
        assertThat(value(results, "rx[1].t", "power")).isCloseTo(-10 * alone.loss, within(0.002));
        assertThat(value(results, "rx[1].t", "phase"))
                .isCloseTo(
                        Math.toDegrees(1e-6 * alone.gamma * Math.expm1(-alpha * LENGTH) / alpha),
                        withinPercentage(0.1));
        assertThat(value(results, "rx[2].t", "power"))
                .isCloseTo(-60 - 10 * measure(Constants.SPEED_OF_LIGHT / 228e3, "preset: smf").loss, within(0.003));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            loss_curve: [[1550 nm, 17 ps/nm/km], [1600 nm, 20 ps/nm/km]]      | give them in dB/km
            loss_curve: [[1550 nm, 0.2 dB/km]]                                | two or more pairs
            loss_curve: [[1550 nm, 0.2 dB/km], [1600 nm, -0.2 dB/km]]         | out of range
            loss_curve: [[1550 m, 0.2 dB/km], [1600 m, 0.2 dB/km]]            | not an optical wavelength
            betas: [-20 ps^2/km, 1 ps^2/km]                                   | ps^3/km
            betas: [-20 ps^2/km], dispersion: 17 ps/nm/km                     | the same thing
            beta2: -20 ps^2/km, dispersion_curve: sellmeier                   | needs a slope
            """)
    void mistakesAreNamed(String fibre, String message) {
        assertThatThrownBy(() -> measure(1550, "preset: smf, " + fibre))
                .isInstanceOfSatisfying(
                        InputException.class,
                        mistake -> assertThat(mistake.problem() + mistake.fix()).contains(message));
    }

    /**
     * The product of two of these lasers misses the third by 6.4 MHz, so it adds to that one in power, whatever its phase. The tone
     * leaves no grid that holds the carriers exactly.
     */
    @Test
    void aMixingProductThatNearlyMeetsACarrierDoesNotInterfereWithIt() {
        DoubleUnaryOperator power = degrees ->
                Links.value(Links.scenario("", """
                a: {type: laser, wavelength: 1550 nm, power: -10 dBm}
                b: {type: laser, wavelength: 1550.2 nm, power: 5 dBm}
                c: {type: laser, wavelength: 1550.4 nm, power: 5 dBm, phase: %s deg}
                tone: {type: tones, first: 100 MHz, amplitude: 0.01 V}
                pm: {type: phase_modulator, from: {light: a, drive: tone}, v_pi: 4 V}
                mux: {type: mux, from: [pm, b, c]}
                span: {type: fiber, length: 20 km, loss: 0.2 dB/km, dispersion: 2 ps/nm/km, gamma: 1.3 /W/km}
                pick: {type: demux, wavelength: 1550 nm, bandwidth: 10 GHz}
                meter: {type: power_meter}
                """.formatted(degrees)).run(), "meter", "power");
        assertThat(power.applyAsDouble(90)).isCloseTo(power.applyAsDouble(0), within(0.005));
    }

    @ParameterizedTest
    @CsvSource({"1271, 1324, 0.092", "1411, 1312, 0.092", "1550, 1312, 0.09", "1590, 1550, 0.07"})
    void aZeroAndASlopeMeanWhatTheyDoOnADataSheet(double light, double zero, double slope) throws IOException {
        Measured measured = measure(
                light,
                "loss: 0.3 dB/km, gamma: 1 /W/km, zero_dispersion_wavelength: " + zero + " nm, slope: " + slope
                        + " ps/nm^2/km");
        assertThat(measured.dispersion).isCloseTo(g652(light, zero, slope), within(1e-4));
        assertThat(measured.warnings).isEqualTo("[]");
    }

    /** G.652 gives 17.1 ps/nm/km at 1550 nm, and a cubic about the zero only 13. A probe there must not change the model. */
    @Test
    void lightAtTheZeroLeavesTheDispersionOfAFarChannelAlone() {
        Results results = Links.scenario("accuracy: none", """
                pulse: {type: pulse_source, fwhm: 20 ps, peak_power: 1 uW}
                probe: {type: laser, wavelength: 1310 nm, power: 1 uW}
                mux: {type: mux, from: [pulse, probe]}
                span: {type: fiber, length: 20 km, loss: 0.2 dB/km, gamma: 0 /W/km, zero_dispersion_wavelength: 1310 nm, slope: 0.09 ps/nm^2/km, frame: 1550 nm}
                pick: {type: demux, bandwidth: 1 THz}
                meter: {type: pulse_meter}
                """).run();
        double beta2Length =
                g652(1550, 1310, 0.09) * 20 * 1550 * 1550 / (2 * Math.PI * Constants.SPEED_OF_LIGHT * 1e-3);
        assertThat(Links.value(results, "meter", "fwhm"))
                .isCloseTo(Math.hypot(20, 4 * Math.log(2) * beta2Length / 20), within(0.05));
    }
}
