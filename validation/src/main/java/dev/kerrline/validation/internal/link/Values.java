package dev.kerrline.validation.internal.link;

import dev.kerrline.diagram.internal.Parameter;
import java.lang.reflect.Method;
import java.lang.reflect.RecordComponent;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.stream.Stream;

/** The values of a record of parameters, by their names in scenarios and in SI. */
public final class Values {
    private final Map<String, Object> values = new HashMap<>();

    Values(Object record) {
        collect(record);
    }

    private void collect(Object record) {
        for (Parameter parameter : Parameter.allOf(record.getClass())) {
            Object value = read(record, parameter.component());
            if (parameter.inline()) {
                collect(value);
            } else {
                values.put(parameter.name(), value);
            }
        }
    }

    private static Object read(Object record, RecordComponent component) {
        try {
            Method accessor = component.getAccessor();
            accessor.setAccessible(true);
            return accessor.invoke(record);
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException(record.getClass().getName() + " could not be read", e);
        }
    }

    /** Returns the value of a quantity that may be written in several units, and so is a record of one number. */
    private static double only(Object quantity) {
        return (Double) read(quantity, quantity.getClass().getRecordComponents()[0]);
    }

    private Object get(String name) {
        return Objects.requireNonNull(values.get(name), name);
    }

    /** Returns a number, unless the parameter is empty. */
    public OptionalDouble optional(String name) {
        Object value = get(name);
        if (value instanceof Record) {
            return OptionalDouble.of(only(value));
        }
        if (value instanceof OptionalInt whole) {
            return whole.stream().asDoubleStream().findFirst();
        }
        return value instanceof Number number ? OptionalDouble.of(number.doubleValue()) : (OptionalDouble) value;
    }

    public double number(String name) {
        return optional(name)
                .orElseThrow(() -> new Unreadable("a block leaves out its " + name + ", which the model needs"));
    }

    public List<Double> numbers(String name) {
        return ((Collection<?>) get(name))
                .stream().map(item -> ((Number) item).doubleValue()).toList();
    }

    /** Returns a list of optical frequencies, each of which is a record of its value in Hz. */
    List<Double> frequencies(String name) {
        return ((Collection<?>) get(name)).stream().map(Values::only).toList();
    }

    /** Tells whether a choice or a switch is this word, or a set of choices holds it. */
    public boolean is(String name, String word) {
        Object value = get(name);
        return (value instanceof Collection<?> items
                        ? items.stream()
                        : value instanceof Optional<?> optional ? optional.stream() : Stream.of(value))
                .anyMatch(item -> Parameter.word(item).equals(word));
    }

    /** Returns the values of an optional parameter that is a map. */
    Optional<Values> nested(String name) {
        return ((Optional<?>) get(name)).map(Values::new);
    }
}
