package dev.spiketwin.cli;

import static dev.spiketwin.cli.BoardFiles.real;
import static dev.spiketwin.cli.BoardFiles.write;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CheckCommandTest {
    @TempDir
    Path folder;

    @Test
    void caersOwnLimitsFile_failsAtItsFourIllegalLinesOnly() {
        Run run = Run.of("check", real("others/caer_limits_net.txt"), "--json");
        JsonNode outcome = run.json();

        assertThat(run.status()).isEqualTo(1);
        assertThat(outcome.get("breaches"))
                .extracting(
                        breach -> breach.get("line") + " " + breach.get("limit").asText())
                .containsExactly("6 cam", "16 sram", "46 clash", "50 clash");
        assertThat(outcome.get("loaded").asInt()).isEqualTo(19);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "baseline_reservoir.txt",
                "tuned_reservoir.txt",
                "others/caer_hello_net.txt",
                "others/caer_hello_net.xml"
            })
    void networksThatRanOnABoard_fit(String name) {
        assertThat(Run.of("check", real(name)).succeeded().out()).startsWith("The network fits");
    }

    @Test
    void secondFile_addsToTheFirst() {
        Path first = write(folder.resolve("a.txt"), "U0C0N1->3-64-U0C1N1");
        Path second = write(folder.resolve("b.txt"), "# one too many", "U0C0N2->3-1-U0C1N1");

        Run.of("check", second).succeeded();
        assertThat(Run.of("check", first, second).out()).contains(second + ", line 2: CAM overflow");
    }

    @Test
    void sourceOnTagZero_isABreach() {
        Run run = Run.of("check", write(folder.resolve("a.txt"), "U2C0N0->3-1-U0C1N1"));
        assertThat(run.status()).isEqualTo(1);
        assertThat(run.out()).contains("line 1: tag 0");
    }

    @Test
    void unreadableLineOrFile_isBadInput() {
        Run.of("check", write(folder.resolve("a.txt"), "", "U0C0N1->3-1-U0C4N1"))
                .refused("line 2", "core is 4");
        Run.of("check", folder.resolve("none.txt")).refused("none.txt", "no such file");
    }
}
