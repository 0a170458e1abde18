package dev.kerrline.blocks.internal.amplifier;

import dev.kerrline.InputException;
import dev.kerrline.blocks.internal.common.Ase;
import dev.kerrline.blocks.internal.common.AseSource;
import dev.kerrline.blocks.internal.common.Coherency;
import dev.kerrline.blocks.internal.common.StokesGain;
import dev.kerrline.blocks.internal.common.WideAseSource;
import dev.kerrline.blocks.internal.filter.Responses;
import dev.kerrline.diagram.Block;
import dev.kerrline.diagram.BlockType;
import dev.kerrline.diagram.Param;
import dev.kerrline.diagram.Port;
import dev.kerrline.diagram.Port.Kind;
import dev.kerrline.diagram.Setup;
import dev.kerrline.diagram.Stage;
import dev.kerrline.diagram.Steady;
import dev.kerrline.diagram.Trial;
import dev.kerrline.signal.Band;
import dev.kerrline.signal.Optical;
import dev.kerrline.signal.Tags;
import dev.kerrline.units.Constants;
import dev.kerrline.units.Units;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.apache.commons.math3.complex.Complex;

@BlockType(
        value = "edfa",
        doc =
                "An optical amplifier with ASE of (F G - 1) h nu / 2 in each polarisation. Its gain and noise figure are flat unless a tilt, a ripple or a curve is given. Output power and saturation refer to the signal without ASE.",
        inputs = @Port(name = "in", kind = Kind.OPTICAL),
        outputs = @Port(name = "out", kind = Kind.OPTICAL))
