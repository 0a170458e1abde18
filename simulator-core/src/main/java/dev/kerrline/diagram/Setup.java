package dev.kerrline.diagram;

import dev.kerrline.signal.ElectricalShape;
import dev.kerrline.signal.Grid;
import dev.kerrline.signal.OpticalShape;
import dev.kerrline.signal.Shape;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** What a block may ask and declare while a diagram is planned. It is not for use inside a {@link Stage}. */
public interface Setup {
    /** Returns the block's path in the diagram, such as {@code line[2].span}. */
    String path();

    /** Returns the grid. State the block's {@link #needs} before relying on it. */
    Grid grid();

    /** Returns where the block says what it needs of the grid. */
    GridNeeds needs();

    /** Returns the shapes at an input, one for each wire: none if it is open. */
    List<Shape> inputs(String port);

    /** Tells whether an input is wired. */
    default boolean connected(String port) {
        return !inputs(port).isEmpty();
    }

    /** Returns the shape at an electrical input. */
    default ElectricalShape electrical(String port) {
        return (ElectricalShape) inputs(port).get(0);
    }

    /** Returns the shape at an optical input. */
    default OpticalShape optical(String port) {
        return (OpticalShape) inputs(port).get(0);
    }

    /** Declares an output's shape, and refuses one too large for the heap: call it before allocating. */
    void output(String port, Shape shape);

    /** Declares working memory that one trial of this block needs beyond three times its signals. */
    void scratch(long bytes);

    /**
     * Declares random data, phases or settings, keyed by seed, trial, block path and {@code name}. A block that
     * declares nothing random, and has nothing random upstream, runs once and not once a trial.
     */
    Randomness randomness(String name);

    /** Declares additive noise: randomness that {@link Noiseless} silences. Give each band and polarisation its own. */
    Noise noise(String name);

    /** Declares that the block reads {@link Trial#index}, and so runs in every trial. */
    void everyTrial();

    /** Declares that the block's output depends on {@link Trial#variant} of this type. */
    void respondsTo(Class<? extends Variant> type);

    /**
     * Declares that the block will have an input computed again under variants of these types. Only the blocks that
     * respond to them, and those downstream, run again, with the same random numbers.
     */
    Replay replay(String port, List<Class<? extends Variant>> types);

    /** Declares {@code size} running sums over the trials. */
    Sums sums(int size);

    /** Declares how the block's sums become rows. It may be called many times in a run. */
    void report(Consumer<Summary> reporter);

    /** Warns of something that may make results wrong, and names the fix. */
    void warn(String problem, String fix);

    /**
     * Returns a value that is made at its first use, once for all blocks and trials of this plan that give an equal key
     * and type. The key must hold all that the value depends on, the grid included; a record suits.
     */
    <T> Supplier<T> shared(Record key, Class<T> type, Supplier<T> maker);

    /** Returns the way to input and output files. */
    Workspace workspace();

    /** Declares that the block is slow, and calls {@link Trial#progress}. The slow blocks of a trial count equally. */
    default void reportsProgress() {}

    /** Tells the user a fact that is no warning, such as what was read from a file, in one line. */
    default void note(String fact) {}

    /**
     * Declares that the signal at the block's inputs is itself a result, because the block writes it to a file or hands
     * it to a program. The run then holds that waveform to its accuracy, as it does the meters' figures.
     */
    default void keepsWaveform() {}

    /**
     * Tells whether the run continues a checkpoint of format 1. A block whose sums or random numbers have changed since
     * then must use the earlier ones, so that old and new trials add up.
     */
    default boolean resumesFirstRelease() {
        return false;
    }

    /**
     * Declares a numerical setting, and returns its level in this plan. The block's random numbers and its rows must be
     * the same at every level, and so must what it needs of the grid.
     */
    default int level(Refinement refinement) {
        return 0;
    }

    /** Tells whether the pilot has measured the error of a setting, so that the block need not warn of it by rule of thumb. */
    default boolean measured(Refinement refinement) {
        return false;
    }

    /** Tells whether the pilot has measured the error of the sample rate, as {@link #measured} does for a block's own setting. */
    default boolean sampleRateMeasured() {
        return false;
    }

    /**
     * Returns the spacing of the bins as the user gave it, or as it was planned. It differs from that of {@link #grid} only
     * while the pilot tries another window. A default that is stated in bins should rest on this.
     */
    default double statedResolution() {
        return grid().resolution();
    }

    /** Likewise returns the sources' sample rate, before the pilot has changed it. */
    default double statedSampleRate() {
        return grid().sampleRate();
    }

    /** Tells whether an input holds white noise from some {@link #noise}, or the phase noise of a laser, filtered or not. */
    default boolean noisy() {
        return true;
    }

    /** As {@link #keepsWaveform}, for a block that only draws its input, which is then held to what a picture can show. */
    default void drawsWaveform() {}

    /**
     * Tells whether the block is being planned for the short trials of the method {@code rare_events}. Their window
     * meets what the blocks need of the grid and holds their {@link GridNeeds#memory}, and ignores what they prefer.
     */
    default boolean shortTrials() {
        return false;
    }

    /**
     * Declares a mean that {@link #shortTrials} cannot measure for themselves. Such means are learnt in rounds, from
     * round 0 up, so one may rest on those of earlier rounds. A receiver's rounds follow those of all other blocks.
     */
    default Steady steady(int round) {
        return (trial, measurement, conclusion) -> conclusion.apply(measurement.get());
    }

    /**
     * Declares that the block is a receiver that the method {@code rare_events} can serve. The result is present only
     * for {@link #shortTrials}, in which the block enters its decisions there, and need report nothing.
     */
    default Optional<Decisions> decisions(Decisions.Layout layout) {
        return Optional.empty();
    }
}
