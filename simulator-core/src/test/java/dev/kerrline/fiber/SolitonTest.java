package dev.kerrline.fiber;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.kerrline.signal.Envelope;
import dev.kerrline.signal.Grid;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The automatic steps on pulses of much nonlinear phase, against the exact solitons of Satsuma and Yajima (1974). */
class SolitonTest {
    private static final int SAMPLES = 1024;
    private static final double WIDTH = 10e-12;
    private static final double WINDOW = 50 * WIDTH;
    private static final double BETA2 = -20e-27;
    private static final double GAMMA = 1.3e-3;
    private static final double DISPERSION_LENGTH = WIDTH * WIDTH / -BETA2;

    private static double[] soliton(int order) {
        double[] samples = new double[2 * SAMPLES];
        for (int i = 0; i < SAMPLES; i++) {
            samples[2 * i] = order
                    / Math.sqrt(GAMMA * DISPERSION_LENGTH)
                    / Math.cosh(((double) i / SAMPLES - 0.5) * WINDOW / WIDTH);
        }
        return samples;
    }

    /** Returns the error after a count of eight periods, when a soliton of any order has regained its phase too. */
    private static double error(Solver solver, int order, int returns) {
        Medium fibre = Medium.of(0, Dispersion.ofBetas(193.1e12, BETA2, 0), GAMMA, 1, new Grid(1 / WINDOW, SAMPLES));
        Envelope out = solver.propagate(
                        fibre, List.of(Envelope.ofSamples(soliton(order))), returns * 4 * Math.PI * DISPERSION_LENGTH)
                .get(0);
        assertThat(out.meanSquare() / Envelope.ofSamples(soliton(order)).meanSquare())
                .isCloseTo(1, within(1e-9));
        return Solver.distance(new double[][] {out.samples()}, new double[][] {soliton(order)});
    }

    @Test
    void aSolitonIsRightInFarFewerStepsThanItsPhaseSuggests() {
        Solver solver = new Solver();
        assertThat(error(solver, 1, 4)).isLessThan(Solver.DEFAULT_TOLERANCE);
        // Steps planned for its 50 rad would number 290,000.
        assertThat(solver.steps()).isLessThan(30_000);
    }

    @Test
    void aSolitonOfSecondOrderReturnsAndAFinerLevelComesCloser() {
        double usual = error(new Solver(), 2, 1);
        assertThat(usual).isLessThan(Solver.DEFAULT_TOLERANCE);
        assertThat(error(new Solver().refined(1), 2, 1)).isLessThan(usual / 4);
    }
}
