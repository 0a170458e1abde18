package dev.kerrline.blocks.internal.meter;

import dev.kerrline.InputException;
import dev.kerrline.blocks.internal.common.Averages;
import dev.kerrline.blocks.internal.common.Bands;
import dev.kerrline.diagram.Block;
import dev.kerrline.diagram.BlockType;
import dev.kerrline.diagram.Port;
import dev.kerrline.diagram.Port.Kind;
import dev.kerrline.diagram.Setup;
import dev.kerrline.diagram.Stage;
import dev.kerrline.diagram.Sums;
import dev.kerrline.results.Row;
import dev.kerrline.signal.Envelope;
import dev.kerrline.signal.Grid;

@BlockType(
        value = "spectrum_meter",
        doc =
                "Measures the optical spectrum of one band, with its noise. Gives centre (THz), the mean frequency less the carrier's, and rms_width (THz).",
        inputs = @Port(name = "in", kind = Kind.OPTICAL))
public record SpectrumMeter() implements Block {
    /** The edge of the sampled band begins at this share of its half width. White noise has a third of its variance there. */
    private static final double EDGE = 0.875;

    /** So white noise with this share of the whole variance at the edge moves the width by 0.3 dB at twice the rate. */
    private static final double FAR_SHARE = 0.0033;

    @Override
    public Stage prepare(Setup setup) {
        Bands.only(setup.optical("in"));
        Grid grid = setup.grid();
        Sums sums = setup.sums(3);
        setup.report(summary -> {
            summary.add(Row.of("centre", Averages.of(summary, sums, means -> means[1] / means[0] / 1e12), "THz"));
            summary.add(Row.of(
                    "rms_width",
                    Averages.of(
                            summary,
                            sums,
                            means -> Math.sqrt(Math.max(0, means[2] / means[0] - Math.pow(means[1] / means[0], 2)))
                                    / 1e12),
                    "THz"));
        });
        boolean unchecked = !setup.sampleRateMeasured();
        return trial -> {
            double[] moments = new double[3];
            double outer = 0;
            for (Envelope field : trial.optical("in").bands().get(0).polarisations()) {
                double[] spectrum = field.spectrum();
                for (int i = 0; i < field.size(); i++) {
                    double power = spectrum[2 * i] * spectrum[2 * i] + spectrum[2 * i + 1] * spectrum[2 * i + 1];
                    double offset = grid.frequency(i, field.size());
                    moments[0] += power;
                    moments[1] += power * offset;
                    moments[2] += power * offset * offset;
                    outer += 2 * Math.abs(offset) > EDGE * field.size() * grid.resolution()
                            ? power * offset * offset
                            : 0;
                }
            }
            if (moments[0] == 0) {
                throw new InputException("there is no light to measure", "check the source's power");
            }
            if (unchecked && outer > FAR_SHARE * moments[2]) {
                trial.warn(
                        "edge",
                        "much of rms_width comes from the edge of the sampled band, so it depends on the sample rate",
                        "put an optical_filter before the meter if that is noise, and otherwise raise the sample rate");
            }
            Averages.add(trial, sums, moments);
        };
    }
}
