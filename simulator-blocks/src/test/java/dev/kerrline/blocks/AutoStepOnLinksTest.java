package dev.kerrline.blocks;

import static dev.kerrline.blocks.Links.value;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.kerrline.fiber.Solver;
import dev.kerrline.plan.internal.Fidelity;
import dev.kerrline.scenario.Scenario;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The automatic step on whole links, at its usual level and without a pilot, against equal steps of 20 m. */
@Tag("slow")
class AutoStepOnLinksTest {
    /** Returns how far, in dB, a figure at the automatic step is from that at 20 m steps, on the same random numbers. */
    private static double autoError(String grid, String link, String meter, String metric) {
        double[] values = Stream.of("auto", "20 m")
                .mapToDouble(step -> value(
                        Levels.run(grid, 2, link.formatted(step), Fidelity.USUAL)
                                .results(),
                        meter,
                        metric))
                .toArray();
        return metric.equals("mer") || metric.equals("power")
                ? values[0] - values[1]
                : 20 * Math.log10(values[0] / values[1]);
    }

    @Test
    void autoHoldsTheFiguresOfRandomDataLinks() {
        Random random = new Random(1);
        for (int link = 0; link < Integer.getInteger("kerrline.links", 60); link++) {
            int rate = List.of(10, 20, 40).get(random.nextInt(3));
            String blocks = String.format(
                    Locale.ROOT,
                    """
                    tx: {type: each, count: %d, blocks: {t: {type: baseband_tx, format: %s, pulse: rrc, symbol_rate: %d GBd, power: %.1f dBm, offset: $index * %d GHz}}}
                    m: {type: mux, field: %s}
                    f: {type: fiber, preset: smf, length: %.1f km, dispersion: %.1f ps/nm/km, step: %%s}
                    rx: {type: coherent_rx, from: [f, "tx[1]"]}
                    """,
                    1 + random.nextInt(3),
                    random.nextBoolean() ? "qpsk" : "16qam",
                    rate,
                    -30 + 44 * Math.sqrt(random.nextDouble()),
                    50 + 25 * random.nextInt(2),
                    link % 2 == 0 ? "total" : "separate",
                    20 + 80 * random.nextDouble(),
                    1 + 17 * random.nextDouble());
            assertThat(autoError("resolution: 5 GHz / 32, samples: 1024", blocks, "rx", "mer"))
                    .as(blocks)
                    .isCloseTo(0, within(0.03));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"qpsk, pulse: rrc", "ook, pulse: rz"})
    void autoHoldsTheCrosstalkOfDataOnAProbeInOneField(String format) {
        assertThat(autoError("resolution: 10 GHz / 64, samples: 1024", """
                a: {type: baseband_tx, format: FORMAT, symbol_rate: 10 GBd, power: 7 dBm, offset: 100 GHz}
                b: {type: laser, power: -10 dBm}
                m: {type: mux, from: [a, b], field: total}
                f: {type: fiber, length: 80 km, preset: smf, dispersion: 4 ps/nm/km, step: %s}
                d: {type: demux, bandwidth: 40 GHz}
                pd: {type: photodiode, noise: []}
                w: {type: waveform_meter}
                """.replace("FORMAT", format), "w", "rms"))
                .isCloseTo(0, within(0.03));
    }

    @Test
    void autoResolvesTheMixingOfAmplifierNoiseWithACarrier() {
        assertThat(autoError("resolution: 160 MHz, samples: 1024", """
                l: {type: laser, power: 5 dBm}
                line: {type: repeat, count: 5, blocks: {f: {type: fiber, preset: smf, length: 80 km, step: %s}, e: {type: edfa, gain: 16 dB, ase_polarisations: signal}}}
                d: {type: demux, offset: 24 GHz, bandwidth: 2 GHz}
                p: {type: power_meter}
                """, "p", "power"))
                .isCloseTo(0, within(0.03));
    }

    @Test
    void aFieldOfDataThatIsWrittenIsHeldToTheTolerance(@TempDir Path folder) throws IOException {
        Scenario scenario = Links.scenario("params: {step: auto}\ngrid: {resolution: 156.25 MHz, samples: 2048}", """
                tx: {type: baseband_tx, format: ook, pulse: rz, duty: 33 %, symbol_rate: 10 GBd, power: 10 dBm}
                f: {type: fiber, preset: smf, length: 80 km, dispersion: 3 ps/nm/km, step: $step}
                w: {type: write_waveform, path: out.tsv}
                """);
        List<double[][]> fields = new ArrayList<>();
        for (String step : List.of("auto", "20 m")) {
            scenario.set("step", step).run(folder, 1);
            fields.add(Files.readAllLines(folder.resolve("out.tsv")).stream()
                    .skip(1)
                    .map(line -> Stream.of(line.split("\t"))
                            .skip(1)
                            .mapToDouble(Double::parseDouble)
                            .toArray())
                    .toArray(double[][]::new));
        }
        assertThat(Solver.distance(fields.get(0), fields.get(1))).isLessThan(1e-3);
    }
}
