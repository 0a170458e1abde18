package dev.kerrline.spark.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.kerrline.engine.RunMonitor;
import dev.kerrline.kernel.internal.Kernel;
import dev.kerrline.scenario.internal.folder.Execution;
import dev.kerrline.scenario.internal.folder.ResultFolder;
import dev.kerrline.scenario.internal.read.ScenarioFile;
import dev.kerrline.scenario.internal.run.RunPlan;
import dev.kerrline.scenario.internal.run.ScenarioWorkspace;
import dev.kerrline.scenario.internal.run.Shard;
import dev.kerrline.scenario.internal.run.TrialExecutor;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.OptionalLong;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Spark's local mode, which ships files and tasks as a cluster does, under its stricter serializer. CI runs real executors. */
@Tag("slow")
class SparkMainTest {
    private static final String LINK = """
            kerrline: 1
            params: {noise: 50}
            blocks:
              tx: {type: subcarrier_tx, format: qpsk, symbol_rate: 32 MBd, table: plan.csv, amplitude: 1 V}
              n: {type: rf_amplifier, noise: $noise * 1 uV/sqrt(Hz)}
              rx: {type: subcarrier_rx, from: [n, tx]}
              save: {type: write_waveform, from: n, path: first.npy}
            """;

    @BeforeAll
    static void stayOnThisMachine() {
        Map.of(
                        "spark.master",
                        "local[2]",
                        "spark.driver.host",
                        "127.0.0.1",
                        "spark.driver.bindAddress",
                        "127.0.0.1",
                        "spark.serializer",
                        "org.apache.spark.serializer.KryoSerializer",
                        "spark.kryo.registrationRequired",
                        "true",
                        "spark.ui.enabled",
                        "false",
                        "spark.log.level",
                        "ERROR")
                .forEach(System::setProperty);
    }

    @ParameterizedTest
    @ValueSource(strings = {"{trials: 5000, stop: {errors: 300}}", "{method: rare_events, trials: 3}"})
    void resultsAndFilesEqualThoseOfALocalRun(String monteCarlo, @TempDir Path folder) throws IOException {
        Path scenario = Files.writeString(folder.resolve("s.yaml"), LINK + "monte_carlo: " + monteCarlo);
        Files.writeString(folder.resolve("plan.csv"), "frequency (MHz)\n40\n90\n");
        Path local = folder.resolve("local");
        new Execution(
                        new RunPlan(
                                ScenarioFile.load(scenario, Map.of("noise", "45")),
                                OptionalLong.empty(),
                                OptionalLong.empty(),
                                ScenarioWorkspace.beside(scenario, local)),
                        2,
                        result -> {})
                .run(local, ResultFolder.Mode.REFUSE, Shard.WHOLE, TrialExecutor.LOCAL, RunMonitor.NONE);

        StringWriter err = new StringWriter();
        Path remote = folder.resolve("remote");
        assertThat(SparkMain.execute(
                        new PrintWriter(new StringWriter()),
                        new PrintWriter(err),
                        scenario.toString(),
                        "--set",
                        "noise=45",
                        "--out",
                        remote.toString()))
                .as(err::toString)
                .isZero();

        assertThat(err.toString()).contains("their kernel: " + Kernel.chosen().description());
        assertThat(Files.readString(remote.resolve("results.csv")))
                .doesNotContain(",5000\n")
                .isEqualTo(Files.readString(local.resolve("results.csv")));
        assertThat(remote.resolve("first.npy")).hasSameBinaryContentAs(local.resolve("first.npy"));
    }

    @Test
    void aMistakeThatShowsInATrialKeepsItsWordsAndItsStatus(@TempDir Path folder) throws IOException {
        Path scenario = Files.writeString(
                folder.resolve("s.yaml"),
                "kerrline: 1\nblocks:\n  l: {type: laser, power: 0 mW}\n  e: {type: edfa, output_power: 0 dBm}\n  p: {type: power_meter}\n");
        StringWriter err = new StringWriter();
        assertThat(SparkMain.execute(
                        new PrintWriter(new StringWriter()),
                        new PrintWriter(err),
                        "run",
                        scenario.toString(),
                        "--out",
                        folder.resolve("out").toString()))
                .isEqualTo(2);
        assertThat(err.toString()).contains("s.yaml:4: blocks.e.output_power: no light comes in");
    }

    @Test
    void aPointWhoseTaskFailsIsReportedAsFailed(@TempDir Path folder) throws IOException {
        Path scenario = Files.writeString(folder.resolve("s.yaml"), """
                kerrline: 1
                params: {n: 2}
                grid: {resolution: 1 MHz, samples: 4096}
                blocks:
                  l: {type: laser, power: 0 dBm, linewidth: 1 MHz}
                  r: {type: repeat, count: $n, blocks: {p: {type: power_meter}}}
                sweep: {n: [1, 2000]}
                monte_carlo: {trials: 1}
                """);
        StringWriter err = new StringWriter();
        // Spark aborts a job whose results are larger than this, as only those of the second point are.
        System.setProperty("spark.driver.maxResultSize", "12k");
        try {
            assertThat(SparkMain.execute(
                            new PrintWriter(new StringWriter()),
                            new PrintWriter(err),
                            scenario.toString(),
                            "--out",
                            folder.resolve("out").toString()))
                    .as(err::toString)
                    .isEqualTo(1);
        } finally {
            System.clearProperty("spark.driver.maxResultSize");
        }
        assertThat(err.toString()).contains("at n=2000: Spark could not run the trials", "maxResultSize");
        assertThat(Files.readString(folder.resolve("out/run.json"))).contains("\"status\": \"failed\"");
        assertThat(Files.readAllLines(folder.resolve("out/results.csv"))).hasSize(2);
    }
}