public record Edfa(
        @Param(
                unit = "dB",
                min = "-100 dB",
                max = "100 dB",
                doc = "Gain of the amplifier. With saturation_power, it is the gain of a small signal.")
        OptionalDouble gain,

        @Param(
                unit = "dBm",
                above = "0 mW",
                doc = "Signal power of all channels together at the output, in place of gain.")
        OptionalDouble outputPower,

        @Param(unit = "dBm", above = "0 mW", doc = "Output power at which the gain has fallen by 3 dB.")
        OptionalDouble saturationPower,

        @Param(
                unit = "dB",
                fallback = "5 dB",
                min = "0 dB",
                doc = "Noise figure of the amplifier; none makes it noiseless.")
        OptionalDouble noiseFigure,

        @Param(
                fallback = "both",
                doc =
                        "Polarisations that get noise. With signal, light of one polarisation gets no second one, which halves the work of later fibres.")
        AseSource.Polarisations asePolarisations,

        @Param(inline = true, doc = "") GainSpectrum spectrum)
        implements Block {
    public Edfa {
        if (gain.isPresent() == outputPower.isPresent()
                && (gain.isPresent() || spectrum.gainCurve().isEmpty())) {
            throw new InputException("an amplifier needs gain or output_power, and not both", "give one of them");
        }
        if (gain.isPresent() || outputPower.isPresent()) {
            checkSaturation(saturationPower, gain.orElse(0));
        }
    }

    private static void checkSaturation(OptionalDouble saturationPower, double gain) {
        if (saturationPower.isPresent() && gain <= 2) {
            throw InputException.inParameter(
                    "saturation_power", "saturation needs a small-signal gain above 3 dB", "give such a gain");
        }
    }

    /** The key under which like amplifiers share a table: that of the gain, or that of the noise figure. */
    private record Key(Edfa amplifier, boolean ofNoise) {}

    /** The noise in the samples, and the record of that beyond them. */
    private record Emission(AseSource sampled, WideAseSource wide) {
        /** Returns a band with noise of a flat F G - 1. */
        Band add(Trial trial, int index, Band band, double excess) {
            return wide.add(
                    sampled.addPhotons(trial, index, band, density(excess, band.carrier())),
                    frequency -> density(excess, frequency));
        }

        /** Likewise, with the density of both polarisations against the band's bins, and F G - 1 against any frequency. */
        Band add(Trial trial, int index, Band band, IntToDoubleFunction inBins, DoubleUnaryOperator excess) {
            Band noisy = sampled.add(trial, index, band, Coherency.UNPOLARISED, Optional.of(inBins));
            return wide.add(noisy, frequency -> density(excess.applyAsDouble(frequency), frequency));
        }
    }

    @Override
    public Stage prepare(Setup setup) {
        Optional<Emission> noise = noiseFigure.isPresent()
                ? Optional.of(new AseSource(setup, setup.optical("in"), asePolarisations))
                        .map(source -> new Emission(source, spectrum.wideNoise(setup, source.output())))
                : Optional.empty();
        setup.output("out", noise.map(emission -> emission.wide.output()).orElse(setup.optical("in")));
        Optional<Steady> load =
                outputPower.isEmpty() && saturationPower.isEmpty() ? Optional.empty() : Optional.of(setup.steady(0));
        Stage stage = spectrum.flat() ? flat(noise, load) : shaped(setup, noise, load);
        return trial -> {
            if (trial.first() && load.isPresent()) {
                checkLoad(trial, trial.optical("in").bands());
            }
            stage.run(trial);
        };
    }

    /** Saturation rests on the signal alone, so that it does not depend on the sample rate. */
    private static void checkLoad(Trial trial, List<Band> bands) {
        if (bands.stream().mapToDouble(Band::power).sum() > 2 * signalPower(bands)) {
            trial.warn(
                    "load",
                    "most of the light that comes in is amplifier noise, which here neither saturates the gain nor counts towards the output power",
                    "give the amplifier the gain that it really has, and no saturation");
        }
    }

    private Stage flat(Optional<Emission> noise, Optional<Steady> load) {
        return trial -> {
            Optical input = trial.optical("in");
            double g = load.isEmpty()
                    ? gain.orElseThrow()
                    : gain(load.get().of(trial, () -> new double[] {signalPower(input.bands())})[0], gain.orElse(1), 1);
            double excess = noiseFigure.orElse(0) * g - 1;
            if (noise.isPresent()) {
                checkExcess(trial, excess, g);
            }
            List<Band> bands = new ArrayList<>();
            for (Band band : input.bands()) {
                Band amplified = band.amplified(g);
                bands.add(isolated(
                        trial,
                        noise.isPresent() ? noise.get().add(trial, bands.size(), amplified, excess) : amplified));
            }
            trial.emit("out", new Optical(bands));
        };
    }

    /** An amplifier's isolator stops the Stokes wave of the fibres after it. */
    private static Band isolated(Trial trial, Band band) {
        return trial.first() ? band.tagged(Tags.of(StokesGain.NONE)) : band;
    }

    /** Returns the density of the noise in each polarisation, given F G - 1. */
    private static double density(double excess, double frequency) {
        return Math.max(0, excess) * Constants.PLANCK * frequency / 2;
    }

    private static void checkExcess(Trial trial, double excess, double g) {
        if (excess < -1e-12) {
            trial.warn(
                    "loss",
                    "the gain is " + Units.brief(g, "dB") + ", so this amplifier attenuates and adds no noise",
                    "check the gain and the power that reaches it");
        }
    }

    /** Returns the stage of an amplifier whose gain or noise figure depends on the wavelength. */
    private Stage shaped(Setup setup, Optional<Emission> noise, Optional<Steady> load) {
        GainSpectrum.Loaded loaded = spectrum.load(setup);
        double nominal = gain.orElse(loaded.mean());
        checkSaturation(saturationPower, nominal);
        DoubleUnaryOperator figure = loaded.noiseFigure().orElse(frequency -> noiseFigure.orElse(0));
        List<Supplier<double[]>> gains =
                tables(setup, false, frequency -> Math.sqrt(loaded.shape().applyAsDouble(frequency)));
        List<Supplier<double[]>> figures = tables(
                setup,
                true,
                frequency -> figure.applyAsDouble(frequency) * loaded.shape().applyAsDouble(frequency));
        double resolution = setup.grid().resolution();
        return trial -> {
            List<Band> input = trial.optical("in").bands();
            List<Band> tilted = IntStream.range(0, input.size())
                    .mapToObj(b -> {
                        Band band = Ase.amplified(input.get(b), gains.get(b).get());
                        return Ase.of(band)
                                .with(Ase.of(input.get(b)).wide().filtered(loaded.shape()))
                                .on(band);
                    })
                    .toList();
            double[] powers = load.map(mean ->
                            mean.of(trial, () -> new double[] {signalPower(input), signalPower(tilted)}))
                    .orElse(new double[2]);
            double g = load.isEmpty()
                    ? nominal
                    : gain(powers[0], nominal, powers[0] > 0 && powers[1] > 0 ? powers[1] / powers[0] : 1);
            List<Band> bands = new ArrayList<>();
            for (Band band : tilted) {
                double[] table = figures.get(bands.size()).get();
                IntToDoubleFunction excess = bin -> g * table[bin < 0 ? 2 * bin + table.length : 2 * bin] - 1;
                if (noise.isPresent()) {
                    checkExcess(
                            trial, excess.applyAsDouble(0), g * loaded.shape().applyAsDouble(band.carrier()));
                }
                IntToDoubleFunction density =
                        bin -> 2 * density(excess.applyAsDouble(bin), Math.max(0, band.carrier() + bin * resolution));
                DoubleUnaryOperator anywhere = frequency ->
                        g * figure.applyAsDouble(frequency) * loaded.shape().applyAsDouble(frequency) - 1;
                Band amplified = band.amplified(g);
                bands.add(isolated(
                        trial,
                        noise.isPresent()
                                ? noise.get().add(trial, bands.size(), amplified, density, anywhere)
                                : amplified));
            }
            trial.emit("out", new Optical(bands));
        };
    }

    private List<Supplier<double[]>> tables(Setup setup, boolean ofNoise, DoubleUnaryOperator value) {
        return setup.optical("in").bands().stream()
                .map(band -> Responses.optical(
                        setup,
                        new Key(this, ofNoise),
                        band,
                        offset -> new Complex(value.applyAsDouble(band.carrier() + offset))))
                .toList();
    }

    private static double signalPower(List<Band> bands) {
        return bands.stream().mapToDouble(Ase::signalPower).sum();
    }

    /**
     * Returns the nominal gain as the input leaves it.
     *
     * @param power of the signal at the input, W
     * @param small the nominal gain of a small signal
     * @param shape the gain of all the input together, over the nominal gain
     */
    private double gain(double power, double small, double shape) {
        if (outputPower.isPresent()) {
            if (power == 0) {
                throw InputException.inParameter(
                        "output_power",
                        "no light comes in, or none that stands out from its noise, so no gain gives this power",
                        "give a gain instead");
            }
            return outputPower.getAsDouble() / (power * shape);
        }
        // G = G0 exp(-(G - 1) Pin / Psat), with Psat such that G = G0 / 2 at the stated output.
        double load = power * small * Math.log(2) / ((small - 2) * saturationPower.orElseThrow());
        double unsaturated = Math.log(small * shape);
        return power == 0 || unsaturated <= 0
                ? small
                : Math.exp(new BrentSolver(1e-14)
                                .solve(200, g -> g - unsaturated + Math.expm1(g) * load, 0, unsaturated))
                        / shape;
    }
}
