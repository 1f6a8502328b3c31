package dev.spiketwin.format.internal.csv;

import dev.spiketwin.InputException;
import dev.spiketwin.format.internal.Limits;
import dev.spiketwin.format.internal.Texts;
import dev.spiketwin.format.internal.TimeOrigin;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;

/** Follows a time column through a table, and places its rows on an even grid of samples. */
final class TimeAxis {

    private static final int MAX_CHECKPOINTS = 2048;

    private final Table table;
    private final TimeColumn times;
    private final Steps steps;
    private final List<Point> gaps = new ArrayList<>();
    private final List<Point> checkpoints = new ArrayList<>();
    private long checkpointRows = 1;
    private double first;
    private long rows;

    private record Point(long row, long line, double time) {}

    TimeAxis(Table table, int column) {
        this.table = table;
        times = new TimeColumn(table, column);
        TimeColumn preview = new TimeColumn(table, column);
        steps = new Steps(table.head().stream().mapToDouble(preview::read).toArray());
    }

    void add(Row row) {
        if (step(row) > 0) {
            Limits.requireRoomForGap(gaps.size(), table.file());
            gaps.add(new Point(rows, row.line(), steps.previous()));
        }
        first = rows == 0 ? steps.previous() : first;
        if (rows % checkpointRows == 0) {
            checkpoints.add(new Point(rows, row.line(), steps.previous()));
        }
        if (checkpoints.size() > MAX_CHECKPOINTS) {
            checkpointRows *= 2;
            checkpoints.removeIf(point -> point.row() % checkpointRows != 0);
        }
        rows++;
    }

    /** Takes a row's time, and returns its distance from the row before if that is a gap, else 0. */
    double step(Row row) {
        double previous = steps.previous();
        double time = times.read(row);
        if (time < previous) {
            throw table.error(
                    row,
                    "the time " + Texts.quote(row.cell(times.column()))
                            + " is before that of the row above; expected rising times");
        }
        return steps.add(time) ? time - previous : 0;
    }

    TimeScale scale() {
        return TimeScale.of(table, times, steps);
    }

    TimeOrigin origin(TimeScale scale) {
        // Counting from 1 is a habit, not a later start.
        boolean fromOne = times.countsSamples() && first == 1;
        return times.originAt(fromOne ? 0 : first * (scale.samplesPerUnit() / scale.rateHz()));
    }

    /** For the first row and each row after a gap, how many samples are missing before it in all. */
    NavigableMap<Long, Long> missingBefore(TimeScale scale) {
        NavigableMap<Long, Long> missingBefore = new TreeMap<>();
        missingBefore.put(0L, 0L);
        long missing = 0;
        for (Point gap : gaps) {
            double lateSamples = lateSamples(gap, missing, scale);
            if (missing + lateSamples > (double) Limits.maxMissingSamples(rows)) {
                throw InputException.atLine(table.file(), gap.line(), tooLong(lateSamples / scale.rateHz()));
            }
            if (lateSamples > 0.6) {
                missing += Math.round(lateSamples);
                missingBefore.put(gap.row(), missing);
            }
        }
        warnIfUneven(missingBefore, scale);
        return missingBefore;
    }

    static String tooLong(double gapSeconds) {
        return "the time jumps by " + Texts.number(gapSeconds) + " s, too far for a gap; correct it or split the file";
    }

    private void warnIfUneven(NavigableMap<Long, Long> missingBefore, TimeScale scale) {
        double allowedSamples = Math.max(1, steps.longestOrdinary() * scale.samplesPerUnit());
        for (Point point : checkpoints) {
            long missing = missingBefore.headMap(point.row(), true).lastEntry().getValue();
            if (Math.abs(lateSamples(point, missing, scale)) > allowedSamples) {
                warn(", line " + point.line() + ": the times drift from an even " + Texts.number(scale.rateHz())
                        + " Hz, at which the rows are taken; resample the signal if its timing matters");
                return;
            }
        }
        if (steps.repeats() > 0) {
            warn(": " + steps.repeats() + " rows repeat the time of the row above; they are taken as samples at "
                    + Texts.number(scale.rateHz()) + " Hz");
        }
    }

    private double lateSamples(Point point, long missing, TimeScale scale) {
        return (point.time() - first) * scale.samplesPerUnit() - (double) (point.row() + missing);
    }

    private void warn(String afterFileName) {
        table.options().warnings().accept(table.file() + afterFileName);
    }
}
