package dev.kerrline.blocks.generated;

import static org.assertj.core.api.Assertions.assertThat;

import dev.kerrline.InputException;
import dev.kerrline.diagram.internal.Catalog;
import dev.kerrline.scenario.Scenario;
import java.io.IOException;
import java.io.PrintWriter;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Every figure of a default run is within the accuracy and its interval of a far finer run, or is warned of; and a run
 * that is right has no numerical warning. {@code -Dkerrline.diagrams=2000} tries more, from {@code -Dkerrline.first};
 * {@code -Dkerrline.seeds=3,8} tries those, and writes them to the log in {@code target/}.
 */
class RandomDiagramsTest {
    private static final int FIRST = Integer.getInteger("kerrline.first", 0);
    private static final int COUNT = Integer.getInteger("kerrline.diagrams", 36);

    /** Captures have no finer run, lines of television need too long a window, and the last two only copy a reference. */
    private static final Set<String> NEVER_DRAWN =
            Set.of("read_samples", "read_symbols", "video_rx", "reference_symbols", "local_oscillator");

    @TempDir
    static Path folder;

    @BeforeAll
    static void record() {
        Scenario.parse("""
                kerrline: 1
                grid: {resolution: 1 GHz, samples: 512}
                blocks:
                  pulse: {type: pulse_source, fwhm: 30 ps, peak_power: 20 mW}
                  save: {type: write_waveform, path: recording.npy}
                """).run(folder, 1);
    }

    @Test
    @Tag("slow")
    void everyTypeOfBlockIsDrawn() {
        Set<String> missing = new TreeSet<>(Catalog.load().types().keySet());
        missing.removeAll(NEVER_DRAWN);
        for (int seed = 0; seed < 400 && !missing.isEmpty(); seed++) {
            String text = new RandomDiagram(seed, folder, missing).text(false);
            missing.removeIf(type -> text.contains("type: " + type + ",") || text.contains("type: " + type + "}"));
        }
        assertThat(missing)
                .as("types that SensibleValues gives no values that work")
                .isEmpty();
    }

    @Test
    void defaultRunsAreRightOrWarnedOf() throws IOException {
        List<String> faults = new ArrayList<>();
        Path log = Path.of("target", "random-diagrams-" + FIRST + ".log");
        Files.createDirectories(log.getParent());
        try (PrintWriter out = new PrintWriter(Files.newBufferedWriter(log), true)) {
            for (int seed : seeds()) {
                long started = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
                RandomDiagram diagram = new RandomDiagram(seed, folder);
                Verification found = verify(diagram);
                out.printf(
                        Locale.ROOT,
                        "seed %d: %s; %.1f s%n",
                        seed,
                        found.summary(),
                        (ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() - started) * 1e-9);
                if (System.getProperty("kerrline.seeds") != null) {
                    out.println(diagram.text(false));
                }
                if (!found.faults().isEmpty()) {
                    faults.add("FAULT at seed " + seed + ": " + found.faults().get(0) + "\n" + diagram.text(false));
                    out.println(faults.get(faults.size() - 1));
                }
            }
        }
        assertThat(faults).isEmpty();
    }

    private static int[] seeds() {
        String named = System.getProperty("kerrline.seeds", "");
        return named.isEmpty()
                ? IntStream.range(FIRST, FIRST + COUNT).toArray()
                : Stream.of(named.split(",")).mapToInt(Integer::parseInt).toArray();
    }

    /** A diagram may turn out in its first trial to make no sense, as when no light reaches a meter; that is a clear error. */
    private static Verification verify(RandomDiagram diagram) {
        try {
            return Verification.of(diagram);
        } catch (InputException refused) {
            return new Verification(List.of(), "refused: " + refused.problem());
        } catch (RuntimeException e) {
            return new Verification(
                    List.of(e + " "
                            + Arrays.stream((e.getCause() == null ? e : e.getCause()).getStackTrace())
                                    .limit(3)
                                    .toList()),
                    "failed");
        }
    }
}
