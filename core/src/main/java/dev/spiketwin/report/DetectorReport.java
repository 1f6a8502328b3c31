package dev.spiketwin.report;

import dev.spiketwin.InputException;
import dev.spiketwin.Parallel;
import dev.spiketwin.detect.DetectorListener;
import dev.spiketwin.detect.Evaluation;
import dev.spiketwin.detect.Excerpt;
import dev.spiketwin.detect.Model;
import java.util.List;
import java.util.function.Function;

/**
 * Evaluates a model while watching every stage of it, and shows the outcome on one page: scores, each record's signal,
 * spikes and readouts on a zoomable time axis, the chip's resources and its modelled power.
 *
 * <pre>{@code
 * DetectorReport.evaluate(model, record.between(600, 900)).report().write(Path.of("report.html"));
 * }</pre>
 *
 * <p>The page takes a few megabytes however long the records are: what does not fit is thinned, and the page says how.
 */
public final class DetectorReport {
    /** However many records share a page, each gets this much of the detail that it would get alone. */
    private static final double LEAST_SHARE = 0.125;

    private final Model model;
    private final List<RecordView> records;

    private DetectorReport(Model model, List<RecordView> records) {
        this.model = model;
        this.records = records;
    }

    public static DetectorReport evaluate(Model model, Excerpt... excerpts) {
        return evaluate(model, List.of(excerpts), 1, excerpt -> DetectorListener.IGNORED);
    }

    /**
     * Evaluates the excerpts on threads.
     *
     * @param listeners gives each excerpt a listener that hears its run too, as for warnings and progress
     */
    public static DetectorReport evaluate(
            Model model, List<Excerpt> excerpts, int threads, Function<Excerpt, DetectorListener> listeners) {
        if (excerpts.isEmpty()) {
            throw new InputException("there is no record to report on; expected one or more");
        }
        double share = Math.max(LEAST_SHARE, Math.min(1, 3.0 / excerpts.size()));
        return new DetectorReport(
                model,
                Parallel.map(
                        excerpts, threads, excerpt -> RecordView.of(model, excerpt, share, listeners.apply(excerpt))));
    }

    /** The same as {@link Model#evaluate} gives, in the excerpts' order. */
    public List<Evaluation> evaluations() {
        return records.stream().map(RecordView::evaluation).toList();
    }

    /** A new page, to which the files that were read can be added with {@link Report#input}. */
    public Report report() {
        ScoreSection scores = new ScoreSection(model, evaluations());
        ChipSection chip = new ChipSection(model, records);
        Report report = Report.titled("Detector report").subtitle(subtitle());
        scores.addKeyFigures(report);
        chip.addKeyFigure(report);
        report.note("Spiketwin is a research tool, not a medical device. Do not use it for diagnosis or care.");
        warnOfTrainingData(report);
        report.add("", Timeline.support());
        if (records.size() == 1) {
            addRecord(report.section("Signal and spikes"), records.get(0));
            scores.addTo(report);
            chip.addTo(report);
        } else {
            scores.addTo(report);
            chip.addTo(report);
            records.forEach(view -> addRecord(report.section(view.name()), view));
        }
        addProvenance(report);
        return report;
    }

    private String subtitle() {
        Excerpt first = records.get(0).evaluation().excerpt();
        String where = records.size() == 1 ? first.name() + ", " + first.span() : records.size() + " records";
        return "Finding " + String.join(" and ", model.labels().targets()) + " among the "
                + Wording.of(model).events() + " of " + where;
    }

    private void addRecord(Report report, RecordView view) {
        if (records.size() > 1) {
            report.text("From " + view.evaluation().excerpt().span() + ": "
                    + Wording.of(model).outcome(view.evaluation().score()));
        }
        report.add("", view.timelineHtml());
    }

    private void warnOfTrainingData(Report report) {
        List<String> seen = evaluations().stream()
                .map(Evaluation::excerpt)
                .filter(excerpt -> model.provenance().inputOverlapping(excerpt).isPresent())
                .map(Excerpt::name)
                .toList();
        if (!seen.isEmpty()) {
            report.note("By name and time, the model was trained on part of what is scored here ("
                    + String.join(", ", seen) + "), so these scores may flatter it.");
        }
    }

    private void addProvenance(Report report) {
        report.setting("Reservoir", model.reservoirKind());
        model.calibration().ifPresent(calibration -> report.setting("Calibration", calibration.name()));
        model.chipSeed().ifPresent(seed -> report.setting("Chip seed", seed));
        model.noiseSeed().ifPresent(seed -> report.setting("Noise seed", seed));
        report.setting("Decision delay", Numbers.format(model.delaySeconds()) + " s")
                .setting("Trained with version", model.provenance().version());
        model.provenance()
                .settings()
                .forEach((name, value) -> report.setting("Training: " + name.replace('_', ' '), value));
        model.provenance()
                .inputs()
                .forEach(input -> report.input(
                        "Trained on " + input.name() + ", " + input.channel() + ", " + input.span(), input.sha256()));
        for (RecordView view : records) {
            Excerpt excerpt = view.evaluation().excerpt();
            report.input(
                    "Samples of " + excerpt.name() + ", " + excerpt.signal().name() + ", " + excerpt.span(),
                    view.samplesSha256());
        }
    }
}
