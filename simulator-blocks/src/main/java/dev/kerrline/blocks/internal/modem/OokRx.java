package dev.kerrline.blocks.internal.modem;

import dev.kerrline.InputException;
import dev.kerrline.diagram.Block;
import dev.kerrline.diagram.BlockType;
import dev.kerrline.diagram.Port;
import dev.kerrline.diagram.Port.Kind;
import dev.kerrline.diagram.Setup;
import dev.kerrline.diagram.Stage;
import java.util.List;

@BlockType(
        value = "ook_rx",
        doc =
                "Decides an electrical on-off or DPSK signal at the best threshold and timing; filter it first. Gives, for channel all: ber, errors, bits, q, eye_opening (the inner eye over the distance of the mean levels), eye_closure (dB) and threshold.",
        inputs = {@Port(name = "signal", kind = Kind.ELECTRICAL), @Port(name = "reference", kind = Kind.ANY)})
public record OokRx() implements Block {
    @Override
    public Stage prepare(Setup setup) {
        LineFormat.Line line = LineFormat.Line.of(setup);
        if (line.format() != LineFormat.OOK && line.format() != LineFormat.DPSK) {
            throw new InputException(
                    "ook_rx decides ook and dpsk, and the reference is " + line.format(),
                    "use direct_rx or coherent_rx");
        }
        Decider decider = new Decider(
                setup,
                line.signalling().symbolRate(),
                setup.electrical("signal").unit());
        return trial -> decider.decide(
                trial,
                List.of(Decider.Tributary.of(
                        trial.electrical("signal").waveform(),
                        DirectRx.bits(
                                line.format(), Sent.of(trial.inputs("reference").get(0)), 0))));
    }
}
