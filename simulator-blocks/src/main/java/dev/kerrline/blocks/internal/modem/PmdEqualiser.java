package dev.kerrline.blocks.internal.modem;

import dev.kerrline.blocks.internal.common.Accumulated;
import dev.kerrline.blocks.internal.common.Vectors;
import dev.kerrline.diagram.Setup;
import dev.kerrline.signal.BasebandFormat;
import dev.kerrline.signal.Signal;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.complex.ComplexUtils;

/**
 * Undoes polarisation-mode dispersion, from the known symbols.
 *
 * <p>PMD is a rotation of the polarisation that changes with frequency. The equaliser fits the channel's Jones matrix, and
 * undoes only its factor of the form {@code [[a, b], [-b*, a*]]} with {@code |a|^2 + |b|^2 = 1}. It thus leaves the noise
 * white, and leaves filtering and residual dispersion, which are common to both polarisations, as they are.
 */
final class PmdEqualiser {
    /** The series covers this many times the mean DGD, which a Maxwellian DGD exceeds once in a million. */
    private static final double LARGEST_DGD = 3.5;

    /** The series ends at a term of this size, -60 dB, at the largest DGD. */
    private static final double LAST_TERM = 1e-3;

    /** The share of the filtered signal's power that may lie beyond the fitted bins. */
    private static final double OUTSIDE = 1e-6;

    /** At least this many symbols stand behind each complex number that is fitted. */
    private static final int SYMBOLS_PER_TERM = 4;

    /**
     * One stream cannot tell the chromatic part of second-order PMD from the phase of a filter. That part adds an error of
     * about {@code 0.09 (mean DGD / symbol)^4}. Up to this mean DGD, in symbols, it is below -50 dB and is left in.
     */
    private static final double SMALL_DGD = 0.1;

    /**
     * The MER is corrected for the noise that a fit takes up, though the overlap of pulses is not taken up. With at least half of
     * this many symbols for each term, that is an error of under 0.025 dB.
     */
    private static final double SYMBOLS_BESIDE_OVERLAP = 256;

    private final FrontEnd.Tuned matched;
    private final double[] pulse;
    private final int edge;
    private final int terms;
    private final int streams;
    private final boolean flattensPhase;
    private final boolean followsPhase;

    private PmdEqualiser(Setup setup, Tuning tuning, BasebandFormat format, double meanDgd, boolean followsPhase) {
        this.followsPhase = followsPhase;
        streams = format.polarisations();
        flattensPhase = streams == 1 && meanDgd * format.symbolRate() > SMALL_DGD;
        matched = FrontEnd.IDEAL.prepare(setup, tuning, Optional.of(format));
        pulse = PulseTable.of(setup, format.pulse(), format.symbolRate(), 2 * tuning.reach() + 1)
                .get();
        edge = edge(pulse);
        // Two streams are timed midway between the principal states, and one stream may be timed on either of them.
        int needed = terms(2 * Math.PI * edge * setup.grid().resolution() * LARGEST_DGD * meanDgd / streams);
        int least = SYMBOLS_PER_TERM * streams * needed;
        ShortTrials.needSymbols(setup, format.symbolRate(), least);
        if (Double.isInfinite(format.pulse().highestFrequency())) {
            setup.needs()
                    .preferResolution(
                            format.symbolRate() / Math.scalb(1.0, Math.getExponent(SYMBOLS_BESIDE_OVERLAP * needed)));
        }
        int symbols = setup.grid().bin(format.symbolRate());
        terms = Math.min(needed, symbols / (SYMBOLS_PER_TERM * streams));
        if (terms < needed) {
            setup.warn(
                    "the window holds " + symbols + " symbols, which are too few to equalise all of this PMD",
                    "use a finer resolution, for " + least + " symbols or more");
        }
    }

    /**
     * Returns an equaliser, if the light has been through PMD and still has both polarisations.
     *
     * @param followsPhase whether the carrier's phase may wander within the window
     */
    static Optional<PmdEqualiser> of(Setup setup, Tuning tuning, BasebandFormat format, boolean followsPhase) {
        double meanDgd = Accumulated.of(tuning.band()).meanDgd();
        if (meanDgd == 0 || tuning.band().polarisations() < 2) {
            return Optional.empty();
        }
        if (setup.resumesFirstRelease()) {
            setup.warn("this run continues a checkpoint whose receiver did not equalise PMD", "start the run afresh");
            return Optional.empty();
        }
        return Optional.of(new PmdEqualiser(setup, tuning, format, meanDgd, followsPhase));
    }

    /**
     * Returns how many complex numbers are fitted to each stream, beyond its gain, polarisation and delay. A rotation has
     * three real numbers for each term, which two streams share. Of one stream, only its phase takes up noise.
     */
    double fitted() {
        return streams == 2 ? 0.75 * (terms - 1) : flattensPhase ? 0.5 * Math.max(0, terms - 2) : 0;
    }

    /** Returns what takes this trial's PMD out of the two polarisations of a front end. */
    UnaryOperator<List<Baseband>> trained(Signal light, Sent sent) {
        List<Baseband> received = matched.apply(light);
        List<double[]> spectra = sent.spectra();
        Rotation rotation = fit(received, spectra, Delay.of(received, spectra));
        // Without most of the PMD, the delay and the carrier's phase show more clearly, and the fit is made again.
        for (int pass = 0; pass < (followsPhase ? 2 : 1); pass++) {
            List<Baseband> equalised = rotation.undo(received);
            double delay = Delay.of(equalised, spectra);
            spectra = followsPhase ? withCarrierPhase(equalised, sent, delay) : spectra;
            rotation = fit(received, spectra, delay);
        }
        return rotation::undo;
    }

