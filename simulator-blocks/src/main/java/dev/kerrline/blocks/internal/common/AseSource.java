package dev.kerrline.blocks.internal.common;

import dev.kerrline.diagram.Noise;
import dev.kerrline.diagram.Noiseless;
import dev.kerrline.diagram.Setup;
import dev.kerrline.diagram.Trial;
import dev.kerrline.signal.Band;
import dev.kerrline.signal.BandShape;
import dev.kerrline.signal.Envelope;
import dev.kerrline.signal.OpticalShape;
import dev.kerrline.signal.Tags;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntToLongFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Adds amplifier noise to light. It is one noise: where the sampled ranges of bands overlap, each frequency gets its noise
 * in the band whose channel is nearest, and whatever filters or detects the light adds the bands up again.
 */
public final class AseSource {
    /** Within this share of the carrier, the energy of a photon changes by under 0.02 dB. */
    private static final double EVEN_PHOTONS = 0.0046;

    private final List<List<Noise>> noise = new ArrayList<>();
    private final OpticalShape output;
    private final double resolution;
    private final Supplier<Shares> shares;
    private final Supplier<Ramps> ramps;
    private final BooleanSupplier shared;
    private final boolean firstRelease;

    /** Where noise goes. */
    public enum Polarisations {
        BOTH,
        SIGNAL
    }

    /** Signed bins of one band, both ends included. */
    private record Range(int first, int last) {}

    /** For each band, the ranges in which it holds the noise. */
    private record Shares(List<List<Range>> ofBands) {}

    private record Ramp(double carrier, Range range, double resolution) {}

    /** The photon energies across wide bands, which all amplifiers of a plan share. */
    private record Ramps(Map<Ramp, double[]> shapes) {}

    private record Key(List<Double> carriers, List<Integer> samples, List<Double> widths, double resolution) {}

    public AseSource(Setup setup, OpticalShape input, Polarisations polarisations) {
        this(setup, "", input, polarisations);
    }

    /** The prefix tells apart the sources of one block. */
    AseSource(Setup setup, String prefix, OpticalShape input, Polarisations polarisations) {
        resolution = setup.grid().resolution();
        output = input.map(band -> {
            int count = polarisations == Polarisations.BOTH ? 2 : band.polarisations();
            return band.withPolarisations(count)
                    .tagged(Tags.of(AseHistory.of(band).amplifiedBy(prefix + setup.path(), count == 1)));
        });
        for (BandShape band : output.bands()) {
            String name = prefix + "ase " + noise.size();
            noise.add(Stream.of(" x", " y")
                    .limit(band.polarisations())
                    .map(axis -> setup.noise(name + axis))
                    .toList());
        }
        setup.respondsTo(WithoutAse.class);
        firstRelease = setup.resumesFirstRelease();
        shared = Apart.sharesNoise(setup, input);
        Key key = new Key(
                input.bands().stream().map(BandShape::carrier).toList(),
                input.bands().stream().map(BandShape::samples).toList(),
                input.bands().stream().map(Bands::width).toList(),
                resolution);
        shares = setup.shared(key, Shares.class, () -> share(key));
        ramps = setup.shared(
                new Ramp(0, new Range(0, 0), resolution), Ramps.class, () -> new Ramps(new ConcurrentHashMap<>()));
    }

    public OpticalShape output() {
        return output;
    }

    /** Tells whether this pass leaves the noise out of the samples. */
    public static boolean silent(Trial trial) {
        return trial.variant(Noiseless.class).isPresent()
                || trial.variant(WithoutAse.class).isPresent();
    }

    /** Returns band number {@code index} with noise of this density in each of its polarisations. */
    public Band add(Trial trial, int index, Band band, double density) {
        List<Range> ranges = ranges(index, band);
        boolean silent = silent(trial);
        List<Envelope> fields = new ArrayList<>();
        for (Noise source : noise.get(index)) {
            Envelope field = Bands.polarisation(band, fields.size());
            fields.add(
                    silent
                            ? field
                            : ranges.equals(List.of(whole(band)))
                                    ? source.added(trial, field, density)
                                    : addedWithin(ranges, trial, source, field, density));
        }
        if (firstRelease) {
            return FlatAse.added(band, fields, density, silent ? 0 : resolution * band.samples());
        }
        return recorded(
                trial,
                band,
                fields,
                ranges.stream()
                        .map(range ->
                                new AseSpectrum.Part(Ase.white(density, fields.size()), range.first, range.last, null))
                        .toList());
    }

