package dev.kerrline.blocks.internal.passive;

import dev.kerrline.blocks.internal.common.Echoes;
import dev.kerrline.diagram.Block;
import dev.kerrline.diagram.BlockType;
import dev.kerrline.diagram.Param;
import dev.kerrline.diagram.Port;
import dev.kerrline.diagram.Port.Kind;
import dev.kerrline.diagram.Setup;
import dev.kerrline.diagram.Stage;
import dev.kerrline.signal.Band;
import dev.kerrline.signal.Optical;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;

@BlockType(
        value = "multipath",
        doc =
                "Multipath interference, as between two connectors: adds a late copy of the light on the same polarisation, at a random phase in each trial. It turns a laser's phase noise into intensity noise.",
        inputs = @Port(name = "in", kind = Kind.OPTICAL),
        outputs = @Port(name = "out", kind = Kind.OPTICAL))
public record Multipath(
        @Param(
                unit = "dB",
                max = "-10 dB",
                doc =
                        "Power of the copy over that of the light: the two reflectances together, less the loss of the round trip.")
        double mpi,

        @Param(
                unit = "ns",
                min = "0 s",
                doc =
                        "Time of the round trip, which is 9.8 ns for each metre of fibre. By default it is longer than any memory of the light.")
        OptionalDouble delay)
        implements Block {
    @Override
    public Stage prepare(Setup setup) {
        Echoes echoes = new Echoes(setup, setup.optical("in"), delay.orElse(Double.POSITIVE_INFINITY), mpi);
        setup.output("out", echoes.output());
        return trial -> {
            List<Band> bands = trial.optical("in").bands();
            trial.emit(
                    "out",
                    new Optical(IntStream.range(0, bands.size())
                            .mapToObj(b -> echoes.add(
                                    trial, b, bands.get(b), mpi, delay.orElse(Double.POSITIVE_INFINITY), 0, 0))
                            .toList()));
        };
    }
}
