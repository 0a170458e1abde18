package dev.kerrline.blocks.internal.modem;

import dev.kerrline.InputException;
import dev.kerrline.blocks.internal.common.Accumulated;
import dev.kerrline.blocks.internal.common.OuterProducts;
import dev.kerrline.blocks.internal.filter.FilterShape;
import dev.kerrline.blocks.internal.filter.Responses;
import dev.kerrline.diagram.Block;
import dev.kerrline.diagram.BlockType;
import dev.kerrline.diagram.Param;
import dev.kerrline.diagram.Port;
import dev.kerrline.diagram.Port.Kind;
import dev.kerrline.diagram.Setup;
import dev.kerrline.diagram.Stage;
import dev.kerrline.signal.BasebandFormat;
import dev.kerrline.signal.Grid;
import dev.kerrline.signal.Signal;
import dev.kerrline.signal.Waveform;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;

@BlockType(
        value = "direct_rx",
        doc =
                "A preamplified receiver for OOK, DPSK and DQPSK: optical filter at the reference's carrier, delay interferometers with balanced detection where the format needs them, electrical filter, and the figures of ook_rx. It adds no noise of its own.",
        inputs = {@Port(name = "signal", kind = Kind.OPTICAL), @Port(name = "reference", kind = Kind.ANY)})
