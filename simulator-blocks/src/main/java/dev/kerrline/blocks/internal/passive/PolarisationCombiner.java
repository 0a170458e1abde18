package dev.kerrline.blocks.internal.passive;

import dev.kerrline.InputException;
import dev.kerrline.blocks.internal.common.Ase;
import dev.kerrline.blocks.internal.common.Bands;
import dev.kerrline.blocks.internal.common.Coherency;
import dev.kerrline.diagram.Block;
import dev.kerrline.diagram.BlockType;
import dev.kerrline.diagram.Port;
import dev.kerrline.diagram.Port.Kind;
import dev.kerrline.diagram.Setup;
import dev.kerrline.diagram.Stage;
import dev.kerrline.signal.BandShape;
import java.util.List;
import java.util.stream.Stream;

@BlockType(
        value = "polarisation_combiner",
        doc = "Puts one input on x and the other on y, without loss.",
        inputs = {@Port(name = "x", kind = Kind.OPTICAL), @Port(name = "y", kind = Kind.OPTICAL)},
        outputs = @Port(name = "out", kind = Kind.OPTICAL))
public record PolarisationCombiner() implements Block {
    @Override
    public Stage prepare(Setup setup) {
        List<BandShape> inputs = Stream.of("x", "y")
                .flatMap(port -> setup.optical(port).bands().stream())
                .toList();
        if (inputs.stream().anyMatch(band -> band.polarisations() > 1)) {
            throw new InputException(
                    "an input has two polarisations already",
                    "take one with a polarisation_splitter, or join them with a coupler");
        }
        TwoInputs both = new TwoInputs(setup, "x", "y", true);
        setup.output("out", both.shape());
        return trial -> trial.emit(
                "out",
                both.in(trial)
                        .sum(
                                band -> band,
                                band -> Ase.of(band)
                                        .map(noise -> new Coherency(0, noise.xx(), 0, 0))
                                        .on(band.with(List.of(Bands.polarisation(band, 1), band.x()), 0))));
    }
}
