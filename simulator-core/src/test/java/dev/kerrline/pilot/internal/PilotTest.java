package dev.kerrline.pilot.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.kerrline.Origin;
import dev.kerrline.diagram.Block;
import dev.kerrline.diagram.BlockType;
import dev.kerrline.diagram.Noise;
import dev.kerrline.diagram.Param;
import dev.kerrline.diagram.Port;
import dev.kerrline.diagram.Refinement;
import dev.kerrline.diagram.Setup;
import dev.kerrline.diagram.Stage;
import dev.kerrline.diagram.Sums;
import dev.kerrline.diagram.internal.GridRequest;
import dev.kerrline.diagram.internal.Netlist;
import dev.kerrline.engine.internal.MonteCarloRun;
import dev.kerrline.engine.internal.Tracker;
import dev.kerrline.plan.internal.Fidelity;
import dev.kerrline.plan.internal.Plan;
import dev.kerrline.plan.internal.Planner;
import dev.kerrline.results.NumericalError;
import dev.kerrline.results.Row;
import dev.kerrline.signal.Electrical;
import dev.kerrline.signal.ElectricalShape;
import dev.kerrline.signal.Grid;
import dev.kerrline.signal.Tags;
import dev.kerrline.signal.Waveform;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.concurrent.CancellationException;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** The pilot and the planner, on blocks whose numerical error is known in closed form. */
class PilotTest {
    /** Reads 10 dB plus {@code error} over 4 to the power of its level, as a method of second order would. */
    @BlockType(value = "stepper", doc = "", inputs = @Port(name = "in", kind = Port.Kind.ELECTRICAL))
    record Stepper(
            @Param(doc = "") double error,
            @Param(doc = "") boolean fixed,
            @Param(doc = "") double ffts) implements Block {
        @Override
        public Stage prepare(Setup setup) {
            int level = setup.level(
                    fixed ? Refinement.fixed("steps", 6, "let them be chosen") : Refinement.free("steps", -4, 6));
            setup.report(summary -> summary.add(Row.of("gain", 10 + error * Math.pow(4, -level), "dB")));
            return trial -> trial.count("ffts", (long) Math.scalb(ffts, level));
        }
    }

    @BlockType(value = "white", doc = "", outputs = @Port(name = "out", kind = Port.Kind.ELECTRICAL))
    record White() implements Block {
        @Override
        public Stage prepare(Setup setup) {
            int samples = setup.grid().samples();
            setup.output("out", new ElectricalShape(samples, "V", Tags.NONE));
            Noise noise = setup.noise("white");
            return trial -> trial.emit(
                    "out", new Electrical(noise.added(trial, Waveform.ofSamples(new double[samples]), 1e-18)));
        }
    }

    /** The rms from above 0 Hz to a cut-off, which it declares only if told to. */
    @BlockType(value = "rms", doc = "", inputs = @Port(name = "in", kind = Port.Kind.ELECTRICAL))
    record Rms(
            @Param(doc = "") double cutOff, @Param(doc = "") boolean declares) implements Block {
        @Override
        public Stage prepare(Setup setup) {
            if (declares) {
                setup.needs().bandwidth(cutOff);
                setup.needs().spectralDetail(cutOff / 256);
            }
            Sums sums = setup.sums(1);
            double resolution = setup.grid().resolution();
            setup.report(summary -> summary.add(Row.of(
                    "rms",
                    summary.estimate(sums, (totals, trials) -> new double[] {Math.sqrt(totals[0] / trials)})
                            .get(0),
                    "V")));
            return trial -> {
                double[] spectrum = trial.electrical("in").waveform().spectrum();
                for (int i = 2; i < spectrum.length && i / 2 * resolution <= cutOff; i++) {
                    sums.add(trial, 0, 2 * spectrum[i] * spectrum[i]);
                }
            };
        }
    }

    private static Plan plan(Block meter, GridRequest grid) {
        Origin here = new Origin("", 0, "");
        return Planner.plan(
                new Netlist(List.of(
                        new Netlist.Node("noise", new White(), Map.of(), Map.of(), here),
                        new Netlist.Node(
                                "meter", meter, Map.of("in", List.of(new Netlist.Wire(0, "out"))), Map.of(), here))),
                grid,
                here,
                null);
    }

