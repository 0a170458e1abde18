package dev.kerrline.scenario.internal.run;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import dev.kerrline.pilot.internal.Verdict;
import dev.kerrline.plan.internal.Fidelity;
import dev.kerrline.results.NumericalError;
import dev.kerrline.results.Warning;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A pilot's verdict as JSON, for checkpoints, for the executors of a cluster and for run.json. */
public final class VerdictJson {
    private VerdictJson() {}

    public static String write(Verdict verdict) {
        JsonObject json = new JsonObject();
        JsonObject levels = new JsonObject();
        verdict.fidelity().levels().forEach(levels::addProperty);
        json.add("levels", levels);
        JsonArray measured = new JsonArray();
        verdict.fidelity().measured().forEach(measured::add);
        json.add("measured", measured);
        json.addProperty("format_1", verdict.fidelity().firstRelease());
        verdict.trials().ifPresent(trials -> json.addProperty("trials", trials));
        verdict.error().ifPresent(error -> json.add("error", of(error)));
        JsonArray warnings = new JsonArray();
        for (Warning warning : verdict.warnings()) {
            JsonObject each = new JsonObject();
            each.addProperty("block", warning.block());
            each.addProperty("problem", warning.problem());
            each.addProperty("fix", warning.fix());
            warnings.add(each);
        }
        json.add("warnings", warnings);
        return json.toString();
    }

    /** Returns a numerical error as run.json gives it. What was not measured has no {@code error_db}. */
    public static JsonObject of(NumericalError error) {
        JsonObject json = new JsonObject();
        json.addProperty("accuracy_db", error.accuracy());
        error.decibels().ifPresent(total -> json.addProperty("error_db", total));
        JsonArray settings = new JsonArray();
        for (NumericalError.Setting setting : error.settings()) {
            JsonObject each = new JsonObject();
            each.addProperty("name", setting.name());
            each.addProperty("level", setting.level());
            each.addProperty("fixed", setting.fixed());
            setting.decibels().ifPresent(own -> each.addProperty("error_db", own));
            each.addProperty("uncertainty_db", setting.uncertainty());
            each.addProperty("remark", setting.remark());
            settings.add(each);
        }
        json.add("settings", settings);
        return json;
    }

    /** Reads what {@link #write} wrote; a checkpoint's checksum has vouched for the text. */
    public static Verdict read(String text) {
        JsonObject json = JsonParser.parseString(text).getAsJsonObject();
        Map<String, Integer> levels = new TreeMap<>();
        json.getAsJsonObject("levels").asMap().forEach((name, level) -> levels.put(name, level.getAsInt()));
        Set<String> measured = json.getAsJsonArray("measured").asList().stream()
                .map(JsonElement::getAsString)
                .collect(Collectors.toSet());
        return new Verdict(
                new Fidelity(levels, measured, 1, false, json.get("format_1").getAsBoolean()),
                Optional.ofNullable(json.getAsJsonObject("error")).map(VerdictJson::error),
                objects(json, "warnings")
                        .map(each -> new Warning(
                                each.get("block").getAsString(),
                                each.get("problem").getAsString(),
                                each.get("fix").getAsString()))
                        .toList(),
                number(json, "trials"));
    }

    /** Reads what {@link #of} wrote. */
    public static NumericalError error(JsonObject json) {
        return new NumericalError(
                json.get("accuracy_db").getAsDouble(),
                number(json, "error_db"),
                objects(json, "settings")
                        .map(each -> new NumericalError.Setting(
                                each.get("name").getAsString(),
                                each.get("level").getAsInt(),
                                each.get("fixed").getAsBoolean(),
                                number(each, "error_db"),
                                each.get("uncertainty_db").getAsDouble(),
                                each.get("remark").getAsString()))
                        .toList());
    }

    private static OptionalDouble number(JsonObject json, String key) {
        return json.has(key) ? OptionalDouble.of(json.get(key).getAsDouble()) : OptionalDouble.empty();
    }

    private static Stream<JsonObject> objects(JsonObject json, String key) {
        return json.getAsJsonArray(key).asList().stream().map(JsonElement::getAsJsonObject);
    }
}
