package dev.kerrline.blocks.internal.detector;

import dev.kerrline.blocks.internal.common.Bands;
import dev.kerrline.blocks.internal.common.Linewidth;
import dev.kerrline.blocks.internal.common.Wander;
import dev.kerrline.diagram.Block;
import dev.kerrline.diagram.BlockType;
import dev.kerrline.diagram.Port;
import dev.kerrline.diagram.Port.Kind;
import dev.kerrline.diagram.Setup;
import dev.kerrline.diagram.Stage;
import dev.kerrline.signal.BandShape;
import dev.kerrline.signal.Electrical;
import dev.kerrline.signal.ElectricalShape;
import dev.kerrline.signal.Tags;
import dev.kerrline.signal.Waveform;
import java.util.DoubleSummaryStatistics;
import java.util.stream.IntStream;

@BlockType(
        value = "phase_detector",
        doc = "The unwrapped phase of one band's first polarisation, in rad: an ideal instrument for phase modulation.",
        inputs = @Port(name = "in", kind = Kind.OPTICAL),
        outputs = @Port(name = "out", kind = Kind.ELECTRICAL))
public record PhaseDetector() implements Block {
    /** At this share of the peak power, an error of 1e-5 of the peak field turns the phase by 0.01 rad. */
    private static final double DARK = 1e-6;

    @Override
    public Stage prepare(Setup setup) {
        BandShape band = Bands.only(setup.optical("in"));
        Tags wander = band.tags()
                .get(Linewidth.class)
                .map(line -> Tags.of(Wander.of(line.hertz(), setup.grid().duration())))
                .orElse(Tags.NONE);
        setup.output(
                "out",
                new ElectricalShape(
                        band.samples(), "rad", Bands.detected(band.tags()).with(wander)));
        if (band.tags().get(Linewidth.class).isPresent()) {
            setup.note("the phase includes the laser's own, which wanders further in a longer window");
        }
        return trial -> {
            double[] field = trial.optical("in").bands().get(0).x().samples();
            double[] phase = unwrapped(field);
            if (IntStream.range(1, phase.length).anyMatch(i -> Math.abs(phase[i] - phase[i - 1]) > Math.PI / 2)
                    || nearlyDark(field)) {
                trial.warn(
                        "dark",
                        "the light has no phase that can be followed, because it goes dark or turns by over a quarter between samples",
                        "give it a steady power and little noise, or raise the sample rate");
            }
            trial.emit("out", new Electrical(Waveform.ofSamples(phase)));
        };
    }

    private static boolean nearlyDark(double[] field) {
        DoubleSummaryStatistics power = IntStream.range(0, field.length / 2)
                .mapToDouble(i -> field[2 * i] * field[2 * i] + field[2 * i + 1] * field[2 * i + 1])
                .summaryStatistics();
        return power.getMin() <= DARK * power.getMax();
    }

    /** Returns the phase of complex samples, without jumps of 2 pi. */
    public static double[] unwrapped(double[] samples) {
        double[] phase = new double[samples.length / 2];
        for (int i = 0; i < phase.length; i++) {
            double angle = Math.atan2(samples[2 * i + 1], samples[2 * i]);
            phase[i] = i == 0 ? angle : angle + 2 * Math.PI * Math.rint((phase[i - 1] - angle) / (2 * Math.PI));
        }
        return phase;
    }
}
