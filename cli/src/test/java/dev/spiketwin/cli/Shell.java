package dev.spiketwin.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.spiketwin.testing.Prerequisites;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Starts real processes in a folder, as a user's shell would. */
record Shell(Path folder, Map<String, String> settings) {
    static final Path PROJECT = Path.of("..").toAbsolutePath().normalize();
    static final Path JAVA = Path.of(System.getProperty("java.home"), "bin", "java");
    static final String CLASS_PATH = System.getProperty("java.class.path");
    /** Gives another JVM the language that the tests run under. */
    static final String SAME_LANGUAGE = "-Duser.language=" + Locale.getDefault().getLanguage();

    private static final int PATIENCE_MINUTES = 10;

    static Shell in(Path folder) {
        return new Shell(folder, Map.of());
    }

    /** Sets an environment variable, or removes it if the value is empty. */
    Shell with(String name, Object value) {
        Map<String, String> more = new HashMap<>(settings);
        more.put(name, value.toString());
        return new Shell(folder, more);
    }

    /** The program of this name on the PATH, without which the test is skipped. */
    static Path program(String name) {
        Path found = Stream.of(System.getenv("PATH").split(File.pathSeparator, -1))
                .map(folder -> Path.of(folder, name))
                .filter(Files::isExecutable)
                .findFirst()
                .orElse(null);
        Prerequisites.require(found != null, "install " + name);
        return found;
    }

    /** Writes an executable script for {@code sh}. */
    static Path script(Path file, String commands) throws IOException {
        Files.createDirectories(file.getParent());
        Files.writeString(file, "#!/bin/sh\n" + commands + "\n").toFile().setExecutable(true);
        return file;
    }

    /** Copies a folder, without what a build or git has left in it. */
    static Path copy(Path from, Path to) throws IOException {
        Files.createDirectories(to);
        try (Stream<Path> entries = Files.list(from)) {
            for (Path entry : entries.toList()) {
                Path copy = to.resolve(entry.getFileName());
                if (!Files.isDirectory(entry)) {
                    Files.copy(entry, copy);
                } else if (!entry.endsWith("target") && !entry.endsWith(".git")) {
                    copy(entry, copy);
                }
            }
        }
        return to;
    }

    static String quoted(Object... words) {
        return Stream.of(words)
                .map(word -> "'" + word.toString().replace("'", "'\\''") + "'")
                .collect(Collectors.joining(" "));
    }

    Run run(Object... command) {
        ProcessBuilder builder =
                new ProcessBuilder(Arrays.stream(command).map(String::valueOf).toList()).directory(folder.toFile());
        builder.environment().putAll(settings);
        builder.environment().values().removeIf(String::isEmpty);
        try {
            // Files, because a pipe stays open for as long as any child of the process lives.
            Path out = Files.createTempFile("spiketwin", ".out");
            Path err = Files.createTempFile("spiketwin", ".err");
            try {
                int status = finish(builder.redirectOutput(out.toFile())
                        .redirectError(err.toFile())
                        .start());
                return new Run(
                        status, new String(Files.readAllBytes(out), UTF_8), new String(Files.readAllBytes(err), UTF_8));
            } finally {
                Files.delete(out);
                Files.delete(err);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static int finish(Process process) throws IOException {
        try {
            process.getOutputStream().close();
            if (!process.waitFor(PATIENCE_MINUTES, TimeUnit.MINUTES)) {
                throw new AssertionError("still running after " + PATIENCE_MINUTES + " min: " + process.info());
            }
            return process.exitValue();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new AssertionError(e);
        } finally {
            process.descendants().forEach(ProcessHandle::destroyForcibly);
            process.destroyForcibly();
        }
    }
}
