package dev.kerrline.signal;

/**
 * The shape of an {@link Electrical} signal.
 *
 * @param samples in the window
 * @param unit {@code V} or {@code A}
 * @param tags what holds for all trials, such as the {@link ChannelPlan}
 */
public record ElectricalShape(int samples, String unit, Tags tags) implements Shape {
    @Override
    public long bytes() {
        return (long) Double.BYTES * samples;
    }

    @Override
    public boolean describes(Signal signal) {
        return signal instanceof Electrical electrical && electrical.waveform().size() == samples;
    }
}
