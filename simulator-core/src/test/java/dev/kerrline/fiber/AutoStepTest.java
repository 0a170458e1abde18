package dev.kerrline.fiber;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.kerrline.signal.Envelope;
import dev.kerrline.signal.Grid;
import dev.kerrline.units.Decibels;
import dev.kerrline.units.Units;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.Random;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Seeded random links. The reference is the fourth-order scheme with equal steps, refined until it stands still. */
class AutoStepTest {
    private static final int LINKS = Integer.getInteger("kerrline.links", 250);

    private static Medium medium(Random random, List<Double> carriers, Grid grid) {
        double d = (random.nextInt(5) == 0 ? -1 : 1) * (0.5 + 18 * random.nextDouble()) * 1e-6;
        return new Medium(
                Units.si(0.16 + 0.1 * random.nextDouble(), "dB/km"),
                Dispersion.of(1550e-9, d, OptionalDouble.of(60)).about(carriers.get(0)),
                0,
                (0.8 + random.nextDouble()) * 1e-3,
                Set.of(Effect.values()),
                Optional.empty(),
                carriers.get(0),
                carriers,
                1,
                grid);
    }

    private static double[][] run(Medium medium, double[][] input, double length, StepRule rule) {
        Launch launch = new Launch(
                medium, Arrays.stream(input).map(Envelope::ofSpectrum).toList());
        return new Solver()
                .propagate(launch, length, rule).stream()
                        .map(Envelope::spectrum)
                        .toArray(double[][]::new);
    }

    private static double[][] converged(Medium medium, double[][] input, double length) {
        return converged(medium, input, length, 1e-6);
    }

    private static double[][] converged(Medium medium, double[][] input, double length, double change) {
        double[][] before = input;
        for (int steps = 150; ; steps *= 2) {
            double[][] now = run(
                    medium,
                    input,
                    length,
                    new StepRule(
                            StepRule.Rule.FIXED,
                            OptionalDouble.of(length / steps),
                            OptionalInt.empty(),
                            OptionalDouble.empty(),
                            OptionalDouble.empty(),
                            4,
                            false));
            boolean linesSettled = true;
            for (int f = 0; f < now.length; f++) {
                linesSettled &= Solver.distance(new double[][] {before[f]}, new double[][] {now[f]}) < 2e-4;
            }
            if (linesSettled && Solver.distance(before, now) < change) {
                return now;
            }
            before = now;
        }
    }

    private static double watts(Random random, int link) {
        return Decibels.toWatts(link % 4 == 0 ? 17 : link % 4 == 1 ? -30 : -30 + 47 * random.nextDouble());
    }

    private static double decibels(double[] spectrum, int bin) {
        return Decibels.of(spectrum[2 * bin] * spectrum[2 * bin] + spectrum[2 * bin + 1] * spectrum[2 * bin + 1]);
    }

    @Test
    void fieldOutOfOneSpanIsWithinAThousandth() {
        for (int link = 0; link < LINKS; link++) {
            Random random = new Random(link);
            Grid grid = new Grid(0.1e9 + 0.5e9 * random.nextDouble(), 512);
            Medium medium = medium(random, List.of(193.4e12), grid);
            double[] spectrum = new double[1024];
            // Noise, a pulse, or a chirped pulse that the fibre compresses.
            for (int k = -48; k <= 48; k++) {
                double phase = link % 3 == 0
                        ? 2 * Math.PI * random.nextDouble()
                        : link % 3 == 1 ? 0 : medium.dispersion().lag(k * grid.resolution()) * 15e3;
                double size = link % 3 == 0 ? 1 : Math.exp(-k * k / 300.0);
                spectrum[2 * Math.floorMod(k, 512)] = size * Math.cos(phase);
                spectrum[2 * Math.floorMod(k, 512) + 1] = size * Math.sin(phase);
            }
            assertFieldWithinAThousandth(
                    link, medium, spectrum, watts(random, link) / (link % 3 == 0 ? 1 : 10), random);
        }
    }

    @Test
    void fieldOfNoiseLikeChannelsIsWithinAThousandth() {
        for (int link = 0; link < LINKS / 12; link++) {
            Random random = new Random(3000 + link);
            Grid grid = new Grid((1 + 4 * random.nextDouble()) * 1e8, 1024);
            Medium medium = medium(random, List.of(193.4e12), grid);
            int channel = 300 / (1 + link % 5);
            double fill = 0.6 + 0.4 * random.nextDouble();
            double[] spectrum = new double[2048];
            for (int k = 0; k < 600; k++) {
                spectrum[Math.floorMod(k - 300, 2048)] = k / 2 % channel < fill * channel ? random.nextGaussian() : 0;
            }
            assertFieldWithinAThousandth(link, medium, spectrum, watts(random, link), random);
        }
    }

