package dev.spiketwin.sweep;

import dev.spiketwin.Progress;
import dev.spiketwin.objective.Proportion;
import dev.spiketwin.sweep.internal.Execution;
import dev.spiketwin.sweep.internal.Outcome;
import dev.spiketwin.sweep.internal.Plan;
import dev.spiketwin.sweep.internal.Runner;
import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Consumer;

/**
 * A sweep file, ready to run on this machine's threads. Immutable.
 *
 * <pre>{@code
 * Sweep.Result result = Sweep.read(Path.of("chips.yaml"), System.err::println).run(Path.of("out"), 8, Progress.IGNORED);
 * Proportion chips = result.yields().get(Map.of());
 * }</pre>
 */
public final class Sweep {
    private final Plan plan;
    private final Consumer<String> warnings;

    private Sweep(Plan plan, Consumer<String> warnings) {
        this.plan = plan;
        this.warnings = warnings;
    }

    /** Reads a sweep file. The files that it names are opened by {@link #run}, before the first run. */
    public static Sweep read(Path file, Consumer<String> warnings) {
        return new Sweep(Plan.read(file, warnings), warnings);
    }

    public int runCount() {
        return plan.runs().size();
    }

    /** Does the runs that a folder's journal lacks, and writes {@code results.csv} and {@code report.html} there. */
    public Result run(Path folder, int threads, Progress progress) {
        return new Result(new Execution(plan, warnings).run(folder, Runner.onThreads(threads), false, progress));
    }

    /** What a finished sweep found. */
    public static final class Result {
        private final Outcome outcome;

        private Result(Outcome outcome) {
            this.outcome = outcome;
        }

        /** The chips that meet the requirement, for each design. A key has the design's values by column. */
        public Map<Map<String, String>, Proportion> yields() {
            Map<Map<String, String>, Proportion> yields = new LinkedHashMap<>();
            outcome.yields().forEach(each -> yields.put(Collections.unmodifiableMap(each.design()), each.chips()));
            return Collections.unmodifiableMap(yields);
        }

        public int failedRuns() {
            return outcome.failedRuns();
        }

        /** Whether no run failed, and the yield that the file asks for, if any, is shown. */
        public boolean isMet() {
            return outcome.isMet();
        }
    }
}
