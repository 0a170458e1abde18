package dev.kerrline.blocks.internal.fiber;

import dev.kerrline.blocks.internal.common.Ase;
import dev.kerrline.blocks.internal.common.Averages;
import dev.kerrline.blocks.internal.common.Bands;
import dev.kerrline.blocks.internal.common.Coherency;
import dev.kerrline.blocks.internal.common.Dither;
import dev.kerrline.blocks.internal.common.Linewidth;
import dev.kerrline.blocks.internal.common.PulseTrain;
import dev.kerrline.blocks.internal.common.StokesGain;
import dev.kerrline.blocks.internal.common.Vectors;
import dev.kerrline.blocks.internal.source.Pulses;
import dev.kerrline.diagram.Setup;
import dev.kerrline.diagram.Steady;
import dev.kerrline.diagram.Sums;
import dev.kerrline.diagram.Trial;
import dev.kerrline.results.Row;
import dev.kerrline.signal.Band;
import dev.kerrline.signal.BandShape;
import dev.kerrline.signal.DataPattern;
import dev.kerrline.signal.Envelope;
import dev.kerrline.signal.Grid;
import dev.kerrline.signal.Tags;
import dev.kerrline.units.Constants;
import dev.kerrline.units.Decibels;
import dev.kerrline.units.Units;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;

/**
 * Brillouin scattering in a fibre. Each frequency is treated as a {@link BrillouinLine} whose power is that of the light within the
 * gain's Lorentzian, so a carrier is depleted and its sidebands are not. A line is spent within about a twentieth of the effective
 * length, so the depletion is applied at the input.
 */
final class Brillouin {
    /** A sum over bins a quarter as wide as a Lorentzian gives its integral to 1e-5. */
    private static final double BINS_IN_A_LINE = 4;

    /**
     * One window's spectrum of a broad laser scatters from bin to bin, though the scattering averages over microseconds. So the
     * power of its line is taken from a Lorentzian that is wider by this many linewidths, and scaled to what the gain would see.
     */
    private static final double SMOOTHING = 4;

    /** The load on Raman pumps is rounded to this many nepers, so that trials share their tables. */
    private static final double LOAD_STEP = 0.05;

    private final BrillouinParameters parameters;
    private final Optional<Record> glass;
    private final List<BandShape> shapes;
    private final double resolution;
    private final MeanPowers.Model model;
    private final double[] gains;
    private final Supplier<Tables> tables;
    private final Optional<Sums> sums;
    private final List<Steady> spectra = new ArrayList<>();

    /** The key under which like fibres share their tables. */
    private record Key(Fibre fibre, List<Double> carriers, double reference) {}

    /** A band by its index, under signals of {@code exp(LOAD_STEP level)} W in all. */
    private record Load(int band, long level) {}

    private record Tables(Map<Load, BrillouinLine> lines) {}

    private Brillouin(Setup setup, Fibre fibre, MeanPowers.Model model) {
        parameters = fibre.brillouin();
        glass = Optional.of(fibre.material());
        shapes = setup.optical("in").bands();
        resolution = setup.grid().resolution();
        this.model = model;
        gains = shapes.stream()
                .mapToDouble(
                        band -> parameters.brillouinGain() / model.material().neededArea("brillouin", band.carrier()))
                .toArray();
        Tables own = new Tables(new ConcurrentHashMap<>());
        tables = parameters.brillouin().isEmpty()
                ? () -> own
                : setup.shared(
                        new Key(
                                fibre,
                                shapes.stream().map(BandShape::carrier).toList(),
                                model.material().reference()),
                        Tables.class,
                        () -> own);
        sums = parameters.brillouin().isPresent() ? Optional.of(setup.sums(3)) : Optional.empty();
        sums.ifPresent(kept -> {
            shapes.forEach(band -> spectra.add(setup.steady(0)));
            setup.needs().spectralDetail(parameters.brillouinLinewidth() / BINS_IN_A_LINE);
            setup.report(summary -> {
                summary.add(
                        Row.of("reflected_power", Averages.of(summary, kept, means -> Decibels.dbm(means[0])), "dBm"));
                if (summary.totals(kept)[2] > 0) {
                    summary.add(Row.of(
                            "brillouin_threshold",
                            Averages.of(summary, kept, means -> Decibels.dbm(means[1] / means[2])),
                            "dBm"));
                }
            });
        });
    }

