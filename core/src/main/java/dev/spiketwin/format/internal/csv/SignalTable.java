package dev.spiketwin.format.internal.csv;

import dev.spiketwin.InputException;
import dev.spiketwin.format.internal.LabelPool;
import dev.spiketwin.format.internal.RecordSource;
import dev.spiketwin.format.internal.StoredSignal;
import dev.spiketwin.format.internal.TimeOrigin;
import dev.spiketwin.signal.Annotation;
import dev.spiketwin.signal.SampleReader;
import dev.spiketwin.signal.Signal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** A table with a row for each sample. Opening reads it through once, to check it and to find its rate and gaps. */
public final class SignalTable {
    /** More than this in a table's only row is a signal written sideways. */
    private static final int MAX_CHANNELS_IN_ONE_ROW = 64;

    private final Path file;
    private final Table firstPass;
    private final TableOptions options;
    private final List<ColumnCensus> census;
    private final double rateHz;
    private final long rows;
    private NavigableMap<Long, Long> missingBefore = new TreeMap<>(Map.of(0L, 0L));
    private TimeOrigin origin = TimeOrigin.ZERO;

    private SignalTable(Table table, SignalColumns columns) {
        firstPass = table;
        file = table.file();
        options = table.options();
        census = Arrays.stream(columns.others())
                .mapToObj(column -> new ColumnCensus(table, column))
                .toList();
        TimeAxis axis =
                columns.time().isPresent() ? new TimeAxis(table, columns.time().getAsInt()) : null;
        long count = 0;
        for (Row row = table.next(); row != null; row = table.next(), count++) {
            for (ColumnCensus column : census) {
                column.add(row);
            }
            if (axis != null) {
                axis.add(row);
            }
        }
        rows = count;
        if (rows == 0) {
            throw InputException.in(file, "there are no rows of numbers; expected a row for each sample");
        }
        TimeScale scale = axis == null ? new TimeScale(TimeScale.givenRateHz(table), 1) : axis.scale();
        rateHz = scale.rateHz();
        if (axis != null && !Double.isNaN(rateHz)) {
            missingBefore = axis.missingBefore(scale);
            origin = axis.origin(scale);
        }
    }

    public static RecordSource open(Path file, TableOptions options) {
        try (Table table = Table.open(file, options)) {
            SignalColumns columns = new SignalColumns(table);
            return new SignalTable(table, columns).source(table, columns);
        }
    }

    private RecordSource source(Table table, SignalColumns columns) {
        int[] channelColumns = census.stream()
                .filter(ColumnCensus::isChannel)
                .mapToInt(ColumnCensus::column)
                .toArray();
        if (channelColumns.length > StoredSignal.MAX_CHANNELS
                || (rows == 1 && channelColumns.length > MAX_CHANNELS_IN_ONE_ROW)) {
            throw InputException.in(
                    file,
                    "a row has " + channelColumns.length
                            + " numbers; expected a row for each sample and a column for each of at most "
                            + StoredSignal.MAX_CHANNELS + " channels");
        }
        if (channelColumns.length == 0) {
            throw InputException.in(file, "no column holds samples; expected numbers beside the time");
        }
        if (Double.isNaN(rateHz)) {
            throw InputException.in(file, "no column of times shows the sampling rate; give it with --rate");
        }
        warn(table, columns);
        List<String> names = columns.names(channelColumns);
        long sampleCount = rows + missingBefore.lastEntry().getValue();
        List<Signal> channels = IntStream.range(0, names.size())
                .<Signal>mapToObj(i -> new StoredSignal(
                        names.get(i),
                        table.heading(channelColumns[i]).unit(),
                        rateHz,
                        sampleCount,
                        firstSample -> new ColumnReader(channelColumns[i], firstSample)))
                .toList();
        RecordSource source =
                RecordSource.of("CSV", channels, List.of(file), rateHz).withOrigin(origin);
        return census.stream()
                .filter(ColumnCensus::holdsLabels)
                .findFirst()
                .map(labels -> source.withAnnotations(() -> annotations(labels.column())))
                .orElse(source);
    }

    private void warn(Table table, SignalColumns columns) {
        table.warnOfAssumptions();
        if (columns.time().isEmpty() && table.firstBlankLine() > 0) {
            options.warnings()
                    .accept(file + ", line " + table.firstBlankLine()
                            + ": blank rows are passed over; write NaN where a sample is missing");
        }
        if (columns.time().isEmpty() && table.mayBeOneColumn()) {
            options.warnings()
                    .accept(
                            file
                                    + ": it is read as two channels; if its commas are decimal commas, put a heading above them");
        }
        for (ColumnCensus column : census) {
            if (column.isEmpty() && !table.heading(column.column()).name().isEmpty()) {
                options.warnings().accept(file + ": " + table.describe(column.column()) + " is empty and is left out");
            }
        }
    }

    /** Recorders write 0 for "no event", and hold a label over several rows. */
    private List<Annotation> annotations(int column) {
        List<Annotation> annotations = new ArrayList<>();
        try (Table table = firstPass.reopen()) {
            LabelPool pool = new LabelPool(file);
            String previous = "";
            long index = 0;
            for (Row row = table.next(); row != null; row = table.next(), index++) {
                String label = table.text(row, column);
                boolean none = label.equals("0") || (Numbers.isMissing(label) && !label.equals("?"));
                if (!none && !label.equals(previous)) {

                    annotations.add(new Annotation((double) sampleOf(index) / rateHz, pool.add(label)));
                }
                previous = label;
            }
        }
        return annotations;
    }

    private long sampleOf(long row) {
        Map.Entry<Long, Long> gap = missingBefore.floorEntry(row);
        return row + (gap == null ? 0 : gap.getValue());
    }

    private final class ColumnReader implements SampleReader {
        private final Table table = firstPass.reopen();
        private final int column;
        private long nextRow;
        private long sampleOfNextRow;
        private long nextSample;

        ColumnReader(int column, long firstSample) {
            this.column = column;
            nextSample = firstSample;
            while (sampleOfNextRow < firstSample) {
                takeRow();
            }
        }

        @Override
        public int read(double[] buffer) {
            int count = 0;
            for (; count < buffer.length && nextRow < rows; count++, nextSample++) {
                buffer[count] = nextSample < sampleOfNextRow ? Double.NaN : table.number(takeRow(), column);
            }
            return count;
        }

        @Override
        public void close() {
            table.close();
        }

        private Row takeRow() {
            Row row = table.next();
            if (row == null) {
                throw InputException.in(file, "the file changed while it was being read");
            }
            sampleOfNextRow = sampleOf(++nextRow);
            return row;
        }
    }
}
