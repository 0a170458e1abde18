package dev.kerrline.theory;

/** A complex amplitude, for a time dependence of {@code exp(+j w t)}. */
public record Phasor(double re, double im) {
    /** Returns the magnitude. */
    public double abs() {
        return Math.hypot(re, im);
    }

    /** Returns the squared magnitude. */
    public double power() {
        return re * re + im * im;
    }

    /** Returns the angle, rad. */
    public double angle() {
        return Math.atan2(im, re);
    }
}