    /** Returns what depletes the light if the user asks for that, or what only warns if the user has not said. */
    static Optional<Brillouin> of(Setup setup, Fibre fibre, MeanPowers.Model model) {
        boolean nonlinear = !model.medium().linear()
                && Double.isFinite(model.material().areaAt(model.material().reference()));
        return fibre.length() > 0 && fibre.brillouin().brillouin().orElse(nonlinear)
                ? Optional.of(new Brillouin(setup, fibre, model))
                : Optional.empty();
    }

    /** Returns the line of a band, under the gain that the pumps give to signals of this power in all. */
    private BrillouinLine line(int band, double watts) {
        long level = model.pumps().isEmpty() ? 0 : Math.round(Math.log(Math.max(watts, 1e-9)) / LOAD_STEP);
        double carrier = shapes.get(band).carrier();
        return tables.get().lines.computeIfAbsent(new Load(band, level), load -> {
            List<Signals.Part> signals = model.pumps().isEmpty()
                    ? List.of()
                    : List.of(new Signals.Part(carrier, Math.exp(LOAD_STEP * level), Coherency.UNPOLARISED));
            return new BrillouinLine(
                    gains[band],
                    parameters.brillouinLinewidth(),
                    carrier,
                    model.temperature(),
                    model.length(),
                    new MeanPowers(model, signals).logGain(carrier, Coherency.UNPOLARISED));
        });
    }

    /** Returns the light that goes on. */
    List<Band> passed(Trial trial, List<Band> launched) {
        List<Band> bands = trial.first() ? checked(trial, launched) : launched;
        if (sums.isEmpty()) {
            return bands;
        }
        List<Band> passed = new ArrayList<>();
        double watts = bands.stream().mapToDouble(Ase::signalPower).sum();
        double reflected = 0;
        double[] strongest = new double[bands.size()];
        for (int b = 0; b < bands.size(); b++) {
            Band band = bands.get(b);
            double[] power = spectra.get(b).of(trial, () -> Bands.powerSpectrum(band));
            double[] seen = Vectors.affine(seen(power, shapes.get(b)), crowding(band, shapes.get(b)), 0);
            BrillouinLine line = line(b, watts);
            double[] response = new double[2 * power.length];
            for (int i = 0; i < power.length; i++) {
                BrillouinLine.Shares shares = line.shares(seen[i]);
                reflected += power[i] * Math.exp(shares.logReflected());
                response[2 * i] = Math.exp(shares.logPassed() / 2);
                strongest[b] = Math.max(strongest[b], seen[i]);
            }
            passed.add(band.map(field -> field.filtered(response), 1));
        }
        int worst = IntStream.range(0, bands.size())
                .boxed()
                .max(Comparator.comparingDouble(b -> line(b, watts).gainOf(strongest[b])))
                .orElseThrow();
        Averages.add(
                trial,
                sums.get(),
                reflected,
                watts,
                strongest[worst] / line(worst, watts).threshold());
        return passed;
    }

    /** Warns of a line above the threshold, and returns the light with the gain so far, for a fibre that may be spliced on. */
    private List<Band> checked(Trial trial, List<Band> bands) {
        double watts = bands.stream().mapToDouble(Ase::signalPower).sum();
        List<Band> tagged = new ArrayList<>();
        for (int b = 0; b < bands.size(); b++) {
            Band band = bands.get(b);
            double power = crowding(band, shapes.get(b)) * band.power();
            double own = model.profiled()
                    ? line(b, watts).gainOf(power)
                    : gains[b] * model.medium().effectiveLength(model.length()) * power;
            double before = band.tags()
                    .get(StokesGain.class)
                    .filter(last -> last.glass().equals(glass))
                    .map(StokesGain::nepers)
                    .orElse(0.0);
            if (own + before >= BrillouinLine.SAFE_GAIN && (sums.isEmpty() || before > 0)) {
                warn(
                        trial,
                        line(b, watts),
                        power
                                / band.power()
                                * Arrays.stream(seen(Bands.powerSpectrum(band), shapes.get(b)))
                                        .max()
                                        .orElseThrow(),
                        before / own);
            }
            tagged.add(band.tagged(Tags.of(new StokesGain(glass, own + before))));
        }
        return tagged;
    }

