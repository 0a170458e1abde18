package dev.kerrline.pilot.internal;

import dev.kerrline.diagram.Refinement;
import dev.kerrline.plan.internal.Fidelity;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Refines one setting, level by level, until the figures stand still. */
final class Climb {
    /**
     * What is left beyond a level is the sum of all further changes. That is 4/3 of the next one at second order, and
     * twice it at first order.
     */
    private static final double TAIL = 1.5;

    private static final double LONGEST_TAIL = 3;

    /** A figure that moves one way by at least this share of its last move, three times running, has no limit. */
    private static final double UNDIMINISHED = 0.8;

    /** Two doublings shrink an error of first order to a quarter; this allows for scatter. */
    private static final double SHRUNK = 0.4;

    private final Rehearsals rehearsals;
    private final Refinement setting;
    private final Fidelity base;
    private final Set<String> ignored;
    private final boolean mayDiverge;
    private final double accuracy;
    private final Map<String, Difference.Family> divergent = new TreeMap<>();

    /**
     * Where a climb ended.
     *
     * @param error that is left at that level, dB
     * @param uncertainty of that error
     * @param figure in which that error is largest
     * @param confirmed whether a finer level was seen to agree; if not, the error is a guess from the last change
     * @param divergent the figures that have no limit, with their change in the first doubling
     */
    record End(
            int level,
            double error,
            double uncertainty,
            String figure,
            boolean confirmed,
            Map<String, Difference.Family> divergent) {
        /** Returns the end at which a multiple of a move is left. */
        static End of(
                int level,
                Difference move,
                double multiple,
                boolean confirmed,
                Map<String, Difference.Family> divergent) {
            return new End(
                    level,
                    multiple * move.likely(),
                    multiple * move.uncertainty(),
                    move.worst(0),
                    confirmed,
                    divergent);
        }
    }

    /** With {@code mayDiverge}, a figure that never settles is set aside, as the power of unfiltered white noise must be. The
     * {@code ignored} families were set aside by another setting. */
    Climb(
            Rehearsals rehearsals,
            Refinement setting,
            Fidelity base,
            Set<String> ignored,
            boolean mayDiverge,
            double accuracy) {
        this.ignored = ignored;
        this.accuracy = accuracy;
        this.rehearsals = rehearsals;
        this.setting = setting;
        this.base = base;
        this.mayDiverge = mayDiverge;
    }

    /**
     * Climbs until the error is within a limit, or returns nothing if not even the first comparison can be afforded.
     *
     * @param trusted the level below which two neighbours may agree and both be wrong, so they are set against this one
     */
    Optional<End> to(double limit, int trusted) {
        int start = base.level(setting.name());
        if (start == 0 && setting.remainder() < 1 && setting.coarsest() < 0) {
            Optional<Difference> term = compare(-1, 0, limit / setting.remainder())
                    .filter(whole -> whole.doubtful() * setting.remainder() <= limit);
            if (term.isPresent()) {
                return Optional.of(End.of(0, term.get(), setting.remainder(), true, Map.of()));
            }
        }
        if (start == 0 && trusted <= 0 && setting.finest() > 1 && setting.coarsest() < 0) {
            Optional<End> fromBelow = fromBelow(limit);
            if (fromBelow.isPresent()) {
                return fromBelow;
            }
        }
        // Only the moves of one doubling tell how a figure converges. The others leap to the trusted level.
        List<Difference> moves = new ArrayList<>();
        List<Difference> leaps = new ArrayList<>();
        for (int level = start; level < setting.finest(); level++) {
            int finer = Math.min(setting.finest(), Math.max(level + 1, trusted));
            Optional<Difference> move = compare(level, finer, limit / TAIL);
            if (move.isEmpty()) {
                return setAside(moves, 2)
                        ? to(limit, trusted)
                        : moves.isEmpty() && leaps.isEmpty()
                                ? fromClosedForm(start)
                                        .flatMap(guess -> guess.error() > accuracy && rehearsals.escalate()
                                                ? to(limit, trusted)
                                                : Optional.of(guess))
                                : Optional.of(unconfirmed(level, moves.isEmpty() ? leaps : moves));
            }
            double tail = setting.finest() == 1 || finer > level + 1 ? 1 : tail(moves, move.get());
            if (holds(move.get(), limit / tail) && !(moves.isEmpty() && finer == level + 1 && mayGrow(move.get(), 0))) {
                return Optional.of(End.of(level, move.get(), tail, true, divergent));
            }
            if (!moves.isEmpty() && onlyScatter(moves.get(moves.size() - 1), move.get(), limit)) {
                return Optional.of(End.of(level - 1, moves.get(moves.size() - 1), 1, true, divergent));
            }
            if (finer == level + 1) {
                moves.add(move.get());
            } else {
                leaps.add(move.get());
            }
            // Noise that no filter limits grows with every level, and only a second move can tell that from
            // convergence.
            double wrong = mayDiverge ? Math.min(accuracy / 4, Rehearsals.SURE * limit) : Rehearsals.SURE * limit;
            if (move.get().atLeast(Rehearsals.SURE) > wrong) {
                rehearsals.escalate();
            }
            if (finer == level + 1 && setAside(moves, 3)) {
                return to(limit, trusted);
            }
        }
        // A term that is switched on is exact. A ladder of doublings that has run out has not settled.
        return Optional.of(
                setting.finest() > 1 && !moves.isEmpty()
                        ? unconfirmed(setting.finest(), moves)
                        : new End(Math.max(start, setting.finest()), 0, 0, "", true, divergent));
    }

