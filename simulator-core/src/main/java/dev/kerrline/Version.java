package dev.kerrline;

import java.util.Objects;

/** The version of Kerrline. */
public final class Version {
    private Version() {}

    /** Returns the version of this build, such as {@code 0.1.0}. */
    public static String number() {
        return Objects.requireNonNullElse(Version.class.getPackage().getImplementationVersion(), "development");
    }
}
