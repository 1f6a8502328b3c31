package dev.spiketwin.report;

import dev.spiketwin.detect.Detection;
import dev.spiketwin.detect.Evaluation;
import dev.spiketwin.detect.EventLabels.Truth;
import dev.spiketwin.detect.Match;
import dev.spiketwin.detect.Match.Call;
import dev.spiketwin.detect.Model;
import dev.spiketwin.detect.Score;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The part of a detector's report that compares detections with annotations. */
final class ScoreSection {
    private static final int MOST_LABEL_ROWS = 24;

    private final Model model;
    private final List<Evaluation> evaluations;
    private final Wording wording;
    private final Score gross;

    ScoreSection(Model model, List<Evaluation> evaluations) {
        this.model = model;
        this.evaluations = evaluations;
        this.wording = Wording.of(model);
        this.gross = Score.gross(evaluations.stream().map(Evaluation::score).toList());
    }

    void addKeyFigures(Report report) {
        String targets = wording.target() + " " + wording.event();
        report.keyFigure(evaluations.size() == 1 ? "F1" : "Gross F1", f1(gross.f1()), f1Detail())
                .keyFigure(
                        "Sensitivity",
                        Numbers.percent(gross.sensitivity()),
                        Numbers.format((double) gross.truePositives()) + " of "
                                + Wording.count(gross.truePositives() + gross.falseNegatives(), targets) + " found")
                .keyFigure(
                        "Precision",
                        Numbers.percent(gross.precision()),
                        Wording.count(gross.falsePositives(), "false alarm"))
                .keyFigure(
                        "All " + wording.events() + " found",
                        Numbers.percent(gross.eventSensitivity()),
                        "of " + Numbers.format((double) gross.events()) + "; "
                                + Numbers.format((double) gross.missedEvents()) + " missed, "
                                + Numbers.format((double) gross.inventedEvents()) + " invented");
    }

    void addTo(Report report) {
        report.section("Scores")
                .text("A detection matches one labelled " + wording.event() + " within 150 ms, as in ANSI/AAMI EC57."
                        + " A missed or invented " + wording.event() + " is an error.")
                .heading("Confusion table")
                .table(confusion())
                .heading("Rates")
                .table(rates())
                .plot(scoreHistogram())
                .plot(timingHistogram());
    }

    private String f1Detail() {
        DoubleSummaryStatistics each = evaluations.stream()
                .map(Evaluation::score)
                .filter(score -> score.truePositives() + score.falseNegatives() > 0)
                .mapToDouble(Score::f1)
                .summaryStatistics();
        return evaluations.size() == 1
                ? "for " + wording.target() + " " + wording.events()
                : each.getCount() == 0
                        ? ""
                        : "records with targets: mean " + f1(each.getAverage()) + ", lowest " + f1(each.getMin());
    }

    /** A row for each label, unless they are too many to read; then one for each kind of label. */
    private Table confusion() {
        boolean byLabel = matches().map(ScoreSection::label).distinct().count() <= MOST_LABEL_ROWS;
        Table table = Table.withColumns("Labelled", "Called " + wording.target(), "Called other", "Not found");
        for (Truth truth : List.of(Truth.TARGET, Truth.OTHER, Truth.NEUTRAL)) {
            String kind = truth.name().toLowerCase(Locale.ROOT);
            Map<String, List<Match>> rows = matches()
                    .filter(match -> match.truth() == truth)
                    .collect(Collectors.groupingBy(
                            match -> byLabel ? label(match) + " (" + kind + ")" : kind,
                            TreeMap::new,
                            Collectors.toList()));
            rows.forEach((name, row) ->
                    table.row(name, cell(row, Call.TARGET), cell(row, Call.OTHER), cell(row, Call.NO_EVENT)));
        }
        List<Match> invented =
                matches().filter(match -> match.truth() == Truth.NO_EVENT).toList();
        table.row("no " + wording.event(), cell(invented, Call.TARGET), cell(invented, Call.OTHER), null);
        boolean hasNeutral = matches().anyMatch(match -> match.truth() == Truth.NEUTRAL);
        return table.caption("Errors are in bold orange."
                + (hasNeutral ? " An alarm on a fusion or unclassifiable beat (neutral) counts for nothing." : ""));
    }

