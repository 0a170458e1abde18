package dev.kerrline.scenario.internal.report;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import dev.kerrline.Version;
import dev.kerrline.scenario.internal.output.RunJson;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;

/** A self-contained report. Its content goes in as JSON, which the page's script turns into text nodes and charts. */
public final class Page {
    private static final String CHARTS = "/META-INF/resources/webjars/echarts/5.3.1/dist/echarts.min.js";
    /** Charts beyond this much JSON are left out, so that the page stays under 5 MB. */
    private static final int MOST_CHARACTERS = 3_300_000;

    private final JsonObject root = new JsonObject();
    private final JsonArray parts = new JsonArray();
    private int characters;
    private int leftOut;

    public Page(String title, String subtitle, List<String> warnings) {
        root.addProperty("title", title);
        root.addProperty("subtitle", subtitle);
        root.add("warnings", RunJson.strings(warnings.stream().limit(200)));
        root.add("parts", parts);
    }

    public void heading(String text) {
        part("heading").addProperty("text", text);
    }

    public void paragraph(String text) {
        part("paragraph").addProperty("text", text);
    }

    /** Adds a table whose first line is its header. */
    public void table(List<List<String>> lines) {
        JsonObject table = new JsonObject();
        table.add("lines", RunJson.array(lines.stream().map(line -> RunJson.strings(line.stream()))));
        add("table", table);
    }

    public void chart(Chart chart) {
        add("chart", chart.json());
    }

    void add(String kind, JsonObject content) {
        int size = content.toString().length();
        if (characters + size > MOST_CHARACTERS) {
            leftOut++;
            return;
        }
        characters += size;
        content.addProperty("part", kind);
        parts.add(content);
    }

    private JsonObject part(String kind) {
        JsonObject part = new JsonObject();
        add(kind, part);
        return part;
    }

    public void writeTo(OutputStream out) throws IOException {
        root.addProperty(
                "footer",
                "Kerrline " + Version.number()
                        + (leftOut == 0
                                ? ""
                                : ". " + leftOut + " more charts or tables were left out to keep this page small."));
        text(
                out,
                "<!DOCTYPE html>\n<html lang=\"en\"><head><meta charset=\"utf-8\"><meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">"
                        + "<link rel=\"icon\" href=\"data:,\"><title>Kerrline report</title><style>\n");
        resource(out, "report.css");
        text(
                out,
                "</style></head><body><main id=\"report\"><noscript>This report draws itself with JavaScript.</noscript></main>\n<script type=\"application/json\" id=\"content\">");
        // Without angle brackets, nothing that a user wrote can end the element.
        text(out, root.toString().replace("<", "\\u003c").replace(">", "\\u003e"));
        for (String script : List.of(CHARTS, "charts.js", "diagram.js", "report.js")) {
            text(out, "</script>\n<script>");
            resource(out, script);
        }
        text(out, "</script></body></html>\n");
    }

    private static void text(OutputStream out, String text) throws IOException {
        out.write(text.getBytes(StandardCharsets.UTF_8));
    }

    private static void resource(OutputStream out, String name) throws IOException {
        try (InputStream in = Page.class.getResourceAsStream(name)) {
            Objects.requireNonNull(in, name).transferTo(out);
        }
    }
}
