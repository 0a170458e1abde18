package dev.kerrline.blocks.internal.passive;

import dev.kerrline.InputException;
import dev.kerrline.blocks.internal.common.Ase;
import dev.kerrline.blocks.internal.common.Bands;
import dev.kerrline.blocks.internal.common.Carrier;
import dev.kerrline.blocks.internal.common.FlatAse;
import dev.kerrline.blocks.internal.common.Passed;
import dev.kerrline.blocks.internal.common.TotalField;
import dev.kerrline.blocks.internal.common.UnfilteredAse;
import dev.kerrline.blocks.internal.filter.FilterShape;
import dev.kerrline.blocks.internal.filter.Passband;
import dev.kerrline.blocks.internal.filter.Responses;
import dev.kerrline.blocks.internal.table.MeasuredResponse;
import dev.kerrline.blocks.internal.table.ResponseFile;
import dev.kerrline.diagram.Block;
import dev.kerrline.diagram.BlockType;
import dev.kerrline.diagram.Param;
import dev.kerrline.diagram.Port;
import dev.kerrline.diagram.Port.Kind;
import dev.kerrline.diagram.Setup;
import dev.kerrline.diagram.Stage;
import dev.kerrline.signal.Band;
import dev.kerrline.signal.Grid;
import dev.kerrline.signal.Optical;
import dev.kerrline.signal.OpticalShape;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;

@BlockType(
        value = "optical_filter",
        doc =
                "A band-pass or a notch, on every band. Without a wavelength it is centred on the middle of its input, plus the offset.",
        inputs = @Port(name = "in", kind = Kind.OPTICAL),
        outputs = @Port(name = "out", kind = Kind.OPTICAL))
public record OpticalFilter(
        @Param(inline = true, doc = "") Carrier centre,

        @Param(unit = "GHz", above = "0 Hz", doc = "Full width of the passband, or of the notch.")
        OptionalDouble bandwidth,

        @Param(inline = true, doc = "") FilterShape form,

        @Param(
                fallback = "false",
                doc =
                        "Make the filter a notch, which stops the band and passes the rest. The shape is turned inside out: at twice the half width the notch passes what the band-pass does at half of it.")
        boolean stop,

        @Param(inline = true, doc = "") ResponseFile response)
        implements Block {
    public OpticalFilter {
        if (bandwidth.isPresent() == response.isPresent() || (response.isPresent() && stop)) {
            throw new InputException("a filter needs either bandwidth, or a response by itself", "give one of them");
        }
    }

    private record Key(Record filter, String port, double centre) {}

    @Override
    public Stage prepare(Setup setup) {
        form.check(setup);
        double frequency = centre.hertzOr(Bands.middle(setup.optical("in")));
        if (centre.unstated()) {
            // An eighth of its width off centre, a Gaussian is down by 0.2 dB, and other shapes by less.
            Passed.checkMiddle(setup, moved -> !stop && moved < bandwidth.orElse(0) / 8);
        }
        DoubleFunction<Complex> prototype = stop ? form.highPass() : form.lowPass();
        Optional<MeasuredResponse> measured = response.load(setup);
        if (measured.isPresent()) {
            DoubleFunction<Complex> curve = measured.get().optical(setup, frequency);
            // A file is against optical frequency, or against the offset from the centre, which may be mirrored.
            boolean absolute = measured.get().lowest() > frequency / 10;
            double high = measured.get().highest() + (absolute ? 0 : frequency);
            double low = absolute
                    ? measured.get().lowest()
                    : frequency
                            + (measured.get().lowest() < 0
                                    ? measured.get().lowest()
                                    : -measured.get().highest());
            Passband.scanned(hertz -> curve.apply(hertz - frequency), low, high)
                    .declareOptical(setup, setup.optical("in"));
            return passing(setup, frequency, curve);
        }
        double cutOff = bandwidth.orElseThrow() / 2;
        if (stop) {
            setup.needs().spectralDetail(2 * cutOff / Passband.BINS_IN_A_FEATURE);
        } else {
            Passband.of(prototype, frequency, cutOff).declareOptical(setup, setup.optical("in"));
        }
        return passing(setup, frequency, offset -> prototype.apply(offset / cutOff));
    }

    private Stage passing(Setup setup, double frequency, DoubleFunction<Complex> curve) {
        OpticalShape shape = setup.optical("in");
        setup.output("out", Passed.through(stop ? shape : UnfilteredAse.filtered(shape), gain(frequency, curve)));
        return apply(setup, this, "out", frequency, curve);
    }

    /** Returns the gain of power at an optical frequency, of a response against the offset from a centre. */
    static DoubleUnaryOperator gain(double centre, DoubleFunction<Complex> response) {
        return frequency -> Math.pow(response.apply(frequency - centre).abs(), 2);
    }

    /** Filters the input onto an output that has been declared, with a response against the offset from a centre. */
    static Stage apply(Setup setup, Record filter, String port, double centre, DoubleFunction<Complex> response) {
        OpticalShape shape = setup.optical("in");
        DoubleUnaryOperator gain = gain(centre, response);
        Grid grid = setup.grid();
        List<Supplier<double[]>> tables = shape.bands().stream()
                .map(band -> {
                    double apart = band.carrier() - centre;
                    double detuning =
                            grid.holds(apart) ? grid.resolution() * Math.rint(apart / grid.resolution()) : apart;
                    return Responses.optical(
                            setup, new Key(filter, port, centre), band, f -> response.apply(f + detuning));
                })
                .toList();
        boolean firstRelease = setup.resumesFirstRelease();
        return trial -> trial.emit(
                port,
                new Optical(IntStream.range(0, tables.size())
                        .mapToObj(i -> {
                            Band band = trial.optical("in").bands().get(i);
                            return firstRelease
                                    ? FlatAse.filtered(
                                            band,
                                            tables.get(i).get(),
                                            grid.resolution(),
                                            shape.bands()
                                                    .get(i)
                                                    .tags()
                                                    .get(TotalField.class)
                                                    .isPresent())
                                    : Ase.filtered(band, tables.get(i).get(), gain);
                        })
                        .toList()));
    }
}
