package dev.kerrline.blocks.internal.source;

import dev.kerrline.blocks.internal.common.Carrier;
import dev.kerrline.blocks.internal.common.PulseTrain;
import dev.kerrline.diagram.Block;
import dev.kerrline.diagram.BlockType;
import dev.kerrline.diagram.Param;
import dev.kerrline.diagram.Port;
import dev.kerrline.diagram.Port.Kind;
import dev.kerrline.diagram.Setup;
import dev.kerrline.diagram.Stage;
import dev.kerrline.signal.Band;
import dev.kerrline.signal.BandShape;
import dev.kerrline.signal.Envelope;
import dev.kerrline.signal.Grid;
import dev.kerrline.signal.Optical;
import dev.kerrline.signal.OpticalShape;
import dev.kerrline.signal.Tag;
import dev.kerrline.signal.Tags;
import dev.kerrline.units.Units;
import java.util.OptionalDouble;

@BlockType(
        value = "pulse_source",
        doc = "One pulse in the middle of the window, or a train of them, whose fields add where they overlap.",
        outputs = @Port(name = "out", kind = Kind.OPTICAL))
public record Pulses(
        @Param(inline = true, doc = "") Carrier carrier,

        @Param(fallback = "gaussian", doc = "Shape of the pulse's field.")
        Form shape,

        @Param(unit = "ps", above = "0 s", doc = "Full width of a pulse at half of its peak power.")
        double fwhm,

        @Param(unit = "mW", min = "0 mW", doc = "Peak power of each pulse.")
        double peakPower,

        @Param(
                fallback = "0",
                doc = "Chirp parameter C in the phase C (t / T0)^2m / 2. Above 0, the frequency rises with time.")
        double chirp,

        @Param(fallback = "3", min = "1", max = "20", doc = "Order m of a super_gaussian pulse.")
        int order,

        @Param(
                unit = "GHz",
                above = "0 Hz",
                doc = "Repetition rate of the pulses. By default there is one pulse in the window.")
        OptionalDouble rate,

        @Param(
                unit = "ps",
                fallback = "0 ps",
                min = "-1 s",
                max = "1 s",
                doc = "Time by which each pulse comes after the middle of its period. A negative time makes it early.")
        double delay)
        implements Block {
    /** The field of a sech, which has the longest tails, is down to 1e-8 this many widths T0 from its middle. */
    private static final double TAIL = 19;

    /** Pulses that reach further have long since merged into steady light. */
    private static final int MOST_NEIGHBOURS = 64;

    /** The shapes. */
    public enum Form {
        GAUSSIAN,
        SECH,
        SUPER_GAUSSIAN
    }

    @Override
    public Stage prepare(Setup setup) {
        int m = shape == Form.SUPER_GAUSSIAN ? order : 1;
        setup.needs().preferSampleRate(16.0 * m * Math.hypot(1, chirp) / fwhm);
        rate.ifPresentOrElse(
                each -> setup.needs().onGrid("rate", "the pulse rate of", each),
                () -> setup.needs().preferResolution(1 / (128 * fwhm + 4 * Math.abs(delay))));
        setup.needs().belowNyquist("fwhm", 1 / fwhm);
        if (rate.isEmpty()) {
            setup.needs().aperiodic();
        }
        Grid grid = setup.grid();
        double period = 1 / rate.orElse(grid.resolution());
        boolean summed = rate.isPresent() && !setup.resumesFirstRelease();
        if (period < 2.5 * fwhm) {
            setup.warn(
                    "the pulses are " + Units.brief(period, "ps") + " apart, and "
                            + (summed
                                    ? "overlap so much that their sum has another width and peak power"
                                    : "their tails are cut off"),
                    "use a longer window, a lower rate or shorter pulses");
        }
        if (rate.isEmpty() && Math.abs(delay) > period / 2) {
            setup.warn(
                    "the delay takes the pulse out of the window of " + Units.brief(period, "ps")
                            + ", so it comes in at the other end",
                    "use a longer window");
        }
        double advance = Math.ceil(delay / period) * period - delay;
        double width = fwhm / 2 / (shape == Form.SECH ? Math.log(1 + Math.sqrt(2)) : Math.pow(Math.log(2), 0.5 / m));
        setup.output(
                "out",
                new OpticalShape(new BandShape(
                        carrier.hertz(),
                        grid.samples(),
                        1,
                        rate.isPresent()
                                ? Tags.of(new PulseTrain(rate.getAsDouble()))
                                : Tags.of(new Lone(fwhm, peakPower)))));
        int neighbours = summed ? (int) Math.min(MOST_NEIGHBOURS, Math.round(TAIL * width / period)) : 0;
        return trial -> {
            double[] samples = new double[2 * grid.samples()];
            for (int i = 0; i < grid.samples(); i++) {
                for (int n = -neighbours; n <= neighbours; n++) {
                    double t = ((i / grid.sampleRate() + advance) % period - period / 2 + n * period) / width;
                    double x = Math.pow(t * t, m);
                    double size = Math.sqrt(peakPower) * (shape == Form.SECH ? 1 / Math.cosh(t) : Math.exp(-x / 2));
                    if (size > 0) {
                        samples[2 * i] += size * Math.cos(chirp * x / 2);
                        samples[2 * i + 1] += size * Math.sin(chirp * x / 2);
                    }
                }
            }
            trial.emit("out", new Optical(new Band(carrier.hertz(), Envelope.ofSamples(samples))));
        };
    }

    /** Marks a pulse that is meant to be alone, and so must not meet its own next period. Its width and power are those at its source. */
    public record Lone(double fwhm, double peakPower) implements Tag {}
}
