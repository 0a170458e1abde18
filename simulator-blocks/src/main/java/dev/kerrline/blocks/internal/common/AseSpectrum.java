package dev.kerrline.blocks.internal.common;

import dev.kerrline.signal.Band;
import dev.kerrline.signal.Envelope;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.IntToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.jspecify.annotations.Nullable;

/**
 * The expected spectrum of the amplifier noise in a band, with its polarisation: a sum of independent parts. Linear
 * blocks change it exactly as they change the noise in the samples. White noise stays one number for each part.
 */
public record AseSpectrum(List<Part> parts) {
    public static final AseSpectrum NONE = new AseSpectrum(List.of());

    /** A signal stands out if its power is this many standard deviations of that of the noise. */
    private static final double STANDS_OUT = 10;

    /**
     * Noise of one polarisation state in the signed bins from {@code first} to {@code last}.
     *
     * @param density W/Hz, where the shape is 1
     * @param shape for each bin, at most 1; absent if the noise is flat
     * @param unfiltered whether it is part of white noise that goes on beyond the samples
     */
    public record Part(Coherency density, int first, int last, double @Nullable [] shape, boolean unfiltered) {
        public Part(Coherency density, int first, int last, double @Nullable [] shape) {
            this(density, first, last, shape, shape == null);
        }

        /** Tells whether this is flat across a band, and so stays as it is under any modulation. A share of a band does not. */
        boolean fills(int samples) {
            return shape == null && last - first + 1 >= samples;
        }

        double weight(int bin) {
            return bin < first || bin > last ? 0 : shape == null ? 1 : shape[bin - first];
        }

        double bins() {
            return shape == null ? last - first + 1.0 : Arrays.stream(shape).sum();
        }

        private Part with(Coherency other) {
            return new Part(other, first, last, shape, unfiltered);
        }
    }

    /** Returns flat noise in a range of bins. */
    public static AseSpectrum flat(Coherency density, int first, int last) {
        return density.trace() > 0 && last >= first
                ? new AseSpectrum(List.of(new Part(density, first, last, null)))
                : NONE;
    }

    /** Returns this with each density changed, as by a gain, a rotation or a polariser. */
    public AseSpectrum map(UnaryOperator<Coherency> change) {
        return new AseSpectrum(parts.stream()
                .map(part -> part.with(change.apply(part.density)))
                .filter(part -> part.density.trace() > 0)
                .toList());
    }

    /** Returns the sum with independent noise. */
    public AseSpectrum plus(AseSpectrum other) {
        List<Part> sum = new ArrayList<>(parts);
        for (Part part : other.parts) {
            OptionalInt twin = IntStream.range(0, sum.size())
                    .filter(i -> sum.get(i).shape == part.shape
                            && sum.get(i).first == part.first
                            && sum.get(i).last == part.last)
                    .findFirst();
            twin.ifPresentOrElse(
                    i -> sum.set(i, part.with(part.density.plus(sum.get(i).density))), () -> sum.add(part));
        }
        return new AseSpectrum(List.copyOf(sum));
    }

    /** Returns this moved up by some bins, and cut to a band of this many samples. */
    public AseSpectrum shifted(int shift, int samples) {
        List<Part> moved = new ArrayList<>();
        for (Part part : parts) {
            int first = Math.max(part.first + shift, -(samples / 2));
            int last = Math.min(part.last + shift, (samples - 1) / 2);
            if (last >= first) {
                int from = first - shift - part.first;
                moved.add(new Part(
                        part.density,
                        first,
                        last,
                        part.shape == null ? null : Arrays.copyOfRange(part.shape, from, from + last - first + 1),
                        part.unfiltered));
            }
        }
        return new AseSpectrum(List.copyOf(moved));
    }

    /** Returns this after a complex response, interleaved and in FFT order. */
    public AseSpectrum filtered(double[] response) {
        int samples = response.length / 2;
        return shifted(0, samples).weighted(bin -> {
            int at = 2 * (bin < 0 ? bin + samples : bin);
            return response[at] * response[at] + response[at + 1] * response[at + 1];
        });
    }

    /** Returns this after a gain of power against the signed bin. Parts of one polarisation state become one. */
    AseSpectrum weighted(IntToDoubleFunction gain) {
        List<Part> result = new ArrayList<>();
        List<Part> left = new ArrayList<>(parts);
        while (!left.isEmpty()) {
            Coherency state = left.get(0).density;
            List<Part> group =
                    left.stream().filter(part -> part.density.alike(state)).toList();
            left.removeIf(part -> part.density.alike(state));
            int first = group.stream().mapToInt(Part::first).min().orElseThrow();
            double[] shape =
                    new double[group.stream().mapToInt(Part::last).max().orElseThrow() - first + 1];
            for (Part part : group) {
                double share = part.density.trace() / state.trace();
                for (int bin = part.first; bin <= part.last; bin++) {
                    shape[bin - first] += share * part.weight(bin);
                }
            }
            Arrays.setAll(shape, i -> shape[i] == 0 ? 0 : shape[i] * gain.applyAsDouble(first + i));
            double peak = Arrays.stream(shape).max().orElseThrow();
            if (peak * state.trace() > 0) {
                Arrays.setAll(shape, i -> shape[i] / peak);
                result.add(new Part(state.times(peak), first, first + shape.length - 1, shape));
            }
        }
        return new AseSpectrum(List.copyOf(result));
    }

    /** Tells whether the noise is white, wherever there is any. */
    boolean flat() {
        return parts.stream().allMatch(part -> part.shape == null);
    }

