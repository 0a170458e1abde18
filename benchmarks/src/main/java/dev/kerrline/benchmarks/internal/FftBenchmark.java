package dev.kerrline.benchmarks.internal;

import dev.kerrline.kernel.internal.NaturalFft;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** A transform and its inverse in natural order, as blocks use them. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
public class FftBenchmark {
    @Param({"8192", "75600", "131072"})
    public int samples;

    @Param({Kernels.VECTOR, Kernels.FALLBACK})
    public String kernel = "";

    private double[] data = {};

    @Setup
    public void fill() {
        data = Kernels.noise(2 * samples, 1);
    }

    @Benchmark
    public double[] thereAndBack() {
        NaturalFft fft = Kernels.named(kernel).fft(samples);
        fft.forward(data);
        fft.inverse(data);
        return data;
    }
}
