package dev.kerrline.blocks.internal.passive;

import dev.kerrline.InputException;
import dev.kerrline.blocks.internal.common.Accumulated;
import dev.kerrline.blocks.internal.common.Apart;
import dev.kerrline.blocks.internal.common.Ase;
import dev.kerrline.blocks.internal.common.Bands;
import dev.kerrline.blocks.internal.common.Carrier;
import dev.kerrline.blocks.internal.common.FlatAse;
import dev.kerrline.blocks.internal.common.Gathering;
import dev.kerrline.blocks.internal.common.Leakage;
import dev.kerrline.blocks.internal.common.TotalField;
import dev.kerrline.blocks.internal.common.UnfilteredAse;
import dev.kerrline.blocks.internal.fiber.Fibre;
import dev.kerrline.blocks.internal.filter.FilterShape;
import dev.kerrline.blocks.internal.filter.Passband;
import dev.kerrline.blocks.internal.filter.Responses;
import dev.kerrline.diagram.Block;
import dev.kerrline.diagram.BlockType;
import dev.kerrline.diagram.Param;
import dev.kerrline.diagram.Port;
import dev.kerrline.diagram.Port.Kind;
import dev.kerrline.diagram.Setup;
import dev.kerrline.diagram.Stage;
import dev.kerrline.fiber.Occupancy;
import dev.kerrline.signal.Band;
import dev.kerrline.signal.BandShape;
import dev.kerrline.signal.Grid;
import dev.kerrline.signal.Optical;
import dev.kerrline.signal.OpticalShape;
import dev.kerrline.signal.Tags;
import dev.kerrline.units.Units;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Supplier;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;

@BlockType(
        value = "demux",
        doc =
                "Filters the light, and keeps a band for each carrier in the passband, with all that leaks in from the neighbours. Of a total field, or between carriers, it keeps that part of the spectrum as one band.",
        inputs = @Port(name = "in", kind = Kind.OPTICAL),
        outputs = @Port(name = "out", kind = Kind.OPTICAL))
