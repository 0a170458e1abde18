package dev.kerrline.blocks.internal.common;

import dev.kerrline.diagram.Setup;
import dev.kerrline.signal.BandShape;
import dev.kerrline.signal.Optical;
import dev.kerrline.signal.OpticalShape;
import dev.kerrline.signal.Tags;
import dev.kerrline.text.Numbers;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** The power of light against time, with the beats between its bands. */
public final class SquareLaw {
    /** Bands with a wider gap than this, in Hz, beat only if the sample rate or the detector reaches that far: the fastest photodiodes reach a few hundred GHz. */
    private static final double WIDEST_BEAT = 1e12;

    /** A detector with one pole is 20 dB down at this many times its bandwidth. */
    private static final double PAST_A_POLE = 10;

    private final List<Gathering> groups = new ArrayList<>();
    private final int samples;

    public SquareLaw(Setup setup, OpticalShape light) {
        this(setup, light, 0);
    }

    /** Prepares for a detector that is stated to have a bandwidth, Hz. */
    public SquareLaw(Setup setup, OpticalShape light, double bandwidth) {
        Apart.rejoin(setup, light);
        List<BandShape> bands = light.bands();
        int own = Bands.mostSamples(light);
        List<List<Integer>> beating = Apart.hides(setup, light)
                ? alone(bands)
                : beating(
                        bands,
                        Math.max(
                                Math.max(WIDEST_BEAT, PAST_A_POLE * bandwidth),
                                own * setup.grid().resolution() / 2));
        double spread = beating.stream()
                .mapToDouble(group -> spread(bands, group))
                .max()
                .orElseThrow();
        beating.forEach(group -> setup.needs()
                .preferOnGrid(group.stream()
                        .mapToDouble(i ->
                                bands.get(i).carrier() - bands.get(group.get(0)).carrier())
                        .toArray()));
        for (List<Integer> group : beating) {
            List<BandShape> live = Passed.live(group.stream().map(bands::get).toList());
            if (live.size() > 1) {
                OuterProducts.seen(setup, live);
                Gathering.checkRounding(
                        setup,
                        live.stream()
                                .mapToDouble(band ->
                                        band.carrier() - bands.get(group.get(0)).carrier())
                                .toArray(),
                        false);
            }
        }
        // The beats reach the spread of the carriers, and as far again as a lone band's own.
        double needed = spread == 0
                ? own
                : Gathering.fastCount(2 * spread / setup.grid().resolution() + own);
        if (spread > 0 && needed > Gathering.MOST_SAMPLES) {
            setup.warn(
                    "the beats between these bands would take " + Numbers.brief(needed) + " samples, and are left out",
                    "pick one channel with a demux, or use a shorter window");
            beating = alone(bands);
            needed = own;
        }
        samples = (int) needed;
        for (List<Integer> group : beating) {
            double middle = bands.get(group.get(0)).carrier()
                    + setup.grid().resolution()
                            * Math.floor(spread(bands, group) / 2 / setup.grid().resolution());
            groups.add(Gathering.of(
                    bands, group.stream().mapToInt(Integer::intValue), middle, samples, Tags.NONE, setup.grid()));
        }
    }

    private static List<List<Integer>> alone(List<BandShape> bands) {
        return IntStream.range(0, bands.size()).mapToObj(List::of).toList();
    }

    /** Returns the groups of bands that beat, each from its lowest carrier up. */
    private static List<List<Integer>> beating(List<BandShape> bands, double widest) {
        List<List<Integer>> groups = new ArrayList<>();
        double last = Double.NEGATIVE_INFINITY;
        for (int i : IntStream.range(0, bands.size())
                .boxed()
                .sorted(Comparator.comparingDouble(b -> bands.get(b).carrier()))
                .toList()) {
            if (bands.get(i).carrier() - last > widest) {
                groups.add(new ArrayList<>());
            }
            groups.get(groups.size() - 1).add(i);
            last = bands.get(i).carrier();
        }
        return groups;
    }

    private static double spread(List<BandShape> bands, List<Integer> group) {
        return bands.get(group.get(group.size() - 1)).carrier()
                - bands.get(group.get(0)).carrier();
    }

    /** Returns the sample count that holds the beats. */
    public int samples() {
        return samples;
    }

    /** Returns the power at each sample, W. */
    public double[] of(Optical light) {
        return Bands.power(
                groups.stream()
                        .flatMap(group -> group.fields(light.bands()).stream())
                        .toList(),
                samples);
    }
}
