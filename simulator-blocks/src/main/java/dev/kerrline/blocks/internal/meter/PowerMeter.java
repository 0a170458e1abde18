package dev.kerrline.blocks.internal.meter;

import dev.kerrline.blocks.internal.common.Apart;
import dev.kerrline.blocks.internal.common.Averages;
import dev.kerrline.blocks.internal.common.Bands;
import dev.kerrline.blocks.internal.common.Gathering;
import dev.kerrline.blocks.internal.common.OmittedGain;
import dev.kerrline.blocks.internal.source.Pulses;
import dev.kerrline.diagram.Block;
import dev.kerrline.diagram.BlockType;
import dev.kerrline.diagram.Port;
import dev.kerrline.diagram.Port.Kind;
import dev.kerrline.diagram.Setup;
import dev.kerrline.diagram.Stage;
import dev.kerrline.diagram.Sums;
import dev.kerrline.results.Row;
import dev.kerrline.signal.Band;
import dev.kerrline.signal.BandShape;
import dev.kerrline.signal.Envelope;
import dev.kerrline.signal.Grid;
import dev.kerrline.signal.Tags;
import dev.kerrline.units.Decibels;
import dev.kerrline.units.Units;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

@BlockType(
        value = "power_meter",
        doc =
                "Gives power (dBm), the mean over the window of all bands, with their noise. With several bands, it also gives each as a channel.",
        inputs = @Port(name = "in", kind = Kind.OPTICAL))
public record PowerMeter() implements Block {
    @Override
    public Stage prepare(Setup setup) {
        List<BandShape> bands = setup.optical("in").bands();
        Apart.rejoin(setup, setup.optical("in"));
        if (bands.stream().anyMatch(band -> band.tags().get(Pulses.Lone.class).isPresent())) {
            setup.note("the power of a lone pulse is its energy over the window of "
                    + Units.brief(setup.grid().duration(), "ps") + "; a pulse_meter gives its peak and its energy");
        }
        List<Overlap> overlaps =
                Apart.hides(setup, setup.optical("in")) ? List.of() : Overlap.among(bands, setup.grid());
        // A carrier that is moved to a bin could land on a line of its neighbour, and interfere with it.
        overlaps.forEach(overlap -> setup.needs()
                .preferOnGrid(bands.get(overlap.first).carrier()
                        - bands.get(overlap.second).carrier()));
        // After the bands' own powers comes what their interference adds.
        Sums sums = setup.sums(bands.size() + (overlaps.isEmpty() ? 0 : 1));
        setup.report(summary -> {
            summary.add(Row.of(
                    "power",
                    Averages.of(
                            summary,
                            sums,
                            means -> Decibels.dbm(Arrays.stream(means).sum())),
                    "dBm"));
            IntStream.range(0, bands.size() > 1 ? bands.size() : 0)
                    .forEach(b -> summary.add(Row.of(
                                    "power", Averages.of(summary, sums, means -> Decibels.dbm(means[b])), "dBm")
                            .inChannel(b + 1)
                            .atFrequency(bands.get(b).carrier())));
        });

        return trial -> {
            List<Band> light = trial.optical("in").bands();
            if (trial.first()) {
                OmittedGain.check(trial, light, 1);
            }
            Averages.add(trial, sums, light.stream().mapToDouble(Band::power).toArray());
            if (!overlaps.isEmpty()) {
                List<List<double[]>> spectra = light.stream()
                        .map(band -> band.polarisations().stream()
                                .map(Envelope::spectrum)
                                .toList())
                        .toList();
                sums.add(
                        trial,
                        bands.size(),
                        overlaps.stream()
                                .mapToDouble(overlap -> overlap.power(spectra))
                                .sum());
            }
        };
    }

    /** Two bands whose sampled ranges overlap; the carrier of the second is {@code shift} bins above that of the first. */
    private record Overlap(int first, int second, int shift) {
        static List<Overlap> among(List<BandShape> bands, Grid grid) {
            return IntStream.range(0, bands.size())
                    .boxed()
                    .flatMap(a -> Gathering.of(
                                    bands,
                                    IntStream.range(0, a),
                                    bands.get(a).carrier(),
                                    bands.get(a).samples(),
                                    Tags.NONE,
                                    grid)
                            .members()
                            .stream()
                            .map(other -> new Overlap(a, other.index(), other.shift())))
                    .toList();
        }

        /** Returns twice the real part of the product of the two fields, W. */
        double power(List<List<double[]>> spectra) {
            double sum = 0;
            for (int p = 0;
                    p < Math.min(spectra.get(first).size(), spectra.get(second).size());
                    p++) {
                double[] own = spectra.get(first).get(p);
                double[] other = new double[own.length];
                Bands.addShifted(spectra.get(second).get(p), shift, other);
                for (int i = 0; i < own.length; i++) {
                    sum += 2 * own[i] * other[i];
                }
            }
            return sum;
        }
    }
}
