package dev.kerrline.fiber;

import dev.kerrline.signal.Envelope;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleBinaryOperator;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The light that enters a length of fibre. It is looked at only if the choice of steps needs that, and then once. Not for several threads. */
public final class Launch {
    private static final double TWO_PI = 2 * Math.PI;

    /** Steps that resolve this share of a mismatch, at 3.3 rad each, still keep all of it below 2 pi, where it would alias. */
    private static final double UNRESOLVED = 0.6;

    /** A total field counts as data if its channels fill this share of its spectrum. */
    private static final double DENSE = 0.5;

    /** A spectrum as concentrated as this many equal lines, or fewer, is a few tones; beyond the other count it is like noise. */
    private static final double FEW_LINES = 12;

    private static final double MANY_LINES = 50;

    /** Light is pulsed if its self-weighted power is this many times its mean; for a recording of channels it is twice the mean. */
    private static final double PULSED = 8;

    private final Medium medium;
    private final List<Envelope> fields;
    private final Supplier<List<Occupancy>> look;
    private final Optional<Occupancy.Span> channels;
    private final double noise;

    private @Nullable List<Occupancy> bands;
    private double weightedPower = -1;
    private double peakPower;
    private Optional<GainProfile> gain = Optional.empty();
    private @Nullable PowerProfile profile;
    private double profiledLength;

    /** Describes light without amplifier noise, of which the whole field matters. The fields are in the order of {@link Medium#fields}. */
    public Launch(Medium medium, List<Envelope> fields) {
        this(
                medium,
                fields,
                () -> IntStream.range(0, medium.bands())
                        .mapToObj(b -> new Occupancy(
                                fields.subList(b * medium.polarisations(), (b + 1) * medium.polarisations()).stream()
                                        .map(Envelope::spectrum)
                                        .toList(),
                                medium.grid().resolution(),
                                0,
                                0))
                        .toList(),
                Optional.empty(),
                0);
    }

    /**
     * Describes any light.
     *
     * @param look finds where each band has its power
     * @param channels present if only the figures of data channels matter: the range of their carriers within the first
     *     band, from that band's carrier
     * @param noise the share of the power that is amplifier noise
     */
    public Launch(
            Medium medium,
            List<Envelope> fields,
            Supplier<List<Occupancy>> look,
            Optional<Occupancy.Span> channels,
            double noise) {
        if (fields.size() != medium.fields()) {
            throw new IllegalArgumentException(
                    fields.size() + " envelopes, for a medium that carries " + medium.fields());
        }
        for (Envelope field : fields) {
            if (field.size() != medium.grid().samples()) {
                throw new IllegalArgumentException("an envelope of " + field.size() + " samples, for a grid of "
                        + medium.grid().samples());
            }
        }
        this.medium = medium;
        this.fields = List.copyOf(fields);
        this.look = look;
        this.channels = channels;
        this.noise = noise;
    }

    /** Returns the same light, for a fibre that has a gain profile besides its medium's uniform loss. */
    public Launch under(GainProfile along) {
        Launch profiled = new Launch(medium, fields, this::bands, channels, noise);
        profiled.gain = Optional.of(along);
        return profiled;
    }

    /** Returns the same light at twice the sample rate. */
    Launch oversampled() {
        int samples = 2 * medium.grid().samples();
        Launch finer = new Launch(
                medium.carrying(medium.carriers(), samples),
                fields.stream().map(field -> field.resampled(samples)).toList(),
                this::bands,
                channels,
                noise);
        finer.gain = gain;
        return finer;
    }

    Optional<GainProfile> gain() {
        return gain;
    }

    /** Returns the mean power along a length, unless the loss is uniform. */
    Optional<PowerProfile> profile(double length) {
        if (gain.isPresent() && (profile == null || profiledLength != length)) {
            profile = new PowerProfile(this, gain.get(), length);
            profiledLength = length;
        }
        return Optional.ofNullable(profile);
    }

    /** Returns the mean loss between two distances beyond {@code start}, in a fibre of this length. */
    DoubleBinaryOperator loss(double length, double start) {
        Optional<PowerProfile> along = profile(length);
        return (from, to) -> along.isPresent() ? along.get().loss(start + from, start + to) : medium.alpha();
    }

