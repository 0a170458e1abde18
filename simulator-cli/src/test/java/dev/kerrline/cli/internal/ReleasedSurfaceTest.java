package dev.kerrline.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * What users' programs and scenarios may rely on. The product may grow without released.txt being touched. A release
 * appends the new lines of target/surface.txt to it, and pins the new length and digest here.
 */
class ReleasedSurfaceTest {
    private static final Path RELEASED = Cli.ROOT.resolve("simulator-cli/src/test/resources/released.txt");

    /** The first 2,618 lines describe commit 1d4f55a, and the others what the second release added. */
    private static final int PINNED_LINES = 5845;

    private static final String PINNED_SHA_256 = "e017c2334b3e313a779b28aaf9ccecf2ed0b4f3b091bb735f9f78bba16fa52bf";

    private static final List<Change> CHANGES = List.of(
            new Change(
                    "default block mux field separate",
                    "default block mux field auto",
                    "With separate bands, a filter or a receiver missed the light of other bands in its passband, so the old default gave wrong results."));

    /** A released line that another may stand in for. Only the correction of a wrong result is a reason. */
    private record Change(String released, String today, String reason) {}

    @Test
    void allThatWasReleasedIsStillThereAndNothingInternalShows(@TempDir Path scratch) throws IOException {
        List<String> surface = Surface.lines(scratch);
        Files.write(Cli.ROOT.resolve("simulator-cli/target/surface.txt"), surface);
        assertThat(surface).filteredOn(line -> line.contains(".internal.")).isEmpty();
        List<String> lost = new ArrayList<>(Files.readAllLines(RELEASED));
        for (Change change : CHANGES) {
            assertThat(lost).as(change.reason()).contains(change.released());
            if (surface.contains(change.today())) {
                lost.remove(change.released());
            }
        }
        lost.removeAll(new HashSet<>(surface));
        assertThat(lost)
                .as("lines of released.txt that target/surface.txt lacks")
                .isEmpty();
    }

    @Test
    void noReleasedLineIsTakenOutOrEdited() throws IOException, NoSuchAlgorithmException {
        List<String> lines = Files.readAllLines(RELEASED);
        assertThat(lines.size()).as("lines in released.txt").isGreaterThanOrEqualTo(PINNED_LINES);
        byte[] pinned = (String.join("\n", lines.subList(0, PINNED_LINES)) + "\n").getBytes(StandardCharsets.UTF_8);
        assertThat(HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(pinned)))
                .isEqualTo(PINNED_SHA_256);
    }
}
