package dev.kerrline.blocks.internal.modem;

import dev.kerrline.InputException;
import dev.kerrline.blocks.internal.common.Accumulated;
import dev.kerrline.blocks.internal.common.Averages;
import dev.kerrline.blocks.internal.common.Vectors;
import dev.kerrline.blocks.internal.detector.PhaseDetector;
import dev.kerrline.diagram.Block;
import dev.kerrline.diagram.BlockType;
import dev.kerrline.diagram.Param;
import dev.kerrline.diagram.Port;
import dev.kerrline.diagram.Port.Kind;
import dev.kerrline.diagram.Setup;
import dev.kerrline.diagram.Stage;
import dev.kerrline.diagram.Sums;
import dev.kerrline.dsp.Constellation;
import dev.kerrline.results.Row;
import dev.kerrline.signal.BasebandFormat;
import dev.kerrline.signal.Grid;
import dev.kerrline.signal.Signal;
import dev.kerrline.signal.SymbolStream;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;

@BlockType(
        value = "phase_meter",
        doc =
                "Gives phase_variance (rad^2): that of each symbol's phase, less the mean of the K before it. With a reference, the data is taken off; without one, the signal is a CW probe of one band.",
        inputs = {
            @Port(name = "signal", kind = Kind.OPTICAL),
            @Port(name = "reference", kind = Kind.ANY, optional = true)
        })
public record PhaseMeter(
        @Param(
                fallback = "1",
                min = "0",
                max = "4096",
                doc =
                        "Number of symbols, K, whose mean phase is the reference. With 1 it is a differential receiver, and 0 takes off the mean of the window.")
        int symbols,

        @Param(unit = "GBd", above = "0 Bd", doc = "Symbol rate at which the phase of a CW probe is sampled.")
        OptionalDouble symbolRate,

        @Param(inline = true, doc = "") FrontEnd frontEnd)
        implements Block {
    /** PMD lowers a sideband at f by about {@code 0.8 (pi f DGD)^2}: at half the symbol rate, by 0.03 dB for this DGD in symbols. */
    private static final double HARMLESS_DGD = 0.06;

    @Override
    public Stage prepare(Setup setup) {
        Optional<BasebandFormat> line =
                setup.connected("reference") ? Optional.of(Sent.format(setup)) : Optional.empty();
        if (line.isPresent() == symbolRate.isPresent()
                || line.filter(sent -> sent.detection() == BasebandFormat.Detection.DIRECT)
                        .isPresent()) {
            throw new InputException(
                    "a phase_meter needs either a phase-modulated reference, or a symbol_rate",
                    "wire the transmitter to reference, or give symbol_rate for a CW probe");
        }
        double rate = line.map(BasebandFormat::symbolRate).orElseGet(symbolRate::getAsDouble);
        SubcarrierTx.needSymbols(setup, rate, 64);
        Grid grid = setup.grid();
        int count = grid.bin(rate);
        Tuning tuning = Tuning.to(setup, line.map(BasebandFormat::carrier).orElse(0.0));
        FrontEnd.Tuned front = frontEnd.prepare(setup, tuning, line);
        Optional<PmdEqualiser> pmd = line.flatMap(format -> PmdEqualiser.of(setup, tuning, format, true));
        if (line.isEmpty() && Accumulated.of(tuning.band()).meanDgd() * rate > HARMLESS_DGD) {
            setup.warn(
                    "a CW probe has no symbols from which to equalise PMD, so phase_variance includes the effect of PMD on its sidebands",
                    "use a phase-modulated probe with a reference, or leave pmd out");
        }
        double drift = Acquisition.drift(setup, tuning);
        Sums sums = setup.sums(1);
        setup.report(summary ->
                summary.add(Row.of("phase_variance", Averages.of(summary, sums, means -> means[0]), "rad^2")));
        return trial -> {
            Signal light = trial.optical("signal");
            List<SymbolStream> sent = line.isPresent()
                    ? Sent.of(trial, line.get(), grid).streams()
                    : List.of(SymbolStream.of(Constellation.pam(2), new int[count]));
            List<Baseband> fields = pmd.isPresent()
                    ? pmd.get().trained(light, new Sent(sent)).apply(front.apply(light))
                    : front.apply(light);
            Optional<Acquisition> found =
                    line.map(unused -> Acquisition.of(fields, Optional.empty(), new Sent(sent), drift));
            List<double[]> sampled =
                    found.map(Acquisition::samples).orElseGet(() -> Acquisition.sampled(fields, count, 0));
            double[] received = Equaliser.combined(
                    sampled,
                    found.map(fit -> fit.weights().get(0)).orElseGet(() -> Equaliser.weights(sampled, sent)[0]));
            sums.add(trial, 0, variance(Vectors.times(received, sent.get(0).values(), -1)));
        };
    }

    private double variance(double[] field) {
        int count = field.length / 2;
        // The symbols before the first are the last ones.
        double[] phase = PhaseDetector.unwrapped(IntStream.range(-2 * symbols, field.length)
                .mapToDouble(i -> field[Math.floorMod(i, field.length)])
                .toArray());
        double before = Arrays.stream(phase, 0, symbols == 0 ? count : symbols).sum();
        double sum = 0;
        for (int i = symbols; i < phase.length; i++) {
            double error = phase[i] - before / (symbols == 0 ? count : symbols);
            sum += error * error;
            before += phase[i] - phase[i - symbols];
        }
        return sum / count;
    }
}