    /** Returns the highest power within a length over that at its input. */
    double peakGain(double length) {
        return profile(length)
                .map(PowerProfile::peak)
                .orElse(medium.alpha() < 0 ? Math.exp(-medium.alpha() * length) : 1);
    }

    /** Returns the length in which the highest power would give the nonlinear phase of this length. */
    double effectiveLengthAtPeak(double length) {
        return profile(length)
                .map(power -> power.reach(1))
                .orElse(Steps.effectiveLength(Math.abs(medium.alpha()), length));
    }

    /** Returns the fibre that the light enters. */
    public Medium medium() {
        return medium;
    }

    /** Returns the envelopes. */
    public List<Envelope> fields() {
        return fields;
    }

    /** Returns where each band has its power. */
    public List<Occupancy> bands() {
        List<Occupancy> known = bands;
        if (known == null) {
            known = look.get();
            bands = known;
        }
        return known;
    }

    double noise() {
        return noise;
    }

    /** Returns the range of the data channels, if the steps need only hold their figures. */
    Optional<Occupancy.Span> data() {
        // Among lines or wide gaps the products in the channels are weak, and those outside count as they mix back.
        return channels.filter(carriers -> medium.bands() > 1 || carriers.width() == 0 || fills(bands().get(0)));
    }

    /** Returns the mean power of all bands. */
    double power() {
        double sum = 0;
        for (Occupancy band : bands()) {
            sum += band.power();
        }
        return sum;
    }

    /** Returns the sum over the bands of the mean power as weighted by itself, W. For a pulse it is near the peak power. */
    public double weightedPower() {
        if (weightedPower < 0) {
            weightedPower = 0;
            for (int b = 0; b < medium.bands(); b++) {
                weigh(fields.subList(b * medium.polarisations(), (b + 1) * medium.polarisations()));
            }
        }
        return weightedPower;
    }

    /** Tells whether the light is in pulses with long gaps between them. */
    public boolean pulsed() {
        return weightedPower() > PULSED * power();
    }

    /** Returns the sum of the bands' peak powers, W. */
    double peakPower() {
        return weightedPower() == 0 ? 0 : peakPower;
    }

    private void weigh(List<Envelope> band) {
        double[] x = band.get(0).samples();
        double[] y = band.size() == 2 ? band.get(1).samples() : x;
        double second = band.size() - 1;
        double sum = 0;
        double squares = 0;
        double peak = 0;
        for (int i = 0; i < x.length; i += 2) {
            double power = x[i] * x[i] + x[i + 1] * x[i + 1] + second * (y[i] * y[i] + y[i + 1] * y[i + 1]);
            sum += power;
            squares += power * power;
            peak = power > peak ? power : peak;
        }
        weightedPower += sum == 0 ? 0 : squares / sum;
        peakPower += peak;
    }

    /** Returns the range of a total field with data in which the automatic steps resolve every product. */
    public Optional<Occupancy.Span> covered() {
        return medium.bands() > 1
                ? Optional.empty()
                : data().map(range -> range.union(bands().get(0).ofPower(1e-2)));
    }

    /**
     * Returns the highest phase mismatch that matters at a tolerance, in rad/m, walk-off included.
     *
     * <p>Without data that is every product of strong lines with one line down to 50 dB below the modulation. With data
     * it is the products that fall among the channels; the very highest of those are so few that they need not be
     * resolved, only kept from aliasing.
     */
    double mismatch(double tolerance) {
        if (data().isEmpty()) {
            ToDoubleFunction<Occupancy> reach = band -> band.ofPower(2e-3).reach(band.ofModulation(1e-5));
            return within(reach) + walkOff(reach) + mixing();
        }
        return ownMismatch(tolerance)
                + UNRESOLVED
                        * walkOff(band -> band.ofModulation(share(tolerance)).width())
                + mixing();
    }

    /**
     * Returns the mismatch to resolve for the products of a few strong lines, in rad/m. Those mix again, at up to three
     * times their own mismatch, and among few products nothing averages out one that aliases.
     */
    double cascade() {
        return 3
                * UNRESOLVED
                * within(band -> band.lines() < FEW_LINES ? band.ofPower(2e-3).width() : 0);
    }