    /** Returns the density of the noise about the carrier that no filter has shaped. */
    Coherency unfiltered() {
        return parts.stream()
                .filter(part -> part.unfiltered && part.first <= 0 && part.last >= 0)
                .map(Part::density)
                .reduce(Coherency.ZERO, Coherency::plus);
    }

    /** Returns this convolved with the power of a modulator's spectrum, which is interleaved and in FFT order. The total stays. */
    AseSpectrum spread(double[] modulation) {
        int samples = modulation.length / 2;
        double[] sidebands = Vectors.times(modulation, modulation, -1);
        double[] kernel = Envelope.ofSamples(Vectors.affine(sidebands, samples / StatUtils.sum(sidebands), 0))
                .spectrum();
        return new AseSpectrum(parts.stream()
                .map(part -> part.fills(samples) ? part : spread(part, kernel))
                .toList());
    }

    private static Part spread(Part part, double[] kernel) {
        int samples = kernel.length / 2;
        int first = -(samples / 2);
        double[] weights = new double[kernel.length];
        IntStream.range(0, samples).forEach(i -> weights[2 * i] = part.weight(first + i));
        double[] sum = Envelope.ofSamples(weights).filtered(kernel).samples();
        double[] shape = IntStream.range(0, samples)
                .mapToDouble(i -> Math.max(0, sum[2 * i]))
                .toArray();
        double peak = Arrays.stream(shape).max().orElseThrow();
        return new Part(
                part.density.times(peak),
                first,
                first + samples - 1,
                Vectors.affine(shape, 1 / peak, 0),
                part.unfiltered);
    }

    /** Tells whether two spectra have a bin in common. */
    boolean meets(AseSpectrum other) {
        return parts.stream()
                .anyMatch(part ->
                        other.parts.stream().anyMatch(rest -> rest.first <= part.last && rest.last >= part.first));
    }

    /** Returns the density in a signed bin. */
    public Coherency at(int bin) {
        Coherency sum = Coherency.ZERO;
        for (Part part : parts) {
            sum = sum.plus(part.density.times(part.weight(bin)));
        }
        return sum;
    }

    /** Returns the sum of the densities in a range of signed bins, both ends included. */
    Coherency between(int first, int last) {
        Coherency sum = Coherency.ZERO;
        for (Part part : parts) {
            int from = Math.max(first, part.first);
            int to = Math.min(last, part.last);
            sum = sum.plus(part.density.times(
                    part.shape == null
                            ? Math.max(0, to - from + 1)
                            : IntStream.rangeClosed(from, to)
                                    .mapToDouble(part::weight)
                                    .sum()));
        }
        return sum;
    }

    /** Returns a bound on the density of both polarisations, W/Hz, which flat noise reaches. */
    double peak() {
        double peak = 0;
        for (Part start : parts) {
            double sum = 0;
            for (Part part : parts) {
                sum += part.first <= start.first && start.first <= part.last ? part.density.trace() : 0;
            }
            peak = Math.max(peak, sum);
        }
        return peak;
    }

    /** Returns the power of both polarisations over the resolution, W/Hz. */
    double total() {
        return parts.stream()
                .mapToDouble(part -> part.density.trace() * part.bins())
                .sum();
    }

    /**
     * Returns the density that a band's signal meets, W/Hz: that of the noise which shares its polarisation, averaged
     * over its spectrum. Two streams meet the mean of both polarisations, so a loss that depends on the polarisation leaves their
     * OSNR alone, as it does their SNR. Bins beyond this record's ends, whose noise a neighbouring band holds, do not count.
     *
     * @param noiseInBin the resolution if the band's samples hold this noise, and 0 if they do not
     * @param others the noise that other bands hold among this band's signal; with it, all bins count
     */
    double metBy(Band band, double noiseInBin, AseSpectrum others) {
        boolean alone = others.parts.isEmpty();
        if (alone && parts.isEmpty()) {
            return 0;
        }
        int polarisations = band.polarisations().size();
        if (alone
                && parts.size() == 1
                && flat()
                && (polarisations == 1 || parts.get(0).density.halfDifference() == 0)) {
            return parts.get(0).density.trace() / polarisations;
        }
        List<double[]> spectra =
                band.polarisations().stream().map(Envelope::spectrum).toList();
        int first = Math.max(
                -(band.samples() / 2),
                alone ? parts.stream().mapToInt(Part::first).min().orElseThrow() : Integer.MIN_VALUE);
        int last = Math.min(
                (band.samples() - 1) / 2,
                alone ? parts.stream().mapToInt(Part::last).max().orElseThrow() : Integer.MAX_VALUE);
        double met = 0;
        double noise = 0;
        double scatter = 0;
        double excess = 0;
        Coherency all = Coherency.ZERO;
        for (int bin = first; bin <= last; bin++) {
            Coherency density = at(bin);
            Coherency light = Coherency.ofBin(spectra, 2 * Math.floorMod(bin, band.samples()))
                    .plus(density.times(-noiseInBin));
            Coherency there = alone ? density : density.plus(others.at(bin));
            double shared = light.overlap(there);
            met += shared;
            excess += (1 - there.polarised()) * (shared - light.trace() * there.trace() / 2);
            all = all.plus(light);
            noise += Math.pow(density.trace() * noiseInBin, 2);
            scatter += Math.pow(density.overlap(density) * noiseInBin, 2);
        }
        // Where the signal does not stand out from the scatter of the noise, it gives no weights, and the carrier's bin
        // serves. So it does in a notch, where all that the sum holds is the scatter of the noise beside the signal.
        return all.trace() > STANDS_OUT * Math.sqrt(noise) && met > STANDS_OUT * Math.sqrt(scatter)
                ? (met - (1 - all.polarised()) * excess) / all.trace()
                : at(0).plus(others.at(0)).trace() / polarisations;
    }
}
