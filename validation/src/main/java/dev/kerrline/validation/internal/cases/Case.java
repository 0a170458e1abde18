package dev.kerrline.validation.internal.cases;

import java.util.function.Consumer;

/**
 * A case of the suite.
 *
 * @param quick whether it takes well under a second, and so runs with the unit tests
 */
public record Case(String id, boolean quick, Consumer<Bench> body) {
    static Case quick(String id, Consumer<Bench> body) {
        return new Case(id, true, body);
    }

    static Case slow(String id, Consumer<Bench> body) {
        return new Case(id, false, body);
    }
}
