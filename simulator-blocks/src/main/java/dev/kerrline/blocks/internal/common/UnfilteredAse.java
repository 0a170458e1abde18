package dev.kerrline.blocks.internal.common;

import dev.kerrline.diagram.Noise;
import dev.kerrline.diagram.Refinement;
import dev.kerrline.diagram.Setup;
import dev.kerrline.diagram.Trial;
import dev.kerrline.signal.BandShape;
import dev.kerrline.signal.OpticalShape;
import dev.kerrline.signal.Tag;
import dev.kerrline.signal.Waveform;
import java.util.Optional;

/** Marks a band that no band-pass filter has narrowed since an amplifier added noise across this width, Hz. */
public record UnfilteredAse(double width) implements Tag {
    private static final Refinement BEYOND = Refinement.fixed(
            "amplifier noise beyond the sampled band",
            1,
            "with no filter, the noise of the amplifier's whole band beats with itself in the photodiode; put an optical_filter before that");

    /** The beat with itself of the noise in a width that is not sampled, Hz. */
    public record Beat(Noise noise, double width) {
        /** Returns a current with that beat. Noise of the density S in one polarisation gives 2 (R S)^2 for each Hz of width. */
        public Waveform added(Trial trial, Waveform current, double responsivity) {
            double squares = trial.optical("in").bands().stream()
                    .map(band -> Ase.of(band).spectrum().unfiltered())
                    .mapToDouble(density -> density.overlap(density))
                    .average()
                    .orElseThrow();
            return noise.added(trial, current, 2 * responsivity * responsivity * squares * width);
        }
    }

    /** Returns light after a band-pass filter. */
    public static OpticalShape filtered(OpticalShape light) {
        return light.map(band -> new BandShape(
                band.carrier(),
                band.samples(),
                band.polarisations(),
                band.tags().without(UnfilteredAse.class)));
    }

    /** Declares that a photodiode leaves that beat out, and returns it while the pilot measures what that costs. */
    public static Optional<Beat> beat(Setup setup, OpticalShape light) {
        double unsampled = light.bands().stream()
                        .flatMap(band -> band.tags().get(UnfilteredAse.class).stream())
                        .mapToDouble(UnfilteredAse::width)
                        .max()
                        .orElse(0)
                - light.bands().stream()
                        .mapToDouble(band -> band.samples() * setup.grid().resolution())
                        .sum();
        return unsampled > 0 && setup.level(BEYOND) > 0
                ? Optional.of(new Beat(setup.noise("unsampled beat"), unsampled))
                : Optional.empty();
    }
}
