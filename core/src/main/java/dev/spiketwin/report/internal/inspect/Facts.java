package dev.spiketwin.report.internal.inspect;

import dev.spiketwin.format.internal.Texts;
import dev.spiketwin.report.Numbers;
import dev.spiketwin.report.Report;
import dev.spiketwin.report.Table;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Collects a file's summary: fields for programs, and for people some lines and a table. */
final class Facts {
    final Map<String, Object> fields = new LinkedHashMap<>();
    final List<String> lines = new ArrayList<>();
    final List<List<String>> table = new ArrayList<>();
    private final List<Object[]> cells = new ArrayList<>();

    Facts field(String key, Object value) {
        fields.put(key, value);
        return this;
    }

    /** The first line says what the file is. */
    Facts line(String text) {
        lines.add(Texts.printable(text));
        return this;
    }

    /** The first row holds the headings. */
    Facts row(Object... values) {
        cells.add(values);
        table.add(Arrays.stream(values)
                .map(value ->
                        value instanceof Double number ? Numbers.format(number) : Texts.printable(value.toString()))
                .toList());
        return this;
    }

    static String count(long count, String singular) {
        return count + " " + singular + (count == 1 ? "" : "s");
    }

    void addTo(Report report) {
        report.subtitle(lines.get(0));
        if (lines.size() > 1 || cells.size() > 1) {
            report.section("Summary");
        }
        lines.stream().skip(1).map(String::strip).forEach(report::text);
        if (cells.size() > 1) {
            Table shown = Table.withColumns(table.get(0).toArray(String[]::new));
            cells.stream().skip(1).forEach(shown::row);
            report.table(shown);
        }
    }
}
