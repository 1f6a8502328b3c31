package dev.spiketwin.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.spiketwin.Spiketwin;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MainTest {
    @Test
    void version_namesTheRelease() {
        assertThat(Run.of("--version").succeeded().out())
                .contains(Spiketwin.version())
                .containsPattern("\\d+\\.\\d+");
    }

    @Test
    void everyCommand_hasHelpWithAnExample() {
        List<String> commands = Pattern.compile("(?m)^  ([a-z]+) ")
                .matcher(Run.of("--help").succeeded().out())
                .results()
                .map(match -> match.group(1))
                .toList();
        assertThat(commands).contains("demo", "calibrate", "bench");
        for (String command : commands) {
            assertThat(Run.of(command, "--help").succeeded().out())
                    .containsSubsequence("Example:", "spiketwin " + command);
        }
    }

    @Test
    void inspect_knowsTheFilesOfTheOtherTools() {
        Path fixtures = Path.of("../core/src/test/resources/dev/spiketwin/format");
        assertThat(Run.of("inspect", fixtures.resolve("model/classifier-1.json"), "--json")
                        .json()
                        .at("/contents/classes")
                        .asText())
                .isEqualTo("apple, lime");
        assertThat(Run.of("inspect", fixtures.resolve("keyword/version-1.json"), "--json")
                        .json()
                        .get("type")
                        .asText())
                .isEqualTo("keyword-model");
    }

    @Test
    void unknownCommand_isBadUsage() {
        Run.of("frobnicate").refused("frobnicate", "--help");
    }

    @Test
    void json_hasSnakeCaseKeysAndNoNaN() {
        record Row(double rateHz) {}
        assertThat(Json.format(Map.of("row", new Row(Double.NaN)))).contains("\"rate_hz\" : null");
    }

    @ParameterizedTest
    @CsvSource({"600s, 600", "10min, 600", "0.1ms, 0.0001", "2.5, 2.5", "1h, 3600", "1e-4, 0.0001"})
    void times_takeUnits(String text, double seconds) {
        assertThat(new Seconds().convert(text)).isEqualTo(seconds);
    }
}
