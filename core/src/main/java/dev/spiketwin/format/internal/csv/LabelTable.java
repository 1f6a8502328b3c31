package dev.spiketwin.format.internal.csv;

import dev.spiketwin.InputException;
import dev.spiketwin.format.internal.LabelPool;
import dev.spiketwin.format.internal.Texts;
import dev.spiketwin.format.internal.TimeOrigin;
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
    private final Target target;
    private final TimeColumn times;

    /**
     * The record that the labels belong to.
     *
     * @param rateHz at which samples are counted; NaN if unknown
     * @param durationSeconds infinite if unknown
     */
    public record Target(double rateHz, double durationSeconds, TimeOrigin origin) {}

    private LabelTable(Table table, Target target) {
        this.table = table;
        this.target = target;
        times = new TimeColumn(
                table,
                timeColumn(table)
                        .orElseThrow(() -> InputException.in(
                                table.file(), "no column holds times; expected the headings time_s,label")));
    }

    public static List<Annotation> read(Path file, Target target, TableOptions options) {
        try (Table table = Table.open(file, options)) {
            return new LabelTable(table, target).annotations();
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
        double[] seconds = fromRecordStart(inSeconds(values.build().toArray()));
        return IntStream.range(0, seconds.length)
                .mapToObj(i -> new Annotation(seconds[i], labels.get(i)))
                .toList();
    }

    private double[] inSeconds(double[] values) {
        if (times.isInSeconds() || values.length == 0) {
            return values;
        }
        if (times.countsSamples()) {
            double rateHz = Double.isNaN(target.rateHz()) ? TimeScale.givenRateHz(table) : target.rateHz();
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
        boolean fits = Double.isFinite(target.durationSeconds())
                ? last <= target.origin().elapsedSeconds() + (whole ? 1 : 10) * target.durationSeconds()
                : !whole;
        if (!fits) {
            throw InputException.in(
                    table.file(),
                    table.describe(times.column()) + " runs to " + Texts.number(last) + ", which may be seconds,"
                            + " milliseconds or samples; head it time_s, time_ms or sample, or give --time-unit");
        }
        return values;
    }

    /** Labels may be timed like the record's own rows, or from its start: whichever puts more of them inside it. */
    private double[] fromRecordStart(double[] seconds) {
        TimeOrigin origin = target.origin();
        double days = origin.epochDay() - times.firstDay();
        double[] starts = !times.isClock()
                ? new double[] {origin.elapsedSeconds(), 0}
                : new double[] {
                    origin.clockSeconds() + (Double.isNaN(days) ? 0 : days * ClockTime.DAY_SECONDS),
                    Double.isNaN(days) ? origin.clockSeconds() - ClockTime.DAY_SECONDS : Double.NaN,
                    origin.elapsedSeconds(),
                    0
                };
        double best = Double.NaN;
        for (double start : starts) {
            if (Double.isNaN(best) || countInside(seconds, start) > countInside(seconds, best)) {
                best = start;
            }
        }
        double start = best;
        // Rounding to nanoseconds undoes the error of subtracting a time of day.
        return start == 0
                ? seconds
                : Arrays.stream(seconds)
                        .map(time -> Math.rint((time - start) * 1e9) / 1e9)
                        .toArray();
    }

    private long countInside(double[] seconds, double start) {
        return Arrays.stream(seconds)
                .filter(time -> time >= start && time - start <= target.durationSeconds())
                .count();
    }
}
