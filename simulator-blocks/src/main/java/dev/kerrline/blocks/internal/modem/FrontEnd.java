package dev.kerrline.blocks.internal.modem;

import dev.kerrline.InputException;
import dev.kerrline.blocks.internal.common.Accumulated;
import dev.kerrline.blocks.internal.common.OuterProducts;
import dev.kerrline.blocks.internal.filter.FilterShape;
import dev.kerrline.blocks.internal.filter.Passband;
import dev.kerrline.diagram.Param;
import dev.kerrline.diagram.Setup;
import dev.kerrline.fiber.Dispersion;
import dev.kerrline.signal.BasebandFormat;
import dev.kerrline.signal.Grid;
import dev.kerrline.signal.Signal;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoubleFunction;
import java.util.function.Supplier;
import org.apache.commons.math3.complex.Complex;

/** The parameters of a coherent front end: its filter and its dispersion compensation. */
public record FrontEnd(
        @Param(
                unit = "GHz",
                above = "0 Hz",
                doc = "Full width of the filter before the sampler. By default the filter is matched to the pulse.")
        OptionalDouble bandwidth,

        @Param(inline = true, doc = "") FilterShape form,

        @Param(
                unit = "%",
                fallback = "100 %",
                min = "0",
                max = "2",
                doc = "Share of the accumulated dispersion that is undone.")
        double compensation) {
    /** The matched filter, with all of the dispersion undone. */
    static final FrontEnd IDEAL =
            new FrontEnd(OptionalDouble.empty(), FilterShape.of(FilterShape.Kind.BRICK_WALL, 1), 1);

    private record Key(FrontEnd frontEnd, String path) {}

    /** A front end that is tuned to one channel; its response covers the bins out to {@code half}. */
    record Tuned(Tuning tuning, int half, Supplier<double[]> response) {
        /** Returns the channel's polarisations. */
        List<Baseband> apply(Signal light) {
            return tuning.take(light, half).stream()
                    .map(field -> field.times(response.get(), 1))
                    .toList();
        }

        /** Returns them after they have been multiplied by the oscillator's phasors, which fill the window. */
        List<Baseband> apply(Signal light, double[] oscillator) {
            return tuning.take(light, tuning.reach()).stream()
                    .map(field -> field.envelope(oscillator.length / 2).modulated(oscillator))
                    .map(mixed -> Baseband.of(mixed, 0, half).times(response.get(), 1))
                    .toList();
        }
    }

    /** Returns what takes the channel's polarisations out of a signal. Without a format or a bandwidth, nothing is filtered. */
    Tuned prepare(Setup setup, Tuning tuning, Optional<BasebandFormat> format) {
        bandwidth.ifPresent(unused -> form.check(setup));
        if (tuning.band().polarisations()
                < format.map(BasebandFormat::polarisations).orElse(1)) {
            throw new InputException(
                    "two polarisations were sent, and one arrives",
                    "take the polarisation_splitter out, or wire the reference that belongs to this light");
        }
        Grid grid = setup.grid();
        Optional<Supplier<double[]>> matched = format.filter(unused -> bandwidth.isEmpty())
                .map(sent -> PulseTable.of(setup, sent.pulse(), sent.symbolRate(), 2 * tuning.reach() + 1));
        int half = matched.map(table -> table.get().length / 2).orElse((int) Math.min(
                tuning.reach(),
                bandwidth.orElse(Double.POSITIVE_INFINITY)
                                * (form.shape() == FilterShape.Kind.BRICK_WALL ? 0.5 : 2)
                                / grid.resolution()
                        + 1));
        bandwidth.ifPresent(
                width -> setup.needs().bandwidth(width / 2 * Passband.reach(form.lowPass(), Passband.SKIRT, 2)));
        bandwidth.ifPresent(width -> ShortTrials.resolveFilter(setup, form.lowPass(), width));
        if (!setup.sampleRateMeasured() && bandwidth.orElse(0) / 2 > (tuning.reach() + 1) * grid.resolution()) {
            setup.warn(
                    "the filter is wider than the sampled band, so some of the noise that it would pass is missing",
                    "raise the sample rate");
        }
        double carrier = tuning.band().carrier() + tuning.shift() * grid.resolution();
        OuterProducts.seenWithin(setup, carrier, bandwidth.orElse(0));
        String sender = format.map(BasebandFormat::sender).orElse("");
        Dispersion undo =
                Accumulated.of(tuning.band()).of(sender, carrier).about(carrier).times(compensation);
        DoubleFunction<Complex> shape = form.lowPass();
        Supplier<double[]> response = setup.shared(new Key(this, setup.path() + grid), double[].class, () -> {
            double[] table = Tuning.table(
                    half,
                    grid.resolution(),
                    f -> new Complex(0, undo.lag(f))
                            .exp()
                            .multiply(
                                    bandwidth.isPresent()
                                            ? shape.apply(2 * f / bandwidth.getAsDouble())
                                            : Complex.ONE));
            return matched.map(weights ->
                            new Baseband(table, half).shaped(weights.get()).bins())
                    .orElse(table);
        });
        return new Tuned(tuning, half, response);
    }
}
