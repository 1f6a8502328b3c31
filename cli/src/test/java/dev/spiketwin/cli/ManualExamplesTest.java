package dev.spiketwin.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import dev.spiketwin.cli.ManualPage.Block;
import dev.spiketwin.testing.Prerequisites;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/** Runs each page's examples in a folder of its own: the shell blocks in one real bash, and then the Java blocks. */
class ManualExamplesTest {
    private static final Pattern DATA_FOLDER =
            Pattern.compile("(?<![\\w/.-])(mitdb|wfdb-samples|dynapse|fsdd|iris|mnist|nir)/|\\b(fsdd)\\b");

    /** Stops at the first failure with the page's line, and leaves no server behind. */
    private static final String PRELUDE = "set -Eeuo pipefail; trap 'echo \"failed at line $LINENO\" >&2' ERR;"
            + " trap 'kill $(jobs -p) 2>/dev/null || true; wait' EXIT;";

    @TempDir
    Path scratch;

    /** {@code -Dmanual=TEXT} picks the pages whose path holds that text. */
    @TestFactory
    List<DynamicTest> examples_run() {
        ExecutorService threads = Executors.newFixedThreadPool(2);
        List<DynamicTest> tests = ManualPage.all().stream()
                .filter(page -> page.toString().contains(System.getProperty("manual", "")))
                .filter(page ->
                        !running(page, "sh").isEmpty() || !running(page, "java").isEmpty())
                .map(page -> outcome(page, threads.submit(() -> run(page))))
                .toList();
        threads.shutdown();
        return tests;
    }

    private static DynamicTest outcome(ManualPage page, Future<Run> run) {
        return dynamicTest(page.toString(), () -> {
            try {
                judge(page, run.get());
            } catch (ExecutionException e) {
                throw e.getCause();
            }
        });
    }

    private static void judge(ManualPage page, Run run) {
        assertThat(run.status()).as("%s%n%s%s", page, run.out(), run.err()).isZero();
        for (Block block : page.blocks()) {
            if (block.marks().containsKey("prints")) {
                for (String line : block.code().lines().toList()) {
                    assertThat(run.out() + run.err())
                            .as("%s:%d", page, block.line())
                            .containsPattern(Pattern.quote(line.strip()).replace("...", "\\E.*\\Q"));
                }
            }
        }
    }

    private Run run(ManualPage page) throws IOException {
        Path tools = Files.createTempDirectory(scratch, "page");
        Path folder = Files.createDirectory(tools.resolve("work"));
        furnish(page, folder);
        String java = Shell.quoted(
                        Shell.JAVA, Shell.SAME_LANGUAGE, "@" + Shell.PROJECT.resolve("cli/src/launcher/jvm.options"))
                + " -XX:+UseSerialGC ${JAVA_OPTS:-} -cp " + Shell.quoted(Shell.CLASS_PATH + File.pathSeparator + tools);
        Path launcher =
                Shell.script(tools.resolve("spiketwin"), "exec " + java + " " + Main.class.getName() + " \"$@\"");
        Files.createSymbolicLink(folder.resolve("spiketwin"), launcher);

        String script = script(page);
        if (!running(page, "java").isEmpty()) {
            JavaSnippets.compile(page, tools);
            script += "cd " + Shell.quoted(folder) + "; " + java + " " + JavaSnippets.MAIN_CLASS + "\n";
        }
        return Shell.in(folder)
                .with("PATH", tools + File.pathSeparator + System.getenv("PATH"))
                .with("HOME", folder)
                .with("JAVA_OPTS", "")
                .run(Shell.program("bash"), Files.writeString(tools.resolve("page.sh"), script));
    }

    /** The project's examples, the public data that the page names, and the files that it shows. */
    private static void furnish(ManualPage page, Path folder) throws IOException {
        Shell.copy(Shell.PROJECT.resolve("examples"), folder.resolve("examples"));
        String code = page.blocks().stream()
                .filter(Block::runs)
                .map(block -> block.given() + "\n" + block.code())
                .collect(Collectors.joining());
        for (String name : DATA_FOLDER
                .matcher(code)
                .results()
                .map(match -> match.group().replace("/", ""))
                .collect(Collectors.toSet())) {
            // A copy, because an example may write beside its input.
            Shell.copy(Prerequisites.data(name), folder.resolve(name));
        }
        for (Block block : page.blocks()) {
            if (block.marks().containsKey("file")) {
                Files.writeString(folder.resolve(block.marks().get("file")), block.code());
            }
        }
    }

    /** Keeps each command on the line that it has in the page. */
    private static String script(ManualPage page) {
        StringBuilder script = new StringBuilder(PRELUDE);
        int line = 1;
        for (Block block : running(page, "sh")) {
            script.append("\n".repeat(block.line() - line))
                    .append(block.given().replace("\n", "; "))
                    .append('\n')
                    .append(block.code());
            line = block.line() + 1 + (int) block.code().lines().count();
        }
        return script.toString();
    }

    private static List<Block> running(ManualPage page, String language) {
        return page.blocks(language).stream().filter(Block::runs).toList();
    }
}
