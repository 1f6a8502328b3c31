package dev.spiketwin.cli;

import dev.spiketwin.InputException;
import dev.spiketwin.format.internal.Texts;
import dev.spiketwin.objective.Objective;
import dev.spiketwin.objective.Outcome;
import dev.spiketwin.objective.Verdict;
import dev.spiketwin.objective.internal.Declaration;
import dev.spiketwin.objective.internal.Result;
import dev.spiketwin.objective.internal.ResultFolder;
import dev.spiketwin.objective.internal.Task;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "run",
        description = "Search for a configuration that meets a declared objective, and validate it on fresh data.",
        footer = "  spiketwin run examples/objectives/interval.yaml -o gap")
final class RunCommand extends Subcommand {
    @Parameters(paramLabel = "OBJECTIVE", arity = "0..1", description = "A YAML or JSON file.")
    @Nullable
    Path file;

    @Option(
            names = {"-o", "--output"},
            paramLabel = "DIR",
            description = "The folder for the result, the report and, after a pass, the configuration"
                    + " (default: the file's name with -result).")
    @Nullable
    Path output;

    @Option(names = "--chip-seed", paramLabel = "N", description = "Picks another specimen than the file does.")
    @Nullable
    Long chipSeed;

    @Option(names = "--seed", paramLabel = "N", description = "Replaces the seeds of the search and the validation.")
    @Nullable
    Long seed;

    @Option(names = "--dry-run", description = "Only check the file and its recordings, and list its settings.")
    boolean isDry;

    @Option(names = "--schema", description = "Print the JSON Schema of the file, and run nothing.")
    boolean schema;

    @Mixin
    ThreadsOption threads;

    record Plan(String title, String task, Map<String, Object> settings) {}

    @Override
    public Integer call() {
        if (schema) {
            terminal().out().print(Declaration.schema());
            return DONE;
        }
        if (file == null) {
            throw new InputException("name the objective's file, as in 'spiketwin run gap.yaml'");
        }
        if (isDry) {
            return describe(Declaration.read(file));
        }
        Objective objective = Objective.read(file).withThreads(threads.count()).withProgress(terminal());
        objective = chipSeed == null ? objective : objective.withChipSeed(chipSeed);
        objective = seed == null ? objective : objective.withSeed(seed);
        Path folder = output == null ? Path.of(Texts.stem(file) + "-result") : output;
        ReportFolder.reportIn(folder);

        Outcome outcome = objective.run();
        outcome.warnings().forEach(terminal()::warn);
        List<Path> files = outcome.write(folder);
        ResultFolder.leftOver(folder, files)
                .forEach(old -> terminal().warn(old + " is from an earlier run, and no part of this result"));
        Result<?> result = outcome.internalResult();
        print(ResultFolder.json(result, files), text(result, files));
        return outcome.verdict() == Verdict.PASS ? DONE : NOT_MET;
    }

    private int describe(Declaration declaration) {
        declaration.origin().warnings().forEach(terminal()::warn);
        Task<?> task = declaration.task();
        Columns columns = new Columns();
        task.settings().forEach((key, value) -> columns.row(key, Texts.printable(value.toString())));
        print(
                new Plan(declaration.title(), task.name(), task.settings()),
                Texts.printable(declaration.title()) + "\n\n" + columns.text());
        return DONE;
    }

    private static String text(Result<?> result, List<Path> files) {
        StringBuilder text =
                new StringBuilder(Texts.printable(result.declaration().title()) + "\n\n");
        if (result.found().solution().isPresent()) {
            Columns columns = new Columns().row("requirement", "required", "measured", "95% interval", "verdict");
            result.validation()
                    .checks()
                    .forEach(check -> columns.row(
                            Texts.printable(check.name()),
                            check.limitText(),
                            check.measuredText(),
                            check.intervalText(),
                            check.verdict().toString()));
            text.append(columns.text().stripTrailing())
                    .append("\n\nThe best of " + result.found().candidates() + " tried: "
                            + result.found().summary() + ".\n");
        }
        return text + result.conclusion() + "\nWrote "
                + files.stream().map(Path::toString).collect(Collectors.joining(", "));
    }
}
