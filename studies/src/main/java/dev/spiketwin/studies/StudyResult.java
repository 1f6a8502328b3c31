package dev.spiketwin.studies;

import dev.spiketwin.device.dynapse.Calibration;
import dev.spiketwin.report.Report;
import dev.spiketwin.report.Table;
import java.util.List;

/** What a study measured, and its report. */
public final class StudyResult {
    private final Study study;
    private final StudyRun run;

    private StudyResult(Study study, StudyRun run) {
        this.study = study;
        this.run = run;
    }

    /** Runs a study. Missing data is refused before any work is done. */
    public static StudyResult of(Study study, StudyOptions options) {
        StudyRun run = new StudyRun(study, options);
        study.dataNeeded().forEach(run::data);
        study.run(run);
        if (run.checks().isEmpty()) {
            throw new IllegalStateException("the study " + study.name() + " checked nothing");
        }
        return new StudyResult(study, run);
    }

    public List<Check> checks() {
        return run.checks();
    }

    public List<Check> misses() {
        return checks().stream().filter(check -> !check.pass()).toList();
    }

    public boolean pass() {
        return misses().isEmpty();
    }

    public List<Observation> observations() {
        return run.observations();
    }

    /** The outcome in a sentence that names what missed. */
    public String verdict() {
        int count = checks().size();
        if (pass()) {
            return count == 1 ? "The check passes." : "All " + count + " checks pass.";
        }
        return "Missed " + misses().size() + " of " + count + (count == 1 ? " check: " : " checks: ")
                + String.join("; ", misses().stream().map(Check::name).toList()) + ".";
    }

    public Report report() {
        Report report = Report.titled("Study: " + study.name())
                .subtitle(study.summary())
                .keyFigure(
                        "Checks passed",
                        (checks().size() - misses().size()) + " of " + checks().size(),
                        "against " + study.source())
                .keyFigure(
                        "Protocol",
                        run.full() ? "Full" : "Default",
                        run.full() ? "as published" : "sized to run in a minute; --full is the published one");
        if (!pass()) {
            report.note(verdict());
        }
        report.section("Published and measured").table(checkTable());
        if (!observations().isEmpty()) {
            report.table(observationTable());
        }
        report.setting("Source", study.source())
                .setting("Command", command())
                .setting("Chip seed", seeds(run.chipSeed()))
                .setting("Noise seed", seeds(run.seed()));
        if (!run.calibration().equals(Calibration.standard())) {
            report.setting("DYNAP-SE calibration", run.calibration());
        }
        run.inputs().forEach(report::input);
        return report.append(run.report());
    }

    private Table checkTable() {
        Table table = Table.withColumns("Check", "Published", "Measured", "Accepted", "Result");
        for (Check check : checks()) {
            Object outcome = check.pass() ? Table.good("✓ pass") : Table.bad("✗ miss");
            table.row(check.name(), check.published(), check.measuredText(), check.accepted(), outcome);
        }
        boolean hasBlank = checks().stream().anyMatch(check -> check.published() == null);
        return table.caption(hasBlank ? "Published is blank where the thesis gives no number." : "");
    }

    private Table observationTable() {
        Table table = Table.withColumns("Reported, not judged", "Published", "Measured");
        observations().forEach(figure -> table.row(figure.name(), figure.published(), figure.measured()));
        return table;
    }

    private String command() {
        return "spiketwin study " + study.name() + (run.full() ? " --full" : "")
                + (study.dataNeeded().isEmpty() && run.inputs().isEmpty() ? "" : " --data DIR") + " --chip-seed "
                + run.chipSeed() + " --seed " + run.seed();
    }

    private String seeds(long first) {
        int count = run.replicateCount();
        return count == 1 ? Long.toString(first) : first + " to " + (first + count - 1) + ", one for each replicate";
    }
}
