package dev.spiketwin.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Types into real, interactive shells, whose {@code spiketwin} only notes the arguments that it gets. */
class CompletionCommandTest {
    /** zsh lends the terminal. Each line waits for a prompt, before which the terminal would take a tab as text. */
    private static final String TYPIST = """
            zmodload zsh/zpty
            zpty shell "PS1='ready> ' $1"
            shift
            for line in "$@"; do
              zpty -r shell seen '*ready> '
              zpty -w shell "$line"
            done
            zpty -r shell seen '*ready> '
            zpty -d shell
            """;

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({
        "bash, bash --norc, . ./_spiketwin",
        "zsh, zsh -f, . ./_spiketwin",
        "zsh, zsh -f, fpath+=$PWD; autoload -Uz compinit; compinit -u"
    })
    void tab_completesCommandsOptionsValuesAndFiles(String shell, String start, String load) throws IOException {
        Map<String, String> completed = new LinkedHashMap<>();
        completed.put("spiketwin eval\t", "evaluate");
        completed.put("./spiketwin --vers\t", "--version");
        completed.put("spiketwin train --port\t", "train|--portable");
        completed.put("spiketwin train --reservoir tr\t", "train|--reservoir|transfer");
        completed.put("spiketwin train --reservoir=e\t", "train|--reservoir=esn");
        completed.put("spiketwin classifier pre\t--js\t", "classifier|predict|--json");
        completed.put("spiketwin study synf\t", "study|synfire");
        completed.put("spiketwin inspect war\t", "inspect|ward 3.csv");
        completed.put("spiketwin demo -o war\t", "demo|-o|ward 3.csv");
        Shell.program(shell);
        Files.writeString(
                folder.resolve("_spiketwin"),
                Run.of("completion", shell).succeeded().out());
        Files.createFile(folder.resolve("ward 3.csv"));
        Shell.script(folder.resolve("spiketwin"), "IFS='|'; echo \"$*\" >>got");
        List<Object> command = new ArrayList<>(List.of(Shell.program("zsh"), "-fc", TYPIST, "zsh", start, load));
        command.addAll(completed.keySet());

        Shell.in(folder)
                .with("HOME", folder)
                .with("TERM", "dumb")
                .with("PATH", System.getenv("PATH") + ":" + folder)
                .run(command.toArray())
                .succeeded();

        assertThat(Files.readAllLines(folder.resolve("got"))).containsExactlyElementsOf(completed.values());
    }
}
