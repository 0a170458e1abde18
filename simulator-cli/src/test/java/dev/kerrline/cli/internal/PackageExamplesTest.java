package dev.kerrline.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.lang.reflect.Modifier;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Each public package has a package-info.java with an example, as statements in {@code <pre>{@code ...}</pre>}. This
 * compiles and runs them from outside the package, with the imports supplied and {@code Quantities} imported statically.
 */
@Tag("slow")
class PackageExamplesTest {
    private static final Pattern EXAMPLE = Pattern.compile("<pre>\\{@code\\n(.*?)}</pre>", Pattern.DOTALL);
    private static final String IMPORTS = """
            import static dev.kerrline.units.Quantities.*;
            import java.nio.file.*;
            import java.util.*;
            import java.util.concurrent.atomic.*;
            import java.util.function.*;
            import java.util.stream.*;
            """;

    private static final List<Class<?>> PUBLIC = new ClassFileImporter()
                    .withImportOption(place -> !place.contains("test-") && !place.contains("/internal/"))
                    .importPackages("dev.kerrline")
                    .stream()
                    .filter(JavaClass::isTopLevelClass)
                    .<Class<?>>map(JavaClass::reflect)
                    .filter(type -> Modifier.isPublic(type.getModifiers()))
                    .toList();

    static Stream<String> packages() {
        return PUBLIC.stream().map(Class::getPackageName).distinct().sorted();
    }

    private static String documentation(String name) throws IOException {
        try (Stream<Path> modules = Files.list(Cli.ROOT)) {
            List<Path> found = modules.map(
                            module -> module.resolve("src/main/java/" + name.replace('.', '/') + "/package-info.java"))
                    .filter(Files::exists)
                    .toList();
            assertThat(found).as("the package-info.java of " + name).hasSize(1);
            return Files.readString(found.get(0)).replaceAll("(?m)^ \\* ?", "");
        }
    }

    /** Imports each public class by name. Where two have one name, that of the example's own package is meant. */
    private static String imports(String name) {
        return PUBLIC.stream()
                .sorted(Comparator.comparing(Class::getName))
                .collect(Collectors.toMap(
                        Class::getSimpleName,
                        type -> type,
                        (a, b) -> b.getPackageName().equals(name) ? b : a))
                .values()
                .stream()
                .map(type -> "import " + type.getName() + ";")
                .collect(Collectors.joining("", IMPORTS, "\n"));
    }

    @ParameterizedTest
    @MethodSource("packages")
    void thePackageHasAnExampleThatCompilesAndRuns(String name, @TempDir Path folder) throws Exception {
        List<String> examples = EXAMPLE.matcher(documentation(name))
                .results()
                .map(found -> "{\n" + found.group(1) + "}\n")
                .toList();
        assertThat(examples).as("the examples of " + name).isNotEmpty();
        Path source = Files.writeString(
                folder.resolve("Example.java"),
                imports(name) + "public class Example { public static void run() throws Exception {"
                        + String.join("", examples) + "}}");
        ByteArrayOutputStream said = new ByteArrayOutputStream();
        int status = ToolProvider.getSystemJavaCompiler()
                .run(
                        null,
                        said,
                        said,
                        "-proc:none",
                        "-encoding",
                        "UTF-8",
                        "-cp",
                        System.getProperty("java.class.path"),
                        source.toString());
        assertThat(status).as(said.toString(StandardCharsets.UTF_8)).isZero();
        try (URLClassLoader loader = new URLClassLoader(
                new URL[] {folder.toUri().toURL()}, getClass().getClassLoader())) {
            loader.loadClass("Example").getMethod("run").invoke(null);
        }
    }
}