    /** Returns the spectra of the sent streams, turned by the phase with which they arrive. */
    private static List<double[]> withCarrierPhase(List<Baseband> equalised, Sent sent, double delay) {
        return Acquisition.spectra(Acquisition.withCarrierPhase(
                Acquisition.sampled(equalised, sent.streams().get(0).size(), delay), sent.values()));
    }

    private Rotation fit(List<Baseband> received, List<double[]> spectra, double delay) {
        JonesFit jones = new JonesFit(
                received.stream().map(field -> field.delayed(-delay, 0)).toList(), pulse, spectra, terms, edge);
        Rotation rotation = new Rotation(edge);
        rotation.set(0, unitary(jones, 0));
        for (int side = -1; side <= 1; side += 2) {
            Column before = unitary(jones, 0);
            for (int k = 1; k <= edge; k++) {
                before = continued(unitary(jones, side * k), before);
                rotation.set(side * k, before);
            }
        }
        return rotation;
    }

    /** Returns the unitary factor of the Jones matrix, with a determinant of 1. */
    private Column unitary(JonesFit jones, int bin) {
        Column first = new Column(jones.at(0, 0, bin), jones.at(1, 0, bin));
        if (streams == 1) {
            return first.normalised();
        }
        Column second = new Column(jones.at(0, 1, bin), jones.at(1, 1, bin));
        Complex determinant = first.x.multiply(second.y).subtract(second.x.multiply(first.y));
        Complex back = ComplexUtils.polar2Complex(1, -determinant.getArgument() / 2);
        Column a = first.times(back);
        Column b = second.times(back);
        return new Column(a.x.add(b.y.conjugate()), a.y.subtract(b.x.conjugate())).normalised();
    }

    /** Settles what the fit leaves open from bin to bin: the sign of a matrix, or the phase of a lone column. */
    private Column continued(Column column, Column before) {
        Complex overlap = before.x.multiply(column.x.conjugate()).add(before.y.multiply(column.y.conjugate()));
        if (streams == 1 && !flattensPhase) {
            return column.times(ComplexUtils.polar2Complex(1, overlap.getArgument()));
        }
        return overlap.getReal() < 0 ? column.times(Complex.ONE.negate()) : column;
    }

    private static int edge(double[] pulse) {
        int half = pulse.length / 2;
        double allowed = OUTSIDE
                / 2
                * Arrays.stream(pulse).map(gain -> Math.pow(gain, 4)).sum();
        int edge = half;
        for (double beyond = Math.pow(pulse[0], 4);
                edge > 1 && beyond < allowed;
                beyond += Math.pow(pulse[half - edge], 4)) {
            edge--;
        }
        return edge;
    }

    /** Term n of the series of {@code exp(j angle x)} is {@code 2 J_n(angle)}, and at most {@code 2 (angle / 2)^n / n!}. */
    private static int terms(double angle) {
        int terms = 1;
        for (double log = Math.log(angle); log > Math.log(LAST_TERM); log += Math.log(angle / 2 / terms)) {
            terms++;
        }
        return terms;
    }

    /** A Jones vector; as the first column of a rotation, it fixes the second. */
    private record Column(Complex x, Complex y) {
        Column times(Complex factor) {
            return new Column(x.multiply(factor), y.multiply(factor));
        }

        Column normalised() {
            double length = Math.sqrt(
                    x.multiply(x.conjugate()).add(y.multiply(y.conjugate())).getReal());
            return length > 0 ? new Column(x.divide(length), y.divide(length)) : new Column(Complex.ONE, Complex.ZERO);
        }
    }

    /** The first column of the rotation at each bin out to the edge, beyond which it stays the same. */
    private static final class Rotation {
        private final int edge;
        private final double[] x;
        private final double[] y;

        Rotation(int edge) {
            this.edge = edge;
            x = new double[2 * (2 * edge + 1)];
            y = new double[x.length];
        }

        void set(int bin, Column column) {
            int at = 2 * (bin + edge);
            x[at] = column.x.getReal();
            x[at + 1] = column.x.getImaginary();
            y[at] = column.y.getReal();
            y[at + 1] = column.y.getImaginary();
        }

        List<Baseband> undo(List<Baseband> fields) {
            int half = fields.get(0).half();
            double[] upper = widened(x, half);
            double[] lower = widened(y, half);
            double[] first = fields.get(0).bins();
            double[] second = fields.get(1).bins();
            return List.of(
                    new Baseband(
                            Vectors.mix(1, Vectors.times(first, upper, -1), 1, 0, Vectors.times(second, lower, -1)),
                            half),
                    new Baseband(
                            Vectors.mix(1, Vectors.times(second, upper, 1), -1, 0, Vectors.times(first, lower, 1)),
                            half));
        }

        private double[] widened(double[] values, int half) {
            double[] out = new double[2 * (2 * half + 1)];
            Arrays.setAll(out, i -> values[2 * Math.max(0, Math.min(2 * edge, (i >> 1) - half + edge)) + (i & 1)]);
            return out;
        }
    }
}
