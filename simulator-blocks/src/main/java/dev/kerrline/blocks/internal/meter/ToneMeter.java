package dev.kerrline.blocks.internal.meter;

import dev.kerrline.InputException;
import dev.kerrline.blocks.internal.common.Averages;
import dev.kerrline.blocks.internal.common.Bands;
import dev.kerrline.blocks.internal.common.Channels;
import dev.kerrline.blocks.internal.source.Load;
import dev.kerrline.diagram.Block;
import dev.kerrline.diagram.BlockType;
import dev.kerrline.diagram.Param;
import dev.kerrline.diagram.Port;
import dev.kerrline.diagram.Port.Kind;
import dev.kerrline.diagram.Setup;
import dev.kerrline.diagram.Stage;
import dev.kerrline.diagram.Summary;
import dev.kerrline.diagram.Sums;
import dev.kerrline.results.Estimate;
import dev.kerrline.results.Row;
import dev.kerrline.signal.ElectricalShape;
import dev.kerrline.signal.OpticalShape;
import dev.kerrline.signal.Shape;
import dev.kerrline.units.Decibels;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.stream.IntStream;

@BlockType(
        value = "tone_meter",
        doc =
                "Measures one line. Of an electrical signal it gives amplitude (peak), phase (deg, of a cosine) and depth, the amplitude over the mean; with a load, or behind tones that were given as a power, also power (dBm). Of one band of light it gives the line's power (dBm) and phase. With against, it gives level (dB) too.",
        inputs = @Port(name = "in", kind = Kind.ANY))
public record ToneMeter(
        @Param(unit = "MHz", doc = "Frequency of the line to measure. For light it is the offset from the carrier.")
        double frequency,

        @Param(unit = "MHz", doc = "Frequency of another line, against which level is given.")
        OptionalDouble against,

        @Param(
                unit = "ohm",
                above = "0 ohm",
                doc =
                        "Resistance in which the RF power is measured: a voltage lies across it, and a current flows through it. By default it is that of tones that were given as a power.")
        OptionalDouble load)
        implements Block {
    @Override
    public Stage prepare(Setup setup) {
        Shape shape = setup.inputs("in").get(0);
        int samples =
                shape instanceof OpticalShape light ? Bands.only(light).samples() : ((ElectricalShape) shape).samples();
        int bin = bin(setup, "frequency", frequency, samples, shape);
        int other = against.isPresent() ? bin(setup, "against", against.getAsDouble(), samples, shape) : bin;
        if (load.isPresent()
                && !(shape instanceof ElectricalShape electrical
                        && !electrical.unit().equals("rad"))) {
            throw InputException.inParameter(
                    "load", "only a voltage or a current has a power in a load", "leave it out");
        }
        Floor floor = new Floor(setup, samples);
        Sums sums = setup.sums(5);
        setup.report(summary -> {
            report(summary, sums, shape);
            floor.check(summary, bin, frequency, Averages.of(summary, sums, means -> means[0]));
            against.ifPresent(
                    hertz -> floor.check(summary, other, hertz, Averages.of(summary, sums, means -> means[1])));
        });
        return trial -> {
            List<double[]> spectra = Floor.spectra(trial.inputs("in").get(0));
            IntStream.of(bin, other).distinct().forEach(line -> floor.measure(trial, spectra, line));
            double[] first = spectra.get(0);
            Averages.add(
                    trial,
                    sums,
                    Floor.power(spectra, bin),
                    Floor.power(spectra, other),
                    first[2 * bin],
                    first[2 * bin + 1],
                    first[0]);
        };
    }

    private void report(Summary summary, Sums sums, Shape shape) {
        Consumer<Row> add = row -> summary.add(row.atFrequency(frequency));
        double[] totals = summary.totals(sums);
        double trials = (double) summary.trials();
        if (shape instanceof ElectricalShape electrical) {
            if (!electrical.unit().equals("rad")
                    && Math.abs(totals[4] / trials) > 1e-9 * Math.sqrt(totals[0] / trials)) {
                add.accept(Row.of(
                        "depth",
                        Averages.of(summary, sums, means -> 2 * Math.sqrt(means[0]) / Math.abs(means[4])),
                        ""));
            }
            add.accept(Row.of(
                    "amplitude", Averages.of(summary, sums, means -> 2 * Math.sqrt(means[0])), electrical.unit()));
            Load.of(load, electrical)
                    .filter(unused -> !electrical.unit().equals("rad"))
                    .ifPresent(into -> add.accept(Row.of(
                            "power",
                            Averages.of(
                                    summary, sums, means -> Decibels.dbm(into.watts(2 * means[0], electrical.unit()))),
                            "dBm")));
        } else {
            add.accept(Row.of("power", Averages.of(summary, sums, means -> Decibels.dbm(means[0])), "dBm"));
        }
        // A tone whose phase is new in each trial has none to report.
        if (totals[2] * totals[2] + totals[3] * totals[3] > 0.25 * totals[0] * trials) {
            add.accept(Row.of("phase", phase(summary, sums, 2), "deg"));
        }
        if (against.isPresent()) {
            add.accept(Row.of(
                    "level", Averages.of(summary, sums, means -> Averages.decibels(means[0], means[1])), "dB"));
        }
    }

    /** Returns the angle of the complex sum at an index in degrees, with an interval that does not break at 180. */
    static Estimate phase(Summary summary, Sums sums, int index) {
        double[] totals = summary.totals(sums);
        double centre = Math.atan2(totals[index + 1], totals[index]);
        return Averages.of(
                summary,
                sums,
                means -> Math.toDegrees(centre
                        + Math.IEEEremainder(Math.atan2(means[index + 1], means[index]) - centre, 2 * Math.PI)));
    }

    private static int bin(Setup setup, String parameter, double hertz, int samples, Shape shape) {
        if (shape instanceof ElectricalShape && hertz <= 0) {
            throw InputException.inParameter(
                    parameter, "an electrical tone has a frequency above zero", "use a waveform_meter for the mean");
        }
        setup.needs().onGrid(parameter, "the tone at", hertz);
        Channels.needSamples(setup, parameter, Math.abs(hertz), samples);
        return Math.floorMod(setup.grid().bin(hertz), samples);
    }
}