    /**
     * Returns band number {@code index} with noise of any polarisation and spectrum.
     *
     * @param density W/Hz, where the shape is 1; a band of one polarisation gets the part that lies on x
     * @param shape against the signed bin; absent for white noise
     */
    public Band add(Trial trial, int index, Band band, Coherency density, Optional<IntToDoubleFunction> shape) {
        Coherency held = noise.get(index).size() == 1 ? new Coherency(density.xx(), 0, 0, 0) : density;
        return add(trial, index, band, range -> part(held, range, shape));
    }

    /** Likewise with as many photons in every bin, and this density in each polarisation at the carrier. */
    public Band addPhotons(Trial trial, int index, Band band, double density) {
        double reach = resolution * band.samples() / 2 / band.carrier();
        if (firstRelease || reach <= EVEN_PHOTONS) {
            return add(trial, index, band, density);
        }
        return add(trial, index, band, range -> {
            double highest = band.carrier() + range.last * resolution;
            // The records of a line's amplifiers merge only if they share this very array.
            double[] shape = ramps.get()
                    .shapes
                    .computeIfAbsent(
                            new Ramp(band.carrier(), range, resolution),
                            unused -> IntStream.rangeClosed(range.first, range.last)
                                    .mapToDouble(bin -> Math.max(0, band.carrier() + bin * resolution) / highest)
                                    .toArray());
            return new AseSpectrum.Part(
                    Ase.white(
                            density * highest / band.carrier(), noise.get(index).size()),
                    range.first,
                    range.last,
                    shape,
                    true);
        });
    }

    private Band add(Trial trial, int index, Band band, Function<Range, AseSpectrum.Part> partIn) {
        int count = noise.get(index).size();
        List<Range> ranges = ranges(index, band);
        List<AseSpectrum.Part> parts = ranges.stream()
                .map(partIn)
                .filter(part -> part.density().trace() > 0)
                .toList();
        List<double[]> spectra = IntStream.range(0, count)
                .mapToObj(p -> Bands.polarisation(band, p).spectrum())
                .toList();
        if (!silent(trial)) {
            Envelope dark = Envelope.ofSpectrum(new double[2 * band.samples()]);
            List<double[]> unit = noise.get(index).stream()
                    .map(source -> addedWithin(ranges, trial, source, dark, 1).spectrum())
                    .toList();
            parts.forEach(part -> colour(part, unit, spectra));
        }
        return recorded(trial, band, spectra.stream().map(Envelope::ofSpectrum).toList(), parts);
    }

    private static AseSpectrum.Part part(Coherency density, Range range, Optional<IntToDoubleFunction> shape) {
        if (shape.isEmpty()) {
            return new AseSpectrum.Part(density, range.first, range.last, null);
        }
        double[] weights = IntStream.rangeClosed(range.first, range.last)
                .mapToDouble(shape.get())
                .toArray();
        double peak = Arrays.stream(weights).max().orElseThrow();
        return new AseSpectrum.Part(density.times(peak), range.first, range.last, Vectors.affine(weights, 1 / peak, 0));
    }

    /** Adds independent noises of unit density to some spectra, mixed by the Cholesky factor of a part's coherency matrix. */
    private static void colour(AseSpectrum.Part part, List<double[]> unit, List<double[]> spectra) {
        Coherency density = part.density();
        double onX = Math.sqrt(Math.max(0, density.xx()));
        double re = onX > 0 ? density.re() / onX : 0;
        double im = onX > 0 ? -density.im() / onX : 0;
        double onY = Math.sqrt(Math.max(0, density.yy() - re * re - im * im));
        double[] first = unit.get(0);
        double[] second = unit.get(unit.size() - 1);
        double[] x = spectra.get(0);
        double[] y = spectra.get(spectra.size() - 1);
        for (int bin = part.first(); bin <= part.last(); bin++) {
            int at = bin < 0 ? 2 * bin + x.length : 2 * bin;
            double size = Math.sqrt(part.weight(bin));
            x[at] += size * onX * first[at];
            x[at + 1] += size * onX * first[at + 1];
            if (spectra.size() == 2) {
                y[at] += size * (re * first[at] - im * first[at + 1] + onY * second[at]);
                y[at + 1] += size * (re * first[at + 1] + im * first[at] + onY * second[at + 1]);
            }
        }
    }

