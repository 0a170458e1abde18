package dev.kerrline.blocks.internal.modem;

import dev.kerrline.blocks.internal.common.Vectors;
import dev.kerrline.diagram.Setup;
import dev.kerrline.diagram.Steady;
import dev.kerrline.diagram.Trial;
import dev.kerrline.dsp.Constellation;
import dev.kerrline.signal.SymbolStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.stat.StatUtils;

/**
 * One channel of a linear receiver in short trials.
 *
 * <p>A fit of delay, gain and phase to a few symbols would take up part of the very noise that makes a rare error. So
 * these are learnt from many trials, against the transmitter's own delay and phase. Where the link itself turns the
 * phase or the polarisation at random, they are fitted in each trial to a replay without the noise.
 */
final class TrainedChannel {
    /** The timing and the gain; an error of the phase counts with that of the gain. */
    static final int LEARNT_NUMBERS = 2;

    /**
     * The weights count as steady if their mean holds this share of their power. Those of a random phase or polarisation
     * hold almost none, and those of a phase that scatters by 0.5 rad hold 0.78.
     */
    private static final double STEADY = 0.7;

    private final Steady arrival;
    private final Steady weights;
    private final List<Steady> gains;
    private final double fitted;
    private final Optional<Recovery> recovery;

    /** Follows the carrier's phase through symbols of about the right size, and turns them back in place. */
    interface Recovery {
        void recover(double[] symbols, SymbolStream sent);
    }

    /**
     * How one trial's fields become symbols.
     *
     * @param hidden for each stream, the part of the distortion that the fit took up; empty if there was no fit
     */
    record Fit(double delay, Complex[][] weights, List<double[]> hidden) {}

    /** Creates a channel of so many streams, to each of which a fit would take {@code fitted} complex numbers. */
    TrainedChannel(Setup setup, int streams, double fitted, Optional<Recovery> recovery) {
        arrival = setup.steady(0);
        weights = setup.steady(1);
        gains = Stream.generate(() -> setup.steady(2)).limit(streams).toList();
        this.fitted = fitted;
        this.recovery = recovery;
    }

    /** Asks for a window in which a fit, should one be needed, can find the symbols. */
    static void needSymbols(Setup setup, double symbolRate, Constellation constellation) {
        ShortTrials.needSymbols(
                setup, symbolRate, (int) Math.ceil(ShortTrials.TELLING_BITS / constellation.entropy() - 1e-9));
    }

    /** Returns the fit that was learnt, unless the link changes it from trial to trial. */
    Optional<Fit> learnt(Trial trial, List<Baseband> fields, Sent sent, Departures.Departure departure) {
        int symbols = sent.streams().get(0).size();
        double delay = departure.delay()
                + Delay.learnt(trial, arrival, departure, symbols, () -> Delay.products(fields, sent.spectra()));
        double cos = Math.cos(departure.phase());
        double sin = Math.sin(departure.phase());
        // The real and the imaginary part of each weight, and last the sum of their squares.
        double[] means = weights.of(trial, () -> {
            double[] parts = Stream.of(Equaliser.weights(Acquisition.sampled(fields, symbols, delay), sent.streams()))
                    .flatMap(Stream::of)
                    .map(weight -> weight.multiply(new Complex(cos, sin)))
                    .flatMapToDouble(weight -> DoubleStream.of(weight.getReal(), weight.getImaginary()))
                    .toArray();
            return DoubleStream.concat(Arrays.stream(parts), DoubleStream.of(StatUtils.sumSq(parts)))
                    .toArray();
        });
        if (StatUtils.sumSq(means, 0, means.length - 1) < STEADY * means[means.length - 1]) {
            return Optional.empty();
        }
        Complex[][] turned = new Complex[sent.streams().size()][fields.size()];
        for (int i = 0; i < means.length / 2; i++) {
            turned[i / fields.size()][i % fields.size()] =
                    new Complex(means[2 * i], means[2 * i + 1]).multiply(new Complex(cos, -sin));
        }
        return Optional.of(new Fit(delay, turned, List.of()));
    }

    /** Returns the fit to fields without noise. */
    Fit fit(List<Baseband> clean, Sent sent) {
        double delay = Delay.of(clean, sent.spectra());
        List<double[]> samples =
                Acquisition.sampled(clean, sent.streams().get(0).size(), delay);
        Complex[][] found = Equaliser.weightsWithoutNoise(samples, sent.streams());
        List<double[]> hidden = new ArrayList<>();
        for (int p = 0; p < found.length; p++) {
            SymbolStream stream = sent.streams().get(p);
            double[] symbols = Equaliser.combined(samples, found[p]);
            double power = Equaliser.product(symbols, symbols).getReal();
            if (recovery.isPresent() && power > 0) {
                // A wandering phase shrinks the fitted gain, so the scale is set by the power.
                double scale = Math.sqrt(stream.meanSquare() / power);
                found[p] = Stream.of(found[p])
                        .map(weight -> weight.multiply(scale))
                        .toArray(Complex[]::new);
                symbols = Vectors.affine(symbols, scale, 0);
                recovery.get().recover(symbols, stream);
            }
            hidden.add(Vectors.mix(1, Equaliser.restored(symbols, stream.values(), fitted), -1, 0, symbols));
        }
        return new Fit(delay, found, hidden);
    }

    /** Adds the symbols of each stream to the excursions. */
    void decide(Trial trial, Fit fit, List<Baseband> fields, Sent sent, Excursions excursions) {
        List<double[]> samples =
                Acquisition.sampled(fields, sent.streams().get(0).size(), fit.delay);
        for (int p = 0; p < gains.size(); p++) {
            SymbolStream stream = sent.streams().get(p);
            double[] recovered = Equaliser.combined(samples, fit.weights[p]);
            recovery.ifPresent(carrier -> carrier.recover(recovered, stream));
            double[] symbols = fit.hidden.isEmpty() ? recovered : Vectors.mix(1, recovered, 1, 0, fit.hidden.get(p));
            // Noise has a mean effect of its own on gain and phase, as it has in a nonlinear fibre.
            double[] correction = gains.get(p)
                    .of(
                            trial,
                            () -> {
                                Complex product = Equaliser.product(symbols, stream.values());
                                return new double[] {product.getReal(), product.getImaginary(), stream.meanSquare()};
                            },
                            TrainedChannel::inverseGain);
            excursions.add(stream, Vectors.mix(0, symbols, correction[0], correction[1], symbols));
        }
    }

    private static double[] inverseGain(double[] means) {
        double squared = means[0] * means[0] + means[1] * means[1];
        double scale = squared > 0 ? means[2] / squared : 0;
        return new double[] {scale * means[0], -scale * means[1]};
    }
}
