package dev.kerrline.blocks.internal.passive;

import dev.kerrline.InputException;
import dev.kerrline.blocks.internal.common.Accumulated;
import dev.kerrline.blocks.internal.common.Apart;
import dev.kerrline.blocks.internal.common.AseHistory;
import dev.kerrline.blocks.internal.common.Bands;
import dev.kerrline.blocks.internal.common.Edges;
import dev.kerrline.blocks.internal.common.FlatAse;
import dev.kerrline.blocks.internal.common.Gathering;
import dev.kerrline.blocks.internal.common.Leakage;
import dev.kerrline.blocks.internal.common.LineHistory;
import dev.kerrline.blocks.internal.common.Passed;
import dev.kerrline.blocks.internal.common.TotalField;
import dev.kerrline.blocks.internal.common.Underlaid;
import dev.kerrline.blocks.internal.common.Underlay;
import dev.kerrline.blocks.internal.common.Union;
import dev.kerrline.diagram.Block;
import dev.kerrline.diagram.BlockType;
import dev.kerrline.diagram.Param;
import dev.kerrline.diagram.Port;
import dev.kerrline.diagram.Port.Kind;
import dev.kerrline.diagram.Refinement;
import dev.kerrline.diagram.Setup;
import dev.kerrline.diagram.Stage;
import dev.kerrline.diagram.Trial;
import dev.kerrline.signal.Band;
import dev.kerrline.signal.BandShape;
import dev.kerrline.signal.Grid;
import dev.kerrline.signal.Optical;
import dev.kerrline.signal.OpticalShape;
import dev.kerrline.signal.Tags;
import dev.kerrline.units.Units;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;

@BlockType(
        value = "mux",
        doc = "Joins light without loss.",
        inputs = @Port(name = "in", kind = Kind.OPTICAL, many = true),
        outputs = @Port(name = "out", kind = Kind.OPTICAL))
