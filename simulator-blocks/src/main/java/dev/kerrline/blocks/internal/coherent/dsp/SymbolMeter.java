package dev.kerrline.blocks.internal.coherent.dsp;

import dev.kerrline.InputException;
import dev.kerrline.blocks.internal.coherent.recovery.Alignment;
import dev.kerrline.blocks.internal.coherent.recovery.Comparison;
import dev.kerrline.blocks.internal.coherent.recovery.Information;
import dev.kerrline.blocks.internal.coherent.recovery.Records;
import dev.kerrline.blocks.internal.common.Averages;
import dev.kerrline.blocks.internal.probe.Constellations;
import dev.kerrline.diagram.Block;
import dev.kerrline.diagram.BlockType;
import dev.kerrline.diagram.Param;
import dev.kerrline.diagram.Port;
import dev.kerrline.diagram.Port.Kind;
import dev.kerrline.diagram.Setup;
import dev.kerrline.diagram.Stage;
import dev.kerrline.diagram.Summary;
import dev.kerrline.diagram.Sums;
import dev.kerrline.dsp.Constellation;
import dev.kerrline.results.ErrorCount;
import dev.kerrline.results.Row;
import dev.kerrline.signal.SymbolStream;
import dev.kerrline.signal.Symbols;
import dev.kerrline.signal.SymbolsShape;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

@BlockType(
        value = "symbol_meter",
        doc =
                "Sets received symbols beside the sent ones, which repeat. It finds each polarisation's stream, delay, conjugation and one complex gain, and undoes cycle slips. For channel all it gives ber, ser, evm, mer and the equal snr, q_factor from the BER, and mi, gmi and ngmi = 1 - (H - gmi) / m, with rates in bits a symbol in one polarisation. It also gives slips for each symbol, and locked, the share of trials in which the receiver found the data. The other figures are of those trials alone.",
        inputs = {@Port(name = "in", kind = Kind.SYMBOLS), @Port(name = "reference", kind = Kind.SYMBOLS)})
