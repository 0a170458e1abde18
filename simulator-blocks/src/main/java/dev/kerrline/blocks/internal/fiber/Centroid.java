package dev.kerrline.blocks.internal.fiber;

import dev.kerrline.blocks.internal.common.Ase;
import dev.kerrline.blocks.internal.common.SignalSpectrum;
import dev.kerrline.blocks.internal.common.TotalField;
import dev.kerrline.fiber.Medium;
import dev.kerrline.signal.Band;
import dev.kerrline.signal.BandShape;
import java.util.List;

/** Finds where the light is, which is where a fibre that steepens has the gamma that it was given. */
final class Centroid {
    /** The mean is rounded to this, Hz, which is 0.0002 dB of gamma, so that noisy trials can share their tables. */
    private static final double ROUNDING = 10e9;

    private Centroid() {}

    /** Returns a fibre for one band, whose gamma grows with the frequency, with that gamma moved to the mean of some light. */
    static Medium anchored(Medium medium, List<Band> bands, List<BandShape> shapes) {
        return new Medium(
                medium.alpha(),
                medium.dispersion(),
                medium.birefringence(),
                medium.gamma()
                        * medium.carriers().get(0)
                        / of(bands, shapes, medium.grid().resolution()),
                medium.effects(),
                medium.raman(),
                medium.ramanReference(),
                medium.carriers(),
                medium.polarisations(),
                medium.grid(),
                medium.area());
    }

    /** Returns the mean of the carriers, weighted by their powers. Darkness has it at the first carrier. */
    private static double of(List<Band> bands, List<BandShape> shapes, double resolution) {
        double first = bands.get(0).carrier();
        double moment = 0;
        double power = 0;
        for (int b = 0; b < shapes.size(); b++) {
            Band band = bands.get(b);
            double signal = Ase.signalPower(band);
            double within = signal > 0 && TotalField.of(shapes.get(b)).several()
                    ? resolution * new SignalSpectrum(band).centre(-(band.samples() / 2), (band.samples() - 1) / 2)
                    : 0;
            moment += signal * (band.carrier() + within - first);
            power += signal;
        }
        return first + (power > 0 ? ROUNDING * Math.rint(moment / power / ROUNDING) : 0);
    }
}
