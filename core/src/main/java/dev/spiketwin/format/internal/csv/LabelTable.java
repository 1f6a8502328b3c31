package dev.spiketwin.format.internal.csv;

import dev.spiketwin.InputException;
import dev.spiketwin.format.internal.LabelPool;
import dev.spiketwin.format.internal.RecordTimes;
import dev.spiketwin.format.internal.Texts;
import dev.spiketwin.signal.Annotation;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** A table with a time and a label on each row. */
public final class LabelTable {
    private final Table table;
    private final RecordTimes record;
    private final TimeColumn times;

    private LabelTable(Table table, RecordTimes record) {
        this.table = table;
        this.record = record;
        times = new TimeColumn(
                table,
                timeColumn(table)
                        .orElseThrow(() -> InputException.in(
                                table.file(), "no column holds times; expected the headings time_s,label")));
    }

    public static List<Annotation> read(Path file, RecordTimes record, TableOptions options) {
        try (Table table = Table.open(file, options)) {
            return new LabelTable(table, record).annotations();
        }
    }

    static OptionalInt timeColumn(Table table) {
        return IntStream.concat(
                        table.columns()
                                .filter(column -> table.heading(column).namesTime())
                                .boxed()
                                .sorted(Comparator.comparing(
                                        column -> table.heading(column).countsSamples()))
                                .mapToInt(Integer::intValue),
                        table.columns()
                                .filter(column -> table.heading(column).labelRank() < 0 && table.holdsValues(column)))
                .findFirst();
    }

    /** The column named for labels, else the first of text, else the other of two. */
    static OptionalInt labelColumn(Table table, int timeColumn) {
        IntStream text = table.columns()
                .filter(column ->
                        table.head().stream().anyMatch(row -> !row.cell(column).isEmpty()))
                .filter(column -> !table.holdsValues(column) || table.width() == 2);
        return IntStream.concat(table.namedLabelColumn().stream(), text)
                .filter(column -> column != timeColumn)
                .findFirst();
    }

    private List<Annotation> annotations() {
        int labelColumn = labelColumn(table, times.column())
                .orElseThrow(() ->
                        InputException.in(table.file(), "no column holds labels; expected the headings time_s,label"));
        DoubleStream.Builder values = DoubleStream.builder();
        List<String> labels = new ArrayList<>();
        LabelPool pool = new LabelPool(table.file());
        for (Row row = table.next(); row != null; row = table.next()) {
            values.add(times.read(row));
            if (row.cell(labelColumn).isEmpty()) {
                throw table.badCell(row, labelColumn, "a label");
            }

            labels.add(pool.add(table.text(row, labelColumn)));
        }
        table.warnOfAssumptions();
        double[] written = inSeconds(values.build().toArray());
        double[] seconds = times.isClock() ? record.fromClock(written, times.firstDay()) : record.fromElapsed(written);
        return IntStream.range(0, seconds.length)
                .mapToObj(i -> new Annotation(seconds[i], labels.get(i)))
                .toList();
    }

    private double[] inSeconds(double[] values) {
        if (times.isInSeconds() || values.length == 0) {
            return values;
        }
        if (times.countsSamples()) {
            double rateHz = Double.isNaN(record.rateHz()) ? TimeScale.givenRateHz(table) : record.rateHz();
            if (Double.isNaN(rateHz)) {
                throw InputException.in(table.file(), "its times count samples; give their rate with --rate");
            }
            return Arrays.stream(values).map(sample -> sample / rateHz).toArray();
        }
        double last = Arrays.stream(values).max().orElseThrow();
        double epochUnit = TimeColumn.epochUnitSeconds(last);
        if (!Double.isNaN(epochUnit)) {
            return Arrays.stream(values)
                    .map(value -> Units.toSeconds(value, epochUnit))
                    .toArray();
        }
        boolean whole = Arrays.stream(values).allMatch(value -> value == Math.rint(value));
        boolean fits = Double.isFinite(record.durationSeconds())
                ? last <= record.origin().elapsedSeconds() + (whole ? 1 : 10) * record.durationSeconds()
                : !whole;
        if (!fits) {
            throw InputException.in(
                    table.file(),
                    table.describe(times.column()) + " runs to " + Texts.number(last) + ", which may be seconds,"
                            + " milliseconds or samples; head it time_s, time_ms or sample, or give --time-unit");
        }
        return values;
    }
}