    private void assertFieldWithinAThousandth(int link, Medium medium, double[] spectrum, double power, Random random) {
        Envelope field = Envelope.ofSpectrum(spectrum);
        double[][] input = {field.scaled(Math.sqrt(power / field.meanSquare())).spectrum()};
        double length = 10e3 + 110e3 * random.nextDouble();
        Solver solver = new Solver();
        double[][] result = {
            solver.propagate(medium, List.of(Envelope.ofSpectrum(input[0])), length)
                    .get(0)
                    .spectrum()
        };
        // Where a pulse would alias on its own grid, auto raises the sample rate, and so must the reference.
        assertThat(Solver.distance(
                        result,
                        solver.cropped() == 0
                                ? converged(medium, input, length)
                                : oversampled(medium, input[0], length)))
                .as("link %d", link)
                .isLessThan(1e-3);
    }

    private static double[][] oversampled(Medium medium, double[] spectrum, double length) {
        int samples = medium.grid().samples();
        double[][] fine = converged(
                medium.carrying(medium.carriers(), 8 * samples),
                new double[][] {
                    Envelope.ofSpectrum(spectrum).resampled(8 * samples).spectrum()
                },
                length,
                1e-4);
        return new double[][] {Envelope.ofSpectrum(fine[0]).resampled(samples).spectrum()};
    }

    @Test
    void crosstalkIsWithinThreeHundredthsOfADecibel() {
        for (int link = 0; link < LINKS; link++) {
            Random random = new Random(1000 + link);
            Medium medium = medium(
                    random,
                    List.of(193.4e12, 193.4e12 + (25e9 + 200e9 * random.nextDouble()) * (link % 2 * 2 - 1)),
                    new Grid(0.5e9 + 11e9 * random.nextDouble(), 64));
            double[][] input = new double[2][128];
            input[0][0] = Math.sqrt(watts(random, link));
            input[1][0] = input[0][0];
            input[1][2] = input[0][0] * (0.002 + 0.1 * random.nextDouble());
            input[1][126] = input[1][2];
            double length = 10e3 + 110e3 * random.nextDouble();
            ToDoubleFunction<double[][]> crosstalk =
                    out -> decibels(Envelope.ofSamples(intensity(out[0])).spectrum(), 1);
            assertThat(crosstalk.applyAsDouble(run(medium, input, length, StepRule.AUTO)))
                    .as("link %d", link)
                    .isCloseTo(crosstalk.applyAsDouble(converged(medium, input, length)), within(0.03));
        }
    }

    private static double[] intensity(double[] spectrum) {
        double[] field = Envelope.ofSpectrum(spectrum).samples();
        return IntStream.range(0, field.length)
                .mapToDouble(i -> i % 2 == 1 ? 0 : field[i] * field[i] + field[i + 1] * field[i + 1])
                .toArray();
    }

    @Test
    void mixingProductsAreWithinThreeHundredthsOfADecibel() {
        for (int link = 0; link < LINKS; link++) {
            Random random = new Random(2000 + link);
            Medium medium = medium(random, List.of(193.4e12), new Grid(3e9 + 60e9 * random.nextDouble(), 64));
            double[][] input = new double[1][128];
            input[0][0] = Math.sqrt(watts(random, link));
            input[0][2] = input[0][0] * (link % 3 == 0 ? 0.01 : 1);
            double length = 5e3 + 95e3 * random.nextDouble();
            assertThat(decibels(run(medium, input, length, StepRule.AUTO)[0], 63))
                    .as("link %d", link)
                    .isCloseTo(decibels(converged(medium, input, length)[0], 63), within(0.03));
        }
    }

    @Test
    void quadratureIntegratesEveryMismatchUpToItsLimit() {
        for (double phase : new double[] {0.1, 3, 20, 70, 110, 500, 4000}) {
            Steps rule = Quadrature.rule(phase, 1, 1e-3);
            assertThat(rule.nonlinear().length).isLessThan((int) (phase / 3 + 14));
            assertThat(Arrays.stream(rule.linear()).sum()).isCloseTo(1, within(1e-12));
            for (double part = 0.05; part <= 1; part += 0.05) {
                assertThat(Quadrature.error(rule, part * phase))
                        .as("%s of %s rad", part, phase)
                        .isLessThan(2e-3);
            }
        }
    }
}
