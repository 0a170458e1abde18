package dev.kerrline.signal;

/**
 * A voltage or a current; its {@link ElectricalShape} says which.
 *
 * @param waveform in V or A
 * @param tags what changes from trial to trial, such as the symbols sent
 */
public record Electrical(Waveform waveform, Tags tags) implements Signal {
    /** Creates a signal without tags. */
    public Electrical(Waveform waveform) {
        this(waveform, Tags.NONE);
    }

    /** Returns another waveform with the same tags. */
    public Electrical with(Waveform other) {
        return new Electrical(other, tags);
    }
}
