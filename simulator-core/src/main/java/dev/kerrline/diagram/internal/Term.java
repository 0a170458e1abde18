package dev.kerrline.diagram.internal;

import dev.kerrline.InputException;
import dev.kerrline.Origin;
import dev.kerrline.diagram.Argument;
import dev.kerrline.units.internal.Expression;
import dev.kerrline.units.internal.Quantity;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A written value with the scope that its params are found in. */
public record Term(Value value, Scope scope) implements Argument {
    private static final int DEEPEST = 40;
    private static final int LONGEST_TEXT = 100_000;
    private static final Pattern LONE_PARAM = Pattern.compile("\\$(?:([\\p{L}\\d_]+)|\\{([\\p{L}\\d_]+)})");
    private static final Pattern INSERTED = Pattern.compile("\\$\\{([\\p{L}\\d_]+)}");

    /** Returns a term of plain text. */
    public static Term of(String text, Origin origin) {
        return new Term(new Value.Text(text, origin), Scope.EMPTY);
    }

    public Origin origin() {
        return value.origin();
    }

    /** Returns what this stands for, if it is a lone {@code $param}. */
    public Term resolved() {
        Term term = this;
        for (int depth = 0; term.value instanceof Value.Text text && text.text().startsWith("$"); depth++) {
            Matcher lone = LONE_PARAM.matcher(text.text());
            if (!lone.matches()) {
                break;
            }
            try {
                checkDepth(depth);
                term = term.scope.require(lone.group(lone.group(1) != null ? 1 : 2));
            } catch (InputException e) {
                throw e.at(term.origin());
            }
        }
        return term;
    }

    @Override
    public boolean isMap() {
        return resolved().value instanceof Value.Fields;
    }

    @Override
    public boolean isList() {
        return resolved().value instanceof Value.Items;
    }

    @Override
    public boolean isWord(String word) {
        return resolved().value instanceof Value.Text text
                && text.text().strip().equalsIgnoreCase(word);
    }

    @Override
    public boolean isQuantity(String unit) {
        if (!(resolved().value instanceof Value.Text text) || text.text().matches("(?!pi$)[\\p{L}_][\\p{L}\\d_]*")) {
            return false;
        }
        return quantity().fits(unit);
    }

    @Override
    public double quantity(String unit) {
        Quantity quantity = quantity();
        return placing(() -> quantity.si(unit));
    }

    public Quantity quantity() {
        return evaluate(0);
    }

    Quantity evaluate(int depth) {
        Term term = resolved();
        String text = scalar("a number");
        return placing(() -> {
            checkDepth(depth);
            return Expression.evaluate(text, name -> term.scope.quantity(name, depth + 1));
        });
    }

    /** Returns this as text, with each {@code ${param}} put in. */
    public String text() {
        return text(0);
    }

    private String text(int depth) {
        Scope inner = resolved().scope;
        String written = scalar("a word or a name");
        return !written.contains("${")
                ? written
                : placing(() -> {
                    checkDepth(depth);
                    return INSERTED.matcher(written).replaceAll(found -> {
                        String part = inner.require(found.group(1)).text(depth + 1);
                        if (part.isEmpty() || part.length() > 1000) {
                            throw new InputException(
                                    "$" + found.group(1) + " is empty or too long to put into a name", "check it");
                        }
                        return Matcher.quoteReplacement(part);
                    });
                });
    }

    private String scalar(String wanted) {
        if (resolved().value instanceof Value.Text text) {
            if (text.text().isBlank()) {
                throw mistake("the value is missing", "give " + wanted);
            }
            return text.text();
        }
        throw mistake("this is a " + (isList() ? "list" : "map") + ", and " + wanted + " is needed", "give one value");
    }

    @Override
    public List<Argument> items() {
        return List.copyOf(terms());
    }

    /** Returns the items of a list, or this alone. */
    public List<Term> terms() {
        Term term = resolved();
        return term.value instanceof Value.Items list
                ? list.items().stream().map(item -> new Term(item, term.scope)).toList()
                : List.of(this);
    }

    /** Returns the entries of a map whose keys are the user's own names. An empty value counts as an empty map. */
    public Map<String, Term> entries() {
        Term term = resolved();
        Map<String, Term> entries = new LinkedHashMap<>();
        if (term.value instanceof Value.Fields map) {
            map.fields().forEach((key, field) -> entries.put(key, new Term(field, term.scope)));
        } else if (!isWord("")) {
            throw mistake(
                    "a map of keys and values is needed here",
                    "write {key: value, ...}, with a space after each colon");
        }
        return entries;
    }

    /** Returns the entries of a map whose keys are keywords, and so of any letter case. */
    public Keys keys() {
        return new Keys(this);
    }

    @Override
    public <T> T as(Class<T> type) {
        return type.cast(Binder.read(this, type, ""));
    }

    @Override
    public InputException mistake(String problem, String fix) {
        Origin given = resolved().origin();
        return new InputException(given.equals(origin()) ? problem : problem + " (used at " + origin() + ")", fix)
                .at(given);
    }

    /** Runs some work, and places its mistakes at this value unless they have a place. */
    public <T> T placing(Supplier<T> work) {
        try {
            return work.get();
        } catch (InputException e) {
            throw e.origin().isPresent() ? e : mistake(e.problem(), e.fix());
        }
    }

    /** Returns this as a scenario would write it, with its params put in. */
    public String written() {
        StringBuilder out = new StringBuilder();
        write(out, 0);
        return out.toString();
    }

    private void write(StringBuilder out, int depth) {
        if (depth > DEEPEST || out.length() > LONGEST_TEXT) {
            throw mistake("this value contains itself, or is too large", "look for a param that refers to itself");
        }
        if (resolved().value instanceof Value.Text text) {
            boolean computed = text.text().contains("$") && !text.text().contains("${");
            out.append(computed ? quantity().toString() : text.text().isBlank() ? "" : text());
            return;
        }
        boolean list = isList();
        List<String> labels = list ? List.of() : List.copyOf(entries().keySet());
        List<Term> parts = list ? terms() : List.copyOf(entries().values());
        out.append(list ? '[' : '{');
        for (int i = 0; i < parts.size(); i++) {
            out.append(i == 0 ? "" : ", ").append(list ? "" : labels.get(i) + ": ");
            parts.get(i).write(out, depth + 1);
        }
        out.append(list ? ']' : '}');
    }

    private static void checkDepth(int depth) {
        if (depth > DEEPEST) {
            throw new InputException(
                    "params refer to one another in a circle, or more than " + DEEPEST + " deep",
                    "give one of them a value");
        }
    }
}
