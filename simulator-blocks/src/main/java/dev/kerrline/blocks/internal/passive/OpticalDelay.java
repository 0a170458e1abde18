package dev.kerrline.blocks.internal.passive;

import dev.kerrline.blocks.internal.common.Bands;
import dev.kerrline.blocks.internal.common.Linewidth;
import dev.kerrline.blocks.internal.filter.Responses;
import dev.kerrline.diagram.Block;
import dev.kerrline.diagram.BlockType;
import dev.kerrline.diagram.Param;
import dev.kerrline.diagram.Port;
import dev.kerrline.diagram.Port.Kind;
import dev.kerrline.diagram.Setup;
import dev.kerrline.diagram.Stage;
import dev.kerrline.signal.Optical;
import dev.kerrline.signal.Tags;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;

@BlockType(
        value = "optical_delay",
        doc =
                "A delay line without loss or dispersion: E(t - delay) exp(j phase). The phase is that at the middle of the input's carriers.",
        inputs = @Port(name = "in", kind = Kind.OPTICAL),
        outputs = @Port(name = "out", kind = Kind.OPTICAL))
public record OpticalDelay(
        @Param(
                unit = "ps",
                fallback = "0 ps",
                min = "-1 s",
                max = "1 s",
                doc = "Time by which the light is delayed. A negative time advances it.")
        double delay,

        @Param(unit = "deg", fallback = "0 deg", doc = "Phase that is added to the optical carrier.")
        double phase)
        implements Block {
    private record Key(OpticalDelay line, double centre) {}

    @Override
    public Stage prepare(Setup setup) {
        setup.output(
                "out", setup.optical("in").map(band -> band.tagged(Tags.of(new Delayed(Delayed.of(band) + delay)))));
        setup.needs().memory(Math.abs(delay));
        setup.optical("in").bands().forEach(band -> Linewidth.resolveEcho(setup, band, Math.abs(delay)));
        List<Supplier<double[]>> tables = tables(setup);
        return trial -> trial.emit(
                "out",
                new Optical(IntStream.range(0, tables.size())
                        .mapToObj(i -> trial.optical("in")
                                .bands()
                                .get(i)
                                .map(field -> field.filtered(tables.get(i).get()), 1))
                        .toList()));
    }

    /** Returns the response for each band at the input. */
    List<Supplier<double[]>> tables(Setup setup) {
        double centre = Bands.middle(setup.optical("in"));
        return setup.optical("in").bands().stream()
                .map(band -> Responses.optical(
                        setup,
                        new Key(this, centre),
                        band,
                        offset ->
                                new Complex(0, phase - 2 * Math.PI * (band.carrier() - centre + offset) * delay).exp()))
                .toList();
    }
}
