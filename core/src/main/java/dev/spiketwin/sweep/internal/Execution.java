package dev.spiketwin.sweep.internal;

import dev.spiketwin.InputException;
import dev.spiketwin.Progress;
import dev.spiketwin.format.internal.Texts;
import dev.spiketwin.internal.OutputFile;
import dev.spiketwin.report.Report;
import dev.spiketwin.sweep.internal.task.Inputs;
import dev.spiketwin.sweep.internal.task.Settings;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Takes a plan to its table and report, doing only the runs that the folder's journal lacks. */
public final class Execution {
    public static final String JOURNAL_FILE = "journal.jsonl";
    public static final String TABLE_FILE = "results.csv";
    public static final String REPORT_FILE = "report.html";

    private final Plan plan;
    private final Inputs inputs;

    /** Checks every run's settings and opens its files, so that no mistake waits to be found hours later. */
    public Execution(Plan plan, Consumer<String> warnings) {
        this.plan = plan;
        inputs = Inputs.in(plan.folder(), warnings);
        plan.runs().forEach(run -> plan.task().prepare(run, inputs));
    }

    /** With {@code retry}, the runs that failed earlier are done again. */
    public Outcome run(Path folder, Runner runner, boolean retry, Progress progress) {
        InputChecksums checksums = new InputChecksums(inputs.files());
        requireApart(folder, checksums.byFile().keySet());
        try (Journal journal = Journal.open(folder.resolve(JOURNAL_FILE), inputs::warn)) {
            requireSameSweep(folder, journal, checksums);
            journal.begin(plan.task().name(), checksums.byName());
            List<Integer> pending = pending(journal, retry);
            int total = plan.runs().size();
            AtomicInteger done = new AtomicInteger(total - pending.size());
            if (!pending.isEmpty()) {
                progress.report("Sweeping", done.get(), total);
                runner.run(plan, inputs, pending, (index, result) -> {
                    checksums.requireUnchanged();
                    journal.add(plan.runs().get(index).identity(), result);
                    progress.report("Sweeping", done.incrementAndGet(), total);
                });
            }
            List<Row> rows = plan.runs().stream()
                    .map(run -> new Row(
                            run, Objects.requireNonNull(journal.results().get(run.identity()))))
                    .toList();
            Outcome outcome = new Outcome(plan, rows, pending.size());
            Caveats.of(outcome).forEach(inputs::warn);
            ResultTable.write(folder.resolve(TABLE_FILE), outcome);
            Report report = new SweepReport(outcome)
                    .report()
                    .input(
                            String.valueOf(plan.file().getFileName()),
                            plan.source().sha256());
            checksums.byFile().forEach((file, sha256) -> report.input(String.valueOf(file.getFileName()), sha256));
            report.write(folder.resolve(REPORT_FILE));
            return outcome;
        }
    }

    private void requireApart(Path folder, Set<Path> files) {
        if (Files.exists(folder) && !Files.isDirectory(folder)) {
            throw new InputException("cannot write to " + folder + ": it is not a folder");
        }
        for (String name : List.of(JOURNAL_FILE, TABLE_FILE, REPORT_FILE)) {
            OutputFile.requireNotAnInput(folder.resolve(name), List.of(plan.file()));
            OutputFile.requireNotAnInput(folder.resolve(name), files);
        }
        for (String name : inputs.files().keySet()) {
            Path input = inputs.locate(name);
            if (Files.isDirectory(input) && folder.toAbsolutePath().normalize().startsWith(input)) {
                throw new InputException(
                        "the output " + folder + " lies within the input " + input + "; choose another folder");
            }
        }
    }

    /** A sweep may grow and its requirements may change, but every run of the journal must still be one of its runs. */
    private void requireSameSweep(Path folder, Journal journal, InputChecksums checksums) {
        if (journal.results().isEmpty()) {
            return;
        }
        Set<Map<String, String>> planned =
                plan.runs().stream().map(Settings::identity).collect(Collectors.toSet());
        Stream<String> task = journal.task().equals(plan.task().name())
                ? Stream.of()
                : Stream.of("their task is " + Texts.quote(journal.task()));
        Stream<String> settings = journal.results().keySet().stream()
                .filter(run -> !planned.contains(run))
                .limit(1)
                .map(run -> difference(run, planned));
        Stream<String> files = journal.checksums().entrySet().stream()
                .filter(input -> !checksums
                        .byName()
                        .getOrDefault(input.getKey(), input.getValue())
                        .equals(input.getValue()))
                .map(input -> "the input " + Texts.quote(input.getKey()) + " has changed since");
        Stream.of(task, settings, files).flatMap(each -> each).findFirst().ifPresent(difference -> {
            throw new InputException(folder + " holds runs that do not belong to " + plan.file() + " as it is now: "
                    + difference + ". Undo the change to go on, or choose another folder");
        });
    }

    /** What sets a run apart from the planned one that is most like it. */
    private static String difference(Map<String, String> run, Set<Map<String, String>> planned) {
        List<String> names = planned.stream()
                .map(other -> Stream.concat(run.keySet().stream(), other.keySet().stream())
                        .distinct()
                        .filter(name -> !Objects.equals(run.get(name), other.get(name)))
                        .toList())
                .min(Comparator.comparingInt(List::size))
                .orElseThrow();
        return "one has "
                + names.stream()
                        .map(name -> run.containsKey(name) ? name + " " + Texts.quote(run.get(name)) : "no " + name)
                        .collect(Collectors.joining(" and "));
    }

    /** Chips change fastest, so that runs which share a training are not on two threads at once. */
    private List<Integer> pending(Journal journal, boolean retry) {
        Set<Map<String, String>> queued = new HashSet<>();
        Map<Map<String, String>, List<Integer>> byOtherSettings = new LinkedHashMap<>();
        for (int index = 0; index < plan.runs().size(); index++) {
            Map<String, String> identity = plan.runs().get(index).identity();
            RunResult earlier = journal.results().get(identity);
            if ((earlier == null || (retry && earlier.hasFailed())) && queued.add(identity)) {
                Map<String, String> others = plan.runs().get(index).identityOnAnyChip();
                byOtherSettings
                        .computeIfAbsent(others, unused -> new ArrayList<>())
                        .add(index);
            }
        }
        return byOtherSettings.values().stream().flatMap(List::stream).toList();
    }
}
