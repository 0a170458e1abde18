package dev.kerrline.blocks.internal.modem;

import dev.kerrline.InputException;
import dev.kerrline.diagram.Setup;
import dev.kerrline.diagram.Trial;
import dev.kerrline.dsp.Constellation;
import dev.kerrline.signal.BasebandFormat;
import dev.kerrline.signal.Grid;
import dev.kerrline.signal.SentSymbols;
import dev.kerrline.signal.Signal;
import dev.kerrline.signal.SymbolStream;
import java.util.List;
import java.util.stream.IntStream;

/** The symbols on a receiver's reference, which may come from anybody's transmitter and so are checked. */
record Sent(List<SymbolStream> streams) {
    static Sent of(Signal reference) {
        return new Sent(SentSymbols.of(reference).streams());
    }

    /** Returns the format on a baseband receiver's reference. */
    static BasebandFormat format(Setup setup) {
        BasebandFormat format = BasebandFormat.of(setup.inputs("reference").get(0));
        needWholeSymbols(setup, format.symbolRate());
        return format;
    }

    /** Asks for a window of whole symbols, enough of them for a receiver to find its way. */
    static void needWholeSymbols(Setup setup, double symbolRate) {
        setup.needs().onGrid("symbol_rate", "the window must hold whole symbols, and the symbol rate of", symbolRate);
        setup.needs().resolutionAtMost("symbol_rate", symbolRate / 16);
    }

    /** Returns the symbols on a baseband receiver's reference, if they are what its format promised. */
    static Sent of(Trial trial, BasebandFormat format, Grid grid) {
        Sent sent = of(trial.inputs("reference").get(0));
        return new Sent(IntStream.range(0, format.polarisations())
                .mapToObj(p ->
                        sent.stream(p, format.polarisations(), format.constellation(), grid.bin(format.symbolRate())))
                .toList());
    }

    /** Returns one of {@code count} streams, if it has this constellation and this many symbols. */
    SymbolStream stream(int index, int count, Constellation constellation, int symbols) {
        if (streams.size() != count
                || streams.get(index).size() != symbols
                || !streams.get(index).constellation().equals(constellation)) {
            throw new InputException(
                    "the reference's symbols do not match its format, which calls for " + count + " times " + symbols
                            + " symbols of " + constellation,
                    "wire the reference straight from a transmitter that fills the window once with the symbols that it describes");
        }
        return streams.get(index);
    }

    List<double[]> spectra() {
        return streams.stream().map(SymbolStream::spectrum).toList();
    }

    List<double[]> values() {
        return streams.stream().map(SymbolStream::values).toList();
    }
}
