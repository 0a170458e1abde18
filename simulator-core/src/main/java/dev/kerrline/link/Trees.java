package dev.kerrline.link;

import dev.kerrline.Origin;
import dev.kerrline.diagram.internal.Value;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;

/** Builds the value trees that a scenario file would give. */
final class Trees {
    private Trees() {}

    static Origin at(String path) {
        return new Origin("", 0, path);
    }

    static Value text(String text, String path) {
        return new Value.Text(text, at(path));
    }

    static <T> Value items(List<T> items, BiFunction<T, String, Value> tree, String path) {
        return new Value.Items(
                items.stream().map(item -> tree.apply(item, path)).toList(), at(path));
    }

    static <T> Value.Fields fields(Map<String, T> fields, BiFunction<T, String, Value> tree, String path) {
        Map<String, Value> values = new LinkedHashMap<>();
        fields.forEach((key, field) -> values.put(key, tree.apply(field, path + "." + key)));
        return new Value.Fields(values, at(path));
    }

    static <T> Map<String, T> plus(Map<String, T> map, String key, T value) {
        Map<String, T> all = new LinkedHashMap<>(map);
        all.put(key, value);
        return all;
    }
}
