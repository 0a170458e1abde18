package dev.kerrline.blocks.internal.modulator;

import dev.kerrline.InputException;
import dev.kerrline.blocks.internal.common.Bands;
import dev.kerrline.blocks.internal.common.Carrier;
import dev.kerrline.blocks.internal.common.Vectors;
import dev.kerrline.blocks.internal.rf.ElectricalResponse;
import dev.kerrline.blocks.internal.source.Laser;
import dev.kerrline.blocks.internal.source.SpectralWidth;
import dev.kerrline.blocks.internal.source.TestTones;
import dev.kerrline.diagram.Block;
import dev.kerrline.diagram.BlockType;
import dev.kerrline.diagram.Param;
import dev.kerrline.diagram.Port;
import dev.kerrline.diagram.Port.Kind;
import dev.kerrline.diagram.Refinement;
import dev.kerrline.diagram.Setup;
import dev.kerrline.diagram.Stage;
import dev.kerrline.diagram.Trial;
import dev.kerrline.signal.Band;
import dev.kerrline.signal.BandShape;
import dev.kerrline.signal.DataPattern;
import dev.kerrline.signal.ElectricalShape;
import dev.kerrline.signal.Optical;
import dev.kerrline.signal.OpticalShape;
import dev.kerrline.signal.Waveform;
import dev.kerrline.units.Units;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.apache.commons.math3.stat.StatUtils;

@BlockType(
        value = "dml",
        doc =
                "A directly modulated laser, by its rate equations, with ringing, chirp and clipping at threshold. Its current is bias + drive / resistance. The carrier is the mean over time of the frequency of the light. The defaults give a threshold of 33.5 mA, and 0.16 mW for each mA above it.",
        inputs = @Port(name = "drive", kind = Kind.ELECTRICAL),
        outputs = @Port(name = "out", kind = Kind.OPTICAL))
public record DirectlyModulatedLaser(
        @Param(inline = true, doc = "") Carrier carrier,

        @Param(
                unit = "mA",
                fallback = "70 mA",
                min = "0 mA",
                max = "10 A",
                doc = "Steady current to which the drive is added.")
        double bias,

        @Param(
                unit = "ohm",
                fallback = "50 ohm",
                min = "0.1 ohm",
                doc =
                        "Resistance that turns a drive voltage into current. A drive that is a current is added as it is.")
        double resistance,

        @Param(inline = true, doc = "") Omi omi,

        @Param(
                unit = "dB/Hz",
                max = "-60 dB/Hz",
                doc =
                        "Relative intensity noise, as a one-sided white density. The rate equations make no noise of their own.")
        OptionalDouble rin,

        @Param(
                unit = "kHz",
                fallback = "0 Hz",
                doc = "Full width of the Lorentzian line without modulation, as a frequency or in nm.")
        SpectralWidth linewidth,

        @Param(inline = true, doc = "") RateEquations equations,
        @Param(inline = true, doc = "") ElectricalResponse electrical)
        implements Block {
    private static final Refinement STEPS = Refinement.free("steps of the rate equations", 0, 2);

    /** A trial of this many steps takes about a minute. */
    private static final double MOST_STEPS = 1e9;

    /** No laser diode survives this current, A. */
    private static final double MOST_CURRENT = 100;

    @Override
    public Stage prepare(Setup setup) {
        ElectricalShape drive = setup.electrical("drive");
        double threshold = equations.threshold();
        if (drive.unit().equals("rad")) {
            throw new InputException(
                    "a laser is driven by a voltage or a current, and this drive is a phase",
                    "wire it from an electrical source");
        }
        if (omi.given() && bias <= threshold) {
            throw omi.mistake(
                    "an OMI needs a bias above the threshold of " + Units.brief(threshold, "mA"), "raise the bias");
        }
        double amperes = omi.given()
                ? omi.gain(drive, 1 / (bias - threshold))
                : drive.unit().equals("A") ? 1 : 1 / resistance;
        // Data rings and chirps over about alpha relaxation frequencies; a carrier only shifts with its power.
        setup.needs()
                .bandwidth(equations.adiabaticChirp(bias)
                        + (drive.tags().get(DataPattern.class).isPresent()
                                ? Math.hypot(1, equations.alpha()) * equations.relaxationFrequency(bias)
                                : 0));
        setup.needs().memory(equations.carrierLifetime());
        Laser source = new Laser(carrier, 1, rin, linewidth, 0, OptionalDouble.empty(), 0);
        BandShape steady = source.shape(setup);
        int samples = Math.max(drive.samples(), steady.samples());
        setup.output(
                "out",
                new OpticalShape(steady.withSamples(samples)
                        .tagged(Bands.joined(drive.tags(), steady.tags()).with(new Omi.Modulated()))));
        int level = setup.level(STEPS);
        setup.scratch(3L * Double.BYTES * PeriodicLaser.oversampling(level) * samples);
        double window = setup.grid().duration();
        if (window * equations.fastestRate(bias) > MOST_STEPS) {
            throw new InputException(
                    "the rate equations need steps of about a picosecond, and the window lasts "
                            + Units.brief(window, "us"),
                    "use a coarser resolution, or a laser and an intensity_modulator");
        }
        double powerPerPhoton = equations.powerPerPhoton(carrier.hertz());
        setup.note("the threshold is " + Units.brief(threshold, "mA") + "; the bias gives "
                + Units.brief(powerPerPhoton * equations.steady(bias).photons(), "mW")
                + " and a relaxation frequency of " + Units.brief(equations.relaxationFrequency(bias), "GHz"));
        Function<Trial, Band> noise = source.light(setup);
        UnaryOperator<Waveform> response = electrical.prepare(setup, samples);
        boolean brief = setup.shortTrials() && window < equations.carrierLifetime() * PeriodicLaser.SETTLING;
        return trial -> {
            double[] current = Vectors.affine(
                    response.apply(trial.electrical("drive").waveform().resampled(samples))
                            .samples(),
                    amperes,
                    bias);
            if (!(StatUtils.max(current) <= MOST_CURRENT)) {
                throw new InputException(
                        "the laser's current reaches " + Units.brief(StatUtils.max(current), "A"),
                        "lower the drive, or give it as omi_peak");
            }
            PeriodicLaser solved = new PeriodicLaser(equations, Waveform.ofSamples(current), window, level, brief);
            trial.count("ode_steps", solved.steps());
            if (!solved.repeats() && !TestTones.applyIn(trial)) {
                trial.warn(
                        "period",
                        "the laser's output does not repeat with the window, as in period doubling or chaos, so it jumps at the window's ends",
                        "use a window that is two or four times as long, or a weaker drive");
            }
            double[] field = solved.field(powerPerPhoton);
            trial.emit(
                    "out",
                    new Optical(noise.apply(trial)
                            .map(light -> light.resampled(samples).modulated(field), 1)));
        };
    }
}
