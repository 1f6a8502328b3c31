package dev.spiketwin.cli;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static java.util.stream.Collectors.toSet;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import dev.spiketwin.InputException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

/** The layering and the rules for the API in docs/architecture.md. It lives here because this module sees all the others. */
class ArchitectureTest {
    private static final List<String> LAYERS = List.of(
            "internal",
            "signal",
            "spike",
            "network",
            "engine",
            "device",
            "circuit",
            "learn",
            "detect",
            "format",
            "report",
            "objective",
            "sweep",
            "studies",
            "proxy",
            "cli");

    private static final JavaClasses PRODUCT = new ClassFileImporter()
            .withImportOption(location -> !location.contains("test-classes") && !location.contains("-tests.jar"))
            .importPackages("dev.spiketwin");

    private static final Pattern QUALIFIED_NAME = Pattern.compile("\\w+(?:\\.[\\w$]+)+");

    private static String packageOf(String layer) {
        return "dev.spiketwin." + layer + "..";
    }

    @Test
    void packages_dependOnlyOnEarlierOnes() {
        for (int layer = 0; layer + 1 < LAYERS.size(); layer++) {
            String[] later = LAYERS.stream()
                    .skip(layer + 1L)
                    .map(ArchitectureTest::packageOf)
                    .toArray(String[]::new);
            noClasses()
                    .that()
                    .resideInAnyPackage("dev.spiketwin", packageOf(LAYERS.get(layer)))
                    .should()
                    .dependOnClassesThat()
                    .resideInAnyPackage(later)
                    .check(PRODUCT);
        }
    }

    @Test
    void studies_useOnlyThePublicApi() {
        noClasses()
                .that()
                .resideInAPackage(packageOf("studies"))
                .should()
                .dependOnClassesThat()
                .resideInAPackage("dev.spiketwin..internal..")
                .check(PRODUCT);
    }

    @Test
    void api_namesOnlyItsOwnTypesAndTheJdks() {
        Set<String> own = PublicApi.CLASSES.stream().map(Class::getName).collect(toSet());
        assertThat(own).contains("dev.spiketwin.detect.Model");
        assertThat(PublicApi.CLASSES.stream().flatMap(PublicApi::signatures))
                .filteredOn(signature -> QUALIFIED_NAME
                        .matcher(signature)
                        .results()
                        .map(MatchResult::group)
                        .anyMatch(type -> !type.startsWith("java.") && !own.contains(type)))
                .as("a member that needs an internal or a third-party type must be named internal...")
                .isEmpty();
    }

    @Test
    void api_classesCannotBeExtended() {
        assertThat(PublicApi.CLASSES)
                .filteredOn(type -> !type.isInterface() && !type.isSealed() && !Modifier.isFinal(type.getModifiers()))
                .as("only the exception has subclasses")
                .containsExactly(InputException.class);
    }

    @Test
    void api_hasNoFieldOrRecordThatCanBeChanged() {
        assertThat(PublicApi.CLASSES.stream().flatMap(PublicApi::members))
                .filteredOn(member -> member instanceof Field field
                        && (field.getType().isArray() || !Modifier.isFinal(field.getModifiers())))
                .isEmpty();
        assertThat(PublicApi.CLASSES)
                .filteredOn(type -> type.isRecord()
                        && Arrays.stream(type.getRecordComponents())
                                .anyMatch(part -> part.getType().isArray()))
                .isEmpty();
    }

    @Test
    void api_writersTakeTheirDestinationFirst() {
        assertThat(PublicApi.CLASSES.stream().flatMap(PublicApi::members))
                .filteredOn(member -> member instanceof Method method
                        && Modifier.isStatic(method.getModifiers())
                        && method.getName().startsWith("write")
                        && List.of(method.getParameterTypes()).indexOf(Path.class) > 0)
                .isEmpty();
    }

    @Test
    void api_classesHaveJavadoc() {
        assertThat(PublicApi.CLASSES).filteredOn(type -> !hasJavadoc(type)).isEmpty();
    }

    private static boolean hasJavadoc(Class<?> type) {
        Path source =
                Path.of("../core/src/main/java", type.getNestHost().getName().replace('.', '/') + ".java");
        Pattern documented = Pattern.compile(
                "\\*/\\s*(?:@\\w+\\s+)*(?:[a-z]+ )*(?:class|interface|enum|record) " + type.getSimpleName() + "\\b");
        try {
            return documented.matcher(Files.readString(source)).find();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
