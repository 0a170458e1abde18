package dev.kerrline.blocks.internal.modulator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.kerrline.blocks.internal.common.Bands;
import dev.kerrline.blocks.internal.detector.PhaseDetector;
import dev.kerrline.signal.Envelope;
import dev.kerrline.signal.Waveform;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PeriodicLaserTest {
    private static final RateEquations LASER =
            new RateEquations(1.5e-16, 0.4, 2.125e-12, 1e24, 1e-23, 1e-9, 3e-12, 3e-5, 5, 0.4);

    /** The expected values are those of a separate integration of the same equations through a single step. */
    @Test
    void aStepFrom40To70MilliamperesRingsAndChirps() {
        int count = 16384;
        double interval = 1e-12;
        double[] current = IntStream.range(0, count)
                .mapToDouble(i -> i % (count / 2) == 0 ? 0.055 : i < count / 2 ? 0.07 : 0.04)
                .toArray();
        PeriodicLaser solved = new PeriodicLaser(LASER, Waveform.ofSamples(current), count * interval, 0);
        double[] field = solved.field(LASER.powerPerPhoton(193.1e12));
        double[] power = Bands.power(List.of(Envelope.ofSamples(field)), count);
        double[] phase = PhaseDetector.unwrapped(field);
        DoubleSummaryStatistics chirp = IntStream.range(0, 400)
                .mapToDouble(i -> (phase[i + 1] - phase[i]) / (2 * Math.PI * interval))
                .summaryStatistics();
        assertThat(solved.repeats()).isTrue();
        assertThat(LASER.threshold()).isCloseTo(33.457e-3, within(1e-6));
        assertThat(power[0]).isCloseTo(1.0405e-3, within(1e-6));
        assertThat(StatUtils.max(power)).isCloseTo(12.229e-3, within(5e-6)).isEqualTo(power[97]);
        assertThat(chirp.getMax() - chirp.getMin()).isCloseTo(18.53e9 + 6.60e9, within(0.03e9));
    }

    @Test
    void aLaserWithoutCurrentIsDark() {
        PeriodicLaser solved = new PeriodicLaser(LASER, Waveform.ofSamples(new double[16]), 1e-9, 0);
        assertThat(solved.repeats()).isTrue();
        assertThat(solved.field(1)).containsOnly(new double[] {0}, within(1e-300));
    }

    /** A laser that is switched off between its pulses has the same spectrum about its carrier in any window. */
    @ParameterizedTest
    @ValueSource(ints = {2, 3, 5})
    void theMeanFrequencyOfPulsesDoesNotDependOnTheWindow(int periods) {
        assertThat(meanFrequency(periods)).isCloseTo(meanFrequency(1), within(5e6));
    }

    /** Returns the mean frequency in Hz, weighted by the power, for pulses of current that come every 2 ns. */
    private static double meanFrequency(int periods) {
        int count = 2048 * periods;
        double window = 2e-9 * periods;
        double[] current = IntStream.range(0, count)
                .mapToDouble(i -> 0.04 + 0.035 * Math.sin(2 * Math.PI * i / 2048))
                .toArray();
        double[] field = new PeriodicLaser(LASER, Waveform.ofSamples(current), window, 0).field(1);
        double[] power = Bands.power(List.of(Envelope.ofSamples(field)), count);
        double[] phase = PhaseDetector.unwrapped(field);
        return IntStream.range(1, count - 1)
                        .mapToDouble(i -> power[i] * (phase[i + 1] - phase[i - 1]) / 2)
                        .sum()
                / StatUtils.sum(power)
                / (2 * Math.PI * window / count);
    }
}
