package dev.kerrline.theory;

import dev.kerrline.theory.internal.Maths;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.ode.FirstOrderDifferentialEquations;
import org.apache.commons.math3.ode.nonstiff.DormandPrince853Integrator;

/**
 * Small signals on an upper sideband in one fibre, with wavelengths of equal power (Chen and Way 2004). Crosstalk is the
 * RF power on a probe over that of the pump; that of several pumps adds (eq. 24). An offset is the pump's frequency less
 * the probe's.
 *
 * @param power of each wavelength, W
 */
public record SsbCrosstalk(Fibre fibre, double power) {
    private double theta(double frequency) {
        return -fibre.beta2() * Math.pow(2 * Math.PI * frequency, 2) / 2;
    }

    private double walkOff(double frequency, double offset) {
        return -4 * Math.PI * Math.PI * frequency * offset * fibre.beta2();
    }

    /** Returns the crosstalk without SPM: eq. 21. */
    public double closedForm(double frequency, double offset) {
        double theta = theta(frequency);
        Complex s = new Complex(fibre.alpha(), -walkOff(frequency, offset) - theta);
        // The integral of exp(-s z) sin(theta (L - z)), in a form without the poles of the printed one.
        Complex ahead = Maths.turn(theta * fibre.length())
                .multiply(Maths.decayed(s.add(new Complex(0, theta)), fibre.length()));
        Complex behind = Maths.turn(-theta * fibre.length())
                .multiply(Maths.decayed(s.subtract(new Complex(0, theta)), fibre.length()));
        return Math.pow(2 * fibre.gamma() * power * ahead.subtract(behind).abs(), 2);
    }

    /** Returns the crosstalk at low frequency: eq. 22, which as published lacks a length, taken here in km. */
    public double lowFrequency(double frequency, double offset, Edition edition) {
        Complex sigma = new Complex(fibre.alpha(), -walkOff(frequency, offset));
        Complex bracket = Complex.ONE.subtract(
                Maths.decayed(sigma, fibre.length()).divide(edition == Edition.CORRECTED ? fibre.length() : 1e3));
        return Math.pow(
                4
                        * fibre.gamma()
                        * power
                        * theta(frequency)
                        * fibre.length()
                        * bracket.divide(sigma).abs(),
                2);
    }

    /** Returns the crosstalk with SPM on pump and probe: eq. 20, by way of eqs. 16 and 17. */
    public double numerical(double frequency, double offset) {
        double[] state = integrate(frequency, offset);
        return state[4] * state[4] + state[5] * state[5];
    }

    /** Returns a subcarrier's own response over the loss, under dispersion and SPM: eqs. 16 and 17. */
    public Phasor response(double frequency) {
        double[] state = integrate(frequency, 0);
        return new Phasor(state[0], state[1]);
    }

    /** The state is the complex amplitude and phase modulation of the pump, and then of the probe. */
    private double[] integrate(double frequency, double offset) {
        double theta = theta(frequency);
        double walkOff = walkOff(frequency, offset);
        double[] state = {1, 0, 0, -1, 0, 0, 0, 0};
        FirstOrderDifferentialEquations equations = new FirstOrderDifferentialEquations() {
            @Override
            public int getDimension() {
                return state.length;
            }

            @Override
            public void computeDerivatives(double z, double[] y, double[] slope) {
                double kerr = 2 * fibre.gamma() * power * Math.exp(-fibre.alpha() * z);
                for (int i : new int[] {0, 1, 4, 5}) {
                    slope[i] = -theta * y[i + 2];
                    slope[i + 2] = (theta - kerr) * y[i];
                }
                slope[6] -= 2 * kerr * (y[0] * Math.cos(walkOff * z) - y[1] * Math.sin(walkOff * z));
                slope[7] -= 2 * kerr * (y[0] * Math.sin(walkOff * z) + y[1] * Math.cos(walkOff * z));
            }
        };
        if (fibre.length() > 0) {
            new DormandPrince853Integrator(1e-9, fibre.length(), 1e-14, 1e-10)
                    .integrate(equations, 0, state, fibre.length(), state);
        }
        return state;
    }
}
