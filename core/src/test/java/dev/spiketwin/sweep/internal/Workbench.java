package dev.spiketwin.sweep.internal;

import dev.spiketwin.Progress;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** A folder with a small circuit's files, in which sweeps are written and run. */
public record Workbench(Path folder, List<String> warnings) {
    /** Its grid, sample or requirement starts on line 7. */
    public static final String EMULATION = """
            task: emulation
            settings:
              network: network.txt
              biases: biases.txt
              settle: 0
              duration: 20ms
            """;

    public static Workbench in(Path folder) throws IOException {
        for (String name : List.of("network.txt", "biases.txt", "stimulus.txt")) {
            Files.copy(Path.of("../examples/threshold", name), folder.resolve(name));
        }
        return new Workbench(folder, new ArrayList<>());
    }

    public Plan plan(String yaml) throws IOException {
        return Plan.read(Files.writeString(folder.resolve("sweep.yaml"), yaml), warning -> {});
    }

    Outcome run(String yaml, Runner runner) throws IOException {
        return new Execution(plan(yaml), warnings::add).run(output(), runner, false, Progress.IGNORED);
    }

    Path output() {
        return folder.resolve("out");
    }

    Path journal() {
        return output().resolve(Execution.JOURNAL_FILE);
    }

    String table() throws IOException {
        return Files.readString(output().resolve(Execution.TABLE_FILE));
    }

    /** Makes the results up, so that a test knows them. */
    static Runner giving(Function<Map<String, String>, RunResult> results) {
        return (plan, inputs, indices, finished) -> indices.forEach(index ->
                finished.accept(index, results.apply(plan.runs().get(index).identity())));
    }

    static RunResult spikes(double count) {
        return RunResult.measured(Map.of("spikes", count), List.of());
    }
}
