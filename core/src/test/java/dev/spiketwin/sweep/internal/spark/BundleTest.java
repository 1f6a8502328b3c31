package dev.spiketwin.sweep.internal.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.spiketwin.internal.OutputFile;
import dev.spiketwin.sweep.internal.JsonLines;
import dev.spiketwin.sweep.internal.Plan;
import dev.spiketwin.sweep.internal.RunResult;
import dev.spiketwin.sweep.internal.Workbench;
import dev.spiketwin.sweep.internal.task.Inputs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BundleTest {
    @Test
    void worker_needsNothingButTheBundle(@TempDir Path home, @TempDir Path worker) throws IOException {
        Path project = Files.createDirectory(home.resolve("my project"));
        Workbench bench = Workbench.in(project);
        Files.move(project.resolve("stimulus.txt"), home.resolve("stimulus.txt"));
        Plan plan = bench.plan(
                Workbench.EMULATION + "  stimulus: ../stimulus.txt\n  isi_base: 90\ngrid: {chip_seed: [4, 5]}");
        Inputs inputs = Inputs.in(plan.folder(), warning -> {});
        RunResult expected = plan.run(1, inputs);
        Bundle.write(home.resolve("bundle.zip"), plan, inputs);
        try (ZipFile zip = new ZipFile(home.resolve("bundle.zip").toFile())) {
            for (ZipEntry entry : zip.stream()
                    .filter(each -> !each.getName().startsWith("code/"))
                    .toList()) {
                OutputFile.write(worker.resolve(entry.getName()), zip.getInputStream(entry)::transferTo);
            }
        }
        Files.move(project, home.resolve("gone"));
        Files.delete(home.resolve("stimulus.txt"));
        assertThat(expected.metrics()).containsEntry("input_events", 5.0);
        assertThat(RunResult.fromJson(JsonLines.parse(new BundleWorker(worker).apply(1))))
                .isEqualTo(expected);
    }

    @Test
    void missingSpark_isExplained(@TempDir Path folder) throws IOException {
        assertThatThrownBy(() -> SparkInstallation.find(folder, null)).hasMessageContaining("spiketwin-cluster.jar");
        Files.createFile(folder.resolve("spiketwin-cluster.jar"));
        assertThatThrownBy(() -> SparkInstallation.find(folder, null)).hasMessageContaining("set SPARK_HOME");
        assertThatThrownBy(() -> SparkInstallation.find(folder, folder.toString()))
                .hasMessageContaining("which has no jars/");
        Files.createFile(Files.createDirectory(folder.resolve("jars")).resolve("spark-core_2.13-4.3.0.jar"));
        assertThat(SparkInstallation.find(folder, folder.toString()).home()).isEqualTo(folder);
    }
}
