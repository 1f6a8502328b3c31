package dev.spiketwin.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.spiketwin.Spiketwin;
import dev.spiketwin.signal.Annotation;
import dev.spiketwin.signal.SyntheticEcg;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.jar.JarFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The library as the Maven artifact that another project depends on. */
class LibraryIT {
    private static final String VERSION = Spiketwin.version();
    private static final String JAR = "core/target/spiketwin-core-" + VERSION;

    @TempDir
    Path folder;

    @Test
    void theJar_namesItsModule_andHasSourcesAndJavadocOfTheApi() throws IOException {
        try (JarFile classes = open(".jar");
                JarFile sources = open("-sources.jar");
                JarFile javadoc = open("-javadoc.jar")) {
            assertThat(classes.getManifest().getMainAttributes().getValue("Automatic-Module-Name"))
                    .isEqualTo("dev.spiketwin");
            assertThat(sources.getEntry("dev/spiketwin/detect/Trainer.java")).isNotNull();
            assertThat(javadoc.stream().map(entry -> entry.getName()))
                    .anyMatch(name -> name.endsWith("dev/spiketwin/detect/Trainer.html"))
                    .noneMatch(name -> name.contains("/internal/"));
        }
    }

    @Test
    void aSeparateProject_trainsAndDetectsInUnderTwentyLines() throws IOException {
        Path project = Shell.copy(Shell.PROJECT.resolve("examples/maven-project"), folder.resolve("project"));
        assertThat(Files.readAllLines(project.resolve("src/main/java/Heartbeats.java")))
                .hasSizeLessThan(20);
        install("spiketwin-parent", ".pom", "pom.xml");
        install("spiketwin-core", ".pom", "core/pom.xml");
        install("spiketwin-core", ".jar", JAR + ".jar");
        Path settings = Files.writeString(folder.resolve("settings.xml"), settings());
        Shell shell = Shell.in(project).with("MAVEN_OPTS", "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC");

        Run build = shell.run(
                Shell.program("mvn"),
                "-B",
                "-q",
                "--settings=" + settings,
                "--global-settings=" + settings,
                "-Dmaven.repo.local=" + folder.resolve("repository"),
                "compile",
                "org.apache.maven.plugins:maven-dependency-plugin:3.11.0:copy-dependencies");
        assertThat(build.status()).as(build.out()).isZero();
        Run run = shell.run(
                Shell.JAVA, "-cp", "target/classes" + File.pathSeparator + "target/dependency/*", "Heartbeats");

        double[] found = run.succeeded()
                .out()
                .lines()
                .mapToDouble(line -> Double.parseDouble(line.replaceAll("[^\\d.]", "")))
                .toArray();
        assertThat(found).isNotEmpty().containsExactly(ventricularBeatsSeconds(), within(0.15));
    }

    private static double[] ventricularBeatsSeconds() {
        return SyntheticEcg.seeded(1)
                .withDurationSeconds(91)
                .withVentricularBeats(0.2)
                .generate()
                .annotations()
                .stream()
                .filter(beat -> beat.label().equals("V"))
                .mapToDouble(Annotation::timeSeconds)
                .filter(seconds -> seconds >= 60 && seconds < 90)
                .toArray();
    }

    private static JarFile open(String ending) throws IOException {
        return new JarFile(Shell.PROJECT.resolve(JAR + ending).toFile());
    }

    /** As {@code mvn install} would, but not into the user's own repository. */
    private void install(String artifact, String ending, String source) throws IOException {
        Path place = Files.createDirectories(folder.resolve("repository/dev/spiketwin/" + artifact + "/" + VERSION));
        Files.copy(Shell.PROJECT.resolve(source), place.resolve(artifact + "-" + VERSION + ending));
    }

    /** All else is read from the user's repository, where this build has put it. So no network is needed. */
    private static String settings() {
        Path repository =
                Path.of(System.getProperty("user.repository", System.getProperty("user.home") + "/.m2/repository"));
        return "<settings><mirrors><mirror><id>user</id><mirrorOf>*</mirrorOf><url>" + repository.toUri()
                + "</url></mirror></mirrors></settings>";
    }
}
