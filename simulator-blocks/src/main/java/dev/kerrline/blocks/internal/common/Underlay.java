package dev.kerrline.blocks.internal.common;

import dev.kerrline.diagram.Setup;
import dev.kerrline.diagram.Trial;
import dev.kerrline.signal.Band;
import dev.kerrline.signal.BandShape;
import dev.kerrline.signal.Envelope;
import dev.kerrline.signal.Optical;
import dev.kerrline.signal.OpticalShape;
import dev.kerrline.signal.Signal;
import dev.kerrline.signal.Tags;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The amplifier noise that some inputs of a block bring under the channels of its other inputs. An amplifier's noise is sampled
 * only about the channels that went through it, but it fills the amplifier's band, and a channel that joins later lands on it.
 * That noise is drawn here, as dark bands that the block adds to its inputs.
 */
public final class Underlay {
    private final List<BandShape> shapes;
    private final List<Layout> layouts;
    private final Optional<AseSource> source;
    private final double resolution;

    /** For one dark band: the cell of the wide noise in which each bin lies, and the bins that each wire has sampled. */
    private static final class Layout {
        private final int[] cells;
        private final List<BitSet> sampled;

        Layout(int[] cells, List<BitSet> sampled) {
            this.cells = cells;
            this.sampled = sampled;
        }
    }

    /**
     * Prepares the noise of some wires.
     *
     * @param name tells the random numbers of a block's underlays apart
     * @param hosts the bands of all the block's inputs
     */
    public Underlay(Setup setup, String name, List<OpticalShape> wires, List<BandShape> hosts) {

        resolution = setup.grid().resolution();
        List<OpticalShape> noisy = wires.stream()
                .filter(wire -> !setup.resumesFirstRelease() && hosts.stream().anyMatch(host -> reaches(wire, host)))
                .toList();
        int polarisations = noisy.stream()
                .flatMap(wire -> wire.bands().stream())
                .mapToInt(BandShape::polarisations)
                .max()
                .orElse(1);
        List<BandShape> dark = new ArrayList<>();
        hosts.stream()
                .sorted(Comparator.comparingInt(host -> -host.samples()))
                .filter(host -> noisy.stream().anyMatch(wire -> reaches(wire, host)))
                .forEach(host -> {
                    if (dark.stream()
                            .noneMatch(
                                    twin -> Math.abs(twin.carrier() - host.carrier()) <= Bands.slack(setup.grid()))) {
                        dark.add(host.withPolarisations(polarisations).tagged(Tags.of(AseHistory.NONE)));
                    }
                });
        source = dark.isEmpty()
                ? Optional.empty()
                : Optional.of(new AseSource(setup, name + " ", new OpticalShape(dark), AseSource.Polarisations.SIGNAL));
        shapes = source.map(noise -> noise.output().bands()).orElse(List.of());
        layouts = shapes.stream()
                .map(shape -> new Layout(
                        IntStream.range(0, shape.samples())
                                .map(i -> WideAse.cell(shape.carrier() + (i - shape.samples() / 2) * resolution))
                                .toArray(),
                        wires.stream().map(wire -> sampled(wire, shape)).toList()))
                .toList();
        if (source.isPresent()) {
            WideAse.wanted(setup).set(true);
        }
        if (noisy.stream()
                .flatMap(wire -> wire.bands().stream())
                .anyMatch(band -> AseHistory.of(band).untracked())) {
            setup.warn(
                    "amplifier noise that has interfered with itself lies under the channels that join here, and is taken as if its paths added in power",
                    "join these channels before the interferometer, or put an optical_filter behind it");
        }
    }

    /** Tells whether a wire's noise may lie in a band, at frequencies that the wire does not sample. */
    private boolean reaches(OpticalShape wire, BandShape host) {
        double half = host.samples() * resolution / 2;
        return wire.bands().stream()
                        .map(band -> AseHistory.of(band).reach())
                        .anyMatch(reach -> reach.low() < host.carrier() + half && reach.high() > host.carrier() - half)
                && sampled(wire, host).cardinality() < host.samples();
    }

    /** Returns the bins of a band, counted from its lowest, in which a wire has samples. */
    private BitSet sampled(OpticalShape wire, BandShape host) {
        BitSet bins = new BitSet();
        for (BandShape band : wire.bands()) {
            long first = Math.round((band.carrier() - host.carrier()) / resolution)
                    - band.samples() / 2
                    + host.samples() / 2;
            if (first < host.samples() && first + band.samples() > 0) {
                bins.set((int) Math.max(0, first), (int) Math.min(host.samples(), first + band.samples()));
            }
        }
        return bins;
    }

    /** Returns the shapes of the dark bands. Each is on the carrier of a host. */
    public List<BandShape> shapes() {
        return shapes;
    }

    /** Returns the dark bands with their noise, given the light on the wires. */
    public List<Band> bands(Trial trial, List<Signal> light) {
        List<WideAse> noises = source.isEmpty()
                ? List.of()
                : light.stream()
                        .map(wire -> ((Optical) wire)
                                .bands().stream()
                                        .map(band -> Ase.of(band).wide())
                                        .reduce(WideAse.NONE, WideAse::plus))
                        .toList();
        return IntStream.range(0, shapes.size())
                .mapToObj(b -> band(trial, b, noises))
                .toList();
    }

    private Band band(Trial trial, int index, List<WideAse> noises) {
        BandShape shape = shapes.get(index);
        int samples = shape.samples();
        int[] cells = layouts.get(index).cells;
        double[] density = new double[samples];
        Coherency state = Coherency.ZERO;
        for (int w = 0; w < noises.size(); w++) {
            AseSpectrum noise = noises.get(w).cells();
            double[] ofCells = IntStream.rangeClosed(cells[0], cells[samples - 1])
                    .mapToDouble(cell -> noise.at(cell).trace())
                    .toArray();
            BitSet sampled = layouts.get(index).sampled.get(w);
            for (int i = sampled.nextClearBit(0); i < samples; i = sampled.nextClearBit(i + 1)) {
                density[i] += ofCells[cells[i] - cells[0]];
            }
            state = sampled.cardinality() < samples ? state.plus(noise.between(cells[0], cells[samples - 1])) : state;
        }
        Band dark = new Band(
                shape.carrier(),
                Collections.nCopies(shape.polarisations(), Envelope.ofSpectrum(new double[2 * samples])),
                0,
                Tags.NONE);
        return state.trace() > 0
                ? source.orElseThrow()
                        .add(trial, index, dark, state.state(), Optional.of(bin -> density[bin + samples / 2]))
                : dark;
    }
}
