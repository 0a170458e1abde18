package dev.kerrline.plan.internal;

import java.util.random.RandomGenerator;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.core.source64.XoShiRo256PlusPlus;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;

/** Commons RNG behind the JDK's interface, so that the numbers do not change with the JDK. */
final class RandomStream implements RandomGenerator {
    private final UniformRandomProvider source;
    private final ZigguratSampler.NormalizedGaussian gaussian;

    RandomStream(long[] state) {
        source = new XoShiRo256PlusPlus(state);
        gaussian = ZigguratSampler.NormalizedGaussian.of(source);
    }

    @Override
    public long nextLong() {
        return source.nextLong();
    }

    @Override
    public int nextInt(int bound) {
        return source.nextInt(bound);
    }

    @Override
    public double nextGaussian() {
        return gaussian.sample();
    }

    @Override
    public double nextGaussian(double mean, double deviation) {
        return mean + deviation * gaussian.sample();
    }
}
