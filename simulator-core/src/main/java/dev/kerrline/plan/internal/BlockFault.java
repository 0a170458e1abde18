package dev.kerrline.plan.internal;

import org.jspecify.annotations.Nullable;

/** A block did not do its job, through no mistake of the user's. */
public final class BlockFault extends RuntimeException {
    private static final long serialVersionUID = 1L;

    BlockFault(String path, String what, @Nullable Throwable cause) {
        super("block " + path + " " + what, cause);
    }
}
