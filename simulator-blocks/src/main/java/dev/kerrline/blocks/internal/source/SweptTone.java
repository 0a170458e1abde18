package dev.kerrline.blocks.internal.source;

import dev.kerrline.InputException;
import dev.kerrline.blocks.internal.common.SweptFrequencies;
import dev.kerrline.diagram.Block;
import dev.kerrline.diagram.BlockType;
import dev.kerrline.diagram.Param;
import dev.kerrline.diagram.Port;
import dev.kerrline.diagram.Port.Kind;
import dev.kerrline.diagram.Setup;
import dev.kerrline.diagram.Stage;
import dev.kerrline.diagram.Variant;
import dev.kerrline.signal.Electrical;
import dev.kerrline.signal.ElectricalShape;
import dev.kerrline.signal.Grid;
import dev.kerrline.signal.Waveform;
import java.util.Collections;
import java.util.List;
import java.util.Optional;

@BlockType(
        value = "swept_tone",
        doc =
                "The stimulus of a network_analyser: one tone, which visits each frequency in turn. Other meters see the first.",
        outputs = @Port(name = "out", kind = Kind.ELECTRICAL))
public record SweptTone(
        @Param(inline = true, doc = "") FrequencyPlan channels,

        @Param(inline = true, doc = "") RfLevel level) implements Block {
    public SweptTone {
        if (level.volts() == 0) {
            throw InputException.inParameter(
                    level.power().isPresent() ? "power" : "amplitude",
                    "a tone without a level measures no response",
                    "give it more than 0 V");
        }
    }

    /** The variant in which the tone is at this frequency. */
    public record At(double frequency) implements Variant {}

    @Override
    public Stage prepare(Setup setup) {
        List<Double> frequencies = channels.slots(setup).stream()
                .map(FrequencyPlan.Slot::frequency)
                .toList();
        FrequencyPlan.needRate(setup, channels.parameter(), Collections.max(frequencies));
        Grid grid = setup.grid();
        setup.output(
                "out", new ElectricalShape(grid.samples(), "V", level.tags().with(new SweptFrequencies(frequencies))));
        setup.respondsTo(At.class);
        return trial -> {
            double[] spectrum = new double[Waveform.spectrumLength(grid.samples())];
            trial.variant(At.class)
                    .map(At::frequency)
                    .or(() -> Optional.of(frequencies.get(0)))
                    .filter(frequencies::contains)
                    .ifPresent(frequency -> spectrum[2 * grid.bin(frequency)] = level.volts() / 2);
            trial.emit("out", new Electrical(Waveform.ofSpectrum(spectrum, grid.samples())));
        };
    }
}
