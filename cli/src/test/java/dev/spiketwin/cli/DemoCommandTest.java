package dev.spiketwin.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DemoCommandTest {
    private static final Pattern SHELL_WORD = Pattern.compile("'([^']*)'|\\S+");

    @TempDir
    Path folder;

    @Test
    void findsTheBeatsWritesTheReportAndSuggestsCommandsThatWork() throws IOException {
        Path output = folder.resolve("first look");

        String out = Run.of("demo", "-o", output).succeeded().out();

        assertThat(out).contains(output.resolve("report.html").toString()).containsPattern("F1 +(1\\.000|0\\.9[5-9])");
        assertThat(Files.readString(output.resolve("report.html")))
                .contains(
                        "synthetic ECG", "Confusion table", "Chip resources", "Modelled power", "not a medical device");
        List<String> suggestions =
                out.lines().filter(line -> line.contains("demo.model")).toList();
        assertThat(suggestions).hasSize(2);
        assertThat(Run.of(arguments(suggestions.get(0))).succeeded().out())
                .startsWith("time_s,label,score")
                .contains(",V,");
        JsonNode otherChip =
                Run.of(arguments(suggestions.get(1) + " --json")).succeeded().json();
        assertThat(otherChip.get("events").asInt()).isBetween(135, 155);
    }

    @Test
    void anOutputFolderThatIsAFileIsRefusedAndKept() throws IOException {
        Path file = Files.writeString(folder.resolve("notes"), "mine");

        Run.of("demo", "-o", file).refused("notes is not a folder");
        assertThat(file).hasContent("mine");
    }

    private static Object[] arguments(String commandLine) {
        Stream<String> words = SHELL_WORD
                .matcher(commandLine)
                .results()
                .map(word -> word.group(1) == null ? word.group() : word.group(1));
        return words.skip(1).toArray();
    }
}
