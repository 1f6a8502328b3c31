package dev.spiketwin.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import dev.spiketwin.cli.ManualPage.Block;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import picocli.CommandLine;

/** What can be checked in the manual without running it. {@link ManualExamplesTest} runs it. */
class ManualTest {
    private static final Pattern INVOCATION = Pattern.compile(
            "(?m)(?:^|[|&;(=]\\S* |\\$\\()\\s*(?:\\S*/)?spiketwin((?: +(?!\\d>)(?:'[^']*'|\"[^\"]*\"|[^\\s|&;<>#)'\"])+)+)");
    private static final Pattern WORD = Pattern.compile("(?:'[^']*'|\"[^\"]*\"|\\S)+");
    private static final Pattern OPTION = Pattern.compile("`(--[a-z][a-z-]*)");

    static List<ManualPage> pages() {
        return ManualPage.all();
    }

    static Stream<ManualPage> pagesWithJava() {
        return pages().stream().filter(page -> !page.blocks("java").isEmpty());
    }

    @ParameterizedTest
    @MethodSource("pages")
    void links_leadToFilesAndHeadings(ManualPage page) {
        assertThat(page.links()).as(page.toString()).allSatisfy(link -> {
            String[] parts = link.split("#", 2);
            Path target = parts[0].isEmpty() ? page.file() : page.file().resolveSibling(parts[0]);
            assertThat(target).exists();
            assertThat(Shell.PROJECT.relativize(target.normalize()).getName(0).toString())
                    .as("what the archive holds")
                    .isIn("README.md", "docs", "examples");
            if (parts.length == 2) {
                assertThat(ManualPage.read(target).anchors()).contains(parts[1]);
            }
        });
    }

    @Test
    void everyPage_isLinkedFromAnother() {
        Set<Path> linked = pages().stream()
                .flatMap(page ->
                        page.links().stream().map(link -> page.file().resolveSibling(link.replaceAll("#.*", ""))))
                .map(Path::normalize)
                .collect(Collectors.toSet());

        assertThat(pages().stream().skip(1).map(ManualPage::file))
                .filteredOn(file -> !linked.contains(file))
                .isEmpty();
    }

    @Test
    void everyCommand_isShownInAnExample() {
        Set<String> shown = pages().stream()
                .flatMap(page -> page.blocks("sh").stream())
                .flatMap(block -> invocations(block).stream())
                .map(words -> words[0])
                .collect(Collectors.toSet());

        assertThat(Main.commandLine().getSubcommands().keySet())
                .filteredOn(name -> !shown.contains(name))
                .isEmpty();
    }

    @ParameterizedTest
    @MethodSource("pages")
    void examples_areFencedAndMarkedInAKnownWay(ManualPage page) {
        assertThat(page.prose().lines())
                .as("commands in %s outside a block of sh", page)
                .noneMatch(line -> line.matches(" {4,}(\\./)?spiketwin .*"));
        for (Block block : page.blocks()) {
            String place = page + ":" + block.line();
            assertThat(block.language()).as(place).isNotIn("", "bash", "shell", "console");
            assertThat(block.marks().keySet()).as(place).isSubsetOf("given", "not run", "file", "prints");
            assertThat(block.marks().get("not run"))
                    .as(place + " needs a reason")
                    .isNotEqualTo("");
        }
    }

    @ParameterizedTest
    @MethodSource("pages")
    void commands_areValidEvenIfNotRun(ManualPage page) {
        for (Block block : page.blocks("sh")) {
            for (String[] words : invocations(block)) {
                // A value that the shell computes is not known here, so only running can check its command.
                if (!String.join(" ", words).contains("$")) {
                    assertThatCode(() -> Main.commandLine(words).parseArgs(words))
                            .as("%s:%d", page, block.line())
                            .doesNotThrowAnyException();
                }
            }
        }
    }

    @Test
    void optionsInTheText_exist() {
        List<String> options = new ArrayList<>();
        collectOptions(Main.commandLine(), options);

        assertThat(pages())
                .allSatisfy(page -> assertThat(
                                OPTION.matcher(page.prose()).results().map(option -> option.group(1)))
                        .filteredOn(option -> !options.contains(option))
                        .as("unknown options in %s", page)
                        .isEmpty());
    }

    @ParameterizedTest
    @MethodSource("pagesWithJava")
    void javaSnippets_compileAgainstThePublicApi(ManualPage page, @TempDir Path folder) throws IOException {
        JavaSnippets.compile(page, folder);
    }

    private static void collectOptions(CommandLine command, List<String> options) {
        options.addAll(command.getCommandSpec().optionsMap().keySet());
        command.getSubcommands().values().forEach(child -> collectOptions(child, options));
    }

    private static List<String[]> invocations(Block block) {
        return INVOCATION
                .matcher(block.code().replace("\\\n", " "))
                .results()
                .map(invocation -> WORD.matcher(invocation.group(1))
                        .results()
                        .map(word -> word.group().replaceAll("['\"]", ""))
                        .toArray(String[]::new))
                .toList();
    }
}