    private static Object cell(List<Match> row, Call call) {
        List<Match> cell = row.stream().filter(match -> match.call() == call).toList();
        return cell.stream().anyMatch(Match::isError) ? Table.bad(cell.size()) : cell.size();
    }

    private Table rates() {
        Table table = Table.withColumns(
                "Record",
                "F1",
                "Sensitivity",
                "Precision",
                wording.target() + " found",
                wording.target() + " missed",
                "False alarms",
                "False alarms an hour",
                "All " + wording.events(),
                "Found",
                "Invented");
        evaluations.forEach(one -> addRates(table, one.excerpt().name(), one.score(), seconds(one)));
        if (evaluations.size() > 1) {
            addRates(
                    table,
                    "Gross",
                    gross,
                    evaluations.stream().mapToDouble(ScoreSection::seconds).sum());
        }
        return table.caption("Sensitivity is the share of targets found, precision the share of alarms that were"
                + " right, and F1 their harmonic mean. A share of nothing is n/a.");
    }

    private static void addRates(Table table, String name, Score score, double seconds) {
        table.row(
                name,
                f1(score.f1()),
                Numbers.percent(score.sensitivity()),
                Numbers.percent(score.precision()),
                score.truePositives(),
                score.falseNegatives(),
                score.falsePositives(),
                Numbers.format(3600 / seconds * (double) score.falsePositives(), 2),
                score.events(),
                Numbers.percent(score.eventSensitivity()),
                score.inventedEvents());
    }

    private Plot scoreHistogram() {
        DoubleSummaryStatistics all = Arrays.stream(scores(Truth.values())).summaryStatistics();
        double from = Math.min(0, all.getMin());
        double to = Math.max(1, all.getMax());
        return Plot.titled("Scores of what was found")
                .x("Score")
                .y("Count")
                .logY()
                .histogram("other or invented", scores(Truth.OTHER, Truth.NO_EVENT), from, to, 40)
                .histogram(
                        "labelled " + String.join(" or ", model.labels().targets()), scores(Truth.TARGET), from, to, 40)
                .verticalLine("cut", model.targetCut())
                .caption("The wider the gap at the cut, the safer the decisions. A score is not a probability.");
    }

    private double[] scores(Truth... truths) {
        return matches()
                .filter(match -> List.of(truths).contains(match.truth()))
                .flatMap(match -> match.detection().stream())
                .mapToDouble(Detection::score)
                .toArray();
    }

    private Plot timingHistogram() {
        return Plot.titled("Timing of what was found")
                .x("Detection's time less the label's (ms)")
                .y("Count")
                .logY()
                .histogram("other", offsetsMillis(Truth.OTHER), -155, 155, 31)
                .histogram(
                        "labelled " + String.join(" or ", model.labels().targets()),
                        offsetsMillis(Truth.TARGET),
                        -155,
                        155,
                        31)
                .caption("Each is reported " + Numbers.format(model.delaySeconds())
                        + " s after the time that it is given.");
    }

    private double[] offsetsMillis(Truth truth) {
        return matches()
                .filter(match -> match.truth() == truth)
                .flatMap(match -> match.detection().map(found -> found.timeSeconds() - match.timeSeconds()).stream())
                .mapToDouble(seconds -> 1000 * seconds)
                .toArray();
    }

    private Stream<Match> matches() {
        return evaluations.stream().flatMap(evaluation -> evaluation.matches().stream());
    }

    private static String label(Match match) {
        return match.reference().map(reference -> reference.label()).orElse("");
    }

    private static double seconds(Evaluation evaluation) {
        return evaluation.excerpt().span().durationSeconds();
    }

    private static String f1(double value) {
        return Double.isNaN(value) ? "n/a" : String.format(Locale.ROOT, "%.3f", value < 1 ? Math.min(value, 0.999) : 1);
    }
}
