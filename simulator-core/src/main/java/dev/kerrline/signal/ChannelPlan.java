package dev.kerrline.signal;

import java.util.List;

/** The RF channels of a signal, in the order in which results number them from 1. A tag of shapes. */
public record ChannelPlan(List<Channel> channels) implements Tag {
    /** Copies the list. */
    public ChannelPlan {
        channels = List.copyOf(channels);
    }

    /**
     * One channel.
     *
     * @param frequency of its carrier, Hz
     * @param bandwidth that its modulation occupies, Hz; 0 for a bare tone
     */
    public record Channel(double frequency, double bandwidth) {}
}
