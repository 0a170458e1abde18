package dev.kerrline.blocks.internal.coherent.dsp;

import dev.kerrline.InputException;
import dev.kerrline.blocks.internal.coherent.recovery.Alignment;
import dev.kerrline.blocks.internal.coherent.recovery.CarrierPhase;
import dev.kerrline.blocks.internal.coherent.recovery.PhaseSearch;
import dev.kerrline.blocks.internal.coherent.recovery.Records;
import dev.kerrline.blocks.internal.common.Vectors;
import dev.kerrline.diagram.Block;
import dev.kerrline.diagram.BlockType;
import dev.kerrline.diagram.Param;
import dev.kerrline.diagram.Port;
import dev.kerrline.diagram.Port.Kind;
import dev.kerrline.diagram.Setup;
import dev.kerrline.diagram.Stage;
import dev.kerrline.dsp.Constellation;
import dev.kerrline.dsp.Trig;
import dev.kerrline.signal.SymbolsShape;
import dev.kerrline.signal.Tags;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import java.util.stream.Stream;

@BlockType(
        value = "phase_recovery",
        doc =
                "Takes the lasers' phase off each polarisation, by a blind phase search or from pilots, and then refines it by decisions. The search leaves an ambiguity of 90 degrees for QAM, and may slip. Only the pilots are read from the reference.",
        inputs = {
            @Port(name = "in", kind = Kind.SYMBOLS),
            @Port(name = "reference", kind = Kind.SYMBOLS, optional = true)
        },
        outputs = @Port(name = "out", kind = Kind.SYMBOLS))
public record PhaseRecovery(
        @Param(
                min = "2",
                max = "256",
                doc =
                        "Spacing of the pilots, in symbols. The receiver knows them, and the meter leaves them out. By default there are none, and the search is blind.")
        OptionalInt pilotSpacing,

        @Param(
                min = "1",
                max = "4095",
                doc =
                        "Number of symbols over which the blind search sums. By default it is the best of 15, 31, 63, 127 and 255.")
        OptionalInt window,

        @Param(
                min = "2",
                max = "1024",
                doc =
                        "Number of angles that the blind search tries. By default a quarter turn has 16 angles for constellations of up to 16 points, 32 for up to 64 points, and otherwise 64. Without refine it has 64.")
        OptionalInt angles,

        @Param(
                fallback = "true",
                doc = "Whether the phase is refined by decisions, under a window that suits the lasers and the noise.")
        boolean refine)
        implements Block {
    /** So many pilots give a correlation four times what it takes to find them, at any usable SNR. */
    private static final int FEWEST_PILOTS = 128;

    /** The window at which the noise is first measured, if none is given. */
    private static final int USUAL_WINDOW = 63;

    public PhaseRecovery {
        if (pilotSpacing.isPresent() && (window.isPresent() || angles.isPresent())) {
            throw InputException.inParameter(
                    window.isPresent() ? "window" : "angles", "with pilots there is no blind search", "leave it out");
        }
    }

    @Override
    public Stage prepare(Setup setup) {
        SymbolsShape in = Streams.symbols(setup, "in");
        Constellation constellation = in.constellation();
        pilotSpacing.ifPresent(spacing -> checkPilots(setup, in, spacing));
        Tags tags =
                in.tags().without(Drift.class).with(new Overhead(Overhead.of(in).training(), pilotSpacing.orElse(0)));
        setup.output("out", new SymbolsShape(constellation, in.symbolRate(), in.symbols(), in.streams(), false, tags));
        PhaseSearch search = new PhaseSearch(
                constellation,
                angles.orElse(
                        refine ? PhaseSearch.usualAngles(constellation) : 256 / Math.min(4, constellation.symmetry())));
        return trial -> Streams.emit(
                trial,
                constellation,
                pilotSpacing.isPresent()
                        ? byPilots(Streams.values(trial, "in"), Streams.values(trial, "reference"), constellation)
                        : bySearch(Streams.values(trial, "in"), constellation, search));
    }

    private static void checkPilots(Setup setup, SymbolsShape in, int spacing) {
        if (!setup.connected("reference")) {
            throw InputException.inParameter(
                    "pilot_spacing", "the pilots are among the sent symbols", "wire those to the input reference");
        }
        if (in.tags().get(Captured.class).isEmpty()) {
            setup.needs().resolutionAtMost("pilot_spacing", in.symbolRate() / (FEWEST_PILOTS * spacing));
        }
        if (Math.min(in.symbols(), Streams.symbols(setup, "reference").symbols()) < FEWEST_PILOTS / 2 * spacing) {
            throw InputException.inParameter(
                    "pilot_spacing",
                    "fewer than " + FEWEST_PILOTS / 2 + " pilots cannot be found",
                    "space them more closely");
        }
    }

    private Stream<double[]> bySearch(List<double[]> streams, Constellation constellation, PhaseSearch search) {
        List<double[]> scaled = streams.stream()
                .map(stream -> CarrierPhase.scaled(stream, constellation, search, window.orElse(USUAL_WINDOW)))
                .toList();
        int length = window.orElseGet(() -> CarrierPhase.bestWindow(scaled.get(0), constellation, search));
        return scaled.stream()
                .map(symbols -> finished(symbols, Trig.phasors(search.phases(symbols, length), 1), constellation));
    }

    private Stream<double[]> byPilots(List<double[]> streams, List<double[]> sent, Constellation constellation) {
        int spacing = pilotSpacing.orElseThrow();
        sent.forEach(stream -> Arrays.setAll(stream, i -> i / 2 % spacing == 0 ? stream[i] : 0));
        List<List<Alignment>> alignments = Alignment.of(streams, sent, spacing);
        return IntStream.range(0, streams.size()).mapToObj(p -> {
            Alignment at = Alignment.best(alignments.get(p));
            double[] known = sent.get(at.stream());
            double[] pilots = new double[streams.get(p).length];
            Arrays.setAll(pilots, i -> known[2 * at.position(i / 2, known.length / 2) + i % 2]);
            double[] unit = Records.withPower(streams.get(p), 1);
            double[] symbols = Records.shifted(at.conjugate() ? Records.conjugate(unit) : unit, at.frequency());
            CarrierPhase phase = CarrierPhase.against(symbols, pilots, spacing / 2.0);
            double[] scaled = Vectors.affine(symbols, Math.sqrt(1 + Math.min(1, phase.error())), 0);
            return at.found() ? finished(scaled, phase.phasors(), constellation) : new double[symbols.length];
        });
    }

    private double[] finished(double[] symbols, double[] phasors, Constellation constellation) {
        return refine
                ? CarrierPhase.refined(symbols, phasors, constellation).removedFrom(symbols)
                : Vectors.times(symbols, phasors, -1);
    }
}
