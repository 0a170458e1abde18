package dev.kerrline.blocks.internal.meter;

import dev.kerrline.InputException;
import dev.kerrline.blocks.internal.common.Averages;
import dev.kerrline.blocks.internal.common.Bands;
import dev.kerrline.blocks.internal.source.Pulses;
import dev.kerrline.diagram.Block;
import dev.kerrline.diagram.BlockType;
import dev.kerrline.diagram.Port;
import dev.kerrline.diagram.Port.Kind;
import dev.kerrline.diagram.Setup;
import dev.kerrline.diagram.Stage;
import dev.kerrline.diagram.Sums;
import dev.kerrline.results.Row;
import dev.kerrline.signal.BandShape;
import dev.kerrline.signal.Waveform;
import dev.kerrline.units.Units;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;

@BlockType(
        value = "pulse_meter",
        doc =
                "Measures the power of a lone pulse, or the mean pulse of a train. Gives fwhm, rms_width and centre (ps, from the middle of the window), peak_power (mW) and energy (pJ). The fwhm lies between the outermost points of half power, so it spans all pulses that reach that level.",
        inputs = @Port(name = "in", kind = Kind.OPTICAL))
public record PulseMeter() implements Block {
    /** If the outer half of the window holds this share of the variance in time, it moves the rms width by 0.03 dB. */
    private static final double FAR_SHARE = 0.007;

    private static final List<String> METRICS = List.of("fwhm", "rms_width", "centre", "peak_power", "energy");
    private static final List<String> UNITS = List.of("ps", "ps", "ps", "mW", "pJ");

    @Override
    public Stage prepare(Setup setup) {
        BandShape band = Bands.only(setup.optical("in"));
        Optional<Pulses.Train> train =
                band.tags().get(Pulses.Train.class).filter(unused -> !setup.resumesFirstRelease());
        int periods = train.map(pulses -> setup.grid().bin(pulses.rate())).orElse(1);
        int given = (band.samples() + periods - 1) / periods;
        // The peak and the half-power points mostly fall between the samples.
        int samples = band.samples() <= 1 << 16 ? 16 * given : given;
        double step = setup.grid().duration() / periods / samples;
        // Without noise or data, the window is the signal's period, or else the pilot tries a longer one.
        boolean endless = train.isEmpty() && (setup.noisy() || Bands.symbolRate(band) > 0);
        Sums sums = setup.sums(METRICS.size());
        setup.report(summary -> IntStream.range(0, METRICS.size())
                .forEach(i -> summary.add(Row.of(
                        METRICS.get(i),
                        Averages.of(summary, sums, means -> Units.number(means[i], UNITS.get(i))),
                        UNITS.get(i)))));
        return trial -> {
            double[] power =
                    folded(Bands.power(trial.optical("in").bands().get(0).polarisations(), periods * samples), periods);
            int peak = IntStream.range(0, samples)
                    .reduce((a, b) -> power[b] > power[a] ? b : a)
                    .orElseThrow();
            double sum = Arrays.stream(power).sum();
            if (sum == 0) {
                throw new InputException("there is no light to measure", "check the source's power");
            }
            IntToDoubleFunction near = i -> power[Math.floorMod(peak + i, samples)];
            double mean = IntStream.range(-samples / 2, samples - samples / 2)
                            .mapToDouble(i -> i * near.applyAsDouble(i))
                            .sum()
                    / sum;
            double square = IntStream.range(-samples / 2, samples - samples / 2)
                            .mapToDouble(i -> (i - mean) * (i - mean) * near.applyAsDouble(i))
                            .sum()
                    / sum;
            double outer = IntStream.range(-samples / 2, samples - samples / 2)
                            .filter(i -> Math.abs(i) > samples / 4)
                            .mapToDouble(i -> (i - mean) * (i - mean) * near.applyAsDouble(i))
                            .sum()
                    / sum;
            if ((endless || (train.isEmpty() && !onePulse(power))) && outer > FAR_SHARE * square) {
                trial.warn(
                        "far",
                        "there is light far from the pulse, such as noise or other pulses, so rms_width and energy depend on the window",
                        "measure a lone pulse before noise is added, or rely on fwhm and peak_power if the pulse stands well above the rest");
            }
            if (train.isPresent() && StatUtils.min(power) > power[peak] / 2) {
                trial.warn(
                        "flat",
                        "the light never falls to half of its peak, so no signal stands out as a pulse",
                        "check the filters and the dispersion before the meter");
            }
            double width = halfPoint(near, samples) + halfPoint(i -> near.applyAsDouble(-i), samples);
            Averages.add(
                    trial,
                    sums,
                    width * step,
                    Math.sqrt(square) * step,
                    (peak + mean - samples / 2.0) * step,
                    power[peak],
                    sum * step);
        };
    }

    /** Tells whether the light falls by 20 dB somewhere, and has one period in the window: with more, its first bin would be empty. */
    private static boolean onePulse(double[] power) {
        double[] spectrum = Waveform.ofSamples(power).spectrum();
        return StatUtils.min(power) < 0.01 * StatUtils.max(power)
                && Math.hypot(spectrum[2], spectrum[3]) > 1e-9 * spectrum[0];
    }

    /** Returns the mean of the periods of a waveform. */
    private static double[] folded(double[] power, int periods) {
        double[] mean = new double[power.length / periods];
        for (int i = 0; i < power.length; i++) {
            mean[i % mean.length] += power[i] / periods;
        }
        return mean;
    }

    /** Returns how many samples from the peak the power last falls through half of it. */
    private static double halfPoint(IntToDoubleFunction power, int samples) {
        double half = power.applyAsDouble(0) / 2;
        int last = samples / 2;
        while (power.applyAsDouble(last) < half) {
            last--;
        }
        return last == samples / 2
                ? last
                : last
                        + (power.applyAsDouble(last) - half)
                                / (power.applyAsDouble(last) - power.applyAsDouble(last + 1));
    }
}
