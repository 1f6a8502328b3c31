package dev.spiketwin.cli;

import dev.spiketwin.InputException;
import dev.spiketwin.format.internal.Texts;
import dev.spiketwin.objective.Proportion;
import dev.spiketwin.report.Numbers;
import dev.spiketwin.sweep.internal.Execution;
import dev.spiketwin.sweep.internal.Outcome;
import dev.spiketwin.sweep.internal.Plan;
import dev.spiketwin.sweep.internal.Runner;
import dev.spiketwin.sweep.internal.Spread;
import dev.spiketwin.sweep.internal.Yield;
import dev.spiketwin.sweep.internal.spark.SparkInstallation;
import dev.spiketwin.sweep.internal.spark.SparkMaster;
import dev.spiketwin.sweep.internal.spark.SparkRunner;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "sweep",
        description = {
            "Run a detector, an emulation or a study on many chips and settings, and report the yield.",
            "The same command resumes a sweep that was interrupted. Exit status 1 means that a run failed, or that the"
                    + " yield that the file asks for is not shown."
        },
        footer = {
            "  spiketwin sweep examples/sweep-detector.yaml -o chips",
            "  spiketwin sweep examples/sweep-detector.yaml --master spark://127.0.0.1:7077 -o chips"
        })
final class SweepCommand extends Subcommand {
    private static final int MAX_PRINTED_ROWS = 30;
    private static final int MAX_PRINTED_REASONS = 3;

    @Parameters(arity = "0..1", paramLabel = "SWEEP.yaml", description = "The task, what varies, and the requirement.")
    @Nullable
    Path file;

    @Option(
            names = {"-o", "--output"},
            paramLabel = "DIR",
            order = 1,
            description = "The folder for results.csv, report.html and the journal (default: spiketwin-sweeps/NAME).")
    @Nullable
    Path output;

    @Option(names = "--retry", order = 2, description = "Do the runs that failed earlier again.")
    boolean retries;

    @Option(names = "--dry-run", order = 3, description = "Only check the file and its inputs, and count the runs.")
    boolean isDry;

    @Option(names = "--schema", order = 4, description = "Print the JSON Schema of sweep files, for editors.")
    boolean printsSchema;

    @Option(
            names = "--master",
            paramLabel = "URL",
            order = 10,
            description = "Run on Apache Spark instead of threads: spark://HOST:PORT or local[N].")
    @Nullable
    String master;

    @Option(
            names = "--conf",
            paramLabel = "KEY=VALUE",
            order = 11,
            description = "A property for Spark, such as spark.executor.memory=4g.")
    Map<String, String> sparkProperties = new LinkedHashMap<>();

    @Mixin
    ThreadsOption threads;

    record YieldRow(Map<String, String> design, long chips, long meeting, double yield, double low, double high) {
        static YieldRow of(Yield each) {
            Proportion chips = each.chips();
            return new YieldRow(each.design(), chips.trials(), chips.count(), chips.rate(), chips.low(), chips.high());
        }
    }

    @Override
    public Integer call() {
        if (printsSchema) {
            terminal().out().print(Plan.schema());
            return DONE;
        }
        if (file == null) {
            throw new InputException("name a sweep file; see 'spiketwin sweep --help'");
        }
        Path folder = output == null ? Path.of("spiketwin-sweeps", Texts.stem(file)) : output;
        Plan plan = Plan.read(file, terminal()::warn);
        Runner runner = runner(folder);
        Execution execution = new Execution(plan, terminal()::warn);
        if (isDry) {
            print(
                    Map.of("runs", plan.runs().size()),
                    file + " has no mistake, and makes " + plan.runs().size() + " runs.");
            return DONE;
        }
        Outcome outcome = execution.run(folder, runner, retries, terminal());
        print(document(plan, outcome, folder), text(plan, outcome, folder));
        return outcome.isMet() ? DONE : NOT_MET;
    }