    private static Range whole(Band band) {
        return new Range(-(band.samples() / 2), (band.samples() - 1) / 2);
    }

    private List<Range> ranges(int index, Band band) {
        return noise.size() > 1 && shared.getAsBoolean() ? shares.get().ofBands.get(index) : List.of(whole(band));
    }

    /** Returns a band with its noisy fields, and with the new parts in its record. */
    private Band recorded(Trial trial, Band band, List<Envelope> fields, List<AseSpectrum.Part> parts) {
        Band noisy = band.with(fields, band.ase());
        Ase record = Ase.of(band);
        double held = silent(trial) ? 0 : noisy.power() - band.power();
        for (AseSpectrum.Part part : parts) {
            record = record.plus(Ase.of(new AseSpectrum(List.of(part)), resolution, held, WideAse.NONE));
            held = 0;
        }
        return record.on(noisy);
    }

    /** Noise is drawn outwards from the carrier, so a bin gets the same value whatever the ranges and the sample rate. */
    private static Envelope addedWithin(List<Range> ranges, Trial trial, Noise source, Envelope field, double density) {
        int reach = ranges.stream()
                .mapToInt(range -> Math.max(-range.first, range.last + 1))
                .max()
                .orElse(1);
        double[] drawn = source.added(trial, Envelope.ofSpectrum(new double[4 * reach]), density)
                .spectrum();
        double[] spectrum = field.spectrum();
        for (Range range : ranges) {
            for (int i = 2 * range.first; i < 2 * range.last + 2; i++) {
                spectrum[i < 0 ? i + spectrum.length : i] += drawn[i < 0 ? i + drawn.length : i];
            }
        }
        return Envelope.ofSpectrum(spectrum);
    }

    /** Cuts the spectrum at the ends of the bands and midway between the edges of channels, and deals out the pieces. */
    private static Shares share(Key key) {
        int count = key.carriers.size();
        long[] centres = key.carriers.stream()
                .mapToLong(carrier -> Math.round((carrier - key.carriers.get(0)) / key.resolution))
                .toArray();
        IntToLongFunction start = b -> centres[b] - key.samples.get(b) / 2;
        IntToLongFunction end = b -> start.applyAsLong(b) + key.samples.get(b);
        long[] widths = key.widths.stream()
                .mapToLong(width -> Math.round(width / key.resolution))
                .toArray();
        int[] rising = IntStream.range(0, count)
                .boxed()
                .sorted(Comparator.comparingLong(b -> centres[b]))
                .mapToInt(Integer::intValue)
                .toArray();
        long[] cuts = Stream.of(
                        IntStream.range(0, count).mapToLong(start),
                        IntStream.range(0, count).mapToLong(end),
                        IntStream.range(1, count)
                                .mapToLong(i -> Math.floorDiv(
                                        centres[rising[i - 1]]
                                                + centres[rising[i]]
                                                + (widths[rising[i - 1]] - widths[rising[i]]) / 2
                                                + 1,
                                        2)))
                .flatMapToLong(each -> each)
                .sorted()
                .distinct()
                .toArray();
        List<List<Range>> ranges =
                Stream.<List<Range>>generate(ArrayList::new).limit(count).toList();
        for (int i = 1; i < cuts.length; i++) {
            long from = cuts[i - 1];
            long to = cuts[i];
            IntStream.range(0, count)
                    .filter(b -> start.applyAsLong(b) <= from && to <= end.applyAsLong(b))
                    .boxed()
                    .min(Comparator.comparingLong(b -> Math.abs(from + to - 1 - 2 * centres[b]) - widths[b]))
                    .ifPresent(b ->
                            extend(ranges.get(b), new Range((int) (from - centres[b]), (int) (to - 1 - centres[b]))));
        }
        return new Shares(ranges);
    }

    private static void extend(List<Range> ranges, Range next) {
        boolean adjoins = !ranges.isEmpty() && ranges.get(ranges.size() - 1).last + 1 == next.first;
        ranges.add(adjoins ? new Range(ranges.remove(ranges.size() - 1).first, next.last) : next);
    }
}
