package dev.kerrline.blocks.internal.modem;

import dev.kerrline.InputException;
import dev.kerrline.blocks.internal.common.Averages;
import dev.kerrline.blocks.internal.common.Linewidth;
import dev.kerrline.blocks.internal.common.Vectors;
import dev.kerrline.blocks.internal.common.Wander;
import dev.kerrline.blocks.internal.probe.Constellations;
import dev.kerrline.blocks.internal.source.PhaseNoise;
import dev.kerrline.diagram.Block;
import dev.kerrline.diagram.BlockType;
import dev.kerrline.diagram.Noiseless;
import dev.kerrline.diagram.Param;
import dev.kerrline.diagram.Port;
import dev.kerrline.diagram.Port.Kind;
import dev.kerrline.diagram.Randomness;
import dev.kerrline.diagram.Replay;
import dev.kerrline.diagram.Setup;
import dev.kerrline.diagram.Stage;
import dev.kerrline.diagram.Summary;
import dev.kerrline.diagram.Sums;
import dev.kerrline.dsp.Constellation;
import dev.kerrline.dsp.Trig;
import dev.kerrline.results.ErrorCount;
import dev.kerrline.results.Estimate;
import dev.kerrline.results.Row;
import dev.kerrline.signal.BasebandFormat;
import dev.kerrline.signal.Grid;
import dev.kerrline.signal.Signal;
import dev.kerrline.signal.SymbolStream;
import dev.kerrline.units.Decibels;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.apache.commons.math3.complex.Complex;

@BlockType(
        value = "coherent_rx",
        doc =
                "A homodyne receiver at the reference's carrier. It undoes dispersion and PMD, finds delay, polarisation, gain and phase from the reference, and recovers the carrier. Gives the figures of subcarrier_rx for channel all, and slips for each symbol.",
        inputs = {@Port(name = "signal", kind = Kind.OPTICAL), @Port(name = "reference", kind = Kind.ANY)})