    private Runner runner(Path folder) {
        if (master == null) {
            if (!sparkProperties.isEmpty()) {
                throw new InputException("--conf is for Spark; give --master too");
            }
            return Runner.onThreads(threads.count());
        }
        for (String name : sparkProperties.keySet()) {
            if (!name.startsWith("spark.")) {
                throw new InputException(
                        "--conf sets " + Texts.quote(name) + "; expected a name that starts with 'spark.'");
            }
        }
        SparkMaster address = new SparkMaster(master);
        SparkInstallation spark =
                SparkInstallation.find(SparkInstallation.defaultFolder(), System.getenv("SPARK_HOME"));
        return new SparkRunner(spark, address, sparkProperties, folder);
    }

    private static Map<String, Object> document(Plan plan, Outcome outcome, Path folder) {
        Map<String, Spread> metrics = new LinkedHashMap<>();
        outcome.metrics().forEach(metric -> metrics.put(metric, outcome.spread(metric)));
        Map<String, Object> document = new LinkedHashMap<>();
        document.put("name", plan.name());
        document.put("task", plan.task().name());
        document.put("runs", plan.runs().size());
        document.put("new_runs", outcome.newRuns());
        document.put("failed_runs", outcome.failedRuns());
        document.put("requirement", outcome.requirement());
        document.put("yields", outcome.yields().stream().map(YieldRow::of).toList());
        document.put("verdict", outcome.verdict().map(String::valueOf).orElse(null));
        document.put("metrics", metrics);
        document.put("table", folder.resolve(Execution.TABLE_FILE).toString());
        document.put("report", folder.resolve(Execution.REPORT_FILE).toString());
        return document;
    }

    private static String text(Plan plan, Outcome outcome, Path folder) {
        int runs = plan.runs().size();
        List<String> lines = new ArrayList<>();
        lines.add(runs
                + (runs == 1 ? " run" : " runs")
                + (outcome.newRuns() < runs ? ", " + (runs - outcome.newRuns()) + " of them done earlier" : "")
                + (outcome.failedRuns() > 0 ? "; " + outcome.failedRuns() + " failed:" : "."));
        outcome.failureReasons().entrySet().stream()
                .limit(MAX_PRINTED_REASONS)
                .forEach(reason -> lines.add("  " + reason.getValue() + " with: " + Texts.printable(reason.getKey())));
        for (String metric : outcome.mainMetrics()) {
            Spread spread = outcome.spread(metric);
            if (spread.runs() > 0) {
                lines.add(metric + ": median " + Numbers.format(spread.median()) + ", from "
                        + Numbers.format(spread.min()) + " to " + Numbers.format(spread.max()));
            }
        }
        if (!outcome.yields().isEmpty()) {
            lines.add("\nChips with " + outcome.requirement() + ":\n" + yieldTable(outcome.yields()));
        } else if (!outcome.requirement().isEmpty()) {
            lines.add(outcome.meetingRuns() + " of the runs have " + outcome.requirement()
                    + ". Vary chip_seed to get a yield.");
        }
        outcome.conclusion().ifPresent(lines::add);
        lines.add("Wrote " + folder.resolve(Execution.TABLE_FILE) + " and " + folder.resolve(Execution.REPORT_FILE));
        return String.join("\n", lines);
    }

    private static String yieldTable(List<Yield> yields) {
        Columns table = new Columns().row(cells(yields.get(0).design().keySet(), "chips", "yield", "95% interval"));
        for (Yield each : yields.subList(0, Math.min(yields.size(), MAX_PRINTED_ROWS))) {
            Proportion chips = each.chips();
            table.row(cells(
                    each.design().values(),
                    chips.count() + " of " + chips.trials(),
                    Numbers.percent(chips.rate()),
                    each.interval()));
        }
        return table.text()
                + (yields.size() > MAX_PRINTED_ROWS
                        ? "and " + (yields.size() - MAX_PRINTED_ROWS) + " more; --json lists all\n"
                        : "");
    }

    private static String[] cells(Collection<String> design, String... more) {
        return Stream.concat(design.stream().map(Texts::printable), Stream.of(more))
                .toArray(String[]::new);
    }
}
