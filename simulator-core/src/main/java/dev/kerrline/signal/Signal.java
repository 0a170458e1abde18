package dev.kerrline.signal;

/** What a wire carries in one trial. Signals are immutable, so one may feed many blocks. */
public sealed interface Signal permits Electrical, Optical {}
