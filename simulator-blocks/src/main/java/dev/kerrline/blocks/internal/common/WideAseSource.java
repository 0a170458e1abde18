package dev.kerrline.blocks.internal.common;

import dev.kerrline.diagram.Setup;
import dev.kerrline.signal.Band;
import dev.kerrline.signal.BandShape;
import dev.kerrline.signal.OpticalShape;
import dev.kerrline.signal.Tags;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.DoubleUnaryOperator;

/** Records an amplifier's noise across its whole band, if light joins the line further on. */
public final class WideAseSource {
    private final OpticalShape output;
    private final WideAse.Reach reach;
    private final AtomicBoolean wanted;

    /** Prepares for an amplifier that fills some frequencies with noise, and those of its channels; it puts out {@code noisy}. */
    public WideAseSource(Setup setup, OpticalShape noisy, double centre, double width) {
        reach = noisy.bands().stream()
                .map(TotalField::of)
                .map(band -> new WideAse.Reach(band.lowest(), band.highest()))
                .reduce(new WideAse.Reach(centre - width / 2, centre + width / 2), WideAse.Reach::union);
        output = noisy.map(band -> band.tagged(Tags.of(AseHistory.of(band).reaching(reach), new UnfilteredAse(width))));
        wanted = WideAse.wanted(setup);
    }

    public OpticalShape output() {
        return output;
    }

    /** Returns a band with its part of the noise in its record, given the density in each polarisation against the frequency. */
    public Band add(Band band, DoubleUnaryOperator density) {
        if (!wanted.get()) {
            return band;
        }
        Ase noise = Ase.of(band);
        WideAse.Reach own =
                reach.nearestTo(band.carrier(), output.bands().stream().mapToDouble(BandShape::carrier));
        return noise.with(noise.wide().plus(WideAse.of(own, band.polarisations().size(), density)))
                .on(band);
    }
}
