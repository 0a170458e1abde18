package dev.kerrline.blocks.internal.fiber;

import dev.kerrline.blocks.internal.common.Averages;
import dev.kerrline.blocks.internal.common.Echoes;
import dev.kerrline.diagram.Setup;
import dev.kerrline.diagram.Sums;
import dev.kerrline.diagram.Trial;
import dev.kerrline.results.Row;
import dev.kerrline.signal.Band;
import dev.kerrline.signal.OpticalShape;
import dev.kerrline.units.Constants;
import dev.kerrline.units.Decibels;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;

/** The light that a fibre's connectors and its Rayleigh scattering reflect once, and twice. */
final class Reflections {
    /** Data sheets give standard fibre -82 dB for a pulse of 1 ns at 1550 nm. */
    private static final double BACKSCATTER = Decibels.toRatio(-82);

    /** Such a pulse returns from this length of fibre at once, m. */
    private static final double PULSE_LENGTH = 1e-9 * Constants.SPEED_OF_LIGHT / (2 * Fibre.GROUP_INDEX);

    /**
     * Backscattered light keeps a third of its degree of polarisation (van Deventer 1993). So 2/3 of what is scattered once shares
     * the signal's polarisation, and (1 + 1/9) / 2 of what is scattered twice.
     */
    private static final double ONCE_ALONG = 2.0 / 3;

    private static final double TWICE_ALONG = 5.0 / 9;

    /** The midpoint rule with this many cells errs by 1e-4 on a span of 20 dB. */
    private static final int CELLS = 512;

    private final Echoes echoes;
    private final double length;
    private final double atInput;
    private final double atOutput;

    /** The share of each band that a metre of fibre sends back. */
    private final double[] perMetre;

    private final Sums sums;

    /**
     * What the paths give, as shares of a band's power.
     *
     * @param connectors at the output, by way of both connectors
     * @param mixed by way of a connector and the glass
     * @param glass by way of the glass twice
     * @param returned at the input, after one reflection
     */
    private record Shares(double connectors, double mixed, double glass, double returned) {
        double copies() {
            return connectors + mixed + glass;
        }
    }

    Reflections(Setup setup, Fibre fibre, Material material, OpticalShape light) {
        ReflectionParameters given = fibre.reflections();
        length = fibre.length();

        atInput = given.reflectance().stream().findFirst().orElse(0.0);
        atOutput = given.reflectance().stream().reduce(0.0, (first, second) -> second);
        // Scattering goes as the wavelength to the -4, and the share that the mode catches as its square over the area.
        perMetre = light.bands().stream()
                .mapToDouble(band -> !given.rayleigh()
                        ? 0
                        : given.backscatter()
                                        .orElseGet(() -> BACKSCATTER
                                                * Math.pow(
                                                        band.carrier() * Preset.WAVELENGTH / Constants.SPEED_OF_LIGHT,
                                                        2)
                                                * Preset.SMF.area
                                                / material.neededArea("rayleigh", band.carrier()))
                                / PULSE_LENGTH)
                .toArray();
        // Pumps may raise the copies without a bound that planning knows.
        double most = fibre.raman().lit().isEmpty()
                ? Arrays.stream(perMetre)
                        .map(scattered ->
                                shares(scattered, z -> -material.alpha() * z).copies())
                        .max()
                        .orElseThrow()
                : 1;
        echoes = new Echoes(setup, light, roundTrip(), most);
        sums = setup.sums(3);
        setup.report(summary -> {
            summary.add(Row.of(
                    "mpi", Averages.of(summary, sums, means -> Averages.decibels(means[1], means[0])), "dB"));
            summary.add(Row.of(
                    "return_loss", Averages.of(summary, sums, means -> Averages.decibels(means[0], means[2])), "dB"));
        });
    }

    /** Returns band number {@code index}, which entered with these watts, with its copies. */
    Band add(Trial trial, int index, Band band, double watts, DoubleUnaryOperator logGain) {
        Shares shares = shares(perMetre[index], logGain);
        Averages.add(trial, sums, watts, watts * shares.copies(), watts * shares.returned);
        double along = ONCE_ALONG * shares.mixed + TWICE_ALONG * shares.glass;
        return echoes.add(
                trial, index, band, shares.connectors, roundTrip(), along, shares.mixed + shares.glass - along);
    }

    OpticalShape output() {
        return echoes.output();
    }

    private double roundTrip() {
        return 2 * Fibre.GROUP_INDEX * length / Constants.SPEED_OF_LIGHT;
    }

    /** Light that is turned back at one point and forwards at an earlier one passes the fibre between them twice more. */
    private Shares shares(double scattered, DoubleUnaryOperator logGain) {
        double cell = scattered * length / CELLS;
        double whole = 2 * logGain.applyAsDouble(length);
        double fromInput = 0;
        double toOutput = 0;
        double glass = 0;
        // The sum over the earlier cells of the gain from each to this one and back.
        double earlier = 0;
        double before = 0;
        for (int i = 0; cell > 0 && i < CELLS; i++) {
            double twice = 2 * logGain.applyAsDouble(length * (i + 0.5) / CELLS);
            earlier *= Math.exp(twice - before);
            fromInput += cell * Math.exp(twice);
            toOutput += cell * Math.exp(whole - twice);
            glass += cell * cell * (earlier + 0.5);
            earlier += 1;
            before = twice;
        }
        return new Shares(
                atInput * atOutput * Math.exp(whole),
                atInput * fromInput + atOutput * toOutput,
                glass,
                atInput + fromInput + atOutput * Math.exp(whole));
    }
}
