package dev.spiketwin.format.internal.csv;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.OptionalInt;

/** Tells from its first rows what a table holds. */
public final class TableKinds {
    private static final double LONGEST_SAMPLE_STEP_SECONDS = 0.1;

    private TableKinds() {}

    public static boolean holdsSpikes(Path file, TableOptions options) {
        try (Table table = Table.open(file, options)) {
            return SpikeTable.ADDRESS_HEADINGS.stream()
                            .filter(name -> SpikeTable.columnOf(table, name).isPresent())
                            .count()
                    > 1;
        }
    }

    /** Events may have scores and samples may have remarks, so where both are there the spacing decides. */
    public static boolean holdsLabels(Path file, TableOptions options) {
        try (Table table = Table.open(file, options)) {
            OptionalInt time = LabelTable.timeColumn(table);
            OptionalInt label = time.isPresent() ? LabelTable.labelColumn(table, time.getAsInt()) : time;
            return label.isPresent() && holdsLabels(table, time.getAsInt(), label.getAsInt());
        }
    }

    private static boolean holdsLabels(Table table, int time, int label) {
        Heading heading = table.heading(label);
        if (heading.labelRank() < 0 && table.holdsValues(label)) {
            return false;
        }
        SignalColumns columns = new SignalColumns(table);
        boolean timed =
                table.heading(time).namesTime() || table.heading(time).name().isEmpty();
        if (Arrays.stream(columns.others())
                .noneMatch(column -> column != label && column != time && table.holdsValues(column))) {
            return timed;
        }
        return timed
                && (heading.labelRank() >= 0 || heading.name().isEmpty())
                && table.head().stream().noneMatch(row -> row.cell(label).isEmpty())
                && !isFinelySampled(table, time);
    }

    private static boolean isFinelySampled(Table table, int column) {
        TimeColumn times = new TimeColumn(table, column);
        double[] first = table.head().stream().mapToDouble(times::read).toArray();
        double step = Math.abs(first[first.length - 1] - first[0]) / (first.length - 1);
        return step <= (times.countsSamples() ? 1 : LONGEST_SAMPLE_STEP_SECONDS);
    }
}
