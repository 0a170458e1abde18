package dev.kerrline.plan.internal;

import dev.kerrline.InputException;
import java.util.Locale;

/**
 * An estimate of a plan's memory.
 *
 * @param shared bytes held once
 * @param perTrial bytes that each running trial holds
 */
public record Memory(long shared, long perTrial) {
    /** The share of the heap that signals may fill; the collector needs the rest. */
    private static final double USABLE = 0.8;

    /** Returns how many trials the heap holds at once, from 1 to {@code wanted}. */
    public int threads(int wanted) {
        double room = USABLE * Runtime.getRuntime().maxMemory() - shared;
        return (int) Math.max(1, Math.min(wanted, room / Math.max(1, perTrial)));
    }

    public long total(int threads) {
        return shared + threads * perTrial;
    }

    public static void require(long bytes, String what) {
        long heap = Runtime.getRuntime().maxMemory();
        if (bytes > heap) {
            throw new InputException(
                    what + " needs about " + text(bytes) + " of memory, and the heap holds " + text(heap),
                    "use fewer samples, or a larger heap, as with KERRLINE_OPTS=-Xmx" + ((bytes >> 29) + 1) + "g");
        }
    }

    public static String text(long bytes) {
        return bytes < 1L << 30
                ? String.format(Locale.ROOT, "%.1f MiB", Math.max(0.1, bytes / 0x1p20))
                : String.format(Locale.ROOT, "%.1f GiB", bytes / 0x1p30);
    }
}
