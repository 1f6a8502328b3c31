package dev.spiketwin.sweep.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.spiketwin.InputException;
import dev.spiketwin.sweep.internal.task.Inputs;
import dev.spiketwin.sweep.internal.task.Setting;
import dev.spiketwin.sweep.internal.task.Settings;
import dev.spiketwin.sweep.internal.task.Task;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;

/**
 * What a sweep file asks for. Making one opens no other file.
 *
 * @param runs in the order of the table: the first setting of the grid changes slowest, and the sample fastest
 * @param varied the settings of the grid and of the sample
 * @param design those of them for each of whose values there is a separate yield
 * @param minYield what some design's yield must be shown to reach
 */
public record Plan(
        Source source,
        String name,
        Task task,
        List<Settings> runs,
        List<Setting> varied,
        List<Setting> design,
        OptionalLong sampleSeed,
        List<Requirement> requirements,
        OptionalDouble minYield) {
    static final int MAX_RUNS = 100_000;

    public static Plan read(Path file, Consumer<String> warnings) {
        return new SweepFile(Source.read(file), warnings).plan();
    }

    /** The JSON Schema of sweep files. */
    public static String schema() {
        try (InputStream in =
                Objects.requireNonNull(Plan.class.getResourceAsStream("/dev/spiketwin/sweep/sweep.schema.json"))) {
            return new String(in.readAllBytes(), UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    Path file() {
        return source.file();
    }

    /** The folder from which the file's paths count. */
    public Path folder() {
        try {
            return Objects.requireNonNull(file().toAbsolutePath().getParent()).toRealPath();
        } catch (IOException e) {
            throw InputException.cannotRead(file(), e);
        }
    }

    /** Does one run. Whatever goes wrong in it is its result. */
    public RunResult run(int index, Inputs inputs) {
        Set<String> warnings = new LinkedHashSet<>();
        try {
            Map<String, Double> metrics =
                    task.prepare(runs.get(index), inputs).run(warning -> warnings.add(inputs.placeless(warning)));
            return RunResult.measured(metrics, List.copyOf(warnings));
        } catch (InputException e) {
            // The sweep file's name and lines may be others when the journal is read again.
            String message = String.valueOf(e.getMessage())
                    .replaceFirst("^" + Pattern.quote(file().toString()) + ", line \\d+: ", "");
            return RunResult.failed(inputs.placeless(message));
        } catch (OutOfMemoryError e) {
            return RunResult.failed("out of memory; allow Java more or use fewer threads, and run again with --retry");
        } catch (RuntimeException | StackOverflowError e) {
            return RunResult.failed("internal error: " + inputs.placeless(e.toString()));
        }
    }

    /** Whether a run counts towards the yield. A failed one does not. */
    boolean isMetBy(RunResult result) {
        return !result.hasFailed() && requirements.stream().allMatch(requirement -> requirement.isMetBy(result));
    }
}
