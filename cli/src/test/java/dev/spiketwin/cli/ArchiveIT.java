package dev.spiketwin.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.spiketwin.Spiketwin;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The archive that the build leaves, unpacked outside the checkout. */
class ArchiveIT {
    private static final String NAME = "spiketwin-" + Spiketwin.version();
    private static final Path BUILD = Path.of("target").toAbsolutePath();

    private static Path installed;
    private static Path launcher;
    private static Path basicTools;

    @TempDir
    Path home;

    @BeforeAll
    static void unpack(@TempDir Path folder) throws IOException {
        Path programs = Files.createDirectory(folder.resolve("Program Files (x86)"));
        Shell.in(programs)
                .run(Shell.program("tar"), "xzf", BUILD.resolve(NAME + ".tar.gz"))
                .succeeded();
        installed = programs.resolve(NAME);
        launcher = installed.resolve("bin/spiketwin");
        basicTools = Files.createDirectory(folder.resolve("tools"));
        for (String tool : List.of("cksum", "dirname", "mkdir", "mv", "readlink", "sed", "touch")) {
            Shell.script(basicTools.resolve(tool), "exec " + Shell.quoted(Shell.program(tool)) + " \"$@\"");
        }
    }

    /** A user with no Maven, no javac, no data and no locale. */
    private Shell user() {
        Shell shell = Shell.in(home);
        for (String name : List.of("SPIKETWIN_DATA", "XDG_CACHE_HOME", "JAVA_OPTS", "LANG", "LC_ALL", "LC_CTYPE")) {
            shell = shell.with(name, "");
        }
        return shell.with("HOME", home).with("PATH", basicTools).with("JAVA_HOME", System.getProperty("java.home"));
    }

    @Test
    void demo_runsThroughALinkOnABareRuntime_andLeavesTheInstallationAlone() throws IOException {
        Path runtime = home.resolve("bare jre");
        Shell.script(
                runtime.resolve("bin/java"), "exec " + Shell.quoted(Shell.JAVA) + " --limit-modules java.se \"$@\"");
        Path link = Files.createSymbolicLink(home.resolve("twin"), home.relativize(launcher));
        List<String> before = listing(installed);

        Run demo = user().with("JAVA_HOME", runtime).run("./twin", "demo").succeeded();
        Files.delete(link);

        assertThat(demo.out()).containsPattern("F1 +(1\\.000|0\\.9[5-9])").contains("./twin detect");
        assertThat(home.resolve("spiketwin-demo/report.html")).content().contains("Confusion table");
        assertThat(listing(installed)).isEqualTo(before);
    }

    @Test
    void classArchive_isMadeOnceAndUsed_evenIfTheJarIsDatedInTheFuture() throws IOException {
        Files.setLastModifiedTime(
                installed.resolve("spiketwin.jar"), FileTime.from(Instant.now().plusSeconds(3600)));
        user().run(launcher, "--version").succeeded();
        List<String> cache = listing(home.resolve(".cache"));

        Run run = user().with("JAVA_OPTS", "-Xlog:class+load").run(launcher, "--version");

        assertThat(run.out().lines().filter(line -> line.endsWith("shared objects file (top)")))
                .isNotEmpty();
        assertThat(listing(home.resolve(".cache"))).isEqualTo(cache);
    }

    @Test
    void anUnwritableCacheAndTheUsersOwnCollector_doNoHarm() throws IOException {
        Run run = user().with("HOME", Files.createFile(home.resolve("not a folder")))
                .with("JAVA_OPTS", "-Xmx64m -XX:+UseParallelGC")
                .run(launcher, "--version");

        assertThat(run.succeeded().out()).isEqualTo("spiketwin " + Spiketwin.version() + "\n");
    }

    @Test
    void namesBeyondAscii_workWithoutALocale() {
        String script = "name=$(printf 'M\\303\\274ller.txt'); echo 'U04C00N020->3-7-U00C01N005' >\"$name\";"
                + " \"$0\" check \"$name\"";

        Run run = user().with("HOME", "").run("/bin/sh", "-c", script, launcher);

        assertThat(run.succeeded().out()).contains("1 connections");
    }

    @ParameterizedTest
    @ValueSource(strings = {"1.8.0_392", "11.0.21", "16"})
    void anOldJava_isNamed(String version) throws IOException {
        Shell.script(home.resolve("old/bin/java"), "echo 'openjdk version \"" + version + "\" 2023-10-17' >&2");

        user().with("JAVA_HOME", home.resolve("old"))
                .run(launcher, "demo")
                .refused("Java 17 or later", "version " + version, "JAVA_HOME");
    }

    @Test
    void aMissingJava_isNamed() {
        user().with("JAVA_HOME", "").run(launcher, "demo").refused("Java 17 or later", "not found");
        user().with("JAVA_HOME", home).run(launcher, "demo").refused("JAVA_HOME is " + home, "no bin/java");
    }

    @Test
    void theZip_holdsTheSame_withTheManualAndWithoutSpark() throws IOException {
        try (ZipFile zip = new ZipFile(BUILD.resolve(NAME + ".zip").toFile());
                Stream<Path> unpacked = Files.walk(installed)) {
            List<String> files = Collections.list(zip.entries()).stream()
                    .filter(entry -> !entry.isDirectory())
                    .map(ZipEntry::getName)
                    .map(name -> name.substring(NAME.length() + 1))
                    .toList();

            assertThat(unpacked.filter(Files::isRegularFile)
                            .map(file -> installed.relativize(file).toString()))
                    .containsExactlyInAnyOrderElementsOf(files);
            assertThat(files)
                    .contains("bin/spiketwin.cmd", "README.md", "docs/formats.md", "examples/maven-project/pom.xml")
                    .noneMatch(name -> name.matches("lib/(spark|jmh|junit).*"));
        }
        // cmd.exe loses labels in a file with bare line feeds.
        assertThat(installed.resolve("bin/spiketwin.cmd")).content().doesNotContainPattern("[^\r]\n");
    }

    /** Every file and folder, with what changes if it is written or replaced. */
    private static List<String> listing(Path folder) throws IOException {
        try (Stream<Path> files = Files.walk(folder)) {
            return files.sorted()
                    .map(file -> file + " " + file.toFile().lastModified())
                    .toList();
        }
    }
}
