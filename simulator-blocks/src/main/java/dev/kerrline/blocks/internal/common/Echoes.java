package dev.kerrline.blocks.internal.common;

import dev.kerrline.diagram.Noise;
import dev.kerrline.diagram.Noiseless;
import dev.kerrline.diagram.Setup;
import dev.kerrline.diagram.Trial;
import dev.kerrline.dsp.Trig;
import dev.kerrline.signal.Band;
import dev.kerrline.signal.BandShape;
import dev.kerrline.signal.Envelope;
import dev.kerrline.signal.OpticalShape;
import dev.kerrline.signal.Tags;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Adds weak, late copies of light to itself. A copy that is later than half the window has lost all memory of the light that it
 * meets, so it is drawn as another sample of the same signal. The copies count as noise.
 */
public final class Echoes {
    /** An incoherent echo with this share of the power costs PAM4 0.03 dB at an MER of 27 dB. */
    private static final double FAINT = 1e-6;

    private final List<Noise> paths;
    private final List<Noise> crossed;
    private final double resolution;

    private final List<Optional<SlowBeat>> beats;
    private final OpticalShape output;

    /** Prepares copies of some light, of which the earliest is {@code delay} seconds late; together they have at most a {@code share} of its power. */
    public Echoes(Setup setup, OpticalShape light, double delay, double share) {
        beats = light.bands().stream()
                .map(band -> beat(setup, band, delay, share))
                .toList();
        output = new OpticalShape(IntStream.range(0, beats.size())
                .mapToObj(b ->
                        light.bands().get(b).tagged(beats.get(b).map(Tags::of).orElse(Tags.NONE)))
                .toList());
        if (beats.stream().anyMatch(Optional::isPresent)) {
            SlowBeat.tell(setup);
        }
        paths = IntStream.range(0, light.bands().size())
                .mapToObj(b -> setup.noise("echo " + b))
                .toList();
        crossed = IntStream.range(0, paths.size())
                .mapToObj(b -> setup.noise("crossed echo " + b))
                .toList();
        resolution = setup.grid().resolution();
    }

    /** Declares what a band's beat with its copies needs of the grid, and returns that beat if it must be made faster. */
    private static Optional<SlowBeat> beat(Setup setup, BandShape band, double delay, double share) {
        Linewidth.resolveEcho(setup, band, delay);
        Optional<Linewidth> line = band.tags()
                .get(Linewidth.class)
                .filter(laser ->
                        share * Math.min(1, 2 * Math.PI * laser.hertz() * delay) > FAINT && SlowBeat.hasCarrier(band));
        if (line.isPresent() && line.get().hertz() * delay < 1) {
            // Within the time of coherence the phase between the two does not go round, so the window must hold its
            // true wander.
            setup.needs().spectralDetail(line.get().binsForEcho(delay));
            return Optional.empty();
        }
        return line.flatMap(laser -> SlowBeat.of(laser.hertz(), setup.grid()));
    }

    /** Returns the shape of the light with its copies. */
    public OpticalShape output() {
        return output;
    }

    /** Returns the response that adds one copy with a share of the power, on the same polarisation and at a random phase. */
    private double[] onePath(Trial trial, int index, int samples, double share, double delay) {
        // The angles of two pairs of Gaussian values are uniform.
        double[] drawn = new double[4];
        paths.get(index).addTo(trial, drawn, 1);
        double phase = Math.atan2(drawn[0], drawn[1]);
        double perBin = delay * resolution <= 0.5 ? 2 * Math.PI * delay * resolution : Math.atan2(drawn[2], drawn[3]);
        double[] response = Trig.phasors(
                IntStream.range(0, samples)
                        .mapToDouble(i -> phase - perBin * (2L * i < samples ? i : i - samples))
                        .toArray(),
                Math.sqrt(share));
        for (int i = 0; i < response.length; i += 2) {
            response[i] += 1;
        }
        return response;
    }

    /**
     * Returns band number {@code index} with its copies. The shares are of its power.
     *
     * @param single the share in one path, which is {@code delay} seconds late
     * @param along the share in very many paths, which add up to Gaussian noise with the light's own spectrum and polarisation
     * @param across likewise in the orthogonal polarisation, which a band of one polarisation does not hold
     */
    public Band add(Trial trial, int index, Band band, double single, double delay, double along, double across) {
        if (trial.variant(Noiseless.class).isPresent()) {
            return band;
        }
        Noise noise = paths.get(index);
        double[] response = onePath(trial, index, band.samples(), single, delay);
        double[] same = along == 0
                ? response
                : noise.added(trial, Envelope.ofSpectrum(response), along / resolution)
                        .spectrum();
        List<Envelope> fields = band.polarisations().stream()
                .map(field -> shifted(
                        field,
                        field.filtered(same),
                        beats.get(index).map(SlowBeat::shift).orElse(0)))
                .toList();
        if (across == 0 || fields.size() == 1) {
            return band.with(fields, band.ase());
        }
        double[] other = crossed.get(index)
                .added(trial, Envelope.ofSpectrum(new double[response.length]), across / resolution)
                .spectrum();
        // The state that is orthogonal to (x, y) is (-y*, x*).
        return band.with(
                List.of(
                        fields.get(0)
                                .plus(Envelope.ofSpectrum(Vectors.times(
                                                other,
                                                band.polarisations().get(1).spectrum(),
                                                -1))
                                        .scaled(-1)),
                        fields.get(1)
                                .plus(Envelope.ofSpectrum(
                                        Vectors.times(other, band.x().spectrum(), -1)))),
                band.ase());
    }

    /** Returns light with its copies, after the copies alone have been moved up by some bins. */
    private static Envelope shifted(Envelope light, Envelope withCopies, int shift) {
        return shift == 0 ? withCopies : light.plus(SlowBeat.moved(withCopies.plus(light.scaled(-1)), shift));
    }
}
