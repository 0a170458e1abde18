package dev.kerrline.blocks.internal.amplifier;

import dev.kerrline.InputException;
import dev.kerrline.blocks.internal.common.Bands;
import dev.kerrline.blocks.internal.common.Carrier;
import dev.kerrline.blocks.internal.common.OpticalFrequency;
import dev.kerrline.blocks.internal.common.TotalField;
import dev.kerrline.blocks.internal.common.WideAseSource;
import dev.kerrline.blocks.internal.table.ColumnUnit;
import dev.kerrline.blocks.internal.table.Tabulated;
import dev.kerrline.blocks.internal.table.WavelengthCurve;
import dev.kerrline.diagram.Param;
import dev.kerrline.diagram.Setup;
import dev.kerrline.signal.OpticalShape;
import dev.kerrline.units.Constants;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;

/** The parameters by which an amplifier's gain and noise figure depend on the wavelength. */
public record GainSpectrum(
        @Param(
                unit = "dB",
                fallback = "0 dB",
                min = "-40 dB",
                max = "40 dB",
                doc =
                        "Gain at the longest wavelength of range less that at the shortest. The tilt is straight in dB, and 0 in the middle of range.")
        double tilt,

        @Param(
                fallback = "[1530 nm, 1565 nm]",
                doc =
                        "The two ends of the amplifier's band, over which the tilt is stated. Channels that join the line later meet its noise within this band.")
        List<OpticalFrequency> range,

        @Param(
                unit = "dB",
                fallback = "0 dB",
                min = "0 dB",
                max = "20 dB",
                doc =
                        "Ripple of the gain from peak to peak: a sine in wavelength that rises through 0 in the middle of range.")
        double ripple,

        @Param(unit = "nm", fallback = "10 nm", min = "0.1 nm", doc = "Period of the ripple.")
        double ripplePeriod,

        @Param(
                doc =
                        "Gain in dB against wavelength: a file, or a list of pairs such as [1530 nm, 21 dB]. If gain is given too, the curve is moved so that this is its mean.")
        Optional<WavelengthCurve> gainCurve,

        @Param(
                doc =
                        "Noise figure in dB against wavelength, in place of noise_figure: a file, or a list of pairs such as [1530 nm, 5.5 dB].")
        Optional<WavelengthCurve> noiseFigureCurve) {
    /** A tilt is followed without a warning for this share of the range beyond each of its ends. */
    private static final double MARGIN = 0.15;

    /** Noise reaches this share of the range beyond each end. For the C band that covers its outermost channels, and none of the L band. */
    private static final double EDGE = 0.08;

    public GainSpectrum {
        if (range.size() != 2 || range.get(0).equals(range.get(1))) {
            throw InputException.inParameter(
                    "range", "a range has two different ends", "write it like [1530 nm, 1565 nm]");
        }
    }

    /**
     * The spectra of one amplifier, against the optical frequency.
     *
     * @param shape the gain over the amplifier's nominal gain
     * @param mean the mean gain of a curve, or 1
     */
    record Loaded(DoubleUnaryOperator shape, double mean, Optional<DoubleUnaryOperator> noiseFigure) {}

    boolean flat() {
        return tilt == 1 && ripple == 1 && gainCurve.isEmpty() && noiseFigureCurve.isEmpty();
    }

    /**
     * Returns what records the noise across the amplifier's range. If the middle of the channels lies outside that range, the
     * amplifier is one for another band, which is taken to be as wide and centred on them.
     */
    WideAseSource wideNoise(Setup setup, OpticalShape noisy) {
        double width =
                (1 + 2 * EDGE) * Math.abs(range.get(0).hertz() - range.get(1).hertz());
        double own = (range.get(0).hertz() + range.get(1).hertz()) / 2;
        return new WideAseSource(
                setup, noisy, Math.abs(Bands.middle(noisy) - own) <= width / 2 ? own : Bands.middle(noisy), width);
    }

    /** Reads the tables, and warns of channels for which the spectra are not given. */
    Loaded load(Setup setup) {
        double[] channels = setup.optical("in").bands().stream()
                .map(TotalField::of)
                .flatMapToDouble(band -> DoubleStream.of(band.lowest(), band.highest()))
                .toArray();
        Optional<Tabulated> gain = gainCurve.map(curve -> table(setup, curve, "gain_curve", channels));
        Optional<Tabulated> noise = noiseFigureCurve.map(curve -> table(setup, curve, "noise_figure_curve", channels));
        if (noise.filter(table -> Collections.min(table.curve().values()) < 0).isPresent()) {
            throw InputException.inParameter("noise_figure_curve", "a noise figure is below 0 dB", "check the signs");
        }
        double first = Constants.SPEED_OF_LIGHT / range.get(0).hertz();
        double second = Constants.SPEED_OF_LIGHT / range.get(1).hertz();
        double width = Math.abs(second - first);
        DoubleUnaryOperator fromMiddle = frequency -> Constants.SPEED_OF_LIGHT / frequency - (first + second) / 2;
        Arrays.stream(channels)
                .filter(channel -> tilt != 1 && Math.abs(fromMiddle.applyAsDouble(channel)) > (0.5 + MARGIN) * width)
                .findFirst()
                .ifPresent(channel -> setup.warn(
                        "light at " + Carrier.nanometres(channel)
                                + " lies outside the range over which the tilt is stated",
                        "give the amplifier its band, as in range: [1570 nm, 1610 nm]"));
        double mean = gain.map(Tabulated::mean).orElse(0.0);
        return new Loaded(
                frequency -> {
                    // Far from the range the tilt stops growing, or the noise at the edge of a wide sampled band would.
                    double offset = Math.max(-width, Math.min(width, fromMiddle.applyAsDouble(frequency)));
                    return Math.exp(Math.log(tilt) * offset / width
                            + Math.log(ripple) / 2 * Math.sin(2 * Math.PI * offset / ripplePeriod)
                            + gain.map(table -> table.at(frequency) - mean).orElse(0.0));
                },
                Math.exp(mean),
                noise.map(table -> frequency -> Math.exp(table.at(frequency))));
    }

    private static Tabulated table(Setup setup, WavelengthCurve curve, String parameter, double[] channels) {
        Tabulated table = curve.load(setup, parameter, ColumnUnit.Kind.DECIBEL);
        table.check(setup, parameter, Arrays.stream(channels));
        return table;
    }
}
