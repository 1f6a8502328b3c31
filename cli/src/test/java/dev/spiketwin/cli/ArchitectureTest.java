package dev.spiketwin.cli;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The layering that docs/architecture.md describes. It lives here because this module sees all the others. */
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
}
