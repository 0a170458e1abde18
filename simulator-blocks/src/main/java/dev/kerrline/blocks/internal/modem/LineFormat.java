package dev.kerrline.blocks.internal.modem;

import dev.kerrline.diagram.Setup;
import dev.kerrline.signal.Tag;

/** The formats of baseband channels. A differential one sends its data in the change from symbol to symbol. */
public enum LineFormat {
    OOK("ook", Constellation.ASK),
    DPSK("dpsk", Constellation.BPSK),
    DQPSK("dqpsk", Constellation.QPSK),
    BPSK("bpsk", Constellation.BPSK),
    QPSK("qpsk", Constellation.QPSK),
    QAM16("16qam", Constellation.QAM16),
    QAM64("64qam", Constellation.QAM64),
    QAM256("256qam", Constellation.QAM256);

    final Constellation constellation;
    private final String word;

    LineFormat(String word, Constellation constellation) {
        this.word = word;
        this.constellation = constellation;
    }

    boolean direct() {
        return this == OOK || this == DPSK || this == DQPSK;
    }

    @Override
    public String toString() {
        return word;
    }

    /** What a baseband transmitter sends; the carrier of an electrical one is 0. */
    record Line(LineFormat format, Signalling signalling, int streams, double carrier) implements Tag {
        static Line of(Setup setup) {
            return Sent.format(setup, Line.class, "baseband_tx or baseband_source");
        }
    }
}
