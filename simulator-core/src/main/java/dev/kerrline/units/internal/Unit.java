package dev.kerrline.units.internal;

import dev.kerrline.InputException;
import java.math.BigDecimal;

/**
 * A unit: {@code factor} times ten to the {@code exponent} of its dimension's SI unit. The power of ten is kept apart
 * so that 1550 nm and 1.55 um are the same double.
 *
 * @param level whether values are decibels above that amount, as with dBm
 */
record Unit(String text, Dimension dimension, int exponent, double factor, boolean level) {
    static final Unit ONE = new Unit("", Dimension.NONE, 0, 1, false);

    static Unit si(Dimension dimension) {
        return new Unit(dimension.symbol(), dimension, 0, 1, false);
    }

    Unit named(String name) {
        return new Unit(name, dimension, exponent, factor, level);
    }

    Unit times(Unit other, double power) {
        boolean perHertz = power == -1 && other.dimension.is(Dimension.FREQUENCY) && other.exponent == 0;
        if (perHertz && (level || dimension.is(Dimension.DECIBEL))) {
            return new Unit(
                    text, (level ? dimension : Dimension.NONE).times(Dimension.TIME, 1), exponent, factor, true);
        }
        if (other.level && power == 1 && text.isEmpty() && dimension.is(Dimension.NONE)) {
            return other;
        }
        if (level || other.level) {
            throw new InputException("a level such as dBm cannot be part of a larger unit", "use W or mW");
        }
        double tens = power * other.exponent;
        if (Math.abs(tens) > 200) {
            throw new InputException("a unit's power is out of range", "check the exponent");
        }
        int whole = (int) tens;
        double rest = Math.pow(other.factor, power) * Math.pow(10, tens - whole);
        return new Unit(text, dimension.times(other.dimension, power), exponent + whole, factor * rest, false);
    }

    /** Returns a number of these units in SI; for a level, what that many times its reference is. */
    double scale(double number) {
        return exponent == 0 || !Double.isFinite(number)
                ? number * factor
                : BigDecimal.valueOf(number).scaleByPowerOfTen(exponent).doubleValue() * factor;
    }
}
