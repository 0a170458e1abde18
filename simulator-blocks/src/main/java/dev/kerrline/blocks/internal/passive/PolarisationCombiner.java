package dev.kerrline.blocks.internal.passive;

import dev.kerrline.InputException;
import dev.kerrline.blocks.internal.common.Accumulated;
import dev.kerrline.blocks.internal.common.Ase;
import dev.kerrline.blocks.internal.common.Bands;
import dev.kerrline.blocks.internal.common.Coherency;
import dev.kerrline.blocks.internal.common.Sender;
import dev.kerrline.diagram.Block;
import dev.kerrline.diagram.BlockType;
import dev.kerrline.diagram.Port;
import dev.kerrline.diagram.Port.Kind;
import dev.kerrline.diagram.Setup;
import dev.kerrline.diagram.Stage;
import dev.kerrline.signal.BandShape;
import dev.kerrline.signal.BasebandFormat;
import dev.kerrline.signal.Tags;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.Stream;

@BlockType(
        value = "polarisation_combiner",
        doc =
                "Puts one input on x and the other on y, without loss. A receiver equalises a delay between two parts of one signal as it does PMD.",
        inputs = {@Port(name = "x", kind = Kind.OPTICAL), @Port(name = "y", kind = Kind.OPTICAL)},
        outputs = @Port(name = "out", kind = Kind.OPTICAL))
public record PolarisationCombiner() implements Block {
    /** One stream that meets itself this many symbols later stands in for a second, independent stream, as in a laboratory. */
    private static final double DECORRELATED = 4;

    @Override
    public Stage prepare(Setup setup) {
        List<BandShape> inputs = Stream.of("x", "y")
                .flatMap(port -> setup.optical(port).bands().stream())
                .toList();
        if (inputs.stream().anyMatch(band -> band.polarisations() > 1)) {
            throw new InputException(
                    "an input has two polarisations already",
                    "take one with a polarisation_splitter, or join them with a coupler; if the second is only noise, give the amplifiers ase_polarisations: signal");
        }
        TwoInputs both = new TwoInputs(setup, "x", "y", true);
        setup.output("out", both.shape().map(band -> setup.resumesFirstRelease() ? band : withDgd(band, inputs)));
        return trial -> trial.emit(
                "out",
                both.in(trial)
                        .sum(
                                band -> band,
                                band -> Ase.of(band)
                                        .map(noise -> new Coherency(0, noise.xx(), 0, 0))
                                        .on(band.with(List.of(Bands.polarisation(band, 1), band.x()), 0))));
    }

    /** A delay between the two polarisations of one sender's data is PMD, which its receiver is to equalise. */
    private static BandShape withDgd(BandShape sum, List<BandShape> inputs) {
        DoubleSummaryStatistics delays = inputs.stream()
                .filter(band -> band.carrier() == sum.carrier()
                        && Sender.of(band.tags()).equals(Sender.of(sum.tags())))
                .mapToDouble(Delayed::of)
                .summaryStatistics();
        double dgd = delays.getMax() - delays.getMin();
        return sum.tags()
                .get(BasebandFormat.class)
                .filter(format -> dgd > 0 && (format.polarisations() == 2 || dgd * format.symbolRate() < DECORRELATED))
                .map(format -> sum.tagged(Tags.of(Accumulated.of(sum).afterPmd(dgd))))
                .orElse(sum);
    }
}