public record Mux(
        @Param(
                fallback = "auto",
                doc =
                        "How the light is held. With auto it acts as one field, held in the cheapest way that keeps the accuracy. With separate the channels neither leak into one another nor beat. With total they are summed into one band.")
        Field field,

        @Param(
                unit = "GHz",
                above = "0 Hz",
                doc = "Sample rate of a total field. By default it holds all third-order mixing products.")
        OptionalDouble sampleRate)
        implements Block {
    private static final Refinement PLANNED_RATE = Refinement.free("sample rate of the total field", -2, 4);
    private static final Refinement GIVEN_RATE =
            Refinement.fixed("sample rate of the mux", 3, "raise the mux's sample_rate, or leave it out");

    /** How the light is held. */
    public enum Field {
        SEPARATE,
        TOTAL,
        AUTO
    }

    @Override
    public Stage prepare(Setup setup) {
        List<OpticalShape> wires =
                setup.inputs("in").stream().map(OpticalShape.class::cast).toList();
        List<BandShape> channels =
                wires.stream().flatMap(wire -> wire.bands().stream()).toList();
        boolean apart = (field == Field.SEPARATE || setup.resumesFirstRelease())
                && channels.stream()
                        .anyMatch(band ->
                                Math.abs(band.carrier() - channels.get(0).carrier()) > Bands.slack(setup.grid()));
        return field == Field.TOTAL
                ? inOneBand(setup, wires, Leakage.kept(channels))
                : sideBySide(setup, wires, field == Field.SEPARATE ? Leakage.kept(channels) : channels, apart);
    }

    private static List<Band> bands(Trial trial) {
        return trial.inputs("in").stream()
                .flatMap(signal -> ((Optical) signal).bands().stream())
                .toList();
    }

    private static Stage sideBySide(Setup setup, List<OpticalShape> wires, List<BandShape> channels, boolean apart) {
        boolean hiding = apart && setup.level(Apart.SEPARATION) == 0;
        Underlaid union =
                new Underlaid(setup, channels, new Underlay(setup, "in", wires, hiding ? List.of() : channels), true);
        Tags marks = apart ? Tags.of(new Apart(setup.path(), hiding)) : Tags.NONE;
        setup.output("out", union.shape().map(band -> band.tagged(marks)));
        return trial -> trial.emit("out", union.of(trial, bands(trial), trial.inputs("in")));
    }

    private Stage inOneBand(Setup setup, List<OpticalShape> wires, List<BandShape> channels) {
        Union union = new Union(setup, channels, true);
        Apart.rejoin(setup, new OpticalShape(channels));
        Gathering total = total(setup, union.shape().bands());
        List<BandShape> whole = List.of(total.target());
        Underlaid filled = new Underlaid(setup, whole, new Underlay(setup, "in", wires, whole), false);
        setup.output("out", filled.shape());
        double resolution = setup.grid().resolution();
        boolean firstRelease = setup.resumesFirstRelease();
        boolean checkInputs = !setup.sampleRateMeasured();
        boolean checkSum = !setup.measured(sampleRate.isPresent() ? GIVEN_RATE : PLANNED_RATE);
        return trial -> {
            List<Band> parts = union.of(trial, bands(trial)).bands();
            Band gathered = total.band(parts, Tags.of(Edges.LaserNoise.of(parts), LineHistory.of(parts)));
            Band sum = firstRelease ? FlatAse.gathered(gathered, parts) : gathered;
            if (trial.first() && checkInputs) {
                parts.forEach(band -> Edges.check(
                        trial, Edges.occupancy(band, resolution), resolution * band.samples(), "of an input"));
            }
            if (trial.first() && checkSum) {
                Edges.check(trial, Edges.occupancy(sum, resolution), resolution * sum.samples(), "of the total field");
            }
            trial.emit("out", filled.of(trial, List.of(sum), trial.inputs("in")));
        };
    }

    private Gathering total(Setup setup, List<BandShape> inputs) {
        double[] carriers =
                inputs.stream().mapToDouble(BandShape::carrier).sorted().toArray();
        double[] offsets =
                Arrays.stream(carriers).map(carrier -> carrier - carriers[0]).toArray();
        if (setup.resumesFirstRelease()) {
            setup.needs().onGrid("field", "in a total field, the carrier spacing of", offsets);
        }
        setup.needs().preferOnGrid(offsets);
        Grid grid = setup.grid();
        Gathering.checkRounding(setup, offsets, true);
        double spread = Math.rint(offsets[offsets.length - 1] / grid.resolution());
        AseHistory noise = setup.inputs("in").stream()
                .map(shape -> ((OpticalShape) shape)
                        .bands().stream().map(AseHistory::of).reduce(AseHistory.NONE, (a, b) -> a.plus(b, true)))
                .reduce(AseHistory.NONE, (a, b) -> a.plus(b, false));
        Tags tags = inputs.stream()
                .map(BandShape::tags)
                .reduce(Bands::joined)
                .orElseThrow()
                .without(Apart.class)
                .without(Passed.class)
                .with(Accumulated.joined(inputs))
                .with(inputs.stream()
                        .map(TotalField::of)
                        .reduce(TotalField::union)
                        .orElseThrow());

        Gathering sum = Gathering.of(
                inputs,
                IntStream.range(0, inputs.size()),
                carriers[0] + Math.floor(spread / 2) * grid.resolution(),
                samples(setup, inputs, spread),
                tags,
                grid);
        return new Gathering(sum.target().tagged(Tags.of(noise)), sum.members());
    }

    private int samples(Setup setup, List<BandShape> inputs, double spread) {
        double resolution = setup.grid().resolution();
        if (sampleRate.isEmpty()) {
            double needed = 3 * spread + Bands.mostSamples(new OpticalShape(inputs));
            double count = Math.scalb(1.0, Math.getExponent(needed));
            count *= count >= needed ? 1 : 1.5 * count >= needed ? 1.5 : 2;
            int level = spread == 0 ? 0 : setup.level(PLANNED_RATE);
            // The two levels below the usual one have three quarters and half of its rate.
            return (int) (level < 0 ? Gathering.fastCount(count * (1 + level / 4.0)) : Math.scalb(count, level));
        }
        double count = Math.ceil(sampleRate.getAsDouble() / resolution * (1 - 1e-12));
        if (count <= spread + 1) {
            throw InputException.inParameter(
                    "sample_rate",
                    "the carriers alone span " + Units.frequency(spread * resolution),
                    "give at least twice that, or leave it out");
        }
        return (int) Math.scalb(count, setup.level(GIVEN_RATE));
    }
}
