package dev.kerrline.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.kerrline.results.Results;
import dev.kerrline.scenario.Scenario;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The method {@code rare_events} through the commands. */
@Tag("slow")
class RareRunsTest {
    /** QPSK whose BER is the normal tail at 125 over the noise. */
    private static final String LINK = """
            kerrline: 1
            params: {noise: 33}
            grid: {resolution: 0.5 MHz, samples: 256}
            accuracy: none
            blocks:
              tx: {type: subcarrier_tx, format: qpsk, symbol_rate: 32 MBd, first: 40 MHz, amplitude: 1 V}
              n: {type: rf_amplifier, noise: $noise * 1 uV/sqrt(Hz)}
              rx: {type: subcarrier_rx, from: [n, tx]}
            """;

    private static final String METHOD = "monte_carlo: {method: rare_events, trials: 5}\n";

    @TempDir
    private Path folder;

    private Cli run(String more, String out, Object... options) throws IOException {
        Path scenario = Files.writeString(folder.resolve("s.yaml"), LINK + more);
        Cli done = Cli.run(Stream.concat(Stream.of("run", scenario, "--out", folder.resolve(out)), Stream.of(options))
                .toArray());
        assertThat(done.status()).as(done.err()).isZero();
        return done;
    }

    private String results(String out) throws IOException {
        return Files.readString(folder.resolve(out).resolve("results.csv"));
    }

    @Test
    void threadsShardsAndAResumedRunGiveTheSameBytes() throws IOException {
        assertThat(run(METHOD, "one", "--threads", 1).err()).contains("window of 1000 ns, which holds 64 bits");
        run(METHOD, "three", "--threads", 3);
        run(METHOD, "resumed", "--trials", 2);
        run(METHOD, "resumed", "--trials", 5, "--resume");
        run(METHOD, "a", "--shard", "1/2");
        run(METHOD, "b", "--shard", "2/2");
        assertThat(Cli.run("merge", folder.resolve("a"), folder.resolve("b"), "--out", folder.resolve("merged"))
                        .status())
                .isZero();
        assertThat(List.of(results("three"), results("resumed"), results("merged")))
                .containsOnly(results("one"));
        assertThat(results("one")).contains("rx,ber,all,", "rx,ber_counted,all,");
    }

    @Test
    void aCountOfNoErrorsPointsToTheMethod() throws IOException {
        assertThat(run("", "clean", "--set", "noise=5", "--trials", 2).err())
                .contains("method: rare_events")
                .doesNotContain("warning");
        assertThat(run("", "noisy", "--set", "noise=100", "--trials", 2).err()).doesNotContain("rare_events");
    }

    /** The normal tail is 1e-5 at 4.2649. Five repeats hold the BER to 4 dB, and so the noise to 5 %. */
    @Test
    void aSearchTargetsTheBer() {
        Results found = Scenario.parse(LINK + METHOD + "search: {vary: {noise: [27, 40]}, metric: ber, at_most: 1e-5}")
                .run();
        assertThat(found.row("search", "noise").value()).isCloseTo(125 / 4.2649, within(1.5));
    }

    @Test
    void checkForetellsTheTimeOfTheLikelyRepeats() throws IOException {
        Path scenario = Files.writeString(
                folder.resolve("s.yaml"), LINK + "monte_carlo: {method: rare_events, stop: {interval: 3 dB}}");
        assertThat(Cli.run("check", scenario).out()).containsPattern("time: about \\d+ s on .*, for a BER near 1e-9");
    }
}
