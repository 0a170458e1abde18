package dev.kerrline.benchmarks.internal;

import com.google.gson.JsonParser;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleSupplier;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;

/**
 * Runs what is to be timed: JMH, the launcher, or another program. Every time is the best of several, as the
 * baselines' are, since other work on a machine only ever adds to it.
 *
 * @param smoke whether to do only enough to show that all of it runs
 */
record Harness(boolean smoke) {
    static final Path WORK = Path.of("benchmarks/target/work");
    static final String STEPS = "benchmarks/scenarios/steps.yaml";

    /** What one {@code kerrline run} took, in seconds: in all, and at its fastest sweep point. */
    record Timing(double wall, double best) {}

    int repeats(int usual) {
        return smoke ? 1 : usual;
    }

    /** Returns the best score of a benchmark at one value of each param. */
    double jmh(Class<?> benchmark, Map<String, String> params, String... jvmOptions) {
        ChainedOptionsBuilder options = new OptionsBuilder()
                .include(benchmark.getName())
                .forks(smoke ? 0 : 1)
                .jvmArgsAppend(jvmOptions)
                .warmupIterations(smoke ? 0 : 3)
                .warmupTime(TimeValue.milliseconds(500))
                .measurementIterations(repeats(8))
                .measurementTime(TimeValue.milliseconds(smoke ? 1 : 200))
                .shouldFailOnError(true)
                .output(WORK.resolve("jmh.log").toString());
        params.forEach(options::param);
        try {
            RunResult result = new Runner(options.build()).runSingle();
            return result.getPrimaryResult().getStatistics().getMin();
        } catch (RunnerException e) {
            throw new IllegalStateException(benchmark.getSimpleName() + " failed at " + params, e);
        }
    }

    /** Runs the launcher; an argument with an equals sign and no dashes is a {@code --set}. */
    Timing kerrline(String javaOptions, String scenario, String... arguments) {
        Path out = WORK.resolve(Thread.currentThread().getName());
        List<String> command = new ArrayList<>(List.of(
                "simulator-cli/target/kerrline/bin/kerrline", "run", scenario, "--overwrite", "--out", out.toString()));
        Stream.of(arguments)
                .map(argument -> argument.startsWith("--") ? argument : "--set=" + argument)
                .forEach(command::add);
        long started = System.nanoTime();
        if (output(Map.of("KERRLINE_OPTS", javaOptions), command).isEmpty()) {
            throw new IllegalStateException("this failed: " + command);
        }
        double wall = (System.nanoTime() - started) * 1e-9;
        try {
            return new Timing(
                    wall,
                    JsonParser.parseString(Files.readString(out.resolve("run.json")))
                            .getAsJsonObject()
                            .getAsJsonArray("points")
                            .asList()
                            .stream()
                            .mapToDouble(point ->
                                    point.getAsJsonObject().get("seconds").getAsDouble())
                            .min()
                            .orElseThrow());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static double seconds(Runnable work) {
        long started = System.nanoTime();
        work.run();
        return (System.nanoTime() - started) * 1e-9;
    }

    double best(int repeats, DoubleSupplier time) {
        return DoubleStream.generate(time).limit(repeats(repeats)).min().orElseThrow();
    }

    /** Returns what a program prints, or nothing if it is missing or fails. */
    static Optional<String> output(Map<String, String> environment, List<String> command) {
        ProcessBuilder builder = new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.DISCARD);
        builder.environment().putAll(environment);
        // Some machines pin these to an old processor, which would slow NumPy.
        builder.environment().keySet().removeAll(List.of("OPENBLAS_CORETYPE", "OPENBLAS_L2_SIZE"));
        try {
            Files.createDirectories(WORK);
            Process process = builder.start();
            String text = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
            return process.waitFor() == 0 ? Optional.of(text.strip()) : Optional.empty();
        } catch (IOException missing) {
            return Optional.empty();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IllegalStateException("interrupted", e);
        }
    }
}
