package dev.kerrline.signal;

import java.util.List;
import java.util.function.UnaryOperator;

/** Light in one or more bands. Separate bands obey the coupled equations; one wide band is the total field. */
public record Optical(List<Band> bands) implements Signal {
    /** Copies the list, which must not be empty. */
    public Optical {
        if (bands.isEmpty()) {
            throw new IllegalArgumentException("an optical signal needs a band");
        }
        bands = List.copyOf(bands);
    }

    /** Creates a signal of one band. */
    public Optical(Band band) {
        this(List.of(band));
    }

    /** Returns the mean power of all bands, W. */
    public double power() {
        return bands.stream().mapToDouble(Band::power).sum();
    }

    /** Returns this with each band replaced. */
    public Optical map(UnaryOperator<Band> change) {
        return new Optical(bands.stream().map(change).toList());
    }
}
