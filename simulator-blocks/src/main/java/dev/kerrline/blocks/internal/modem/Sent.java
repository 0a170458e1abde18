package dev.kerrline.blocks.internal.modem;

import dev.kerrline.InputException;
import dev.kerrline.diagram.Setup;
import dev.kerrline.signal.Electrical;
import dev.kerrline.signal.ElectricalShape;
import dev.kerrline.signal.Envelope;
import dev.kerrline.signal.Optical;
import dev.kerrline.signal.OpticalShape;
import dev.kerrline.signal.Shape;
import dev.kerrline.signal.Signal;
import dev.kerrline.signal.Tag;
import dev.kerrline.signal.Tags;
import java.util.List;

/** The symbols of one trial: a stream for each channel, or for each polarisation. Receivers get it by their reference. */
public record Sent(List<Stream> streams) implements Tag {
    /** Symbols, their points, and the spectrum of those. */
    record Stream(int[] symbols, double[] points, double[] spectrum) {
        static Stream of(Constellation constellation, int[] symbols) {
            double[] points = constellation.points(symbols);
            return new Stream(symbols, points, Envelope.ofSamples(points).spectrum());
        }
    }

    static Sent of(Signal reference) {
        Tags tags = reference instanceof Optical light ? light.bands().get(0).tags() : ((Electrical) reference).tags();
        return tags.get(Sent.class)
                .orElseThrow(() -> new InputException(
                        "the reference has lost its symbols on the way", "wire it straight from the transmitter"));
    }

    /** Returns the tags of a receiver's reference. */
    static Tags tags(Setup setup) {
        Shape shape = setup.inputs("reference").get(0);
        return shape instanceof OpticalShape light ? light.bands().get(0).tags() : ((ElectricalShape) shape).tags();
    }

    /** Returns the tag by which a transmitter describes itself on a receiver's reference. */
    static <T extends Tag> T format(Setup setup, Class<T> type, String transmitter) {
        return tags(setup)
                .get(type)
                .orElseThrow(() -> new InputException(
                        "the reference does not come from a " + transmitter, "wire it straight from one"));
    }
}
