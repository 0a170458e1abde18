package dev.kerrline.blocks.internal.meter;

import dev.kerrline.InputException;
import dev.kerrline.signal.Waveform;
import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.ArithmeticUtils;

/** The power of a pulse against time, over one period. */
final class PulsePower {
    /** A line of the power's spectrum counts from this share of the strongest; weaker ones make the pulses differ by a few percent. */
    private static final double STRONG = 1e-3;

    /** The period is cut at the sample that is opposite the peak, which moves the centre by up to a sample. */
    private static final int FEWEST_SAMPLES = 4096;

    /** Tones and beats peak at the very start of the period, so in a periodic signal a peak beyond this share of it counts as before the start. */
    private static final double LAST_PEAK = 0.99;

    private final double[] power;

    /** The time between samples, s. */
    private final double step;

    private final int peak;
    private final double sum;

    /** The mean time from the peak, in samples, and the variance about it. */
    private final double mean;

    private final double variance;

    /** Takes the mean of the periods of a waveform that lasts {@code duration}, counting them from the sample {@code first}. */
    PulsePower(double[] waveform, int periods, int first, double duration) {
        double[] folded = new double[waveform.length / periods];
        for (int i = 0; i < waveform.length; i++) {
            folded[i % folded.length] += waveform[(first + i) % waveform.length] / periods;
        }
        power = periods > 1 && folded.length < FEWEST_SAMPLES
                ? Waveform.ofSamples(folded).resampled(FEWEST_SAMPLES).samples()
                : folded;
        step = duration / periods / power.length;
        peak = IntStream.range(0, power.length)
                .reduce((a, b) -> power[b] > power[a] ? b : a)
                .orElseThrow();
        sum = Arrays.stream(power).sum();
        if (sum == 0) {
            throw new InputException("there is no light to measure", "check the source's power");
        }
        mean = period().mapToDouble(i -> i * near(i)).sum() / sum;
        variance = varianceOf(i -> true);
    }

    /** Returns the mean pulse, where the period holds several like ones at even spacing, as after a multiplier of the rate. The short
     * periods are counted from the start of the long one, or else one has its middle at that of the long one. */
    PulsePower ofShortestPeriod(boolean aboutMiddle) {
        double[] spectrum = Waveform.ofSamples(power).spectrum();
        double[] lines = IntStream.range(0, spectrum.length / 2)
                .mapToDouble(bin -> bin == 0 ? 0 : Math.pow(Math.hypot(spectrum[2 * bin], spectrum[2 * bin + 1]), 2))
                .toArray();
        double least = Math.max(STRONG * StatUtils.max(lines), STRONG * STRONG * spectrum[0] * spectrum[0]);
        int pulses = IntStream.range(1, lines.length)
                .filter(bin -> lines[bin] > least)
                .reduce(0, ArithmeticUtils::gcd);
        if (pulses <= 1) {
            return this;
        }
        int half = (power.length + 2 * pulses - 1) / (2 * pulses);
        double[] all = Waveform.ofSamples(power).resampled(2 * half * pulses).samples();

        return new PulsePower(all, pulses, aboutMiddle ? half * (pulses - 1) : 0, step * power.length);
    }

    private double near(int fromPeak) {
        return power[Math.floorMod(peak + fromPeak, power.length)];
    }

    private IntStream period() {
        return IntStream.range(-power.length / 2, power.length - power.length / 2);
    }

    private double varianceOf(IntPredicate counted) {
        return period().filter(counted)
                        .mapToDouble(i -> (i - mean) * (i - mean) * near(i))
                        .sum()
                / sum;
    }

    /** Returns the full width at half maximum, the rms width, the centre, the peak power and the energy, in SI units. */
    double[] figures(boolean periodic) {
        return new double[] {
            (halfPoint(1) + halfPoint(-1)) * step,
            Math.sqrt(variance) * step,
            ((periodic && peak > LAST_PEAK * power.length ? peak - power.length : peak) + mean - power.length / 2.0)
                    * step,
            power[peak],
            sum * step
        };
    }

    /** Returns the share of the variance in time that lies in the outer half of the period. */
    double farShare() {
        return varianceOf(i -> Math.abs(i) > power.length / 4) / variance;
    }

    /** Tells whether the light never falls to half of its peak. */
    boolean flat() {
        return StatUtils.min(power) > power[peak] / 2;
    }

    /** Tells whether the light falls by 20 dB somewhere. */
    boolean hasGap() {
        return StatUtils.min(power) < 0.01 * power[peak];
    }

    /** Tells whether another pulse reaches half of the peak in the outer half of the period. */
    boolean several() {
        return IntStream.of(-1, 1).anyMatch(side -> {
            double last = halfPoint(side);
            return last > power.length / 4.0
                    && IntStream.range(0, (int) last).anyMatch(i -> near(side * i) < power[peak] / 4);
        });
    }

    /** Returns how many samples from the peak, on one side of it, the power last falls through half of it. */
    private double halfPoint(int side) {
        double half = power[peak] / 2;
        int last = power.length / 2;
        while (near(side * last) < half) {
            last--;
        }
        return last == power.length / 2
                ? last
                : last + (near(side * last) - half) / (near(side * last) - near(side * (last + 1)));
    }
}
