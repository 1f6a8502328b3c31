package dev.spiketwin.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class OutputFileTest {
    @TempDir
    Path folder;

    @Test
    void write_createsMissingFolders() {
        Path file = folder.resolve("a/b/out.txt");
        OutputFile.writeText(file, out -> out.write("whole"));
        assertThat(file).hasContent("whole");
    }

    @Test
    void write_failureKeepsTheOldFileAndLeavesNoDraft() throws IOException {
        Path file = Files.writeString(folder.resolve("out.txt"), "old");
        assertThatThrownBy(() -> OutputFile.writeText(file, out -> {
                    out.write("half");
                    out.flush();
                    throw new IOException("No space left on device");
                }))
                .hasMessageContainingAll("out.txt", "No space left");
        assertThat(file).hasContent("old");
        assertThat(folder.toFile().list()).containsExactly("out.txt");
    }

    @Test
    void requireNotAnInput_seesThroughLinks() throws IOException {
        Path input = Files.writeString(folder.resolve("in.txt"), "data");
        Path link = Files.createSymbolicLink(folder.resolve("link.txt"), input);
        assertThatThrownBy(() -> OutputFile.requireNotAnInput(link, List.of(input)))
                .hasMessageContaining("would replace the input");
    }
}
