package dev.kerrline.kernel.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;

/**
 * The vector kernel's transform, for a whole number of vectors with no prime factor above 7.
 *
 * <p>It reads a field as a polynomial modulo {@code z^N - 1}, and each pass splits a block modulo {@code z^m - c} into
 * blocks modulo the factors of that. So a row of a block has a single twiddle factor, the tables are small, and no pass
 * moves data between lanes; only the {@link Leaf} does. The spectrum stays in digit-reversed order, in which operators are
 * stored. The recursion goes depth first, so a block is transformed, multiplied and brought back while it is in cache.
 */
final class BlockTransform implements SpectralTransform, NaturalFft {
    /** A block of up to this many doubles is finished pass by pass, in the first-level cache. */
    private static final int CACHED = 2048;

    /** Up to this size a field stays in cache while it is read in the order of frequency, which halves a natural FFT's time. */
    private static final int MOST_TABULATED = 4096;

    private final int size;
    private final int lanes;
    private final Arithmetic arithmetic;
    private final Leaf leaf;
    private final Level[] levels;
    /** The first level whose blocks fit the cache; its blocks are the groups of the leaf. */
    private final int groupLevel;

    private final int groupLength;
    /** The lowest frequency in each vector of the spectrum, and what each lane adds to it. */
    private final int[] vectorBins;

    private final int[] laneBins;
    /** Where the vector with each lowest frequency lies in a field. */
    private final int[] places;

    /** Where each frequency lies in a field; empty beyond {@link #MOST_TABULATED}. */
    private final int[] table;

    private final double[] fine;
    private final double[] coarse;

    BlockTransform(int size, VectorKernel kernel) {
        this.size = size;
        arithmetic = kernel.arithmetic();
        lanes = arithmetic.lanes();
        leaf = kernel.leaf();
        int[] radices = Factors.radices(size / lanes);
        Roots roots = new Roots(size);
        levels = new Level[radices.length];
        List<int[]> residues = new ArrayList<>(List.of(new int[] {0}));
        for (int depth = 0; depth < radices.length; depth++) {
            int[] bins = residues.get(depth);
            int radix = radices[depth];
            int rowSamples = size / bins.length / radix;
            double[] twiddles = new double[2 * (radix - 1) * bins.length];
            int[] children = new int[radix * bins.length];
            for (int block = 0, t = 0; block < bins.length; block++) {
                children[block * radix] = bins[block];
                for (int row = 1; row < radix; row++, t += 2) {
                    roots.write(bins[block] * row * rowSamples, twiddles, t, t + 1);
                    children[block * radix + row] = bins[block] + row * bins.length;
                }
            }
            levels[depth] = new Level(kernel.radix(radix), radix, 2 * rowSamples, twiddles);
            residues.add(children);
        }
        int depth = 1;
        while (levels[depth - 1].stride > CACHED) {
            depth++;
        }
        groupLevel = depth;
        groupLength = levels[depth - 1].stride;
        vectorBins = residues.get(radices.length);
        places = new int[vectorBins.length];
        for (int vector = 0; vector < places.length; vector++) {
            places[vectorBins[vector]] = START + 2 * lanes * vector;
        }
        laneBins = new int[lanes];
        Arrays.setAll(
                laneBins, lane -> (Integer.reverse(lane) >>> Integer.numberOfLeadingZeros(lanes - 1)) * (size / lanes));
        table = new int[size <= MOST_TABULATED ? size : 0];
        for (int i = 0; i < table.length; i++) {
            table[i / lanes + laneBins[i % lanes]] = places[i / lanes] + i % lanes;
        }
        fine = twists(roots, Arrays.copyOf(vectorBins, groupLength / (2 * lanes)));
        coarse = twists(roots, residues.get(groupLevel));
    }

    private double[] twists(Roots roots, int[] bins) {
        double[] twists = new double[START + 2 * lanes * bins.length];
        for (int vector = 0; vector < bins.length; vector++) {
            for (int lane = 0; lane < lanes; lane++) {
                int at = START + 2 * lanes * vector + lane;
                roots.write(bins[vector] * lane, twists, at, at + lanes);
            }
        }
        return twists;
    }

    @Override
    public int size() {
        return size;
    }

    @Override
    public Arithmetic arithmetic() {
        return arithmetic;
    }

    @Override
    public int span() {
        return 2 * size;
    }

    @Override
    public int length() {
        return START + span();
    }

    @Override
    public void makeOperator(Response response, double[] operator) {
        int batch = Math.min(vectorBins.length, 32);
        double[] bins = new double[batch * lanes];
        double[] re = new double[bins.length];
        double[] im = new double[bins.length];
        double factor = 1.0 / size;
        for (int first = 0; first < vectorBins.length; first += batch) {
            int count = Math.min(batch, vectorBins.length - first) * lanes;
            int shift = Integer.numberOfTrailingZeros(lanes);
            for (int i = 0; i < count; i++) {
                int bin = vectorBins[first + (i >> shift)] + laneBins[i & (lanes - 1)];
                bins[i] = bin < size / 2 ? bin : bin - size;
            }
            response.evaluate(bins, re, im, count);
            for (int i = 0; i < count; i++) {
                int at = START + 2 * lanes * first + i + (i & -lanes);
                operator[at] = factor * re[i];
                operator[at + lanes] = factor * im[i];
            }
        }
    }

    @Override
    public void enter(double[] spectrum, double[] operator, double[] field) {
        check(field);
        check(operator);
        gather(spectrum, size, field);
        arithmetic.multiply(field, START, 0, field, START, operator, START, 1, span());
        walk(field, field, false, true);
    }

