package dev.kerrline.signal;

import java.util.List;
import java.util.function.UnaryOperator;

/**
 * The field {@code E(t) exp(+j 2 pi carrier t)}, so a positive bin is a higher optical frequency.
 *
 * @param carrier Hz
 * @param polarisations one envelope, or x and y, in sqrt(W) and of one size; a lone envelope is x
 * @param ase density of the amplifier noise that the envelopes already hold, at the carrier and summed over the
 *     polarisations, W/Hz. It is book-keeping for OSNR and for estimates of BER: every gain and loss scales it.
 * @param tags what changes from trial to trial, such as the symbols sent
 */
public record Band(double carrier, List<Envelope> polarisations, double ase, Tags tags) {
    /** Checks the envelopes. */
    public Band {
        polarisations = List.copyOf(polarisations);
        int count = polarisations.size();
        if (count < 1
                || count > 2
                || polarisations.get(0).size() != polarisations.get(count - 1).size()) {
            throw new IllegalArgumentException("a band has one envelope, or two of one size");
        }
    }

    /** Creates a noiseless band of one polarisation. */
    public Band(double carrier, Envelope field) {
        this(carrier, List.of(field), 0, Tags.NONE);
    }

    /** Returns the first polarisation. */
    public Envelope x() {
        return polarisations.get(0);
    }

    /** Returns the sample count. */
    public int samples() {
        return x().size();
    }

    /** Returns the mean power of both polarisations, W. */
    public double power() {
        return polarisations.stream().mapToDouble(Envelope::meanSquare).sum();
    }

    /** Returns this after a flat power gain, or loss. */
    public Band amplified(double powerGain) {
        double factor = Math.sqrt(powerGain);
        return map(field -> field.scaled(factor), powerGain);
    }

    /** Returns this with each envelope replaced, by a change whose power gain at the carrier is {@code powerGain}. */
    public Band map(UnaryOperator<Envelope> change, double powerGain) {
        return with(polarisations.stream().map(change).toList(), ase * powerGain);
    }

    /** Returns other envelopes on the same carrier, with the same tags. */
    public Band with(List<Envelope> fields, double aseDensity) {
        return new Band(carrier, fields, aseDensity, tags);
    }

    /** Returns this with more tags. */
    public Band tagged(Tags more) {
        return new Band(carrier, polarisations, ase, tags.with(more));
    }
}
