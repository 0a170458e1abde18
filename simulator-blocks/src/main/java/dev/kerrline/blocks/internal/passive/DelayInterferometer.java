package dev.kerrline.blocks.internal.passive;

import dev.kerrline.blocks.internal.common.Bands;
import dev.kerrline.blocks.internal.common.Linewidth;
import dev.kerrline.blocks.internal.common.Passed;
import dev.kerrline.blocks.internal.filter.Passband;
import dev.kerrline.diagram.Block;
import dev.kerrline.diagram.BlockType;
import dev.kerrline.diagram.Param;
import dev.kerrline.diagram.Port;
import dev.kerrline.diagram.Port.Kind;
import dev.kerrline.diagram.Setup;
import dev.kerrline.diagram.Stage;
import dev.kerrline.signal.DataPattern;
import java.util.function.DoubleFunction;
import org.apache.commons.math3.complex.Complex;

@BlockType(
        value = "delay_interferometer",
        doc =
                "(E(t) +- E(t - delay) exp(j phase)) / 2, tuned to the middle of its input. A photodiode on each output and an rf_combiner make a balanced receiver.",
        inputs = @Port(name = "in", kind = Kind.OPTICAL),
        outputs = {@Port(name = "constructive", kind = Kind.OPTICAL), @Port(name = "destructive", kind = Kind.OPTICAL)})
public record DelayInterferometer(
        @Param(unit = "ps", above = "0 s", doc = "Delay of one arm against the other, usually one symbol.")
        double delay,

        @Param(
                unit = "deg",
                fallback = "0 deg",
                doc = "Phase between the arms: 0 for DPSK, and +45 or -45 degrees for DQPSK.")
        double phase)
        implements Block {
    @Override
    public Stage prepare(Setup setup) {
        double centre = Bands.middle(setup.optical("in"));
        // A thousandth of a period is a third of a degree.
        Passed.checkMiddle(setup, moved -> Math.abs(Math.IEEEremainder(moved * delay, 1)) < 1e-3);
        setup.needs().memory(delay);
        setup.optical("in").bands().forEach(band -> Linewidth.resolveEcho(setup, band, delay));
        // The response repeats every one over the delay, and that period must be resolved.
        setup.needs().spectralDetail(1 / delay / Passband.BINS_IN_A_FEATURE);
        if (setup.optical("in").bands().stream()
                .anyMatch(band -> band.tags().get(Linewidth.class).isPresent()
                        && band.tags().get(DataPattern.class).isEmpty())) {
            // It turns phase noise into noise of the power, over several of those periods.
            setup.needs().bandwidth(Passband.BINS_IN_A_FEATURE / delay);
        }
        DoubleFunction<Complex> late = offset ->
                new Complex(0, phase - 2 * Math.PI * offset * delay).exp().divide(2);
        setup.output("constructive", setup.optical("in"));
        setup.output("destructive", setup.optical("in"));
        Stage sum = OpticalFilter.apply(
                setup,
                this,
                "constructive",
                centre,
                offset -> late.apply(offset).add(0.5));
        Stage difference = OpticalFilter.apply(
                setup,
                this,
                "destructive",
                centre,
                offset -> late.apply(offset).negate().add(0.5));
        return trial -> {
            sum.run(trial);
            difference.run(trial);
        };
    }
}