    /** Tells whether every band is a noise-like field that fills its spectrum, as a recording of data channels is. */
    boolean dense() {
        return bands().stream().allMatch(band -> band.lines() > MANY_LINES && fills(band));
    }

    /** Tells whether the light is one band of noise, as that of an LED is. */
    boolean noiseLike() {
        return medium.bands() == 1 && Occupancy.random(fields.get(0).spectrum());
    }

    private static boolean fills(Occupancy band) {
        return band.filledWidth() >= DENSE * band.ofPower(1e-2).width();
    }

    /** Returns the part of the mismatch of data that lies within one band. */
    double ownMismatch(double tolerance) {
        return UNRESOLVED
                * within(band -> medium.bands() == 1
                        ? reachAmongChannels(share(tolerance))
                        : band.ofModulation(share(tolerance)).width() / 2);
    }

    /** Returns the share of a spectrum of data, on each side, that may go unresolved. */
    private static double share(double tolerance) {
        return Math.min(0.25, 2 * tolerance);
    }

    /** Returns the geometric mean of the two spacings that give a product in a total field its highest mismatch. */
    private double reachAmongChannels(double share) {
        Occupancy.Span carriers = data().orElseThrow();
        Occupancy.Span all = carriers.union(bands().get(0).ofModulation(share));
        // Far apart and narrow, channels act on one another by XPM: across their spacing, at beats within one of them.
        double channel = 2 * Math.max(all.high() - carriers.high(), carriers.low() - all.low());
        return Math.max(all.width() / 2, Math.sqrt(carriers.width() * Math.min(channel, all.width())));
    }

    /**
     * Returns the mismatch, in rad/m, of amplifier noise with the strong light, out to {@code beyond} Hz past that light
     * or to the edge of the band.
     */
    double noiseMismatch(double beyond) {
        ToDoubleFunction<Occupancy> reach =
                band -> Math.min(beyond, medium.grid().sampleRate() / 2)
                        + band.ofPower(1e-2).width();
        return within(reach) + walkOff(reach) + mixing();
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
        return ramanRate(watts) + (kerr ? watts * Math.abs(medium.kerr()) * (medium.bands() > 1 ? 2 : 1) : 0);
    }

    /** Returns the highest Raman gain of power that this power gives any of the light, 1/m. */
    double ramanRate(double watts) {
        double raman = 0;
        if (medium.has(Effect.SRS)) {
            double spread = medium.bands() == 1 ? bands().get(0).ofPower(1e-4).width() : medium.spread();
            raman = IntStream.rangeClosed(1, 16)
                    .mapToDouble(i -> 2 * Math.abs(medium.raman().orElseThrow().re(spread * i / 16)))
                    .max()
                    .orElse(0);
        }
        return watts * raman;
    }

    /** Returns the highest mismatch within any one band, among frequencies as far apart as {@code reach} says. */
    double within(ToDoubleFunction<Occupancy> reach) {
        double highest = 0;
        for (int b = 0; b < bands().size(); b++) {
            double hertz = reach.applyAsDouble(bands().get(b));
            double omega = TWO_PI * hertz;
            double beta2 = medium.dispersion()
                    .highestBeta2(medium.carriers().get(b), hertz, medium.grid().sampleRate() / 2);
            highest = Math.max(highest, beta2 * omega * omega + Math.abs(medium.birefringence()) * omega);
        }
        return highest;
    }

    private double walkOff(ToDoubleFunction<Occupancy> reach) {
        if (medium.bands() == 1 || (!medium.has(Effect.XPM) && !medium.has(Effect.SRS) && !medium.has(Effect.FWM))) {
            return 0;
        }
        DoubleSummaryStatistics delays =
                IntStream.range(0, bands().size()).mapToDouble(this::delay).summaryStatistics();
        return IntStream.range(0, bands().size())
                .mapToDouble(b -> TWO_PI
                        * reach.applyAsDouble(bands().get(b))
                        * Math.max(delays.getMax() - delay(b), delay(b) - delays.getMin()))
                .max()
                .orElse(0);
    }

    private double delay(int band) {
        return medium.dispersion().delay(medium.offset(band));
    }

    private double mixing() {
        if (medium.bands() == 1) {
            return 0;
        }
        Dispersion dispersion = medium.dispersion();
        double birefringent = Math.abs(medium.birefringence()) * TWO_PI * medium.spread();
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