    @Override
    public double[] leave(double[] field, double[] operator) {
        check(field);
        check(operator);
        walk(field, field, true, false);
        arithmetic.multiply(field, START, 0, field, START, operator, START, 1, span());
        double[] spectrum = new double[span()];
        scatter(field, 1, spectrum);
        return spectrum;
    }

    @Override
    public void forward(double[] data) {
        double[] field = Scratch.take(length());
        arithmetic.pack(data, size, field);
        toSpectrum(field);
        scatter(field, 1.0 / size, data);
        Scratch.give(field);
    }

    @Override
    public void inverse(double[] data) {
        double[] field = Scratch.take(length());
        gather(data, 1, field);
        fromSpectrum(field);
        arithmetic.unpack(field, size, data);
        Scratch.give(field);
    }

    @Override
    public void fromSpectrum(double[] field) {
        check(field);
        walk(field, field, false, true);
        Level top = levels[0];
        top.pass.inverse(field, START, top.stride, top.stride, 1, top.twiddles, 0);
    }

    @Override
    public void toSpectrum(double[] field) {
        check(field);
        Level top = levels[0];
        top.pass.forward(field, START, top.stride, top.stride, 1, top.twiddles, 0);
        walk(field, field, true, false);
    }

    /** Without a table this goes vector by vector, in the order of frequency, so that it writes whole cache lines. */
    private void gather(double[] spectrum, double factor, double[] field) {
        if (table.length > 0) {
            for (int bin = 0; bin < table.length; bin++) {
                field[table[bin]] = factor * spectrum[2 * bin];
                field[table[bin] + lanes] = factor * spectrum[2 * bin + 1];
            }
            return;
        }
        int[] offsets = laneBins;
        for (int bin = 0; bin < places.length; bin++) {
            int at = places[bin];
            for (int offset : offsets) {
                field[at] = factor * spectrum[2 * (bin + offset)];
                field[at++ + lanes] = factor * spectrum[2 * (bin + offset) + 1];
            }
        }
    }

    private void scatter(double[] field, double factor, double[] spectrum) {
        if (table.length > 0) {
            for (int bin = 0; bin < table.length; bin++) {
                spectrum[2 * bin] = factor * field[table[bin]];
                spectrum[2 * bin + 1] = factor * field[table[bin] + lanes];
            }
            return;
        }
        int[] offsets = laneBins;
        for (int bin = 0; bin < places.length; bin++) {
            int at = places[bin];
            for (int offset : offsets) {
                spectrum[2 * (bin + offset)] = factor * field[at];
                spectrum[2 * (bin + offset) + 1] = factor * field[at++ + lanes];
            }
        }
    }

    @Override
    public int parts() {
        return levels[0].radix;
    }

    @Override
    public void filter(double[] field, double[] operator, int part) {
        check(field);
        check(operator);
        descend(field, operator, 1, Objects.checkIndex(part, parts()), true, true);
    }

    private void walk(double[] field, double[] operator, boolean down, boolean up) {
        for (int part = 0; part < parts(); part++) {
            descend(field, operator, 1, part, down, up);
        }
    }

    /** Takes one block down to its spectrum, or up from it, or both with the operator between. */
    private void descend(double[] a, double[] operator, int depth, int block, boolean down, boolean up) {
        if (depth == groupLevel) {
            finish(a, operator, block, down, up);
            return;
        }
        Level level = levels[depth];
        int at = START + block * level.radix * level.stride;
        if (down) {
            level.pass.forward(a, at, level.stride, level.stride, 1, level.twiddles, block);
        }
        for (int row = 0; row < level.radix; row++) {
            descend(a, operator, depth + 1, block * level.radix + row, down, up);
        }
        if (up) {
            level.pass.inverse(a, at, level.stride, level.stride, 1, level.twiddles, block);
        }
    }

    private void finish(double[] a, double[] operator, int group, boolean down, boolean up) {
        int at = START + group * groupLength;
        int twist = START + 2 * lanes * group;
        int blocks = 1;
        for (int depth = groupLevel; depth < levels.length; depth++) {
            Level level = levels[depth];
            if (down) {
                level.pass.forward(a, at, level.stride, level.stride, blocks, level.twiddles, group * blocks);
            }
            blocks *= level.radix;
        }
        if (!up) {
            leaf.forward(a, at, groupLength, fine, coarse, twist);
            return;
        }
        if (down) {
            leaf.forwardTimes(a, at, groupLength, fine, coarse, twist, operator);
        }
        leaf.inverse(a, at, groupLength, fine, coarse, twist);
        for (int depth = levels.length - 1; depth >= groupLevel; depth--) {
            Level level = levels[depth];
            blocks /= level.radix;
            level.pass.inverse(a, at, level.stride, level.stride, blocks, level.twiddles, group * blocks);
        }
    }

    @Override
    public int strips() {
        return (levels[0].stride + STRIP - 1) / STRIP;
    }

    @Override
    public int rows() {
        return levels[0].radix;
    }

    @Override
    public int stripLength(int strip) {
        return Math.min(STRIP, levels[0].stride - Objects.checkIndex(strip, strips()) * STRIP);
    }

    @Override
    public void close(double[] field, int strip) {
        check(field);
        Level top = levels[0];
        top.pass.inverse(field, stripStart(strip), stripLength(strip), top.stride, 1, top.twiddles, 0);
    }

    @Override
    public void open(double[] field, int strip) {
        check(field);
        Level top = levels[0];
        top.pass.forward(field, stripStart(strip), stripLength(strip), top.stride, 1, top.twiddles, 0);
    }

    /** One pass; {@code stride} is the doubles in a row. */
    private record Level(Radix pass, int radix, int stride, double[] twiddles) {}
}
