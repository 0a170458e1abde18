package dev.kerrline.blocks.internal.rf;

import dev.kerrline.InputException;
import dev.kerrline.blocks.internal.common.SlowBeat;
import dev.kerrline.blocks.internal.filter.FilterShape;
import dev.kerrline.blocks.internal.filter.Passband;
import dev.kerrline.blocks.internal.filter.Responses;
import dev.kerrline.blocks.internal.table.ResponseFile;
import dev.kerrline.diagram.Block;
import dev.kerrline.diagram.BlockType;
import dev.kerrline.diagram.Param;
import dev.kerrline.diagram.Port;
import dev.kerrline.diagram.Port.Kind;
import dev.kerrline.diagram.Setup;
import dev.kerrline.diagram.Stage;
import dev.kerrline.signal.ElectricalShape;
import dev.kerrline.signal.Waveform;
import java.util.OptionalDouble;
import java.util.function.DoubleFunction;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.apache.commons.math3.complex.Complex;

@BlockType(
        value = "electrical_filter",
        doc = "A low-pass filter, or with centre a band-pass; stop makes it a high-pass or a notch.",
        inputs = @Port(name = "in", kind = Kind.ELECTRICAL),
        outputs = @Port(name = "out", kind = Kind.ELECTRICAL))
public record ElectricalFilter(
        @Param(unit = "GHz", above = "0 Hz", doc = "Cut-off frequency of the filter, or with centre its full width.")
        OptionalDouble bandwidth,

        @Param(unit = "GHz", above = "0 Hz", doc = "Centre frequency, which makes the filter a band-pass.")
        OptionalDouble centre,

        @Param(inline = true, doc = "") FilterShape form,

        @Param(
                fallback = "false",
                doc =
                        "Stop the band and pass the rest, as a high-pass or a notch does. The shape is turned inside out: at twice the cut-off it passes what the low-pass does at half of it.")
        boolean stop,

        @Param(inline = true, doc = "") ResponseFile response)
        implements Block {
    public ElectricalFilter {
        if (bandwidth.isPresent() == response.isPresent() || (response.isPresent() && (stop || centre.isPresent()))) {
            throw new InputException("a filter needs either bandwidth, or a response by itself", "give one of them");
        }
    }

    @Override
    public Stage prepare(Setup setup) {
        form.check(setup);
        ElectricalShape shape = setup.electrical("in");
        setup.output("out", shape);
        UnaryOperator<Waveform> filter = response.load(setup)
                .map(measured -> {
                    Passband.scanned(measured::at, measured.lowest(), measured.highest())
                            .declareElectrical(setup);
                    return measured.electrical(setup, this, shape.samples());
                })
                .orElseGet(() -> {
                    DoubleFunction<Complex> prototype = stop ? form.highPass() : form.lowPass();
                    double cutOff = bandwidth.orElseThrow() / (centre.isPresent() ? 2 : 1);
                    if (stop) {
                        setup.needs().spectralDetail(2 * cutOff / Passband.BINS_IN_A_FEATURE);
                        if (centre.isEmpty() && setup.noisy()) {
                            // The noise that a high-pass lets through begins at its cut-off.
                            setup.needs().bandwidth(2 * cutOff);
                        }
                        SlowBeat.checkHighPass(setup, centre.isPresent() ? 0 : cutOff);
                    } else {
                        Passband.of(prototype, centre.orElse(0), cutOff).declareElectrical(setup);
                    }
                    Supplier<double[]> table = Responses.electrical(
                            setup,
                            this,
                            shape.samples(),
                            frequency -> prototype.apply((frequency - centre.orElse(0)) / cutOff));
                    return waveform -> waveform.filtered(table.get());
                });
        return trial -> trial.emit(
                "out",
                trial.electrical("in").with(filter.apply(trial.electrical("in").waveform())));
    }
}
