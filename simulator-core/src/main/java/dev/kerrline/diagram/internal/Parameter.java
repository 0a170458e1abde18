package dev.kerrline.diagram.internal;

import dev.kerrline.diagram.Param;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.stream.Stream;

/** A record component that bears {@link Param}, by its name in scenarios. */
public record Parameter(String name, RecordComponent component, Param declared) {
    private static final ClassValue<List<Parameter>> OF_RECORD = new ClassValue<>() {
        @Override
        protected List<Parameter> computeValue(Class<?> type) {
            if (!type.isRecord()) {
                throw new IllegalArgumentException(type.getName() + " is not a record");
            }
            return Arrays.stream(type.getRecordComponents()).map(Parameter::of).toList();
        }
    };

    public static List<Parameter> allOf(Class<?> record) {
        return OF_RECORD.get(record);
    }

    private static Parameter of(RecordComponent component) {
        Param declared = component.getAnnotation(Param.class);
        if (declared == null) {
            throw new IllegalArgumentException(
                    component.getDeclaringRecord().getName() + "." + component.getName() + " lacks @Param");
        }
        StringBuilder name = new StringBuilder();
        component
                .getName()
                .chars()
                .forEach(c -> name.append(Character.isUpperCase(c) ? "_" : "").append((char) Character.toLowerCase(c)));
        return new Parameter(name.toString(), component, declared);
    }

    /** Returns how scenarios write an enum constant. */
    public static String word(Object constant) {
        return constant.toString().toLowerCase(Locale.ROOT);
    }

    /** Tells whether the parameters of this component stand among those of its owner. */
    public boolean inline() {
        return declared.inline();
    }

    /** Returns the parameters as a scenario sees them, with inline groups spread out. */
    public static List<Parameter> flat(Class<?> record) {
        return allOf(record).stream()
                .flatMap(p -> p.inline() ? flat(p.component.getType()).stream() : Stream.of(p))
                .toList();
    }

    public boolean optional() {
        return List.of(Optional.class, OptionalDouble.class, OptionalInt.class, OptionalLong.class)
                .contains(component.getType());
    }

    public boolean required() {
        return !optional() && declared.fallback().isEmpty();
    }

    /** Tells whether the value is a list. */
    public boolean many() {
        Type type = component.getGenericType();
        Type inner =
                component.getType() == Optional.class ? ((ParameterizedType) type).getActualTypeArguments()[0] : type;
        return inner instanceof ParameterizedType;
    }

    /** Returns the type of one value, without its optional or its list. */
    public Class<?> element() {
        Type type = component.getGenericType();
        while (type instanceof ParameterizedType generic) {
            type = generic.getActualTypeArguments()[0];
        }
        Map<Class<?>, Class<?>> plain = Map.of(
                OptionalDouble.class,
                double.class,
                Double.class,
                double.class,
                OptionalInt.class,
                int.class,
                Integer.class,
                int.class,
                OptionalLong.class,
                long.class,
                Boolean.class,
                boolean.class);
        return plain.getOrDefault((Class<?>) type, (Class<?>) type);
    }
}
