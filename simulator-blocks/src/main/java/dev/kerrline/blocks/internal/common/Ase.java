package dev.kerrline.blocks.internal.common;

import dev.kerrline.blocks.internal.passive.Mux;
import dev.kerrline.diagram.Noise;
import dev.kerrline.diagram.Noiseless;
import dev.kerrline.diagram.Setup;
import dev.kerrline.diagram.Trial;
import dev.kerrline.signal.Band;
import dev.kerrline.signal.BandShape;
import dev.kerrline.signal.Envelope;
import dev.kerrline.signal.OpticalShape;
import dev.kerrline.signal.Tag;
import dev.kerrline.signal.Tags;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * How wide a band's amplifier noise is: its power is {@link Band#ase} times this. With it, gains and OSNR refer to the
 * signal alone, and so not to the sample rate.
 *
 * @param width Hz
 */
public record Ase(double width) implements Tag {
    public static double width(Band band) {
        return band.tags().get(Ase.class).map(Ase::width).orElse(0.0);
    }

    /** Returns a band's power without its amplifier noise. */
    public static double signalPower(Band band) {
        return Math.max(0, band.power() - band.ase() * width(band));
    }

    /** Warns a block that deals in OSNR if its input is a total field. */
    public static void checkOneChannel(Setup setup) {
        if (setup.optical("in").bands().stream()
                .flatMap(band -> band.tags().get(Mux.Total.class).stream())
                .anyMatch(total -> total.highest() > total.lowest())) {
            setup.warn(
                    "this is a total field, so the OSNR is that of all its channels together",
                    "put a demux before this block for the OSNR of one channel");
        }
    }

    /** Returns a band after a filter. */
    public static Band filtered(Band band, double[] response, double resolution) {
        double centre = response[0] * response[0] + response[1] * response[1];
        Band filtered = band.map(field -> field.filtered(response), centre);
        if (band.ase() == 0 || centre == 0) {
            return filtered;
        }
        double sum = 0;
        for (double part : response) {
            sum += part * part;
        }
        return filtered.tagged(Tags.of(new Ase(Math.min(width(band), sum * resolution / centre))));
    }

    /** Adds white noise to the bands of one input. */
    public static final class Source {
        private final List<List<Noise>> noise = new ArrayList<>();
        private final OpticalShape output;
        private final double resolution;

        public Source(Setup setup, OpticalShape input, Polarisations polarisations) {
            output = polarisations == Polarisations.BOTH ? input.map(band -> band.withPolarisations(2)) : input;
            resolution = setup.grid().resolution();
            for (BandShape band : output.bands()) {
                String name = "ase " + noise.size();
                noise.add(Stream.of(" x", " y")
                        .limit(band.polarisations())
                        .map(axis -> setup.noise(name + axis))
                        .toList());
            }
        }

        public OpticalShape output() {
            return output;
        }

        /** Returns band number {@code index} with noise of this density in each of its polarisations. */
        public Band add(Trial trial, int index, Band band, double density) {
            List<Envelope> fields = new ArrayList<>();
            for (Noise source : noise.get(index)) {
                fields.add(source.added(trial, Bands.polarisation(band, fields.size()), density));
            }
            double added = density * fields.size();
            double addedWidth = trial.variant(Noiseless.class).isPresent() ? 0 : resolution * band.samples();
            double total = band.ase() + added;
            return band.with(fields, total)
                    .tagged(Tags.of(new Ase(total == 0 ? 0 : (band.ase() * width(band) + added * addedWidth) / total)));
        }
    }

    /** Where noise goes. */
    public enum Polarisations {
        BOTH,
        SIGNAL
    }
}
