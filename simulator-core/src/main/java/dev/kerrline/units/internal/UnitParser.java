package dev.kerrline.units.internal;

import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads a compound unit. A product written with a space, a dot or a hyphen binds tighter than a slash. */
final class UnitParser {
    private static final String SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹";
    private static final Pattern POWER = Pattern.compile(
            "\\^\\(([-+]?\\d{1,2}(?:\\.\\d+)?)\\)|(?:\\^|\\*\\*)([-+]?\\d{1,2}(?:\\.\\d+)?)|(-?[1-9])(?![\\d.])");

    private final Cursor in;

    UnitParser(Cursor in) {
        this.in = in;
    }

    /** Reads the unit at the cursor, if one stands there. */
    Optional<Unit> read() {
        in.next();
        int start = in.at;
        if (in.peek() == '1' && in.peek(1) == '/' && unitAt(2)) {
            in.at++;
        }
        if (!unitAt(0) && !(in.peek() == '/' && unitAt(1))) {
            return Optional.empty();
        }
        return Optional.of(quotient().named(in.text.substring(start, in.at).strip()));
    }

    private Unit quotient() {
        Unit unit = in.next() == '/' ? Unit.ONE : product();
        while ((in.next() == '/' || in.peek() == '*') && unitAt(1)) {
            double power = in.peek() == '/' ? -1 : 1;
            in.at++;
            unit = unit.times(product(), power);
        }
        return unit;
    }

    private Unit product() {
        Unit unit = factor();
        while (true) {
            boolean tight = (in.peek() == '-' || in.peek() == '.') && isSymbol(in.peek(1));
            if ((tight || "·⋅∙".indexOf(in.next()) >= 0) && unitAt(1)) {
                in.at++;
            } else if (!unitAt(0)) {
                return unit;
            }
            unit = unit.times(factor(), 1);
        }
    }

    private Unit factor() {
        Unit unit;
        if (in.take('(')) {
            unit = in.closed(this::quotient);
        } else if (in.take('√')) {
            unit = Unit.ONE.times(in.nested(this::factor), 0.5);
        } else {
            String symbol = in.takeWhile(UnitParser::isSymbol);
            unit = symbol.equals("sqrt") && in.take('(')
                    ? Unit.ONE.times(in.closed(this::quotient), 0.5)
                    : UnitSymbols.find(symbol);
        }
        double power = power();
        return power == 1 ? unit : Unit.ONE.times(unit, power);
    }

    private double power() {
        int minus = in.peek() == '⁻' ? 1 : 0;
        int digit = SUPERSCRIPTS.indexOf(in.peek(minus));
        if (digit >= 0) {
            in.at += minus + 1;
            return minus == 1 ? -digit : digit;
        }
        Matcher written = POWER.matcher(in.text).region(in.at, in.text.length());
        if (!written.lookingAt()) {
            return 1;
        }
        in.at = written.end();
        return Double.parseDouble(written.group(written.group(1) != null ? 1 : written.group(2) != null ? 2 : 3));
    }

    /** Tells a unit from the rest of an expression, such as {@code pi} or {@code sqrt(2)}. */
    private boolean unitAt(int ahead) {
        int saved = in.at;
        in.at += ahead;
        String word;
        do {
            in.takeWhile(c -> c == ' ' || c == '(' || c == '√');
            word = in.takeWhile(UnitParser::isSymbol);
        } while (word.equals("sqrt"));
        in.at = saved;
        return !word.isEmpty() && !Expression.isName(word);
    }

    private static boolean isSymbol(int c) {
        return Character.isLetter(c) || c == '%' || c == '°';
    }
}
