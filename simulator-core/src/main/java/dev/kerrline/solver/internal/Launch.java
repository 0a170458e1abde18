package dev.kerrline.solver.internal;

import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The light that enters a length of fibre, as far as the choice of steps depends on it.
 *
 * @param bands where each has its power
 * @param data if the light carries data: the range, from the carrier, in which a total field has its channels
 * @param crest gives the sum over the bands of the mean power as weighted by itself, and then the peak power, W
 */
public record Launch(Medium medium, List<Occupancy> bands, Optional<Occupancy.Span> data, Supplier<double[]> crest) {
    private static final double TWO_PI = 2 * Math.PI;

    /** Returns the mean power of all bands. */
    public double power() {
        return bands.stream().mapToDouble(Occupancy::power).sum();
    }

    /** Returns the range of a total field with data in which {@link #mismatch} covers every product. */
    public Optional<Occupancy.Span> covered() {
        return data.filter(unused -> medium.bands() == 1)
                .map(channels -> channels.union(bands.get(0).ofPower(1e-4)));
    }

    /**
     * Returns the highest phase mismatch that matters, in rad/m, walk-off included.
     *
     * <p>Without data that is every product of strong lines with one line down to 50 dB below the modulation. With data it
     * is the products that fall among the channels; the very highest of those are so few that they need not be resolved,
     * only kept from aliasing, hence the factors below 1.
     */
    public double mismatch() {
        ToDoubleFunction<Occupancy> reach = band -> data.isPresent()
                ? 0.6 * band.ofModulation(2e-3).width()
                : band.ofPower(2e-3).reach(band.ofModulation(1e-5));
        Optional<Occupancy.Span> covered = covered();
        double within =
                covered.isPresent() ? 0.6 * within(unused -> covered.get().width() / 2) : within(reach);
        return within + walkOff(reach) + mixing();
    }

    /** Returns the mismatch, in rad/m, from the walk-off of the strong modulation, between bands or within one. */
    public double walkOff() {
        ToDoubleFunction<Occupancy> reach =
                band -> band.ofModulation(1e-2).union(band.ofPower(1e-2)).width() / 2;
        return Math.max(walkOff(reach), within(reach));
    }

    /** Returns the highest mismatch of four-wave mixing between the strong parts of the spectrum, in rad/m. */
    public double fourWave() {
        return Math.max(
                mixing(),
                within(band -> band.ofModulation(1e-2).union(band.ofPower(1e-2)).width()));
    }

    /** Returns how fast the nonlinearity acts at a power, in rad/m. */
    public double rate(double watts) {
        boolean kerr = medium.has(Effect.SPM) || medium.has(Effect.XPM) || medium.has(Effect.FWM);
        double raman = 0;
        if (medium.has(Effect.SRS)) {
            double spread = medium.bands() == 1
                    ? bands.get(0).ofPower(1e-4).width()
                    : Collections.max(medium.carriers()) - Collections.min(medium.carriers());
            raman = IntStream.rangeClosed(1, 16)
                    .mapToDouble(i -> 2 * Math.abs(medium.raman().orElseThrow().re(spread * i / 16)))
                    .max()
                    .orElse(0);
        }
        return watts * (raman + (kerr ? medium.kerr() * (medium.bands() > 1 ? 2 : 1) : 0));
    }

    private double within(ToDoubleFunction<Occupancy> reach) {
        double highest = 0;
        for (int b = 0; b < bands.size(); b++) {
            double omega = TWO_PI * reach.applyAsDouble(bands.get(b));
            double beta2 =
                    Math.abs(medium.dispersion().beta2At(medium.carriers().get(b)))
                            + Math.abs(medium.dispersion().beta3()) * omega;
            highest = Math.max(highest, beta2 * omega * omega + medium.birefringence() * omega);
        }
        return highest;
    }

    private double walkOff(ToDoubleFunction<Occupancy> reach) {
        if (!medium.has(Effect.XPM) && !medium.has(Effect.SRS) && !medium.has(Effect.FWM)) {
            return 0;
        }
        DoubleSummaryStatistics delays =
                IntStream.range(0, bands.size()).mapToDouble(this::delay).summaryStatistics();
        return IntStream.range(0, bands.size())
                .mapToDouble(b -> TWO_PI
                        * reach.applyAsDouble(bands.get(b))
                        * Math.max(delays.getMax() - delay(b), delay(b) - delays.getMin()))
                .max()
                .orElse(0);
    }

    private double delay(int band) {
        return medium.dispersion().delay(medium.offset(band));
    }

    private double mixing() {
        Dispersion dispersion = medium.dispersion();
        double birefringent = medium.birefringence()
                * TWO_PI
                * (Collections.max(medium.carriers()) - Collections.min(medium.carriers()));
        return birefringent
                + Beats.mixing(medium).stream()
                        .map(group -> group.stream()
                                .mapToDouble(pair -> dispersion.lag(medium.offset(pair.high()))
                                        - dispersion.lag(medium.offset(pair.low())))
                                .summaryStatistics())
                        .mapToDouble(lags -> lags.getMax() - lags.getMin())
                        .max()
                        .orElse(0);
    }
}
