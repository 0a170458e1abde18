package dev.kerrline.signal;

import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** The shape of an {@link Optical} signal, band for band. */
public record OpticalShape(List<BandShape> bands) implements Shape {
    /** Copies the list. */
    public OpticalShape {
        bands = List.copyOf(bands);
    }

    /** Creates the shape of one band. */
    public OpticalShape(BandShape band) {
        this(List.of(band));
    }

    /** Returns this with each band replaced. */
    public OpticalShape map(UnaryOperator<BandShape> change) {
        return new OpticalShape(bands.stream().map(change).toList());
    }

    @Override
    public long bytes() {
        return bands.stream()
                .mapToLong(band -> 2L * Double.BYTES * band.samples() * band.polarisations())
                .sum();
    }

    @Override
    public boolean describes(Signal signal) {
        return signal instanceof Optical optical
                && optical.bands().size() == bands.size()
                && IntStream.range(0, bands.size())
                        .allMatch(i -> bands.get(i).describes(optical.bands().get(i)));
    }
}
