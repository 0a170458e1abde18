package dev.kerrline.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonParser;
import dev.kerrline.scenario.internal.folder.ResultFolder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RunsTest {
    private static final String LINK = """
            kerrline: 1
            name: "</script><b>=1+1"
            params: {noise: 20, label: x}
            grid: {resolution: 1 MHz, samples: 256}
            blocks:
              tx: {type: subcarrier_tx, format: qpsk, symbol_rate: 32 MBd, first: 40 MHz, amplitude: 1 V}
              n: {type: rf_amplifier, noise: $noise * 2 uV/sqrt(Hz)}
              rx: {type: subcarrier_rx, from: [n, tx]}
            sweep: {noise: [25, 30], label: ["=cmd()"]}
            monte_carlo: {trials: 333}
            """;

    @TempDir
    private Path folder;

    private Path scenario;

    @BeforeEach
    void writeScenario() throws IOException {
        scenario = Files.writeString(folder.resolve("s.yaml"), LINK);
    }

    private Cli run(String out, Object... more) {
        return Cli.run(Stream.concat(Stream.of("run", scenario, "--out", folder.resolve(out)), Stream.of(more))
                .toArray());
    }

    private String results(String out, Object... more) throws IOException {
        Cli done = run(out, more);
        assertThat(done.status()).as(done.err()).isZero();
        return Files.readString(folder.resolve(out).resolve("results.csv"));
    }

    private List<Path> accumulators(String out) throws IOException {
        try (Stream<Path> files = Files.list(folder.resolve(out).resolve("checkpoint"))) {
            return files.filter(file -> file.toString().endsWith(".ledger")).toList();
        }
    }

    @Test
    void resultsHaveTheSameBytesForAnyThreadsAlsoUnderAStoppingRule() throws IOException {
        assertThat(results("a", "--threads", 1))
                .startsWith("noise,label,meter,metric,channel,frequency_hz,value,unit,ci_low,ci_high,trials\n")
                .isEqualTo(results("b", "--threads", 5));
        for (String rule : List.of("errors: 50", "interval: 40 %, metric: ber")) {
            Files.writeString(scenario, LINK.replace("333}", "3000, stop: {" + rule + "}}"));
            assertThat(results("c", "--threads", 1, "--overwrite"))
                    .doesNotContain(",3000\n")
                    .isEqualTo(results("d", "--threads", 3, "--overwrite"));
        }
    }

    @Test
    void usersTextStaysText() throws IOException {
        assertThat(results("a")).contains("'=cmd()");
        assertThat(Files.readString(folder.resolve("a/report.html"))).doesNotContain("</script><b>");
    }

    @Test
    void raisingTheTrialsAndLosingACheckpointEndInTheSameBytes() throws IOException {
        String whole = results("a");
        results("b", "--trials", 50);
        results("b", "--trials", 101, "--resume");
        Files.write(accumulators("b").get(0), new byte[100]);
        assertThat(run("b", "--resume").err()).contains("torn or corrupt");
        assertThat(results("b", "--resume")).isEqualTo(whole);
    }

    @Test
    void otherRunsAreNeitherOverwrittenNorResumed() throws IOException {
        String before = results("a");
        assertThat(List.of(
                        run("a"),
                        run("a", "--resume", "--seed", 2),
                        run("a", "--resume", "--set", "noise=3"),
                        run("a", "--resume", "--trials", 5)))
                .allMatch(refused -> refused.status() == 2);
        try (ResultFolder held = ResultFolder.open(folder.resolve("a"), ResultFolder.Mode.RESUME)) {
            assertThat(run(held.path().toString(), "--resume").err()).contains("another run is using");
        }
        Files.writeString(scenario, LINK.replace("1 V", "2 V"));
        assertThat(run("a", "--resume").err()).contains("the scenario differs");
        assertThat(folder.resolve("a/results.csv")).hasContent(before);
    }

    @Test
    void shardsMergeToTheUnshardedBytes() throws IOException {
        String whole = results("a");
        for (int shard = 1; shard <= 3; shard++) {
            results("s" + shard, "--shard", shard + "/3");
        }
        results("foreign", "--shard", "3/3", "--seed", 9);
        Files.delete(scenario);
        Function<String, Cli> merge = names -> Cli.run(Stream.concat(
                        Stream.of("merge", "--out", folder.resolve("m")),
                        Stream.of(names.split(" ")).map(folder::resolve))
                .toArray());
        Map.of("s1 s2", "3/3 is missing", "s1 s2 s2 s3", "twice", "s1 s2 foreign", "seed differs")
                .forEach((names, cause) -> assertThat(merge.apply(names))
                        .matches(refused ->
                                refused.status() == 2 && refused.err().contains(cause)));
        assertThat(merge.apply("s3 s1 s2").status()).isZero();
        assertThat(folder.resolve("m/results.csv")).hasContent(whole);
    }

    @Test
    void searchesThatShareAReferenceMergeToo() throws IOException {
        Files.writeString(
                scenario,
                LINK.replace("label: x", "label: x, volts: 1")
                                .replace("1 V}", "$volts * 1 V}")
                                .replace("333}", "8}")
                        + "search: {vary: {volts: [1, 9]}, metric: mer, at_least: 15 dB, reference: {noise: 20}}\n");
        String whole = results("a");
        results("s1", "--shard", "1/2");
        results("s2", "--shard", "2/2");
        assertThat(Cli.run("merge", folder.resolve("s1"), folder.resolve("s2"), "--out", folder.resolve("m"))
                        .status())
                .isZero();
        assertThat(folder.resolve("m/results.csv")).hasContent(whole).content().contains("penalty");
    }

    @Test
    void filesThatBlocksWriteAreNeitherStaleNorLostUnsaid() throws IOException {
        String writing = LINK.replace("sweep:", "  save: {type: write_waveform, from: n, path: w.npy}\nsweep:")
                .replace("333}", "2}");
        Files.writeString(scenario, writing.replace("[25, 30]", "[1, 2, 3]"));
        results("s1");
        Files.writeString(scenario, writing);
        results("whole");
        results("s1", "--shard", "1/2", "--overwrite");
        results("s2", "--shard", "2/2");
        assertThat(folder.resolve("s1/point-3/w.npy")).doesNotExist();
        assertThat(Cli.run("merge", folder.resolve("s1"), folder.resolve("s2"), "--out", folder.resolve("m"))
                        .status())
                .isZero();
        for (String file : List.of("point-1/w.npy", "point-2/w.npy")) {
            assertThat(folder.resolve("m/" + file)).hasSameBinaryContentAs(folder.resolve("whole/" + file));
        }
        Files.delete(folder.resolve("whole/point-2/w.npy"));
        assertThat(run("whole", "--resume").err()).contains("w.npy is missing");

        Files.writeString(
                scenario,
                "kerrline: 1\nblocks:\n  r: {type: read_waveform, path: m/point-1/w.npy, kind: electrical, sample_rate: 1 GHz}\n  w: {type: write_waveform, path: w.npy}\n");
        assertThat(run("m/point-1", "--overwrite").err()).contains("is an input of this run");
        assertThat(run("m/point-2").err()).contains("is there already");
    }

    @Test
    void aFailingPointLeavesTheOthers() throws IOException {
        Files.writeString(scenario, LINK.replace("[25, 30]", "[25, -1, 30]"));
        Cli done = run("a");
        assertThat(done.status()).isEqualTo(2);
        assertThat(done.err()).contains("at noise=-1").doesNotContain("\tat ");
        assertThat(Files.readString(folder.resolve("a/results.csv"))).contains("\n25,", "\n30,");
    }

    /** Copies a stored run to the folder {@code old}, and returns where it is stored. */
    private Path restored(String name) throws IOException {
        Path fixture = Cli.ROOT.resolve("simulator-cli/src/test/resources").resolve(name);
        try (Stream<Path> files = Files.walk(fixture)) {
            for (Path file : files.toList()) {
                Files.copy(
                        file,
                        folder.resolve("old").resolve(fixture.relativize(file).toString()));
            }
        }
        scenario = folder.resolve("old/scenario.yaml");
        return fixture;
    }

    @Test
    void aCheckpointOfFormatOneGoesOnWithItsOwnRecordOfNoise() throws IOException {
        List<String> released = Files.readAllLines(restored("format-1-noise").resolve("results.csv"));
        List<String> resumed = results("old", "--resume", "--trials", 4).lines().toList();
        assertThat(resumed).hasSameSizeAs(released);
        for (int row = 1; row < released.size(); row++) {
            assertThat(Double.parseDouble(resumed.get(row).split(",", -1)[4]))
                    .isCloseTo(Double.parseDouble(released.get(row).split(",", -1)[4]), within(1e-6));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"format-1", "format-2"})
    void aReleasedCheckpointStillResumes(String name) throws IOException {
        Path fixture = restored(name);
        assertThat(JsonParser.parseString(Files.readString(fixture.resolve("run.json")))
                        .getAsJsonObject()
                        .get("format")
                        .getAsInt())
                .isEqualTo(1);
        Cli resumed = run("old", "--resume");
        assertThat(resumed.err()).doesNotContain("corrupt");
        assertThat(folder.resolve("old/results.csv")).hasSameBinaryContentAs(fixture.resolve("results.csv"));
        assertThat(accumulators("old")).hasSize(1);
        assertThat(results("old", "--resume", "--trials", 40).lines().skip(1)).allMatch(row -> row.endsWith(",40"));
        assertThat(Cli.run("report", fixture, "--out", folder.resolve("report")).status())
                .isZero();
    }
}
