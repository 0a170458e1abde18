package dev.kerrline.blocks.internal.passive;

import dev.kerrline.blocks.internal.common.Underlay;
import dev.kerrline.blocks.internal.common.Union;
import dev.kerrline.diagram.Setup;
import dev.kerrline.diagram.Trial;
import dev.kerrline.signal.Band;
import dev.kerrline.signal.BandShape;
import dev.kerrline.signal.Optical;
import dev.kerrline.signal.OpticalShape;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Adds up the light of a block's two inputs, after a change to each, with the amplifier noise that each brings under the other. */
final class TwoInputs {
    private final List<String> ports;
    private final List<Underlay> underlays;
    private final Union union;

    /** With {@code orthogonal}, the changes put the inputs on two polarisations. */
    TwoInputs(Setup setup, String first, String second, boolean orthogonal) {
        ports = List.of(first, second);
        List<BandShape> channels = ports.stream()
                .filter(setup::connected)
                .flatMap(port -> setup.optical(port).bands().stream())
                .toList();
        underlays = ports.stream()
                .map(port -> new Underlay(
                        setup,
                        port,
                        setup.inputs(port).stream()
                                .map(OpticalShape.class::cast)
                                .toList(),
                        channels))
                .toList();
        union = new Union(
                setup,
                Stream.concat(channels.stream(), underlays.stream().flatMap(underlay -> underlay.shapes().stream()))
                        .map(band -> orthogonal ? band.withPolarisations(2) : band)
                        .toList(),
                !orthogonal);
    }

    OpticalShape shape() {
        return union.shape();
    }

    /** Returns the light of one trial, with the noise drawn once for however many sums are made of it. */
    Light in(Trial trial) {
        return new Light(trial);
    }

    /** What the two inputs bring in one trial. */
    final class Light {
        private final Trial trial;
        private final List<List<Band>> dark;

        private Light(Trial trial) {
            this.trial = trial;
            dark = IntStream.range(0, 2)
                    .mapToObj(i -> underlays.get(i).bands(trial, trial.inputs(ports.get(i))))
                    .toList();
        }

        private Stream<Band> channels(int input) {
            return trial.inputs(ports.get(input)).stream().flatMap(signal -> ((Optical) signal).bands().stream());
        }

        /** Returns the sum after a change to each input. */
        Optical sum(UnaryOperator<Band> first, UnaryOperator<Band> second) {
            return union.of(
                    trial,
                    Stream.of(
                                    channels(0).map(first),
                                    channels(1).map(second),
                                    dark.get(0).stream().map(first),
                                    dark.get(1).stream().map(second))
                            .flatMap(bands -> bands)
                            .toList());
        }
    }
}
