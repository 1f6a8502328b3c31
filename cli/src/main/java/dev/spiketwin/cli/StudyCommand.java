package dev.spiketwin.cli;

import dev.spiketwin.report.Numbers;
import dev.spiketwin.studies.Catalogue;
import dev.spiketwin.studies.Check;
import dev.spiketwin.studies.Observation;
import dev.spiketwin.studies.Study;
import dev.spiketwin.studies.StudyOptions;
import dev.spiketwin.studies.StudyResult;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "study",
        description = {
            "List the published experiments, or run one and write its report.",
            "--calibration applies to Liu's and Cattaneo's studies; Nilsson's run on his own board's."
        },
        footer = {"  spiketwin study", "  spiketwin study synfire -o synfire"})
final class StudyCommand extends Subcommand {
    @Parameters(
            arity = "0..1",
            paramLabel = "NAME",
            completionCandidates = Names.class,
            description = "The study to run; without it, all are listed.")
    @Nullable
    String name;

    @Option(
            names = "--data",
            paramLabel = "DIR",
            defaultValue = "${env:SPIKETWIN_DATA}",
            description = "The folder of public data, for the studies that need some (default: SPIKETWIN_DATA).")
    @Nullable
    Path data;

    @Option(names = "--full", description = "Follow the published protocol, which can take much longer than a minute.")
    boolean full;

    @Option(
            names = {"-o", "--output"},
            paramLabel = "DIR",
            description = "The folder for report.html (default: spiketwin-studies/NAME).")
    @Nullable
    Path output;

    @Option(names = "--chip-seed", paramLabel = "N", description = "The first specimen of the chip (default: 1).")
    long chipSeed = StudyOptions.DEFAULT_SEED;

    @Option(names = "--seed", paramLabel = "N", description = "The first trial's noise and stimuli (default: 1).")
    long seed = StudyOptions.DEFAULT_SEED;

    @Mixin
    CalibrationOption calibration;

    @Mixin
    ThreadsOption threads;

    private final Supplier<Catalogue> catalogue;

    StudyCommand() {
        this(Catalogue::standard);
    }

    StudyCommand(Supplier<Catalogue> catalogue) {
        this.catalogue = catalogue;
    }

    @Override
    public Integer call() {
        return name == null ? list() : run(catalogue.get().named(name));
    }

    private int list() {
        List<Study> studies = catalogue.get().studies();
        Columns text = new Columns();
        for (Study study : studies) {
            text.row(study.name(), study.summary())
                    .row("", study.source() + (study.dataNeeded().isEmpty() ? "" : "; needs --data"));
        }
        List<Entry> entries = studies.stream()
                .map(study -> new Entry(study.name(), study.source(), study.summary(), study.dataNeeded()))
                .toList();
        print(Map.of("studies", entries), text.text() + "\nRun one with: spiketwin study NAME");
        return DONE;
    }

    private int run(Study study) {
        Path file = ReportFolder.reportIn(output == null ? Path.of("spiketwin-studies", study.name()) : output);
        StudyResult result = StudyResult.of(
                study,
                new StudyOptions(
                        data,
                        full,
                        chipSeed,
                        seed,
                        calibration.calibration(),
                        threads.count(),
                        terminal(),
                        terminal()::warn));
        result.report().write(file);
        List<CheckRow> checks = result.checks().stream().map(CheckRow::of).toList();
        print(
                new Outcome(
                        study.name(), study.source(), checks, result.observations(), result.pass(), file.toString()),
                study.name() + " (" + study.source() + ")\n\n" + table(result) + "\n" + result.verdict() + "\nReport: "
                        + file);
        if (json && !result.pass()) {
            terminal().err().println(result.verdict());
        }
        return result.pass() ? DONE : NOT_MET;
    }

    private static String table(StudyResult result) {
        Columns table = new Columns().row("", "check", "published", "measured", "accepted");
        for (Check check : result.checks()) {
            String outcome = check.pass() ? "pass" : "MISS";
            table.row(outcome, check.name(), text(check.published()), check.measuredText(), check.accepted());
        }
        for (Observation figure : result.observations()) {
            table.row("", figure.name(), text(figure.published()), text(figure.measured()), "not judged");
        }
        return table.text();
    }

    private static String text(@Nullable Double value) {
        return value == null ? "-" : Numbers.format(value);
    }

    /** For the shells' completion. */
    static final class Names implements Iterable<String> {
        @Override
        public Iterator<String> iterator() {
            return Catalogue.standard().studies().stream().map(Study::name).iterator();
        }
    }

    record Entry(String name, String source, String summary, List<String> data) {}

    record Outcome(
            String study,
            String source,
            List<CheckRow> checks,
            List<Observation> observations,
            boolean pass,
            String report) {}

    record CheckRow(String name, @Nullable Double published, double measured, double low, double high, boolean pass) {
        // JSON has no infinity. With the largest double in its place, low <= measured <= high needs no special case.
        static CheckRow of(Check check) {
            double low = Math.max(check.low(), -Double.MAX_VALUE);
            double high = Math.min(check.high(), Double.MAX_VALUE);
            return new CheckRow(check.name(), check.published(), check.measured(), low, high, check.pass());
        }
    }
}
