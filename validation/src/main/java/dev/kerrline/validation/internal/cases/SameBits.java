package dev.kerrline.validation.internal.cases;

import dev.kerrline.diagram.Block;
import dev.kerrline.diagram.BlockType;
import dev.kerrline.diagram.Port;
import dev.kerrline.diagram.Setup;
import dev.kerrline.diagram.Stage;
import dev.kerrline.diagram.Sums;
import dev.kerrline.diagram.internal.Netlist;
import dev.kerrline.results.Row;
import dev.kerrline.signal.Band;
import dev.kerrline.signal.BandShape;
import dev.kerrline.signal.Grid;
import dev.kerrline.signal.Waveform;
import dev.kerrline.theory.OokPump;
import dev.kerrline.theory.XpmLink;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Applies the closed-form XPM filter to the very waveforms that enter the simulated line, so that the two variances differ
 * by the physics alone, and not by the chance of the bits. The probe is the last band.
 *
 * @param receivers the symbol rate and K of each
 */
@BlockType(value = "same_bits", doc = "", inputs = @Port(name = "in", kind = Port.Kind.OPTICAL))
record SameBits(XpmLink link, List<double[]> receivers) implements Block {
    Netlist on(Netlist netlist, String path) {
        int source = netlist.nodes().stream().map(Netlist.Node::path).toList().indexOf(path);
        Netlist.Node node = new Netlist.Node(
                "filter",
                this,
                Map.of("in", List.of(new Netlist.Wire(source, "out"))),
                Map.of(),
                netlist.nodes().get(source).origin());
        return new Netlist(
                Stream.concat(netlist.nodes().stream(), Stream.of(node)).toList());
    }

    @Override
    public Stage prepare(Setup setup) {
        List<BandShape> bands = setup.optical("in").bands();
        double probe = bands.get(bands.size() - 1).carrier();
        Grid grid = setup.grid();
        List<double[]> filters = bands.stream()
                .limit(bands.size() - 1L)
                .map(band -> IntStream.rangeClosed(0, grid.samples() / 2)
                        .mapToObj(k -> link.phase(k * grid.resolution(), band.carrier() - probe, XpmLink.Form.EXACT))
                        .flatMapToDouble(response -> DoubleStream.of(response.re(), response.im()))
                        .toArray())
                .toList();
        Sums sums = setup.sums(receivers.size());
        setup.report(summary -> IntStream.range(0, receivers.size())
                .forEach(r -> summary.add(
                        Row.of("phase_variance", summary.totals(sums)[r] / (double) summary.trials(), "rad^2")
                                .inChannel(r + 1))));
        return trial -> {
            double[] phase = IntStream.range(0, filters.size())
                    .mapToObj(p -> power(trial.optical("in").bands().get(p)).filtered(filters.get(p)))
                    .reduce(Waveform::plus)
                    .orElseThrow()
                    .spectrum();
            for (int r = 0; r < receivers.size(); r++) {
                for (int k = 1; 2 * k < phase.length; k++) {
                    double weight = OokPump.estimatorResponse(
                            k * grid.resolution(), receivers.get(r)[0], (int)
                                    receivers.get(r)[1]);
                    sums.add(
                            trial, r, 2 * weight * (phase[2 * k] * phase[2 * k] + phase[2 * k + 1] * phase[2 * k + 1]));
                }
            }
        };
    }

    private static Waveform power(Band band) {
        double[] field = band.x().samples();
        return Waveform.ofSamples(IntStream.range(0, band.samples())
                .mapToDouble(i -> field[2 * i] * field[2 * i] + field[2 * i + 1] * field[2 * i + 1])
                .toArray());
    }
}