    private static Verdict check(Plan plan, long trials, int threads) {
        return Pilot.check(
                plan, Pilot.Task.of(Accuracy.DEFAULT, 1, trials, trials, false, 1, threads), Tracker.silent());
    }

    private static double figure(Plan plan, Verdict verdict, long trials) {
        return MonteCarloRun.whole(plan.refined(verdict.fidelity()), 1, trials, Optional.empty(), 1, Tracker.silent())
                .rows()
                .get(0)
                .value();
    }

    @Test
    void aFreeSettingIsRefinedUntilItHoldsAndTheStatedErrorCoversTheTrueOne() {
        for (double error : new double[] {0.001, 0.04, 0.5, 7}) {
            Plan plan = plan(new Stepper(error, false, 1), GridRequest.PLANNED);
            Verdict verdict = check(plan, 10, 1);
            double left = figure(plan, verdict, 1) - 10;
            assertThat(verdict.error().orElseThrow().decibels().orElseThrow()).isBetween(left, 0.03);
            assertThat(verdict.fidelity().level("steps") == 0 || 4 * left > 0.01)
                    .as("no finer than it need be")
                    .isTrue();
            assertThat(verdict.warnings()).isEmpty();
        }
    }

    @Test
    void aLongRunGetsCheaperSettingsThatStillHold() {
        Plan plan = plan(new Stepper(1e-4, false, 1e3), GridRequest.PLANNED);
        Verdict verdict = check(plan, 1_000_000, 1);
        // Level -3 is off by 0.0064 dB and level -4 by 0.0256 dB, which leaves nothing for the other settings.
        assertThat(verdict.fidelity().level("steps")).isEqualTo(-3);
        assertThat(verdict.error().orElseThrow().decibels().orElseThrow()).isBetween(0.0064, 0.03);
    }

    @Test
    void aFixedSettingIsKeptAndWarnedOfOnlyWhenItIsWrong() {
        Verdict wrong = check(plan(new Stepper(0.5, true, 1), GridRequest.PLANNED), 10, 1);
        assertThat(wrong.fidelity().levels()).isEmpty();
        assertThat(wrong.warnings())
                .singleElement()
                .asString()
                .contains("meter.gain is off by 0.5 dB", "steps", "let them be chosen");
        assertThat(check(plan(new Stepper(0.02, true, 1), GridRequest.PLANNED), 10, 1)
                        .warnings())
                .isEmpty();
    }

    @Test
    void whatIsTooDearToCheckIsSaidToBeUnchecked() {
        Verdict verdict = check(plan(new Stepper(0, false, 1e12), GridRequest.PLANNED), 1, 1);
        assertThat(verdict.error().orElseThrow().decibels()).isEmpty();
        assertThat(verdict.error().orElseThrow().toString()).contains("Not checked: sample rate, steps");
        assertThat(verdict.fidelity().measured()).isEmpty();
    }

    @Test
    void aDeclaredPassbandPlansTheGrid() {
        for (double cutOff : new double[] {1e6, 3e11}) {
            Plan plan = plan(new Rms(cutOff, true), GridRequest.PLANNED);
            Verdict verdict = check(plan, 200, 1);
            // White noise of 1e-18 V^2/Hz; 200 trials of 256 bins scatter by 0.2 %.
            assertThat(figure(plan, verdict, 200) / Math.sqrt(1e-18 * cutOff)).isCloseTo(1, within(0.01));
            assertThat(verdict.warnings()).isEmpty();
        }
    }

    @Test
    void aFixedGridThatFallsShortOfAPassbandIsMeasured() {
        // The rate holds 8 GHz of the 64 GHz that the meter passes: 9 dB.
        assertThat(check(plan(new Rms(64e9, true), GridRequest.of(new Grid(1e7, 1600))), 100, 1)
                        .warnings())
                .singleElement()
                .asString()
                .containsPattern("off by 9(.[01])? dB because of the sample rate")
                .contains("samples: 12800");
        // The only bin below 1.9 GHz stands for 1 GHz: 2.8 dB.
        assertThat(check(plan(new Rms(1.9e9, true), GridRequest.of(new Grid(1e9, 16))), 100, 1)
                        .warnings()
                        .toString())
                .containsAnyOf("because of the window", "too wide");
    }

