package dev.kerrline.signal;

/**
 * The shape of a {@link Band}.
 *
 * @param carrier Hz
 * @param samples in the window
 * @param polarisations 1 or 2
 * @param tags what holds for all trials, such as the {@link ChannelPlan} of the drive
 */
public record BandShape(double carrier, int samples, int polarisations, Tags tags) {
    /** Returns this at another sample count. */
    public BandShape withSamples(int count) {
        return new BandShape(carrier, count, polarisations, tags);
    }

    /** Returns this with another count of polarisations. */
    public BandShape withPolarisations(int count) {
        return new BandShape(carrier, samples, count, tags);
    }

    /** Returns this with more tags. */
    public BandShape tagged(Tags more) {
        return new BandShape(carrier, samples, polarisations, tags.with(more));
    }

    boolean describes(Band band) {
        return band.carrier() == carrier
                && band.samples() == samples
                && band.polarisations().size() == polarisations;
    }
}