public record SymbolMeter(
        @Param(
                fallback = "false",
                doc =
                        "Whether the quadrant of square QAM is coded differentially. Errors are then counted with the cycle slips left in.")
        boolean differential)
        implements Block {
    /** A shorter pattern cannot stand out from its own other delays. */
    private static final int FEWEST_SYMBOLS = 63;

    /** A receiver that slips more often than this does not follow the carrier. */
    private static final double MOST_SLIPS = 1.0 / 200;

    /** No code corrects this BER, and no blind receiver holds its lock at it. */
    private static final double MOST_BER = 0.25;

    /** An equaliser that leaves this much of the other symbols in each, -10 dB, has not converged. */
    private static final double MOST_INTERFERENCE = 0.1;

    @Override
    public Stage prepare(Setup setup) {
        SymbolsShape in = Streams.symbols(setup, "in");
        SymbolsShape sent = Streams.symbols(setup, "reference");
        check(setup, in, sent);
        Constellation constellation = sent.constellation();
        Scores scores = new Scores(setup, constellation);
        Sums locks = setup.sums(1);
        Sums slips = setup.sums(ErrorCount.SUMS);
        Information information = new Information(constellation);
        Overhead overhead = Overhead.of(in);
        boolean recovered = in.tags().get(Overhead.class).isPresent();
        setup.report(summary -> report(summary, in, scores, Math.round(summary.totals(locks)[0]), slips));
        return trial -> {
            List<double[]> streams = Streams.values(trial, "in");
            List<SymbolStream> references = ((Symbols) trial.inputs("reference").get(0)).streams();
            if (Constellations.wanted(trial, in.symbols())) {
                Constellations.gather(trial, Records.withPower(streams.get(0), 1));
            }
            List<Alignment> paired = pair(Alignment.of(streams, Streams.values(trial, "reference"), 1));
            if (!paired.stream().allMatch(Alignment::found)) {
                return;
            }
            List<Comparison> all = IntStream.range(0, streams.size())
                    .mapToObj(p -> Comparison.of(streams.get(p), references.get(paired.get(p).stream()), paired.get(p)))
                    .toList();
            Scores.Tally tally = scores.new Tally();
            for (int p = 0; p < all.size(); p++) {
                Alignment at = paired.get(p);
                int[] counted = IntStream.range(differential ? 1 : 0, in.symbols())
                        .filter(k -> !overhead.holds(at.position(k, sent.symbols())))
                        .toArray();
                if (counted.length == 0) {
                    return;
                }
                count(tally, all.get(p), counted, constellation, information);
            }
            double slipped = all.stream().mapToInt(Comparison::slips).sum();
            double symbols = (double) in.symbols() * in.streams();
            boolean lost = recovered
                    && (tally.worstBer() > MOST_BER
                            || all.stream().anyMatch(one -> one.interference(all, constellation) > MOST_INTERFERENCE));
            if (!lost && slipped <= MOST_SLIPS * symbols) {
                tally.keep(trial);
                locks.add(trial, 0, 1);
                Averages.add(trial, slips, symbols, slipped, slipped * slipped);
            }
        };
    }

    private void check(Setup setup, SymbolsShape in, SymbolsShape sent) {
        if (!in.constellation().equals(sent.constellation()) || in.streams() != sent.streams()) {
            throw new InputException(
                    "the symbols and the reference differ in their constellation or their number of polarisations",
                    "wire the matching transmitter");
        }
        if (differential
                && (sent.constellation().levels().isEmpty()
                        || sent.constellation().dimensions() == 1)) {
            throw InputException.inParameter("differential", "only square QAM has this code", "leave it out");
        }
        if (sent.tags().get(Captured.class).isEmpty()) {
            setup.needs().resolutionAtMost("differential", sent.symbolRate() / (4 * (FEWEST_SYMBOLS + 1)));
        }
        if (Math.min(in.symbols(), sent.symbols()) < FEWEST_SYMBOLS) {
            throw new InputException("fewer than " + FEWEST_SYMBOLS + " symbols cannot be aligned", "give more");
        }
    }

    /** Gives each received stream a sent stream of its own, in the way that leaves the weaker match strongest. */
    private static List<Alignment> pair(List<List<Alignment>> all) {
        return IntStream.range(0, all.size())
                .mapToObj(swap -> IntStream.range(0, all.size())
                        .mapToObj(p -> all.get(p).get(p ^ swap))
                        .toList())
                .max(Comparator.comparingDouble(pairs ->
                        pairs.stream().mapToDouble(Alignment::strength).min().orElseThrow()))
                .orElseThrow();
    }

    private void count(
            Scores.Tally tally, Comparison one, int[] counted, Constellation constellation, Information information) {
        int[] sent = one.sent();
        double[] values = differential ? one.slipped() : one.received();
        IntUnaryOperator decided = k -> constellation.decide(values[2 * k], values[2 * k + 1]);
        IntUnaryOperator wrongBits = k -> constellation.bitErrors(sent[k], decided.applyAsInt(k));
        if (differential) {
            QuadrantCode code = new QuadrantCode(constellation);
            wrongBits = k -> Integer.bitCount(
                    code.word(sent[k - 1], sent[k]) ^ code.word(decided.applyAsInt(k - 1), decided.applyAsInt(k)));
        }
        double[] received = new double[2 * counted.length];
        Arrays.setAll(received, i -> one.received()[2 * counted[i / 2] + i % 2]);
        tally.add(
                received,
                Arrays.stream(counted).map(k -> sent[k]).toArray(),
                Arrays.stream(counted).map(wrongBits).toArray(),
                information);
    }

    private void report(Summary summary, SymbolsShape in, Scores scores, long locked, Sums slips) {
        List<Row> rows = new ArrayList<>();
        if (locked > 0) {
            rows.addAll(scores.rows(summary, locked));
            rows.stream()
                    .filter(row -> row.metric().equals("mer"))
                    .findFirst()
                    .ifPresent(mer -> in.tags()
                            .get(Drift.class)
                            .ifPresent(drift -> drift.check(summary, in.symbols() / in.symbolRate(), mer.value())));
            ErrorCount slipped = ErrorCount.of(summary.totals(slips), 0, locked);
            rows.add(Row.of("slips", slipped.ratio(), ""));
            if (slipped.errors() > 0 && !differential) {
                summary.warn(
                        "the carrier's phase slipped " + Math.round(slipped.errors())
                                + " times, and the meter undid that from the reference, which a real receiver cannot",
                        "recover the phase from pilots with pilot_spacing, or count with differential: true");
            }
        }
        rows.add(Row.of("locked", (double) locked / (double) summary.trials(), ""));
        if (locked < summary.trials()) {
            summary.warn(
                    locked == 0
                            ? "the receiver failed to lock, so there is no BER, MER or GMI"
                            : "the receiver failed to lock in " + (summary.trials() - locked) + " of "
                                    + summary.trials() + " trials, which the other figures leave out",
                    "check the reference, the format, the rates and the dispersion; at a low SNR or with strong shaping, use a trained equaliser and pilots");
        }
        rows.forEach(row -> summary.add(row.inChannel("all")));
        Constellations.attach(summary, "constellation", "");
    }
}
