package dev.kerrline.blocks.internal.passive;

import dev.kerrline.diagram.Block;
import dev.kerrline.diagram.BlockType;
import dev.kerrline.diagram.Param;
import dev.kerrline.diagram.Port;
import dev.kerrline.diagram.Port.Kind;
import dev.kerrline.diagram.Setup;
import dev.kerrline.diagram.Stage;
import dev.kerrline.signal.Band;
import java.util.function.UnaryOperator;

@BlockType(
        value = "coupler",
        doc =
                "A lossless 2 x 2 coupler; light that crosses over is turned by +90 degrees. The light of the two inputs interferes, and beats in a photodiode.",
        inputs = {
            @Port(name = "in1", kind = Kind.OPTICAL, optional = true),
            @Port(name = "in2", kind = Kind.OPTICAL, optional = true)
        },
        outputs = {@Port(name = "out1", kind = Kind.OPTICAL), @Port(name = "out2", kind = Kind.OPTICAL)})
public record Coupler(
        @Param(
                unit = "%",
                fallback = "50 %",
                min = "0",
                max = "1",
                doc = "Share of the power that crosses over to the other output.")
        double ratio)
        implements Block {
    @Override
    public Stage prepare(Setup setup) {
        TwoInputs inputs = new TwoInputs(setup, "in1", "in2", false);
        setup.output("out1", inputs.shape());
        setup.output("out2", inputs.shape());
        UnaryOperator<Band> straight = band -> band.amplified(1 - ratio);
        UnaryOperator<Band> across = band -> band.map(field -> field.scaled(0, Math.sqrt(ratio)), ratio);
        return trial -> {
            TwoInputs.Light light = inputs.in(trial);
            trial.emit("out1", light.sum(straight, across));
            trial.emit("out2", light.sum(across, straight));
        };
    }
}
