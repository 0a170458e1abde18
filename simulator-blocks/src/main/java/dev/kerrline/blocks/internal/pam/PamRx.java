package dev.kerrline.blocks.internal.pam;

import dev.kerrline.blocks.internal.common.Averages;
import dev.kerrline.blocks.internal.common.Vectors;
import dev.kerrline.blocks.internal.modem.Counted;
import dev.kerrline.blocks.internal.modem.IntensitySymbols;
import dev.kerrline.blocks.internal.modem.ShortTrials;
import dev.kerrline.diagram.Block;
import dev.kerrline.diagram.BlockType;
import dev.kerrline.diagram.Decisions;
import dev.kerrline.diagram.Param;
import dev.kerrline.diagram.Port;
import dev.kerrline.diagram.Port.Kind;
import dev.kerrline.diagram.Setup;
import dev.kerrline.diagram.Stage;
import dev.kerrline.diagram.Summary;
import dev.kerrline.diagram.Sums;
import dev.kerrline.results.Estimate;
import dev.kerrline.results.Row;
import dev.kerrline.signal.BasebandFormat;
import dev.kerrline.signal.Grid;
import dev.kerrline.signal.SymbolStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;

@BlockType(
        value = "pam_rx",
        doc =
                "Equalises and decides an electrical OOK, PAM4 or PAM8 signal at the best timing; filter it first. The taps are those of the least mean squared error, and the DFE feeds back its own decisions. Gives, for channel all: ber, errors, bits, ser, q (of the worst eye) and mer (dB, the unbiased SNR at the slicer).",
        inputs = {@Port(name = "signal", kind = Kind.ELECTRICAL), @Port(name = "reference", kind = Kind.ANY)})
public record PamRx(
        @Param(
                fallback = "1",
                min = "1",
                max = "101",
                doc = "Number of taps of the feed-forward equaliser, centred on the symbol. One tap is no equaliser.")
        int ffeTaps,

        @Param(
                fallback = "1",
                min = "1",
                max = "2",
                doc = "Samples in a symbol at the feed-forward equaliser. With 2, its taps are half a symbol apart.")
        int samplesPerSymbol,

        @Param(fallback = "0", min = "0", max = "32", doc = "Number of taps of the decision-feedback equaliser.")
        int dfeTaps,

        @Param(
                fallback = "false",
                doc =
                        "Also give ber_estimate, from the Q of each eye, which takes the levels as Gaussian and the feedback as right.")
        boolean estimate)
        implements Block {
    /** With this many symbols for each fitted number, the fit takes 0.02 dB of the noise, which is then given back. */
    private static final int PREFERRED_SYMBOLS = 256;

    /** With this many it takes 0.3 dB, and what is given back is still right on average. */
    private static final int FEWEST_SYMBOLS = 16;

    @Override
    public Stage prepare(Setup setup) {
        BasebandFormat format = IntensitySymbols.format(setup);
        // The offset and the timing are fitted too.
        int fitted = ffeTaps + dfeTaps + 2;
        int count = setup.grid().bin(format.symbolRate());
        Optional<Decisions> decisions = ShortTrials.decisions(
                setup,
                (long) count * format.constellation().bits(),
                format.constellation().size() - 1,
                count,
                fitted);
        if (decisions.isPresent()) {
            return new TrainedPam(setup, decisions.get(), this, format);
        }
        setup.needs().resolutionAtMost("ffe_taps", format.symbolRate() / (FEWEST_SYMBOLS * fitted));
        setup.needs().preferResolution(format.symbolRate() / Integer.highestOneBit(PREFERRED_SYMBOLS * fitted));
        Grid grid = setup.grid();
        Slicer slicer = new Slicer(setup, format.constellation());
        Sums residual = setup.sums(1);
        setup.report(summary -> report(summary, slicer, residual, grid.bin(format.symbolRate())));
        return trial -> {
            IntensitySymbols received = new IntensitySymbols(
                    trial.electrical("signal").waveform(),
                    trial.inputs("reference").get(0),
                    format,
                    grid);
            SymbolStream sent = received.sent();
            double[] symbols = IntStream.range(0, sent.size())
                    .mapToDouble(k -> format.constellation().re(sent.symbol(k)))
                    .toArray();
            DoubleFunction<LeastSquaresTaps> fitAt = offset -> LeastSquaresTaps.fit(
                    received.sampled(samplesPerSymbol, offset), symbols, ffeTaps, (ffeTaps - 1) / 2, dfeTaps);
            LeastSquaresTaps fit =
                    fitAt.apply(BestTiming.of(offset -> fitAt.apply(offset).residual(), symbols.length));
            // A fit to N symbols hides 1 / N of the noise for each fitted number, and shrinks the levels by its
            // residual.
            double hidden = symbols.length / (double) (symbols.length - fitted);
            double gain = 1 / Math.max(1e-9, 1 - fit.residual());
            double mean = StatUtils.mean(symbols);
            double[] values = new double[symbols.length];
            Arrays.setAll(values, k -> symbols[k] + Math.sqrt(hidden) * (mean + gain * fit.output()[k] - symbols[k]));
            slicer.decide(
                    trial,
                    sent,
                    values,
                    Vectors.affine(Arrays.copyOfRange(fit.taps(), ffeTaps, ffeTaps + dfeTaps), gain, 0));
            residual.add(trial, 0, hidden * fit.residual());
        };
    }

    private void report(Summary summary, Slicer slicer, Sums residual, int symbols) {
        List<Row> rows = new ArrayList<>(slicer.rows(summary));
        Estimate mer = Averages.of(summary, residual, means -> Averages.decibels(1 - means[0], means[0]));
        rows.add(Row.of("mer", mer, "dB"));
        new Counted(slicer.bits(summary)).checkSignal(summary, mer.value(), symbols, "");
        if (estimate) {
            Estimate ber = slicer.estimate(summary);
            rows.add(Row.of("ber_estimate", ber, ""));
            new Counted(slicer.bits(summary)).checkEstimate(summary, ber);
        }
        rows.forEach(row -> summary.add(row.inChannel("all")));
    }
}
