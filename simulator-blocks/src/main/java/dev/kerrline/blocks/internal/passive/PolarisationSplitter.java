package dev.kerrline.blocks.internal.passive;

import dev.kerrline.blocks.internal.common.Ase;
import dev.kerrline.blocks.internal.common.AseHistory;
import dev.kerrline.blocks.internal.common.Coherency;
import dev.kerrline.blocks.internal.common.FlatAse;
import dev.kerrline.blocks.internal.common.Jones;
import dev.kerrline.diagram.Block;
import dev.kerrline.diagram.BlockType;
import dev.kerrline.diagram.Param;
import dev.kerrline.diagram.Port;
import dev.kerrline.diagram.Port.Kind;
import dev.kerrline.diagram.Setup;
import dev.kerrline.diagram.Stage;
import dev.kerrline.signal.Band;
import dev.kerrline.signal.OpticalShape;
import java.util.List;

@BlockType(
        value = "polarisation_splitter",
        doc = "Parts the two polarisations; each output has one.",
        inputs = @Port(name = "in", kind = Kind.OPTICAL),
        outputs = {@Port(name = "x", kind = Kind.OPTICAL), @Port(name = "y", kind = Kind.OPTICAL)})
public record PolarisationSplitter(
        @Param(unit = "deg", fallback = "0 deg", doc = "Angle of the splitter's x axis, from x towards y.")
        double angle)
        implements Block {
    @Override
    public Stage prepare(Setup setup) {
        OpticalShape single = setup.optical("in").map(band -> AseHistory.polarised(band.withPolarisations(1)));
        setup.output("x", single);
        setup.output("y", single);
        return trial -> {
            trial.emit("x", trial.optical("in").map(band -> along(band, angle)));
            trial.emit("y", trial.optical("in").map(band -> along(band, angle + Math.PI / 2)));
        };
    }

    private static Band along(Band band, double axis) {
        Band turned = Jones.of(-axis, 0).apply(band);
        if (band.tags().get(FlatAse.class).isPresent()) {
            return band.with(
                    List.of(turned.x()),
                    band.ase() * (band.polarisations().size() == 2 ? 0.5 : Math.pow(Math.cos(axis), 2)));
        }
        return Ase.of(turned).map(noise -> new Coherency(noise.xx(), 0, 0, 0)).on(turned.with(List.of(turned.x()), 0));
    }
}