public record DirectRx(
        @Param(unit = "GHz", above = "0 Hz", doc = "Full width of the optical filter.")
        double bandwidth,

        @Param(inline = true, doc = "") FilterShape form,

        @Param(
                unit = "GHz",
                above = "0 Hz",
                doc =
                        "Cut-off of a fifth-order Bessel filter after the photodiode. By default there is no such filter.")
        OptionalDouble electricalBandwidth,

        @Param(
                fallback = "false",
                doc =
                        "Also give ber_estimate, by the Karhunen-Loeve method for white ASE. It costs one more run of the link.")
        boolean estimate)
        implements Block {
    private record Key(DirectRx receiver, BasebandFormat line, Grid grid, int half, double phase) {}

    /** Returns the bits of the tributary with an interferometer of this phase. */
    static boolean[] bits(LineFormat format, Sent sent, double phase) {
        double[] points = sent.streams().get(0).values();
        double[] ideal = product(
                points,
                format == LineFormat.OOK
                        ? points
                        : IntStream.range(0, points.length)
                                .mapToDouble(i -> points[Math.floorMod(i - 2, points.length)])
                                .toArray(),
                phase);
        boolean[] bits = new boolean[ideal.length];
        for (int i = 0; i < bits.length; i++) {
            bits[i] = ideal[i] > 0;
        }
        return bits;
    }

    /** Returns the real part of {@code exp(j phase) now late*}. */
    private static double[] product(double[] now, double[] late, double phase) {
        double cos = Math.cos(phase);
        double sin = Math.sin(phase);
        double[] out = new double[now.length / 2];
        for (int i = 0; i < now.length; i += 2) {
            out[i / 2] = cos * (now[i] * late[i] + now[i + 1] * late[i + 1])
                    - sin * (now[i + 1] * late[i] - now[i] * late[i + 1]);
        }
        return out;
    }

    @Override
    public Stage prepare(Setup setup) {
        form.check(setup);
        BasebandFormat line = Sent.format(setup);
        LineFormat format = LineFormat.of(line)
                .filter(LineFormat::direct)
                .orElseThrow(() -> new InputException(
                        "direct_rx receives ook, dpsk and dqpsk, and the reference is " + LineFormat.name(line),
                        LineFormat.advice(line, "use coherent_rx")));
        double rate = line.symbolRate();
        Tuning tuning = Tuning.to(setup, line.carrier());
        OuterProducts.seenWithin(setup, tuning.band().carrier(), bandwidth);
        DoubleFunction<Complex> shape = form.lowPass();
        DoubleFunction<Complex> bessel =
                FilterShape.of(FilterShape.Kind.BESSEL, 5).lowPass();
        DoubleFunction<Complex> optical = f -> shape.apply(2 * f / bandwidth);
        DoubleFunction<Complex> electrical = f ->
                electricalBandwidth.isPresent() ? bessel.apply(f / electricalBandwidth.getAsDouble()) : Complex.ONE;
        double edge = bandwidth / 2;
        while (optical.apply(edge).abs() > 3e-3 && edge < 4 * bandwidth) {
            edge *= 1.02;
        }
        Grid grid = setup.grid();
        setup.needs().preferSampleRate(2 * edge);
        setup.needs().bandwidth(bandwidth / 2);
        ShortTrials.resolveFilter(setup, shape, bandwidth);
        electricalBandwidth.ifPresent(cutOff -> ShortTrials.resolveFilter(setup, bessel, 2 * cutOff));
        if (!setup.sampleRateMeasured() && bandwidth / 2 > tuning.reach() * grid.resolution()) {
            setup.warn(
                    "the optical filter is wider than the sampled band, so some of the noise that it would pass is missing",
                    "raise the sample rate");
        }
        int half = (int) Math.min(tuning.reach(), edge / grid.resolution());
        // Enough samples for every beat across the filter.
        int samples = 8 * Integer.highestOneBit(Math.max(half, grid.bin(rate) / 2));
        setup.scratch(80L * samples);
        double delay = format == LineFormat.OOK ? 0 : 1 / rate;
        List<Double> phases = format == LineFormat.DQPSK ? List.of(-Math.PI / 4, Math.PI / 4) : List.of(0.0);
        Supplier<double[]> front = setup.shared(
                new Key(this, line, grid, half, 0),
                double[].class,
                () -> Tuning.table(half, grid.resolution(), optical));
        Supplier<double[]> back = Responses.electrical(setup, this, samples, electrical);
        Function<Signal, List<Baseband>> filtered = signal -> tuning.take(signal, half).stream()
                .map(field -> field.times(front.get(), 1))
                .toList();
        Detection detect = (fields, sent) -> {
            List<double[]> now =
                    fields.stream().map(field -> field.sampled(samples, 0)).toList();
            List<double[]> late = delay == 0
                    ? now
                    : fields.stream()
                            .map(field -> field.sampled(samples, -delay * grid.resolution()))
                            .toList();
            return phases.stream()
                    .map(phase -> Decider.Tributary.of(
                            IntStream.range(0, now.size())
                                    .mapToObj(p -> Waveform.ofSamples(product(now.get(p), late.get(p), phase)))
                                    .reduce(Waveform::plus)
                                    .orElseThrow()
                                    .filtered(back.get())
                                    .resampled(2 * Math.min(2 * half + 1, samples / 2)),
                            bits(format, sent, phase)))
                    .toList();
        };
        TrainedDecider.Detector detector =
                (trial, light) -> detect.of(filtered.apply(light), Sent.of(trial, line, grid));
        Optional<Stage> trained = TrainedDecider.of(
                setup, rate, phases.size(), Accumulated.of(tuning.band()).meanDgd() > 0, detector);
        if (trained.isPresent()) {
            return trained.get();
        }
        Decider decider = new Decider(setup, rate, "A");
        Stage counting = trial -> decider.decide(trial, detector.of(trial, trial.optical("signal")));
        if (!estimate) {
            return counting;
        }
        double memory =
                Math.ceil(rate * (delay + 5 / bandwidth + 2.5 / electricalBandwidth.orElse(Double.POSITIVE_INFINITY))
                                + (form.shape() == FilterShape.Kind.BRICK_WALL ? 4 : 1))
                        / rate;
        List<Supplier<KarhunenLoeve>> expansions = phases.stream()
                .map(phase -> new KarhunenLoeve.Receiver(
                                optical, electrical, delay, phase, half, grid.resolution(), memory)
                        .checked(setup))
                .map(receiver -> setup.shared(
                        new Key(this, line, grid, half, receiver.phase()),
                        KarhunenLoeve.class,
                        () -> new KarhunenLoeve(receiver)))
                .toList();
        Stage estimating = new DirectEstimate(
                setup,
                new DirectEstimate.Receiver(tuning, front, filtered, detect, decider),
                expansions,
                format == LineFormat.OOK);
        return trial -> {
            counting.run(trial);
            estimating.run(trial);
        };
    }

    /** Turns the filtered light into decision signals. */
    interface Detection {
        List<Decider.Tributary> of(List<Baseband> fields, Sent sent);
    }
}