    @Test
    void unfilteredWhiteNoiseIsWarnedOfAndNotChased() {
        Verdict verdict = check(plan(new Rms(1e30, false), GridRequest.PLANNED), 100, 1);
        assertThat(verdict.fidelity().levels()).isEmpty();
        assertThat(verdict.warnings()).singleElement().asString().contains("meter.rms depends on the sample rate");
    }

    @Test
    void theVerdictDoesNotDependOnTheThreadsAndAPilotCanBeCancelled() {
        Plan plan = plan(new Rms(2e10, false), GridRequest.PLANNED);
        assertThat(check(plan, 5000, 3)).isEqualTo(check(plan, 5000, 1));
        Tracker tracker = Tracker.silent();
        tracker.cancel();
        assertThatThrownBy(() -> Pilot.check(plan, Pilot.Task.of(Accuracy.DEFAULT, 1, 10, 10, false, 1, 1), tracker))
                .isInstanceOf(CancellationException.class);
    }

    @Test
    void aCheckpointOfFormatOneKeepsTheGridThatKnewNoWishes() {
        assertThat(plan(new Rms(3e11, true), GridRequest.PLANNED)
                        .refined(Fidelity.FIRST_RELEASE)
                        .grid())
                .isEqualTo(new Grid(1e9, 16));
    }

    @Test
    void pointsThatCannotPayForAPilotRunAsFinelyAsTheEndsOfTheirSweepNeed() {
        List<Map<String, String>> points = IntStream.rangeClosed(1, 40)
                .mapToObj(i -> Map.of("error", Double.toString(i / 80.0)))
                .toList();
        Function<Map<String, String>, SweepPilot.Run> planner = point -> new SweepPilot.Run(
                plan(new Stepper(Double.parseDouble(point.get("error")), false, 3e4), GridRequest.PLANNED),
                Pilot.Task.of(Accuracy.DEFAULT, 1, 1, 1, false, points.size(), 1));
        SweepPilot pilot = new SweepPilot(points, planner, Tracker.silent());
        for (Map<String, String> point : points) {
            SweepPilot.Run run = planner.apply(point);
            assertThat(Pilot.check(run.plan(), run.task(), Tracker.silent())
                            .fidelity()
                            .measured())
                    .isEmpty();
            Verdict verdict = pilot.check(point, run);
            assertThat(figure(run.plan(), verdict, 1)).isCloseTo(10, within(0.03));
            assertThat(verdict.error().orElseThrow().settings()).noneMatch(SweepPilot::unaffordable);
            assertThat(new SweepPilot(points, planner, Tracker.silent()).check(point, run))
                    .as("in a shard of its own")
                    .isEqualTo(verdict);
        }
    }

    @Test
    void aChangeThatScattersIsWarnedOfOnlyIfTheFigureItselfDoesNot() {
        Verdict verdict = new Verdict(
                Fidelity.USUAL,
                Optional.of(new NumericalError(
                        0.03,
                        OptionalDouble.of(0.08),
                        List.of(new NumericalError.Setting(
                                Fidelity.SAMPLE_RATE, 0, false, OptionalDouble.of(0.08), 0.3, "meter.rms")))),
                List.of());
        // The rms of 256 bins scatters by 0.27 dB in a trial, and that of 2^20 bins by 0.004 dB.
        for (int bins : new int[] {256, 1 << 20}) {
            Plan plan = plan(new Rms(bins * 1e6, false), GridRequest.of(new Grid(1e6, 4 * bins)));
            assertThat(verdict.on(MonteCarloRun.whole(plan, 1, 8, Optional.empty(), 1, Tracker.silent()))
                            .warnings())
                    .hasSize(bins > 256 ? 1 : 0);
        }
    }
}
