package dev.spiketwin.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CheckoutIT {
    @Test
    void aFreshCheckoutInAPathWithSpaces_buildsOnceAndRunsTheDemo(@TempDir Path folder) throws IOException {
        Shell.program("mvn");
        Path checkout = Shell.copy(Shell.PROJECT, folder.resolve("my projects/spike twin"));
        Shell elsewhere = Shell.in(folder).with("SPIKETWIN_DATA", "");

        Run first = elsewhere.run(checkout.resolve("spiketwin"), "demo").succeeded();
        Run second = elsewhere.run(checkout.resolve("spiketwin"), "--version").succeeded();

        assertThat(first.err()).contains("Building");
        assertThat(second.err()).doesNotContain("Building");
        assertThat(Files.readString(folder.resolve("spiketwin-demo/report.html")))
                .contains("Confusion table");
        assertThat(checkout.resolve("cluster/target")).doesNotExist();
    }
}
