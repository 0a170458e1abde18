package dev.kerrline.blocks.internal.source;

import dev.kerrline.signal.Tag;
import java.util.List;

/**
 * The drive levels of the channels in a shape's {@link ChannelPlan}.
 *
 * @param amplitudes of a tone of each channel's power, or for video of its sync tip, V
 * @param varying whether the channels' phases or data change from trial to trial
 */
public record Levels(List<Double> amplitudes, boolean varying) implements Tag {}
