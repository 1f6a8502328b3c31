package dev.spiketwin.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.spiketwin.cli.ManualPage.Block;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.tools.ToolProvider;

/** Turns a page's Java blocks into one program that keeps the page's line numbers, and sees only the public API. */
final class JavaSnippets {
    static final String MAIN_CLASS = "Page";
    private static final Pattern IMPORT = Pattern.compile("(?m)^import [^;]+;");

    private JavaSnippets() {}

    static void compile(ManualPage page, Path folder) throws IOException {
        Path source = Files.writeString(folder.resolve(MAIN_CLASS + ".java"), program(page));
        ByteArrayOutputStream errors = new ByteArrayOutputStream();
        String[] arguments = {"-proc:none", "-encoding", "UTF-8", "-cp", Shell.CLASS_PATH, source.toString()};
        int status = ToolProvider.getSystemJavaCompiler().run(null, errors, errors, arguments);
        assertThat(status)
                .withFailMessage(errors.toString(UTF_8).replace(source.toString(), page.toString()))
                .isZero();
    }

    /** Each block is a method inside the one before, so it can use the earlier variables or declare them anew. */
    private static String program(ManualPage page) throws IOException {
        StringBuilder imports = new StringBuilder(imports());
        StringBuilder body = new StringBuilder();
        int line = 1;
        int open = 0;
        for (Block block : page.blocks("java")) {
            IMPORT.matcher(block.code()).results().map(MatchResult::group).forEach(imports::append);
            body.append("\n".repeat(block.line() - line))
                    .append("new Object() { void run() throws Exception { ")
                    .append(block.given().replace('\n', ' '))
                    .append('\n')
                    .append(IMPORT.matcher(block.code()).replaceAll(""))
                    .append(block.runs() ? "" : "} };");
            line = block.line() + 1 + (int) block.code().lines().count();
            open += block.runs() ? 1 : 0;
        }
        return imports + "public class " + MAIN_CLASS + " { public static void main(String[] args) throws Exception { "
                + body + "} }.run();".repeat(open) + "} }";
    }

    private static String imports() throws IOException {
        Path sources = Shell.PROJECT.resolve("core/src/main/java");
        try (Stream<Path> files = Files.walk(sources)) {
            Stream<String> packages = files.filter(Files::isRegularFile)
                    .map(file -> sources.relativize(file.getParent()).toString().replaceAll("[/\\\\]", "."))
                    .filter(name -> !name.isEmpty() && !name.contains(".internal"));
            return Stream.concat(Stream.of("java.io", "java.nio.file", "java.util"), packages.distinct())
                    .map(name -> "import " + name + ".*; ")
                    .collect(Collectors.joining());
        }
    }
}
