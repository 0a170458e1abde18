package dev.kerrline.diagram;

/**
 * What a block needs of the grid. What the user left out of the grid is planned to meet all needs; what the user fixed
 * is checked, and a misfit is an error that names a grid that would fit. When a method that takes a {@code parameter}
 * (the one to blame) returns, {@link Setup#grid} meets that need. Frequencies are in Hz.
 */
public interface GridNeeds {
    /** Needs each frequency, or symbol rate, to be a whole number of bins; {@code what} is like "a tone at". */
    void onGrid(String parameter, String what, double... frequencies);

    /** Needs bins no wider than this. */
    void resolutionAtMost(String parameter, double resolution);

    /** Needs the sources' sample rate to exceed twice this frequency. */
    void belowNyquist(String parameter, double frequency);

    /** Needs exactly this window, as a recorded waveform does, and suggests its sample count for the sources. */
    void window(String parameter, double resolution, int samples);

    /** Asks for bins no wider than this, if the resolution is planned. */
    void preferResolution(double resolution);

    /** Asks for at least this sample rate, if it is planned. */
    void preferSampleRate(double sampleRate);
}
