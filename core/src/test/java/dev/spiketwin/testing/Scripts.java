package dev.spiketwin.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.net.JarURLConnection;
import java.net.URISyntaxException;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.stream.Stream;

/** Runs and type-checks browser scripts with Node.js. The module needs TypeScript's webjar on its test class path. */
public final class Scripts {
    private static final String TYPESCRIPT_JAR_MARKER = "/META-INF/maven/org.webjars.npm/typescript/pom.xml";

    public record Outcome(int status, String output) {}

    private final Path folder;

    /** Works in an empty folder. Skips the test without Node.js. */
    public Scripts(Path folder) throws InterruptedException {
        this.folder = folder;
        boolean present;
        try {
            present = node(List.of("--version")).status() == 0;
        } catch (IOException absent) {
            present = false;
        }
        Prerequisites.require(present, "install Node.js to check the browser scripts");
    }

    /** Checks every script in and under a folder of resources. */
    public void assertStrictlyTyped(URL resources) throws IOException, InterruptedException, URISyntaxException {
        List<String> scripts;
        try (Stream<Path> files = Files.walk(Path.of(resources.toURI()))) {
            scripts = files.map(Path::toString)
                    .filter(name -> name.endsWith(".js"))
                    .toList();
        }
        List<String> command = new ArrayList<>(List.of(unpackCompiler().toString()));
        command.addAll(List.of("--allowJs", "--checkJs", "--strict", "--noEmit", "--skipLibCheck"));
        command.addAll(List.of("--target", "es2022", "--module", "es2022", "--lib", "es2022,dom,dom.iterable"));
        command.addAll(scripts);

        assertThat(scripts).isNotEmpty();
        assertThat(node(command)).isEqualTo(new Outcome(0, ""));
    }

    public Outcome node(List<String> arguments) throws IOException, InterruptedException {
        Process process = new ProcessBuilder(
                        Stream.concat(Stream.of("node"), arguments.stream()).toList())
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .start();
        String output = new String(process.getInputStream().readAllBytes(), UTF_8).strip();
        return new Outcome(process.waitFor(), output);
    }

    private Path unpackCompiler() throws IOException {
        JarURLConnection connection =
                (JarURLConnection) getClass().getResource(TYPESCRIPT_JAR_MARKER).openConnection();
        connection.setUseCaches(false);
        try (JarFile jar = connection.getJarFile()) {
            for (JarEntry entry : Collections.list(jar.entries())) {
                if (entry.getName().matches(".*/lib/(_?tsc\\.js|lib\\.[\\w.]+\\.ts)")) {
                    try (InputStream in = jar.getInputStream(entry)) {
                        Files.copy(in, folder.resolve(Path.of(entry.getName()).getFileName()));
                    }
                }
            }
        }
        return folder.resolve("tsc.js");
    }
}
