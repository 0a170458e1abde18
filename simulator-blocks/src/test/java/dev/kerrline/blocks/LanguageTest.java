package dev.kerrline.blocks;

import static dev.kerrline.blocks.Links.value;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.kerrline.InputException;
import dev.kerrline.link.Diagram;
import dev.kerrline.link.Part;
import dev.kerrline.link.Simulation;
import dev.kerrline.results.Results;
import dev.kerrline.scenario.Scenario;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LanguageTest {
    private static final String LASER = "l: {type: laser, power: 0 dBm}\n";

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            a: {type: atenuator} | blocks.a.type | did you mean 'attenuator'
            a: {type: attenuator, los: 1 dB} | blocks.a.los | did you mean 'loss'
            a: {type: attenuator, loss: 3} | blocks.a.loss | no unit
            a: {type: attenuator, loss: [3 dB]} | blocks.a.loss | is a list
            a: {type: attenuator, loss: $x} | blocks.a.loss | no param $x
            a: {type: attenuator} | blocks.a | 'loss' is missing
            a: {type: attenuator, loss: 1,5 dB} | blocks.a.loss | ambiguous
            a: {type: attenuator, loss: 1 dB, loss: 2 dB} | blocks.a.loss | duplicate key
            a: {type: attenuator, loss: 1 dB, from: a} | blocks.a | cycle
            a: {type: attenuator, loss: 1 dB, from: ll} | blocks.a.from | did you mean 'l'
            a: {type: rf_amplifier, from: l} | blocks.a.from | takes an electrical signal
            a: {type: dpmz, v_pi: 5 V} | blocks.a | 'drive' is open
            a: {type: repeat, count: 1e9, blocks: {}} | blocks.a.count | more than 20000
            a: {type: write_waveform, path: ../x.npy} | blocks.a.path | outside the output folder
            a: {type: attenuator, loss:1 dB} | blocks.a.loss:1 dB | space after the colon
            a: {type: eye_probe, symbol_rate: 40 Gb/s} | blocks.a.symbol_rate | is a bit rate
            a: !!File x | blocks.a | tag
            """)
    void aMistakeHasItsFileLineKeyCauseAndFix(String block, String key, String cause) {
        assertThatThrownBy(() -> Links.scenario("", LASER + block).run())
                .isInstanceOf(InputException.class)
                .hasMessageStartingWith("scenario.yaml:5: " + key + ":")
                .hasMessageContainingAll(cause, "fix: ");
    }

    @Test
    void limitsAreRefusedBeforeAnyWork() {
        String aliases = IntStream.range(1, 12)
                .mapToObj(i -> "  p%d: &p%d [%s]".formatted(i, i, ("*p" + (i - 1) + ", ").repeat(9)))
                .collect(Collectors.joining("\n", "params:\n  p0: &p0 x\n", ""));
        Map.of(
                        aliases,
                        "aliases",
                        "params: {a: " + "[".repeat(500) + "]".repeat(500) + "}",
                        "nests",
                        "params: {a: $b, b: $a + 1}",
                        "circle",
                        "params: {a: $b + " + "(".repeat(99) + "1" + ")".repeat(99) + ", b: 1}",
                        "nests",
                        "params: {a: 1}\nsweep: {a: {from: 0, to: 1, count: 1e9}}",
                        "100000",
                        "grid: {samples: 2e9}",
                        "limit",
                        "grid: {samples: 2^28}",
                        "heap")
                .forEach((head, cause) -> assertThatThrownBy(
                                () -> Links.scenario(head, LASER).run())
                        .isInstanceOf(InputException.class)
                        .hasMessageContaining(cause));
    }

    @Test
    void sweepsCombineListsAndRanges() {
        Scenario scenario = Links.scenario(
                "params: {a: 1 km, b: 0 dBm}\nsweep: {a: {from: 1 km, to: 100000 m, count: 3, scale: log}, b: {from: -3 dBm, to: 0 dBm, step: 3 dB}}",
                LASER);
        assertThat(scenario.points().keySet())
                .map(point -> point.get("a") + " " + point.get("b"))
                .containsExactly(
                        "1 km -3 dBm", "1 km 0 dBm", "10 km -3 dBm", "10 km 0 dBm", "100 km -3 dBm", "100 km 0 dBm");
    }

    @Test
    void javaAndYamlBuildTheSameDiagram(@TempDir Path folder) throws IOException {
        Files.writeString(
                folder.resolve("parts.yaml"),
                "diagrams: {stage: {params: {loss: 1 dB}, blocks: {a: {type: attenuator, loss: $loss}, e: {type: edfa, gain: 10 dB}}}}");
        Files.writeString(folder.resolve("s.yaml"), """
                kerrline: 1
                include: parts.yaml
                blocks:
                  tx: {type: each, values: [1549 nm, 1551 nm], as: w, blocks: {l: {type: laser, wavelength: $w, power: 0 dBm}}}
                  mux: {type: mux}
                  line: {type: repeat, count: 3, blocks: {s: {type: stage, loss: $index * 6 dB}}}
                  p: {type: power_meter}
                """);
        Diagram stage = Diagram.empty()
                .param("loss", "1 dB")
                .add("a", Part.of("attenuator").with("loss", "$loss"))
                .add("e", Part.of("edfa").with("gain", "10 dB"));
        Results java = Simulation.of(Diagram.empty()
                        .define("stage", stage)
                        .add(
                                "tx",
                                Part.each(
                                        "w",
                                        List.of("1549 nm", "1551 nm"),
                                        Diagram.empty()
                                                .add(
                                                        "l",
                                                        Part.of("laser")
                                                                .with("wavelength", "$w")
                                                                .with("power", "0 dBm"))))
                        .add("mux", Part.of("mux"))
                        .add(
                                "line",
                                Part.repeat(
                                        3,
                                        Diagram.empty()
                                                .add("s", Part.of("stage").with("loss", "$index * 6 dB"))))
                        .add("p", Part.of("power_meter")))
                .run();
        assertThat(Scenario.load(folder.resolve("s.yaml")).run().rows()).isEqualTo(java.rows());
        assertThat(value(java, "p", "power")).isCloseTo(-6, within(0.02));
    }

    @Test
    void searchFindsATargetAndAnOptimum() {
        String link =
                "l: {type: laser, power: 0 dBm, offset: $x * 1 GHz}\nf: {type: optical_filter, wavelength: 1550 nm, offset: 3 GHz, shape: gaussian, bandwidth: 4 GHz}\np: {type: power_meter}";
        String head = "params: {x: 0}\nsearch: {metric: power, ";
        assertThat(value(
                        Links.scenario(head + "vary: {x: [3, 9]}, at_least: 0.5 mW}", link)
                                .run(),
                        "search",
                        "x"))
                .isCloseTo(5, within(0.006));
        assertThat(value(
                        Links.scenario(head + "vary: {x: [3, 9]}, at_least: -9 dBm, whole: true}", link)
                                .run(),
                        "search",
                        "x"))
                .isEqualTo(6);
        assertThat(value(
                        Links.scenario(head + "vary: {x: [0, 9]}, goal: maximum}", link)
                                .run(),
                        "search",
                        "x"))
                .isCloseTo(3, within(0.01));
    }
}
