package dev.kerrline.blocks.internal.coherent;

import dev.kerrline.blocks.internal.coherent.dsp.Drift;
import dev.kerrline.blocks.internal.coherent.dsp.Streams;
import dev.kerrline.blocks.internal.coherent.recovery.Records;
import dev.kerrline.diagram.Block;
import dev.kerrline.diagram.BlockType;
import dev.kerrline.diagram.Noise;
import dev.kerrline.diagram.Param;
import dev.kerrline.diagram.Port;
import dev.kerrline.diagram.Port.Kind;
import dev.kerrline.diagram.Randomness;
import dev.kerrline.diagram.Setup;
import dev.kerrline.diagram.Stage;
import dev.kerrline.signal.SymbolsShape;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;

@BlockType(
        value = "awgn_channel",
        doc =
                "Adds circular Gaussian noise to symbols, and turns them by the random walk of the lasers' phase. It stands for a whole link at one sample a symbol.",
        inputs = @Port(name = "in", kind = Kind.SYMBOLS),
        outputs = @Port(name = "out", kind = Kind.SYMBOLS))
public record AwgnChannel(
        @Param(
                unit = "dB",
                fallback = "20 dB",
                min = "-30 dB",
                doc = "Mean energy of a symbol over the density of the noise, in each polarisation.")
        double snr,

        @Param(unit = "kHz", fallback = "0 Hz", min = "0 Hz", doc = "Sum of the linewidths of both lasers.")
        double linewidth)
        implements Block {
    @Override
    public Stage prepare(Setup setup) {
        SymbolsShape in = Streams.symbols(setup, "in");
        setup.output(
                "out",
                new SymbolsShape(
                        in.constellation(),
                        in.symbolRate(),
                        in.symbols(),
                        in.streams(),
                        in.periodic() && linewidth == 0,
                        linewidth > 0 ? in.tags().with(new Drift(linewidth)) : in.tags()));
        List<Noise> noises = IntStream.range(0, in.streams())
                .mapToObj(p -> setup.noise("noise" + p))
                .toList();
        Randomness walk = setup.randomness("linewidth");
        double stride = Math.sqrt(2 * Math.PI * linewidth / in.symbolRate());
        return trial -> {
            RandomGenerator random = walk.in(trial);
            double[] phase = new double[in.symbols()];
            for (int k = 1; k < phase.length && stride > 0; k++) {
                phase[k] = phase[k - 1] + stride * random.nextGaussian();
            }
            List<double[]> streams = Streams.values(trial, "in");
            Streams.emit(
                    trial,
                    in.constellation(),
                    IntStream.range(0, streams.size()).mapToObj(p -> {
                        double[] values = Records.derotated(streams.get(p), phase);
                        noises.get(p).addTo(trial, values, Math.sqrt(0.5 / snr));
                        return values;
                    }));
        };
    }
}
