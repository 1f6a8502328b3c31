package dev.spiketwin.sweep.internal;

import dev.spiketwin.format.internal.csv.RowWriter;
import dev.spiketwin.sweep.internal.task.Value;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** The CSV: a row for each run in the plan's order, and nothing that tells when or where it was done. */
final class ResultTable {
    private ResultTable() {}

    static void write(Path file, Outcome outcome) {
        Plan plan = outcome.plan();
        boolean isJudged = !plan.requirements().isEmpty();
        List<String> headings = new ArrayList<>(List.of("run"));
        plan.varied().forEach(setting -> headings.add(setting.column()));
        headings.addAll(isJudged ? List.of("status", "meets") : List.of("status"));
        headings.addAll(outcome.metrics());
        headings.addAll(List.of("reason", "warnings"));
        RowWriter.write(file, headings, out -> {
            int number = 0;
            for (Row row : outcome.rows()) {
                RunResult result = row.result();
                out.whole(++number);
                plan.varied().forEach(setting -> write(out, row.settings().get(setting)));
                out.text(result.hasFailed() ? "failed" : "ok");
                if (isJudged) {
                    out.text(Boolean.toString(plan.isMetBy(result)));
                }
                outcome.metrics().forEach(metric -> write(out, result.metric(metric)));
                write(out, result.failure());
                write(out, String.join(" | ", result.warnings()));
                out.endRow();
            }
        });
    }

    private static void write(RowWriter out, Value value) {
        if (value.content() instanceof Long whole) {
            out.whole(whole);
        } else if (value.content() instanceof Double number) {
            out.number(number);
        } else {
            out.text(value.text());
        }
    }

    private static void write(RowWriter out, double number) {
        if (Double.isNaN(number)) {
            out.blank();
        } else {
            out.number(number);
        }
    }

    private static void write(RowWriter out, String text) {
        if (text.isEmpty()) {
            out.blank();
        } else {
            out.text(text.replaceAll("\\s*\\R\\s*", " "));
        }
    }
}
