package dev.kerrline.blocks.internal.passive;

import dev.kerrline.InputException;
import dev.kerrline.blocks.internal.common.Accumulated;
import dev.kerrline.blocks.internal.common.Ase;
import dev.kerrline.blocks.internal.common.OpticalFrequency;
import dev.kerrline.blocks.internal.common.Passed;
import dev.kerrline.blocks.internal.common.SignalSpectrum;
import dev.kerrline.blocks.internal.common.UnfilteredAse;
import dev.kerrline.blocks.internal.filter.Passband;
import dev.kerrline.diagram.Block;
import dev.kerrline.diagram.BlockType;
import dev.kerrline.diagram.Param;
import dev.kerrline.diagram.Port;
import dev.kerrline.diagram.Port.Kind;
import dev.kerrline.diagram.Setup;
import dev.kerrline.diagram.Stage;
import dev.kerrline.diagram.Steady;
import dev.kerrline.diagram.Trial;
import dev.kerrline.signal.Band;
import dev.kerrline.signal.BandShape;
import dev.kerrline.signal.Optical;
import dev.kerrline.signal.OpticalShape;
import dev.kerrline.text.Numbers;
import dev.kerrline.units.Units;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.special.Erf;

@BlockType(
        value = "wss",
        doc =
                "A wavelength-selective switch. Each slot passes a rectangle that is blurred by the switch's Gaussian resolution, with an attenuation of its own; neighbouring slots that both pass join without a dip, as in liquid crystal on silicon. Slots are counted from 1, from the lowest frequency.",
        inputs = @Port(name = "in", kind = Kind.OPTICAL),
        outputs = @Port(name = "out", kind = Kind.OPTICAL))
