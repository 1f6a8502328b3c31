package dev.spiketwin.cli;

import static dev.spiketwin.cli.Columns.decimal;

import dev.spiketwin.detect.Evaluation;
import dev.spiketwin.detect.Model;
import dev.spiketwin.detect.Score;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The scores of a model on some records, as {@code evaluate} prints them. */
record ScoreTable(Model model, List<Evaluation> evaluations) {
    Map<String, Object> document() {
        Map<String, Object> document = new LinkedHashMap<>();
        document.put("target_labels", model.labels().targets());
        document.putAll(document(gross()));
        document.put("mean_f1", meanF1());
        document.put("records", evaluations.stream().map(ScoreTable::document).toList());
        return document;
    }

    private static Map<String, Object> document(Evaluation evaluation) {
        Map<String, Object> document = new LinkedHashMap<>();
        document.put("record", evaluation.excerpt().name());
        document.put("channel", evaluation.excerpt().signal().name());
        document.put("from_s", evaluation.excerpt().span().fromSeconds());
        document.put("to_s", evaluation.excerpt().span().toSeconds());
        document.putAll(document(evaluation.score()));
        document.putAll(RunFacts.document(evaluation.summary()));
        return document;
    }

    private static Map<String, Object> document(Score score) {
        Map<String, Object> document = new LinkedHashMap<>();
        document.put("f1", score.f1());
        document.put("sensitivity", score.sensitivity());
        document.put("precision", score.precision());
        document.put("true_positives", score.truePositives());
        document.put("false_negatives", score.falseNegatives());
        document.put("false_positives", score.falsePositives());
        document.put("events", score.events());
        document.put("missed_events", score.missedEvents());
        document.put("invented_events", score.inventedEvents());
        document.put("event_sensitivity", score.eventSensitivity());
        document.put("event_precision", score.eventPrecision());
        return document;
    }

    String text() {
        Columns table = new Columns()
                .row("record", "events", "missed", "invented", "TP", "FN", "FP", "sensitivity", "precision", "F1");
        evaluations.forEach(evaluation -> addRow(table, evaluation.excerpt().name(), evaluation.score()));
        String legend = "TP, FN, FP: targets ("
                + String.join(", ", model.labels().targets()) + ") found, targets not found, false alarms.";
        if (evaluations.size() == 1) {
            return table.text() + legend;
        }
        addRow(table, "gross", gross());
        return table.text() + legend + "\nMean F1 of the records with targets: " + decimal(meanF1(), 3);
    }

    private static void addRow(Columns table, String name, Score score) {
        table.row(
                name,
                Long.toString(score.events()),
                Long.toString(score.missedEvents()),
                Long.toString(score.inventedEvents()),
                Long.toString(score.truePositives()),
                Long.toString(score.falseNegatives()),
                Long.toString(score.falsePositives()),
                decimal(score.sensitivity(), 3),
                decimal(score.precision(), 3),
                decimal(score.f1(), 3));
    }

    private Score gross() {
        return Score.gross(evaluations.stream().map(Evaluation::score).toList());
    }

    private double meanF1() {
        return evaluations.stream()
                .map(Evaluation::score)
                .filter(score -> score.truePositives() + score.falseNegatives() > 0)
                .mapToDouble(Score::f1)
                .average()
                .orElse(Double.NaN);
    }
}