public record CoherentRx(
        @Param(inline = true, doc = "") FrontEnd frontEnd,

        @Param(fallback = "static", doc = "How the phase of the carrier is recovered.")
        CarrierRecovery recovery,

        @Param(fallback = "5", min = "1", max = "4096", doc = "Number of symbols, K, over which the recovery averages.")
        int symbols,

        @Param(
                unit = "kHz",
                fallback = "0 Hz",
                min = "0 Hz",
                doc =
                        "Linewidth of the local oscillator, whose phase noise passes through the dispersion compensation.")
        double linewidth,

        @Param(
                fallback = "false",
                doc =
                        "Also give ber_estimate, from the noiseless waveform and Gaussian noise. It costs one more run of the link.")
        boolean estimate)
        implements Block {
    @Override
    public Stage prepare(Setup setup) {
        BasebandFormat line = Sent.format(setup);
        Constellation constellation = line.constellation();
        Tuning tuning = Tuning.to(setup, line.carrier());
        check(setup, line);
        FrontEnd.Tuned front = frontEnd.prepare(setup, tuning, Optional.of(line));
        Optional<PmdEqualiser> pmd = PmdEqualiser.of(setup, tuning, line, recovery != CarrierRecovery.STATIC);
        double fitted = line.polarisations()
                + 0.5 / line.polarisations()
                + pmd.map(PmdEqualiser::fitted).orElse(0.0);
        // The trials of a checkpoint of format 1 have the oscillator's phase on their symbols, after the compensation.
        boolean mixesLate = setup.resumesFirstRelease();
        Grid perSample = new Grid(setup.grid().resolution(), tuning.band().samples());
        Grid perSymbol = new Grid(setup.grid().resolution(), setup.grid().bin(line.symbolRate()));
        double wander = Wander.of(
                        linewidth
                                + tuning.band()
                                        .tags()
                                        .get(Linewidth.class)
                                        .map(Linewidth::hertz)
                                        .orElse(0.0),
                        perSample.duration())
                .variance();
        Optional<Randomness> oscillator =
                linewidth > 0 ? Optional.of(setup.randomness("oscillator")) : Optional.empty();
        Optional<Stage> trained = TrainedCoherent.of(
                setup, this, line, new TrainedCoherent.Parts(front, pmd, oscillator, fitted, wander > 0));
        if (trained.isPresent()) {
            return trained.get();
        }
        double followed = recovery == CarrierRecovery.STATIC ? 0 : Acquisition.drift(setup, tuning);
        Score score = new Score(setup);
        Sums slips = setup.sums(ErrorCount.SUMS);
        Optional<GaussianTails> tails =
                estimate ? Optional.of(new GaussianTails(setup, constellation)) : Optional.empty();
        Optional<Replay> replay = tails.map(unused -> setup.replay("signal", List.of(Noiseless.class)));

        setup.report(summary -> report(summary, score, slips, tails, wander));
        return trial -> {
            Sent reference = Sent.of(trial, line, perSymbol);
            List<SymbolStream> sent = reference.streams();
            Optional<double[]> drift = oscillator.map(source -> Trig.phasors(
                    mixesLate
                            ? PhaseNoise.walk(source.in(trial), linewidth, perSymbol)
                            : PhaseNoise.series(source.in(trial), linewidth, perSample),
                    1));
            Optional<double[]> early = drift.filter(unused -> !mixesLate);
            Optional<double[]> late = drift.filter(unused -> mixesLate);
            Signal noisy = trial.optical("signal");
            Signal quiet =
                    replay.map(again -> again.run(trial, new Noiseless())).orElse(noisy);
            // Delay and polarisation are found without the oscillator's phase noise, which would only blur them.
            UnaryOperator<List<Baseband>> undoPmd =
                    pmd.map(equaliser -> equaliser.trained(quiet, reference)).orElse(UnaryOperator.identity());
            List<Baseband> guide = undoPmd.apply(front.apply(quiet));
            Acquisition found = Acquisition.of(
                    guide,
                    estimate ? Optional.of(() -> undoPmd.apply(front.apply(noisy))) : Optional.empty(),
                    reference,
                    followed);
            Function<List<Baseband>, List<double[]>> sample =
                    fields -> Acquisition.sampled(fields, perSymbol.samples(), found.delay());
            Function<Signal, List<double[]>> detect = light -> sample.apply(undoPmd.apply(
                    early.map(phasors -> front.apply(light, phasors)).orElseGet(() -> front.apply(light))));
            List<double[]> clean = early.isPresent() ? detect.apply(quiet) : found.samples();
            List<double[]> received = estimate ? detect.apply(noisy) : clean;

            Score.Tally tally = new Score.Tally();
            int slipped = 0;
            for (int p = 0; p < sent.size(); p++) {
                SymbolStream stream = sent.get(p);
                Complex[] weights = found.weights().get(p);
                Recovered y = recovered(Equaliser.combined(received, weights), late, constellation, stream);
                tally.count(
                        constellation,
                        stream,
                        estimate ? y.symbols : Equaliser.restored(y.symbols, stream.values(), fitted));
                slipped += y.slips;
                if (tails.isPresent()) {
                    tails.get()
                            .add(
                                    trial,
                                    stream,
                                    recovered(Equaliser.combined(clean, weights), late, constellation, stream).symbols,
                                    y.symbols);
                }
                if (p == 0) {
                    Constellations.gather(trial, y.symbols);
                }
            }
            score.add(trial, tally);
            Averages.add(trial, slips, (double) perSymbol.samples() * sent.size(), slipped, (double) slipped * slipped);
        };
    }

    private void report(Summary summary, Score score, Sums slips, Optional<GaussianTails> tails, double wander) {
        List<Row> rows = new ArrayList<>(score.rows(summary));
        if (score.bits(summary).ratio().value() > 0.25) {
            summary.warn(
                    "more than a quarter of the bits are wrong, so the receiver may not have found the data",
                    "unless the noise explains it, check that both i and q are wired, and the quadrature, the reference and the recovery");
        }
        if (recovery == CarrierRecovery.STATIC) {
            warnOfWander(summary, rows, wander);
        } else {
            rows.add(Row.of(
                    "slips",
                    ErrorCount.of(summary.totals(slips), 0, summary.trials()).ratio(),
                    ""));
        }
        tails.ifPresent(found -> {
            Estimate ber = found.estimate(summary);
            GaussianTails.checkRarePatterns(summary, Stream.of(found));
            rows.add(Row.of("ber_estimate", ber, ""));
            new Counted(score.bits(summary)).checkEstimate(summary, ber);
        });
        rows.forEach(row -> summary.add(row.inChannel("all")));
        Constellations.attach(summary, "constellation", "");
    }

    /** Warns if the variance of the carrier's phase, in rad^2, is more than 0.03 dB of the error vector. */
    private static void warnOfWander(Summary summary, List<Row> rows, double variance) {
        if (rows.stream()
                .anyMatch(row -> row.metric().equals("mer")
                        && variance * Decibels.toRatio(row.value()) > Decibels.toRatio(0.03) - 1)) {
            summary.warn(
                    "the lasers' phase wanders and recovery: static does not follow it, so the figures depend on the window's length",
                    "use recovery: decisions");
        }
    }

    private void check(Setup setup, BasebandFormat line) {
        Constellation constellation = line.constellation();
        if (line.detection() != BasebandFormat.Detection.COHERENT) {
            throw new InputException(
                    "coherent_rx does not receive " + LineFormat.name(line), LineFormat.advice(line, "use direct_rx"));
        }

        if ((recovery == CarrierRecovery.K_SYMBOL || recovery == CarrierRecovery.VITERBI)
                && (constellation.levels().isEmpty() || constellation.symmetry() == 1)) {
            throw InputException.inParameter(
                    "recovery",
                    "this recovery cannot take the data off the reference's constellation",
                    "use decisions");
        }
        if (recovery == CarrierRecovery.K_SYMBOL && constellation.levels().orElseThrow() > 2) {
            throw InputException.inParameter(
                    "recovery", "k_symbol takes the data off phase-shift keying alone", "use decisions");
        }
        if (recovery == CarrierRecovery.VITERBI && constellation.levels().orElseThrow() > 2) {
            setup.warn(
                    "the fourth power does not take the data off QAM, so this recovery adds errors of its own",
                    "use recovery: decisions");
        } else if (recovery == CarrierRecovery.VITERBI && estimate) {
            setup.warn(
                    "each symbol steers its own Viterbi-Viterbi phase, so its noise is not Gaussian and ber_estimate reads too low",
                    "count the errors, or use recovery: k_symbol");
        }
    }

    private record Recovered(double[] symbols, int slips) {}

    private Recovered recovered(
            double[] equalised, Optional<double[]> drift, Constellation constellation, SymbolStream sent) {
        double[] y = drift.map(phasors -> Vectors.times(equalised, phasors, -1)).orElse(equalised);
        if (recovery == CarrierRecovery.STATIC) {
            return new Recovered(
                    linewidth == 0
                            ? y
                            : Equaliser.combined(List.of(y), Equaliser.weights(List.of(y), List.of(sent))[0]),
                    0);
        }
        // A wandering phase shrinks the fitted gain, so the scale is set by the power first, and fitted again after.
        double[] symbols = Vectors.affine(
                y, 1 / Math.sqrt(Math.max(1e-300, Equaliser.product(y, y).getReal())), 0);
        int slips = recovery.recover(symbols, constellation, sent, this.symbols);
        double gain = Equaliser.product(symbols, sent.values()).abs()
                / Equaliser.product(sent.values(), sent.values()).getReal();
        return new Recovered(Vectors.affine(symbols, gain > 0 ? 1 / gain : 0, 0), slips);
    }
}
