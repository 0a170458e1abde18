package dev.kerrline.blocks.internal.fiber;

import dev.kerrline.blocks.internal.common.Ase;
import dev.kerrline.blocks.internal.common.AseHistory;
import dev.kerrline.blocks.internal.common.AseSource;
import dev.kerrline.blocks.internal.common.AseSpectrum;
import dev.kerrline.blocks.internal.common.Bands;
import dev.kerrline.blocks.internal.common.Coherency;
import dev.kerrline.blocks.internal.common.WideAseSource;
import dev.kerrline.diagram.Setup;
import dev.kerrline.diagram.Trial;
import dev.kerrline.fiber.BandCurve;
import dev.kerrline.signal.Band;
import dev.kerrline.signal.Grid;
import dev.kerrline.signal.OpticalShape;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;

/** The spontaneous noise of a fibre's Raman gain, and what that gain does to the record of the noise that was there before. */
final class RamanNoise {
    /** A spectrum that changes by less than this across a band, in nepers, is kept flat; a channel near the middle is then right to 0.01 dB. */
    private static final double FLAT = 0.02;

    /** The noise of pumps is recorded across this width about the channels, in Hz, for light that joins later. It is the C band's. */
    private static final double WIDE = 5e12;

    /** In Hz. The narrowest modes of silica are some hundreds of gigahertz wide. */
    private static final double NODE = 25e9;

    private final AseSource source;
    private final Optional<WideAseSource> wide;
    private final OpticalShape output;

    private final double resolution;

    /** Prepares the noise of a fibre whose propagation gives {@code propagated}. */
    RamanNoise(Setup setup, Fibre fibre, OpticalShape propagated) {
        boolean pumped = !fibre.raman().lit().isEmpty();
        source = new AseSource(
                setup, propagated, pumped ? fibre.raman().asePolarisations() : AseSource.Polarisations.SIGNAL);
        wide = pumped
                ? Optional.of(new WideAseSource(setup, source.output(), Bands.middle(propagated), WIDE))
                : Optional.empty();
        // The noise that signals give one another shares their polarisation.
        output = wide.map(WideAseSource::output)
                .orElseGet(() ->
                        fibre.pmd() > 0 ? source.output() : source.output().map(AseHistory::polarised));

        resolution = setup.grid().resolution();
    }

    OpticalShape output() {
        return output;
    }

    /** Returns band number {@code index} with its noise; {@code state} is its polarisation at the input. */
    Band add(Trial trial, int index, Band band, Coherency state, MeanPowers powers) {
        Coherency along = state.principal();
        BandCurve density = BandCurve.of(
                new Grid(resolution, band.samples()), band.carrier(), frequency -> powers.noiseAtEnd(frequency, along));
        double atCarrier = density.at(0);
        double across = atCarrier > 0 ? powers.noiseAtEnd(band.carrier(), along.orthogonal()) / atCarrier : 1;
        Coherency both = along.plus(along.orthogonal().times(across));
        Band noisy = density.highest() <= density.lowest() * Math.exp(FLAT)
                ? source.add(trial, index, band, both.times(atCarrier), Optional.empty())
                : source.add(trial, index, band, both, Optional.of(density::at));
        return wide.map(beyond -> beyond.add(noisy, tabulated(frequency -> powers.noiseAtEnd(frequency, along))))
                .orElse(noisy);
    }

    /** Returns a smooth function of the frequency, from straight lines between its values at each {@link #NODE}. */
    private static DoubleUnaryOperator tabulated(DoubleUnaryOperator exact) {
        Map<Double, Double> values = new HashMap<>();
        return frequency -> {
            double below = NODE * Math.floor(frequency / NODE);
            double share = (frequency - below) / NODE;
            return (1 - share) * values.computeIfAbsent(below, exact::applyAsDouble)
                    + share * values.computeIfAbsent(below + NODE, exact::applyAsDouble);
        };
    }

    /** Returns a band that has been through the fibre, with the record of the noise that {@code before} had brought up to date. */
    static Band recorded(Band before, Band after, Coherency state, MeanPowers powers, Grid grid, double length) {
        if (before.ase() == 0) {
            return after;
        }
        Coherency along = state.principal();
        BandCurve logGain = BandCurve.of(
                grid,
                before.carrier(),
                frequency -> powers.logGain(frequency, along).applyAsDouble(length));
        double gain = Math.exp(logGain.at(0));
        double across =
                Math.exp(powers.logGain(before.carrier(), along.orthogonal()).applyAsDouble(length) - logGain.at(0));
        Ase noise = Ase.of(before);
        AseSpectrum amplified = logGain.highest() - logGain.lowest() <= FLAT
                ? noise.spectrum().map(density -> density.times(gain))
                : noise.spectrum()
                        .filtered(logGain.map(log -> Math.exp(log / 2)).response());
        return noise.amplified(
                        across == 1 ? amplified : amplified.map(density -> density.amplifiedAcross(along, across)),
                        gain)
                .on(after);
    }
}
