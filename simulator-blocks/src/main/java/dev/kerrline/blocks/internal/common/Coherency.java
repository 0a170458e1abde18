package dev.kerrline.blocks.internal.common;

import java.util.List;
import org.apache.commons.math3.complex.Complex;

/** The coherency matrix of light in two polarisations: the mean of |x|^2, of |y|^2, and of x times the conjugate of y. */
public record Coherency(double xx, double yy, double re, double im) {
    public static final Coherency ZERO = new Coherency(0, 0, 0, 0);

    /** Unpolarised light of unit power. */
    public static final Coherency UNPOLARISED = new Coherency(0.5, 0.5, 0, 0);

    /** Returns that of one bin of one or two spectra. */
    static Coherency ofBin(List<double[]> spectra, int at) {
        double[] x = spectra.get(0);
        double yRe = spectra.size() > 1 ? spectra.get(1)[at] : 0;
        double yIm = spectra.size() > 1 ? spectra.get(1)[at + 1] : 0;
        return new Coherency(
                x[at] * x[at] + x[at + 1] * x[at + 1],
                yRe * yRe + yIm * yIm,
                x[at] * yRe + x[at + 1] * yIm,
                x[at + 1] * yRe - x[at] * yIm);
    }

    public double trace() {
        return xx + yy;
    }

    public Coherency times(double factor) {
        return new Coherency(factor * xx, factor * yy, factor * re, factor * im);
    }

    public Coherency plus(Coherency other) {
        return new Coherency(xx + other.xx, yy + other.yy, re + other.re, im + other.im);
    }

    /** Returns the trace of the product. Over the trace of one, that is how much of the other shares its polarisation. */
    public double overlap(Coherency other) {
        return xx * other.xx + yy * other.yy + 2 * (re * other.re + im * other.im);
    }

    /** Returns how far the two principal values lie from their mean. It is 0 for unpolarised light. */
    public double halfDifference() {
        return Math.hypot((xx - yy) / 2, Math.hypot(re, im));
    }

    /** Rises from 0 to 1 as the weaker principal value falls from 10 to 20 dB below the stronger. */
    double polarised() {
        double spread = halfDifference();
        double ratio = (trace() / 2 - spread) / (trace() / 2 + spread);
        return ratio > 0.01 ? Math.max(0, -Math.log10(ratio) - 1) : 1;
    }

    /** Returns this for unit power. An estimate that came out more than fully polarised is made fully so, and darkness lies on x. */
    public Coherency state() {
        return trace() <= 0
                ? new Coherency(1, 0, 0, 0)
                : 2 * halfDifference() >= trace() ? principal() : times(1 / trace());
    }

    /** Returns light of unit power on the stronger principal axis, which for unpolarised light is x. */
    public Coherency principal() {
        double size = 2 * halfDifference();
        return size == 0
                ? new Coherency(1, 0, 0, 0)
                : new Coherency(0.5 + (xx - yy) / 2 / size, 0.5 - (xx - yy) / 2 / size, re / size, im / size);
    }

    /** Returns the state that is orthogonal to this one, which must be fully polarised and of unit power. */
    public Coherency orthogonal() {
        return new Coherency(yy, xx, -re, -im);
    }

    /** Returns this after a gain of power that acts only across a fully polarised state. */
    public Coherency amplifiedAcross(Coherency axis, double gain) {
        Coherency along = axis.times(overlap(axis));
        Coherency across = axis.orthogonal().times(trace() - overlap(axis));
        double root = Math.sqrt(gain);
        return times(root).plus(along.times(1 - root)).plus(across.times(gain - root));
    }

    /** Returns this after a change of polarisation J, which is J C J^H. */
    public Coherency after(Jones jones) {
        Complex u = new Complex(jones.uRe(), jones.uIm());
        Complex v = new Complex(jones.vRe(), jones.vIm());
        Complex xy = new Complex(re, im);
        double x = Math.pow(u.abs(), 2) * xx
                + Math.pow(v.abs(), 2) * yy
                + 2 * u.multiply(xy).multiply(v.conjugate()).getReal();
        Complex cross = u.multiply(v)
                .multiply(yy - xx)
                .add(u.multiply(u).multiply(xy))
                .subtract(v.multiply(v).multiply(xy.conjugate()));
        return new Coherency(x, trace() - x, cross.getReal(), cross.getImaginary());
    }

    /** Returns the change of polarisation that puts the stronger principal axis on x, and the weaker on y. */
    public Jones toPrincipalAxes() {
        double angle = Math.atan2(Math.hypot(re, im), (xx - yy) / 2) / 2;
        double phase = Math.atan2(im, re);
        return new Jones(Math.cos(angle), 0, Math.sin(angle) * Math.cos(phase), Math.sin(angle) * Math.sin(phase));
    }

    /** Tells whether two matrices differ only by a factor, to rounding. */
    boolean alike(Coherency other) {
        Coherency difference = times(other.trace()).plus(other.times(-trace()));
        return difference.halfDifference() <= 1e-12 * trace() * other.trace();
    }
}