public record Wss(
        @Param(unit = "GHz", above = "0 Hz", doc = "Width of each slot, which is the width of its passband at -6 dB.")
        double bandwidth,

        @Param(
                fallback = "[]",
                doc =
                        "Centres of the slots, as frequencies or wavelengths. By default there is a slot on the carrier of each channel.")
        List<OpticalFrequency> centres,

        @Param(
                unit = "GHz",
                fallback = "10.4 GHz",
                min = "0.1 GHz",
                doc = "Full width at half height of the Gaussian that blurs the edges of the field's passband.")
        double otfBandwidth,

        @Param(fallback = "[]", min = "1", doc = "Numbers of the slots that are blocked, or sent to another port.")
        List<Integer> blocked,

        @Param(unit = "dB", fallback = "0 dB", min = "0 dB", doc = "Loss of all the slots.")
        double insertionLoss,

        @Param(
                unit = "dB",
                fallback = "[]",
                min = "0 dB",
                doc = "Further attenuation of each slot, as a list with one value for each.")
        List<Double> attenuation,

        @Param(
                unit = "dBm",
                above = "0 mW",
                doc = "Signal power at the output to which each channel is attenuated, in place of attenuation.")
        OptionalDouble channelPower)
        implements Block {
    /** Beyond this many standard deviations from its edge, a slot passes less than 1e-15 of the field. */
    private static final double SKIRT = 8;

    /** Levelling is repeated so often, since a slot's edges change its neighbours' power; each round leaves a tenth of the error or less. */
    private static final int ROUNDS = 3;

    /** A channel within this share (0.05 dB) below the wanted power has reached it. */
    private static final double NEAR_ENOUGH = 0.012;

    /** A slot with less than this share of the wanted power is empty, and is not warned of. */
    private static final double EMPTY = 1e-3;

    /** The response of the field that one slot has in one band, from the signed bin {@code first} up. */
    private record Slice(int slot, int first, double[] response) {}

    /** For each band, the open slots that reach it. */
    private record Slices(List<List<Slice>> ofBands) {}

    private record Key(
            Wss wss, List<Double> centres, List<Double> carriers, List<Integer> samples, double resolution) {}

    public Wss {
        if (channelPower.isPresent() && !attenuation.isEmpty()) {
            throw new InputException("attenuation and channel_power each set the slots' losses", "give one of them");
        }
    }

    @Override
    public Stage prepare(Setup setup) {
        OpticalShape shape = setup.optical("in");
        List<Double> slots = slots(shape);

        // The response in time is a sinc under a Gaussian, which has died away by 1 over the blur on each side.
        setup.needs().memory(2 / otfBandwidth);
        double reach = bandwidth / 2 + otfBandwidth / 2;
        boolean lit = open(slots)
                .anyMatch(slot ->
                        shape.bands().stream().anyMatch(band -> Math.abs(band.carrier() - slots.get(slot)) <= reach));
        open(slots)
                .forEach(slot -> new Passband(slots.get(slot) - reach, slots.get(slot) + reach, bandwidth / 2)
                        .declareOptical(setup, shape, !lit));
        Key key = new Key(
                this,
                slots,
                shape.bands().stream().map(BandShape::carrier).toList(),
                shape.bands().stream().map(BandShape::samples).toList(),
                setup.grid().resolution());
        Supplier<Slices> slices = setup.shared(key, Slices.class, () -> slices(key));
        Optional<Steady> load = channelPower.isPresent() ? Optional.of(setup.steady(0)) : Optional.empty();
        double[] written = IntStream.range(0, slots.size())
                .mapToDouble(slot -> Math.sqrt(1 / insertionLoss / (attenuation.isEmpty() ? 1 : attenuation.get(slot))))
                .toArray();
        setup.output(
                "out", Passed.through(UnfilteredAse.filtered(shape), frequency -> gain(slots, written, frequency)));
        return trial -> {
            List<Band> bands = trial.optical("in").bands();
            double[] factors = load.isEmpty()
                    ? written
                    : load.get()
                            .of(
                                    trial,
                                    () -> inEachBin(bands, light -> light::power),
                                    signals -> levelled(signals, key, slices.get(), written));
            if (load.isPresent() && trial.first()) {
                checkLevels(
                        trial,
                        Arrays.copyOfRange(factors, slots.size(), factors.length),
                        powers(
                                inEachBin(bands, light -> light::noise),
                                key,
                                slices.get(),
                                Arrays.copyOf(factors, slots.size())));
            }
            trial.emit(
                    "out",
                    new Optical(IntStream.range(0, bands.size())
                            .mapToObj(b -> Ase.filtered(
                                    bands.get(b),
                                    response(
                                            slices.get().ofBands.get(b),
                                            bands.get(b).samples(),
                                            factors),
                                    frequency -> gain(slots, factors, frequency)))
                            .toList()));
        };
    }

    /** Returns the centres of the slots in rising order, and refuses slots that cannot be. */
    private List<Double> slots(OpticalShape shape) {
        List<Double> slots = (centres.isEmpty()
                        ? shape.bands().stream().flatMap(band -> Accumulated.carriersOf(band).stream())
                        : centres.stream().map(OpticalFrequency::hertz))
                .sorted()
                .toList();
        double spacing = IntStream.range(1, slots.size())
                .mapToDouble(i -> slots.get(i) - slots.get(i - 1))
                .min()
                .orElse(bandwidth);
        if (spacing < bandwidth * (1 - 1e-6)) {
            throw InputException.inParameter(
                    "bandwidth",
                    "the slots overlap, since two of them are " + Units.frequency(Numbers.rounded(spacing, 6))
                            + " apart",
                    "give a bandwidth of at most that, or give centres");
        }
        if (blocked.stream().anyMatch(number -> number > slots.size())) {
            throw InputException.inParameter(
                    "blocked", "there is no slot " + Collections.max(blocked), "the slots are 1 to " + slots.size());
        }
        if (!attenuation.isEmpty() && attenuation.size() != slots.size()) {
            throw InputException.inParameter(
                    "attenuation",
                    "there are " + attenuation.size() + " values for " + slots.size() + " slots",
                    "give one for each slot, blocked or not");
        }
        return slots;
    }

    private IntStream open(List<Double> slots) {
        return IntStream.range(0, slots.size()).filter(slot -> !blocked.contains(slot + 1));
    }

    private double sigma() {
        return otfBandwidth / (2 * Math.sqrt(2 * Math.log(2)));
    }

    /** The field's response is a rectangle convolved with a Gaussian (Pulikkaseril et al., Opt. Express 19, 8458, 2011). */
    private double passed(double offset) {
        return (Erf.erfc((offset - bandwidth / 2) / (Math.sqrt(2) * sigma()))
                        - Erf.erfc((offset + bandwidth / 2) / (Math.sqrt(2) * sigma())))
                / 2;
    }

    /** Returns the gain of power at an optical frequency. */
    private double gain(List<Double> slots, double[] factors, double frequency) {
        return Math.pow(
                open(slots)
                        .filter(slot -> Math.abs(frequency - slots.get(slot)) < bandwidth / 2 + SKIRT * sigma())
                        .mapToDouble(slot -> factors[slot] * passed(Math.abs(frequency - slots.get(slot))))
                        .sum(),
                2);
    }

    private Slices slices(Key key) {
        double reach = bandwidth / 2 + SKIRT * sigma();
        return new Slices(IntStream.range(0, key.carriers.size())
                .mapToObj(b -> open(key.centres)
                        .mapToObj(slot -> {
                            double centre = key.centres.get(slot) - key.carriers.get(b);
                            int first = Math.max(
                                    -(key.samples.get(b) / 2), (int) Math.ceil((centre - reach) / key.resolution));
                            int last = Math.min(
                                    (key.samples.get(b) - 1) / 2, (int) Math.floor((centre + reach) / key.resolution));
                            return new Slice(
                                    slot,
                                    first,
                                    IntStream.rangeClosed(first, last)
                                            .mapToDouble(bin -> Math.abs(bin * key.resolution - centre))
                                            .map(this::passed)
                                            .toArray());
                        })
                        .filter(slice -> slice.response.length > 0)
                        .toList())
                .toList());
    }

    private static double[] response(List<Slice> slices, int samples, double[] factors) {
        double[] response = new double[2 * samples];
        for (Slice slice : slices) {
            for (int i = 0; i < slice.response.length; i++) {
                response[2 * Math.floorMod(slice.first + i, samples)] += factors[slice.slot] * slice.response[i];
            }
        }
        return response;
    }

    /** Returns a power, the signal's or the noise's, in each bin of each band in turn, from the lowest bin up. */
    private static double[] inEachBin(List<Band> bands, Function<SignalSpectrum, IntToDoubleFunction> power) {
        return bands.stream()
                .flatMapToDouble(band -> IntStream.rangeClosed(-(band.samples() / 2), (band.samples() - 1) / 2)
                        .mapToDouble(power.apply(new SignalSpectrum(band))))
                .toArray();
    }

    /** Returns the factors, none above {@code most}, that give each slot the wanted power at the output; and after them, the power that each has. */
    private double[] levelled(double[] signals, Key key, Slices slices, double[] most) {
        double[] factors = most.clone();
        for (int round = 0; round < ROUNDS; round++) {
            double[] watts = powers(signals, key, slices, factors);
            Arrays.setAll(
                    factors,
                    slot -> watts[slot] > 0
                            ? Math.min(most[slot], factors[slot] * Math.sqrt(channelPower.orElseThrow() / watts[slot]))
                            : most[slot]);
        }
        return DoubleStream.concat(Arrays.stream(factors), Arrays.stream(powers(signals, key, slices, factors)))
                .toArray();
    }

    private void checkLevels(Trial trial, double[] watts, double[] noise) {
        double wanted = channelPower.orElseThrow();
        IntStream.range(0, watts.length)
                .filter(slot -> noise[slot] > wanted)
                .findFirst()
                .ifPresent(slot -> trial.warn(
                        "noise",
                        "slot " + (slot + 1) + " passes " + Units.brief(noise[slot], "dBm")
                                + " of amplifier noise, and channel_power levels only the signal",
                        "set the level of a slot of noise with attenuation"));
        // What a slot of noise alone seems to hold of a signal is chance.
        IntStream.range(0, watts.length)
                .filter(slot -> watts[slot] > noise[slot])
                .filter(slot -> watts[slot] > EMPTY * wanted && watts[slot] < (1 - NEAR_ENOUGH) * wanted)
                .findFirst()
                .ifPresent(slot -> trial.warn(
                        "level",
                        "slot " + (slot + 1) + " reaches only " + Units.brief(watts[slot], "dBm")
                                + ", and a switch cannot amplify",
                        "lower channel_power, or put an amplifier before the switch"));
    }

    /** Returns the power at the output between the edges of each slot. */
    private double[] powers(double[] signals, Key key, Slices slices, double[] factors) {
        double[] watts = new double[factors.length];
        for (int b = 0, start = 0; b < key.samples.size(); start += key.samples.get(b), b++) {
            int samples = key.samples.get(b);
            double[] response = response(slices.ofBands.get(b), samples, factors);
            for (Slice slice : slices.ofBands.get(b)) {
                double centre = key.centres.get(slice.slot) - key.carriers.get(b);
                for (int bin = slice.first; bin < slice.first + slice.response.length; bin++) {
                    double offset = bin * key.resolution - centre;
                    double field = response[2 * Math.floorMod(bin, samples)];
                    watts[slice.slot] += offset >= -bandwidth / 2 && offset < bandwidth / 2
                            ? signals[start + samples / 2 + bin] * field * field
                            : 0;
                }
            }
        }
        return watts;
    }
}
