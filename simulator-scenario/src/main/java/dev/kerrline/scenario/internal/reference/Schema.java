package dev.kerrline.scenario.internal.reference;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import dev.kerrline.diagram.internal.Catalog;
import dev.kerrline.diagram.internal.Parameter;
import dev.kerrline.scenario.internal.output.RunJson;
import dev.kerrline.scenario.internal.read.GridSection;
import dev.kerrline.scenario.internal.run.MonteCarlo;
import dev.kerrline.scenario.internal.run.Search;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Stream;

/** A JSON Schema of scenarios, for editors. Any value may be a {@code $param}, so it guides more than it forbids. */
public final class Schema {
    private Schema() {}

    public static String text() {
        JsonObject root;
        try (InputStream in = Schema.class.getResourceAsStream("frame.json")) {
            root = JsonParser.parseString(new String(Objects.requireNonNull(in).readAllBytes(), StandardCharsets.UTF_8))
                    .getAsJsonObject();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        JsonObject sections = root.getAsJsonObject("properties");
        sections.add("grid", record(GridSection.class));
        sections.add("monte_carlo", record(MonteCarlo.class));
        sections.add("search", record(Search.class));
        JsonObject block = root.getAsJsonObject("definitions").getAsJsonObject("block");
        JsonArray known =
                block.getAsJsonObject("properties").getAsJsonObject("type").getAsJsonArray("examples");
        Catalog.load().types().forEach((name, type) -> {
            known.add(name);
            JsonObject shape = record(type);
            shape.addProperty("description", Catalog.declaration(type).doc());
            shape.getAsJsonObject("properties").add("type", new JsonObject());
            shape.getAsJsonObject("properties").add("from", new JsonObject());
            JsonObject rule = new JsonObject();
            rule.add("if", one("properties", one("type", one("enum", RunJson.strings(Stream.of(name))))));
            rule.add("then", shape);
            block.getAsJsonArray("allOf").add(rule);
        });
        return RunJson.text(root);
    }

    private static JsonObject record(Class<?> type) {
        JsonObject properties = new JsonObject();
        Parameter.flat(type).forEach(parameter -> properties.add(parameter.name(), parameter(parameter)));
        JsonObject schema = one("properties", properties);
        schema.add(
                "required",
                RunJson.strings(Parameter.flat(type).stream()
                        .filter(Parameter::required)
                        .map(Parameter::name)));
        schema.addProperty("additionalProperties", false);
        return schema;
    }

    private static JsonObject parameter(Parameter parameter) {
        Class<?> element = parameter.element();
        JsonObject single = Reference.nested(element) ? record(element) : new JsonObject();
        if (element.isEnum()) {
            single.add(
                    "anyOf",
                    RunJson.array(Stream.of(
                            one("enum", RunJson.strings(Reference.words(element).stream())),
                            RunJson.object(new TreeMap<>(Map.of("type", "string", "pattern", "^(\\$|none$)"))))));
        } else if (!element.isRecord()) {
            single.add(
                    "type",
                    RunJson.strings(
                            parameter.declared().unit().matches("%?")
                                    ? Stream.of("string", element == boolean.class ? "boolean" : "number")
                                    : Stream.of("string")));
        }
        JsonObject list = one("items", single);
        list.addProperty("type", "array");
        JsonObject schema = parameter.many() ? one("anyOf", RunJson.array(Stream.of(list, single))) : single;
        schema.addProperty(
                "description",
                parameter.declared().doc()
                        + (parameter.declared().unit().isEmpty()
                                ? ""
                                : " (" + parameter.declared().unit() + ")"));
        if (!parameter.declared().fallback().isEmpty() && !parameter.many()) {
            schema.addProperty("default", parameter.declared().fallback());
        }
        return schema;
    }

    private static JsonObject one(String key, JsonElement value) {
        JsonObject object = new JsonObject();
        object.add(key, value);
        return object;
    }
}