    /**
     * A change holds if it is within the limit. So does one that the trials could not tell from the limit, if it is within the
     * accuracy: twice the work for the whole run is too much to pay for scatter.
     */
    private boolean holds(Difference move, double limit) {
        return move.doubtful() <= limit || (move.atLeast(Rehearsals.LIKELY) <= limit && move.doubtful() <= accuracy);
    }

    /**
     * Tells whether a small move could be that of unfiltered noise, and pass the accuracy at four times the rate.
     *
     * @param from the level at which the move of one doubling began
     */
    private boolean mayGrow(Difference move, int from) {
        return mayDiverge
                && move.families().stream().anyMatch(family -> {
                    double factor = Figures.growthOfNoise(family.name());
                    // Scatter that is taken for growth costs one more comparison below the usual rate.
                    // Above it, that may double the work of the run, so there the move must be sure,
                    // unless the figure grows too fast to wait.
                    return family.atLeast(factor > 2 ? 0 : from < 0 ? 1 : Rehearsals.SURE)
                                    * (factor * factor - 1)
                                    / (Math.pow(factor, from) * (factor - 1))
                            > accuracy;
                });
    }

    /** If half the work gives the same figures, the usual level is right too, and the finer one need not be paid for. */
    private Optional<End> fromBelow(double limit) {
        Fidelity coarse = base.with(setting.name(), Math.max(setting.coarsest(), NumericalSettings.halving(setting)));
        return rehearsals
                .compare(coarse, base, ignored, limit)
                .filter(move -> move.doubtful() <= limit
                        && !mayGrow(move, -1)
                        && rehearsals.runWork(coarse, 1) != rehearsals.runWork(base, 1))
                .map(move -> End.of(0, move, TAIL - 1, true, Map.of()));
    }

    /**
     * Tells whether refining only stirs the figures: neither of two moves stands out from its scatter, and the second is no
     * smaller. That is what more bins of unfiltered noise do, and no level would end it.
     */
    private static boolean onlyScatter(Difference before, Difference move, double limit) {
        return before.atLeast(Rehearsals.LIKELY) <= limit
                && move.atLeast(Rehearsals.LIKELY) <= limit
                && move.doubtful() >= UNDIMINISHED * before.doubtful();
    }

    /** Where the finer level is too dear, the declared remainder of the last term bounds the error. */
    private Optional<End> fromClosedForm(int level) {
        return level != 0 || setting.remainder() == 1 || setting.coarsest() == 0
                ? Optional.empty()
                : compare(-1, 0, Double.POSITIVE_INFINITY)
                        .map(term -> End.of(0, term, setting.remainder(), false, Map.of()));
    }

    /** Where the moves have not even shrunk, the finer levels would cost much and be no surer, so a free setting stays as it was. */
    private End unconfirmed(int level, List<Difference> moves) {
        Difference last = moves.get(moves.size() - 1);
        boolean futile = setting.cure().isEmpty()
                && moves.size() > 2
                && last.doubtful() >= SHRUNK * moves.get(0).doubtful();
        return futile
                ? End.of(base.level(setting.name()), moves.get(0), TAIL, false, divergent)
                : End.of(level, last, TAIL - 1, false, divergent);
    }

    private Optional<Difference> compare(int level, int finer, double limit) {
        return rehearsals.compare(
                base.with(setting.name(), level),
                base.with(setting.name(), finer),
                Stream.concat(ignored.stream(), divergent.keySet().stream()).collect(Collectors.toSet()),
                limit);
    }

    private static double tail(List<Difference> moves, Difference move) {
        double ratio = moves.isEmpty()
                ? 0
                : move.doubtful() / moves.get(moves.size() - 1).doubtful();
        return Math.max(TAIL, 1 / Math.max(1 / LONGEST_TAIL, 1 - ratio));
    }

    /** Sets aside the figures that the last few moves show to have no limit, and tells whether there were any. */
    private boolean setAside(List<Difference> moves, int count) {
        if (!mayDiverge || moves.size() < count) {
            return false;
        }
        int before = divergent.size();
        for (Difference.Family first : moves.get(0).families()) {
            List<Difference.Family> last = moves.stream()
                    .skip(moves.size() - count)
                    .flatMap(move -> move.family(first.name()).stream())
                    .toList();
            if (last.size() == count
                    && last.stream().allMatch(family -> family.atLeast(Rehearsals.SURE) > 0)
                    && IntStream.range(1, count)
                            .allMatch(i -> last.get(i).mean() / last.get(i - 1).mean() >= UNDIMINISHED)
                    && last.get(count - 1).atLeast(0) > accuracy / 2) {
                // The same noise reaches the meter's other figures, though their moves may be less regular.
                String meter = first.name().contains(".")
                        ? first.name().substring(0, first.name().lastIndexOf('.') + 1)
                        : first.name();
                moves.get(0).families().stream()
                        .filter(other -> other.name().startsWith(meter))
                        .forEach(other -> divergent.put(other.name(), other));
            }
        }
        return divergent.size() > before;
    }
}
