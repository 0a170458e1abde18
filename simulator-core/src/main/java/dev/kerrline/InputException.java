package dev.kerrline;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A mistake in what the user gave: its cause, a likely fix, and where it stands. The command exits with 2. */
public final class InputException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final String problem;
    private final String fix;
    private final @Nullable String parameter;
    private final transient @Nullable Origin origin;

    /** Creates a mistake whose place is not known here; the caller that knows it adds it with {@link #at}. */
    public InputException(String problem, String fix) {
        this(problem, fix, null, null);
    }

    private InputException(String problem, String fix, @Nullable String parameter, @Nullable Origin origin) {
        super((origin == null ? "" : origin + ": ") + problem + (fix.isEmpty() ? "" : "\n  fix: " + fix));
        this.problem = problem;
        this.fix = fix;
        this.parameter = parameter;
        this.origin = origin;
    }

    /** Creates a mistake in one parameter of a block, named as in a scenario. The engine adds its file and line. */
    public static InputException inParameter(String parameter, String problem, String fix) {
        return new InputException(problem, fix, parameter, null);
    }

    /** Returns this mistake placed at {@code where}, unless it has a place already. */
    public InputException at(Origin where) {
        return origin == null ? new InputException(problem, fix, parameter, where) : this;
    }

    /** Returns what is wrong. */
    public String problem() {
        return problem;
    }

    /** Returns the likely fix. */
    public String fix() {
        return fix;
    }

    /** Returns the block parameter at fault, if one was named. */
    public Optional<String> parameter() {
        return Optional.ofNullable(parameter);
    }

    /** Returns where the mistake stands, if known. */
    public Optional<Origin> origin() {
        return Optional.ofNullable(origin);
    }
}
