package dev.spiketwin.sweep.internal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SweepEncodingTest {
    private static final String SWEEP = """
            task: detector
            name: Pr\u00fcfung
            settings: {record: synthetic-1, target: V, train_to: 1min}
            grid: {chip_seed: [1, 2]}
            """;

    @Test
    void guessedCodePage_isWarnedOfAndUnicodeIsNot(@TempDir Path folder) throws IOException {
        List<String> warnings = new ArrayList<>();
        Plan.read(Files.writeString(folder.resolve("unicode.yaml"), SWEEP), warnings::add);
        Plan.read(Files.writeString(folder.resolve("legacy.yaml"), SWEEP, ISO_8859_1), warnings::add);
        assertThat(warnings).singleElement().asString().contains("legacy.yaml", "line 2 is not Unicode");
    }
}