    /** The fibres before this one add {@code spliced} times its own gain. */
    private void warn(Trial trial, BrillouinLine line, double strongest, double spliced) {
        if (line.gainOf(strongest) * (1 + spliced) < BrillouinLine.SAFE_GAIN
                || strongest * (1 + spliced) <= line.threshold()) {
            return;
        }
        if (sums.isEmpty() && strongest > line.threshold()) {
            trial.warn(
                    "brillouin",
                    "a line of " + Units.brief(strongest, "dBm")
                            + " is above this fibre's Brillouin threshold of about "
                            + Units.brief(line.threshold(), "dBm") + ", and Brillouin scattering is left out",
                    "give the fibre brillouin: true to model it, or brillouin: false if the real link suppresses it; or give the laser a dither");
        } else if (strongest * spliced <= line.threshold()) {
            trial.warn(
                    "brillouin",
                    "this fibre and those before it together pass the Brillouin threshold, and the Stokes wave that runs through all of them is left out",
                    "make them one fibre with brillouin: true, or give them brillouin: false if the real link has an isolator or suppresses it");
        }
    }

    /**
     * Returns the power that a Stokes wave meets in pulses, over their mean in the window. The wave runs against the light, so it
     * meets all that is launched within one round trip of the effective length.
     */
    private double crowding(Band band, BandShape shape) {
        boolean lone = shape.tags().get(Pulses.Lone.class).isPresent();
        double windows = 2
                * Fibre.GROUP_INDEX
                * model.medium().effectiveLength(model.length())
                / Constants.SPEED_OF_LIGHT
                * resolution;
        if (windows >= 1
                || band.power() == 0
                || (!lone && shape.tags().get(PulseTrain.class).isEmpty())) {
            return lone ? Math.min(1, 1 / windows) : 1;
        }
        double[] power = Bands.power(band.polarisations(), band.samples());
        int count = (int) Math.max(1, Math.round(windows * power.length));
        double sum = StatUtils.sum(power, 0, count);
        double most = sum;
        for (int i = 0; i < power.length; i++) {
            sum += power[(i + count) % power.length] - power[i];
            most = Math.max(most, sum);
        }
        return most / count / band.power();
    }

    /** Returns for each bin the power that drives the Stokes wave of that bin. */
    private double[] seen(double[] power, BandShape shape) {
        double laser = shape.tags().get(Linewidth.class).map(Linewidth::hertz).orElse(0.0);
        double dither = shape.tags().get(Dither.class).map(Dither::range).orElse(0.0);
        double own = parameters.brillouinLinewidth();
        double wide = own + SMOOTHING * laser;
        double scale = onLine(own, laser, dither) / onLine(wide, laser, dither);
        double[] steady = shape.tags()
                .get(DataPattern.class)
                .map(data -> DataSpectrum.smoothed(power, data.symbolRate() / resolution))
                .orElse(power);
        Grid grid = new Grid(resolution, power.length);
        double[] kernel = new double[2 * power.length];
        double[] light = new double[kernel.length];
        for (int i = 0; i < power.length; i++) {
            kernel[2 * i] = scale * power.length * lorentzian(grid.frequency(i, power.length), wide, dither);
            light[2 * i] = steady[i];
        }
        double[] sum = Envelope.ofSamples(light)
                .filtered(Envelope.ofSamples(kernel).spectrum())
                .samples();
        return IntStream.range(0, power.length).mapToDouble(i -> sum[2 * i]).toArray();
    }

    /** Returns the share of a laser's line that a Lorentzian of this width and of unit height takes. */
    private static double onLine(double width, double laser, double dither) {
        return width / (width + laser) * lorentzian(0, width + laser, dither);
    }

    /** Returns a Lorentzian of unit height, averaged over a range of offsets. */
    private static double lorentzian(double offset, double width, double range) {
        double x = 2 * offset / width;
        double half = range / width;
        return half == 0 ? 1 / (1 + x * x) : Math.atan2(2 * half, 1 + x * x - half * half) / (2 * half);
    }
}
