package dev.kerrline.blocks.internal.modem;

import dev.kerrline.blocks.internal.common.Linewidth;
import dev.kerrline.blocks.internal.common.Vectors;
import dev.kerrline.diagram.Setup;
import dev.kerrline.dsp.Trig;
import dev.kerrline.signal.Envelope;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.complex.Complex;

/**
 * The delay and the polarisation with which known symbols arrive.
 *
 * @param delay as a share of the window
 * @param samples of the fields at that delay
 * @param weights of each received polarisation, for each stream
 */
record Acquisition(double delay, List<double[]> samples, List<Complex[]> weights) {
    /** A phase from this many known symbols adds 1/66 of the noise to them, and follows any line that QAM can bear. */
    private static final int PHASE_SYMBOLS = 33;

    /** A first fit to this many symbols is good to 18 dB more than their SNR. */
    private static final int FIRST_SYMBOLS = 64;

    /** A stretch over which the phase drifts by this variance, rad^2, keeps three quarters of its power in its mean. */
    private static final double COHERENT_DRIFT = 2;

    /** So many stretches do not all fade at once. */
    private static final int MOST_STRETCHES = 8;

    /** Returns the variance by which the transmitter's phase drifts over the window, rad^2. Format 1 did not follow it. */
    static double drift(Setup setup, Tuning tuning) {
        double linewidth =
                tuning.band().tags().get(Linewidth.class).map(Linewidth::hertz).orElse(0.0);
        return setup.resumesFirstRelease()
                ? 0
                : 2 * Math.PI * linewidth * setup.grid().duration();
    }

    /**
     * Fits the fields to the symbols. A drifting phase would cancel in a mean over the window, so the symbols are first turned by
     * the phase with which they arrive; the weights then leave that phase to be recovered.
     *
     * @param noisy the same fields with their noise, if they are given without it
     */
    static Acquisition of(List<Baseband> fields, Optional<Supplier<List<Baseband>>> noisy, Sent sent, double drift) {
        List<double[]> values = sent.values();
        int count = sent.streams().get(0).size();
        if (drift == 0) {
            return fitted(fields, noisy, values, Delay.of(fields, sent.spectra()));
        }
        int stretches = (int) Math.max(
                1, Math.min(Math.ceil(drift / COHERENT_DRIFT), Math.min(MOST_STRETCHES, count / FIRST_SYMBOLS)));
        List<double[]> sampled = sampled(fields, count, Delay.of(fields, spectra(stretches(values, stretches))));
        int first = drift > COHERENT_DRIFT ? Math.min(count, FIRST_SYMBOLS) : count;
        List<double[]> streams = Stream.of(
                        Equaliser.weightsFor(heads(sampled, first), heads(values, first), () -> heads(sampled, first)))
                .map(weights -> Equaliser.combined(sampled, weights))
                .toList();
        List<double[]> turned = withCarrierPhase(streams, values);
        return fitted(fields, noisy, turned, Delay.of(fields, spectra(turned)));
    }

    private static Acquisition fitted(
            List<Baseband> fields, Optional<Supplier<List<Baseband>>> noisy, List<double[]> values, double delay) {
        int count = values.get(0).length / 2;
        List<double[]> samples = sampled(fields, count, delay);
        Supplier<List<double[]>> withNoise =
                () -> noisy.map(other -> sampled(other.get(), count, delay)).orElse(samples);
        return new Acquisition(delay, samples, List.of(Equaliser.weightsFor(samples, values, withNoise)));
    }

    /** Returns the sent streams, turned by the phase of the received ones. */
    static List<double[]> withCarrierPhase(List<double[]> received, List<double[]> sent) {
        int count = sent.get(0).length / 2;
        double[] products = new double[2 * count];
        for (int p = 0; p < sent.size(); p++) {
            products = Vectors.mix(1, products, 1, 0, Vectors.times(received.get(p), sent.get(p), -1));
        }
        double[] sums = CarrierRecovery.summed(products, Math.min(PHASE_SYMBOLS, count));
        double[] carrier = Trig.phasors(
                IntStream.range(0, count)
                        .mapToDouble(i -> Math.atan2(sums[2 * i + 1], sums[2 * i]))
                        .toArray(),
                1);
        return sent.stream().map(stream -> Vectors.times(stream, carrier, 1)).toList();
    }

    static List<double[]> sampled(List<Baseband> fields, int count, double delay) {
        return fields.stream().map(field -> field.sampled(count, delay)).toList();
    }

    static List<double[]> spectra(List<double[]> streams) {
        return streams.stream()
                .map(stream -> Envelope.ofSamples(stream).spectrum())
                .toList();
    }

    private static List<double[]> heads(List<double[]> streams, int count) {
        return streams.stream().map(stream -> Arrays.copyOf(stream, 2 * count)).toList();
    }

    /** Cuts each stream into so many, each of which is zero outside its own stretch of the window. */
    private static List<double[]> stretches(List<double[]> streams, int parts) {
        List<double[]> all = new ArrayList<>();
        for (double[] stream : streams) {
            long count = stream.length / 2;
            for (int part = 0; part < parts; part++) {
                int from = 2 * (int) (count * part / parts);
                int to = 2 * (int) (count * (part + 1) / parts);
                double[] stretch = new double[stream.length];
                System.arraycopy(stream, from, stretch, from, to - from);
                all.add(stretch);
            }
        }
        return all;
    }
}
