package dev.kerrline.plan.internal;

import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * What lies upstream of a block's outputs, the block included.
 *
 * @param noisy whether some block adds white noise
 * @param aperiodic whether the signal stands for one that does not repeat
 * @param lit whether it is light, or has been
 * @param flights for each source, by its node's index, the time of flight that the blocks since then have left out, less
 *     {@code flight}; a chain of blocks shares one map
 */
record Lineage(boolean noisy, boolean aperiodic, boolean lit, Map<Integer, Double> flights, double flight) {
    /** Returns the lineage of the block at an index, before its own work. Where paths rejoin, the first input sets the time. */
    static Lineage of(int index, List<Lineage> inputs) {
        if (inputs.size() == 1) {
            return inputs.get(0);
        }
        Map<Integer, Double> flights = new HashMap<>(inputs.isEmpty() ? Map.of(index, 0.0) : Map.of());
        inputs.forEach(
                input -> input.flights.forEach((source, time) -> flights.putIfAbsent(source, time + input.flight)));
        return new Lineage(
                inputs.stream().anyMatch(Lineage::noisy),
                inputs.stream().anyMatch(Lineage::aperiodic),
                inputs.stream().anyMatch(Lineage::lit),
                flights,
                0);
    }

    Lineage after(boolean addsNoise, boolean neverRepeats, boolean light, double transit) {
        return new Lineage(
                noisy || addsNoise, aperiodic || addsNoise || neverRepeats, lit || light, flights, flight + transit);
    }

    /** Returns how much later this signal really arrives than the one that set the time of {@code joined}, s. */
    double lateBy(Lineage joined) {
        return flights.entrySet().stream()
                .mapToDouble(source ->
                        source.getValue() + flight - joined.flight - joined.flights.getOrDefault(source.getKey(), 0.0))
                .reduce(0, (a, b) -> Math.abs(b) > Math.abs(a) ? b : a);
    }
}