public record Demux(
        @Param(inline = true, doc = "") Carrier centre,

        @Param(unit = "GHz", above = "0 Hz", doc = "Full width of the passband.")
        double bandwidth,

        @Param(inline = true, doc = "") FilterShape form)
        implements Block {

    /** A neighbour whose carrier gets this share of its power through the filter (-50 dB) is kept whole. */
    private static final double LEAKS = 1e-5;

    /** One band of the output, from band number {@code index} and the neighbours that leak into it. */
    private record Drop(int index, Gathering light, Supplier<double[]> response) {}

    @Override
    public Stage prepare(Setup setup) {
        form.check(setup);
        OpticalShape input = setup.optical("in");
        List<BandShape> bands = input.bands();
        double frequency = centre.hertz();
        DoubleFunction<Complex> prototype = form.lowPass();
        boolean apart = Apart.hides(setup, input);
        Passband.of(prototype, frequency, bandwidth / 2).declareOptical(setup, input);
        List<Integer> kept = kept(setup, bands, apart && bands.size() > 1);
        List<Drop> drops = new ArrayList<>();
        for (int index : kept) {
            ToIntFunction<BandShape> home = band -> Collections.min(
                    kept, Comparator.comparingDouble(k -> Math.abs(bands.get(k).carrier() - band.carrier())));
            List<Integer> parts = IntStream.range(0, bands.size())
                    .filter(i -> i == index || (!apart && !kept.contains(i) && home.applyAsInt(bands.get(i)) == index))
                    .boxed()
                    .toList();
            Gathering light = gather(setup, bands, index, parts, kept.size() == 1);
            double off = light.target().carrier() - frequency;
            double detuning = Math.abs(off) < Bands.slack(setup.grid()) ? 0 : off;
            drops.add(new Drop(
                    index,
                    light,
                    Responses.optical(
                            setup, this, light.target(), f -> prototype.apply((f + detuning) / (bandwidth / 2)))));
        }
        setup.output(
                "out",
                new OpticalShape(drops.stream().map(drop -> drop.light.target()).toList()));
        DoubleUnaryOperator gain = OpticalFilter.gain(frequency, offset -> prototype.apply(offset / (bandwidth / 2)));
        boolean firstRelease = setup.resumesFirstRelease();
        double resolution = setup.grid().resolution();
        return trial -> {
            List<Band> light = trial.optical("in").bands();
            trial.emit(
                    "out",
                    new Optical(drops.stream()
                            .map(drop -> {
                                Fibre.Covered.check(trial, light.get(drop.index), frequency);
                                Band band = drop.light.band(
                                        light, light.get(drop.index).tags());
                                return firstRelease
                                        ? FlatAse.filtered(band, drop.response.get(), resolution, false)
                                        : Ase.filtered(band, drop.response.get(), gain);
                            })
                            .toList()));
        };
    }

    private boolean inPassband(BandShape band) {
        return Math.abs(centre.hertz() - band.carrier()) <= bandwidth / 2 * (1 + 1e-9);
    }

    /** Tells whether a band is a total field of several channels, which all pass and so stay one. */
    private boolean passesAllChannels(BandShape band) {
        TotalField total = TotalField.of(band);
        return total.several()
                && Math.max(centre.hertz() - total.lowest(), total.highest() - centre.hertz()) < bandwidth / 2;
    }

    private boolean samplesCentre(BandShape band, Grid grid) {
        return Math.abs(centre.hertz() - band.carrier()) < grid.resolution() * band.samples() / 2;
    }

    /** Returns the bands that become those of the output. */
    private List<Integer> kept(Setup setup, List<BandShape> bands, boolean carriersOnly) {
        List<Integer> kept = IntStream.range(0, bands.size())
                .filter(i -> inPassband(bands.get(i))
                        || (bands.get(i).tags().get(TotalField.class).isPresent()
                                && samplesCentre(bands.get(i), setup.grid())))
                .boxed()
                .toList();
        int nearest = Bands.nearest(setup.optical("in"), centre.hertz());
        if (kept.isEmpty() && (carriersOnly || !samplesCentre(bands.get(nearest), setup.grid()))) {
            throw new InputException(
                    "no band lies in the passband; the nearest carrier is "
                            + Units.brief(bands.get(nearest).carrier() - centre.hertz(), "GHz") + " from its centre",
                    "check the wavelength, the offset and the bandwidth");
        }
        return kept.isEmpty() ? List.of(nearest) : kept;
    }

    private Gathering gather(Setup setup, List<BandShape> bands, int index, List<Integer> parts, boolean alone) {
        Grid grid = setup.grid();
        BandShape band = bands.get(index);
        boolean retuned =
                samplesCentre(band, grid) && (band.tags().get(TotalField.class).isPresent() || !inPassband(band));
        double carrier = band.carrier() + (retuned ? grid.bin(centre.hertz() - band.carrier()) * grid.resolution() : 0);
        double samples = retuned ? Math.min(band.samples(), Math.max(grid.samples(), roomFor(grid))) : band.samples();
        DoubleFunction<Complex> prototype = form.lowPass();
        for (int part : parts) {
            double distance = Math.abs(bands.get(part).carrier() - carrier);
            if (part != index
                    && Math.pow(
                                    prototype
                                            .apply((bands.get(part).carrier() - centre.hertz()) / (bandwidth / 2))
                                            .abs(),
                                    2)
                            > LEAKS) {
                setup.needs().preferOnGrid(distance);
                samples = Math.max(
                        samples,
                        Math.min(
                                Gathering.MOST_SAMPLES,
                                Gathering.fastCount(2 * distance / grid.resolution()
                                        + bands.get(part).samples())));
            }
        }
        Tags tags = (passesAllChannels(band) && !setup.resumesFirstRelease()
                        ? band.tags()
                        : band.tags().without(TotalField.class))
                .without(UnfilteredAse.class)
                .with(Accumulated.of(band).within(centre.hertz(), bandwidth))
                .with(leaks(bands, index, parts));
        return Gathering.of(
                bands,
                parts.stream().mapToInt(Integer::intValue),
                carrier,
                (int) samples,
                alone ? tags.without(Apart.class) : tags,
                grid);
    }

    /** Marks the neighbours whose nearer edges the skirt reaches. The channels of a total field may lie anywhere. */
    private Tags leaks(List<BandShape> bands, int index, List<Integer> parts) {
        DoubleUnaryOperator gain =
                OpticalFilter.gain(0, offset -> form.lowPass().apply(offset / (bandwidth / 2)));
        List<Occupancy.Span> reached = parts.stream()
                .filter(part -> part != index)
                .map(bands::get)
                .map(band -> new Occupancy.Span(
                        band.carrier() - Bands.width(band) / 2, band.carrier() + Bands.width(band) / 2))
                .filter(span -> gain.applyAsDouble(
                                Math.max(0, Math.max(span.low() - centre.hertz(), centre.hertz() - span.high())))
                        > LEAKS)
                .toList();
        return reached.isEmpty()
                        && (!TotalField.of(bands.get(index)).several() || form.shape() == FilterShape.Kind.BRICK_WALL)
                ? Tags.NONE
                : Tags.of(new Leakage.Held(reached));
    }

    /** Returns a sample count that holds the passband's skirts, and the beats of a square law across it. */
    private int roomFor(Grid grid) {
        double bins = (form.shape() == FilterShape.Kind.BRICK_WALL ? 2 : 4) * bandwidth / grid.resolution();
        return (int) Math.scalb(2.0, Math.getExponent(Math.max(2, bins)));
    }
}
