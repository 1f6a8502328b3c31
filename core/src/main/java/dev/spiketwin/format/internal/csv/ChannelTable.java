package dev.spiketwin.format.internal.csv;

import dev.spiketwin.InputException;
import dev.spiketwin.format.internal.Texts;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A table of input for numbered channels. It is a list of events, with a row for each and a column of times, or a grid
 * with a column for each channel, whose rows follow each other evenly unless a column gives their times.
 */
public final class ChannelTable {
    private static final int NONE = -1;
    private static final int MAX_SPIKES_IN_A_CELL = 1000;
    private static final double MAX_SECONDS = 1e9;
    private static final String CHANNEL = "(?:neuron|channel|address|unit|sender|source)s?(?:id|index|idx)?";

    /**
     * What the table is for.
     *
     * @param inputs the channels of each input, which are numbered through all inputs in this order
     * @param rowSeconds the length of a step, and of a row without a time
     * @param picked the columns of a grid to use, by heading or by number from 1; none for all
     * @param countsSpikes whether a cell is a number of spikes instead of any value
     */
    public record Purpose(Map<String, Integer> inputs, double rowSeconds, List<String> picked, boolean countsSpikes) {
        int channels() {
            return inputs.values().stream().mapToInt(Integer::intValue).sum();
        }
    }

    /** Receives each event or cell. */
    public interface Sink {
        void accept(long timeMicros, int channel, double value);
    }

    /** Where a table ends. A grid covers all the time until then, and a list of events may not. */
    public record Extent(long endMicros, boolean isGrid) {}

    private final Table table;
    private final Purpose purpose;
    private final List<Integer> unclaimed;
    private final int timeColumn;
    private final @Nullable TimeColumn times;

    private ChannelTable(Table table, Purpose purpose) {
        this.table = table;
        this.purpose = purpose;
        boolean hasHeadings =
                table.columns().anyMatch(column -> !table.heading(column).name().isEmpty());
        // pandas and R put their row numbers under a blank heading.
        unclaimed = new ArrayList<>(table.columns()
                .filter(column -> !(column == 0 && hasHeadings && key(column).matches("|unnamed0")))
                .boxed()
                .toList());
        int timed = claim(column ->
                table.heading(column).namesTime() && !table.heading(column).countsSamples());
        times = timed == NONE ? null : new TimeColumn(table, timed);
        timeColumn = timed != NONE ? timed : claim("(?:time)?(?:step|tick)s?|samples?|frame");
    }

    public static Extent read(Path file, TableOptions options, Purpose purpose, Sink sink) {
        try (Table table = Table.open(file, options)) {
            Extent extent = new ChannelTable(table, purpose).read(sink);
            table.warnOfAssumptions();
            return extent;
        }
    }

    private Extent read(Sink sink) {
        if (timeColumn == NONE || !purpose.picked.isEmpty()) {
            return readGrid(sink);
        }
        List<Integer> all = List.copyOf(unclaimed);
        int node = claim("node|population");
        int channel = claim(CHANNEL);
        if (channel == NONE && (unclaimed.size() == 1 || purpose.channels() != unclaimed.size())) {
            channel = claim("id|idx|index|i");
        }
        if (channel != NONE || (unclaimed.isEmpty() && purpose.channels() == 1)) {
            return readEvents(node, channel, claim("value|count"), sink);
        }
        unclaimed.clear();
        unclaimed.addAll(all);
        return readGrid(sink);
    }

    private Extent readEvents(int nodeColumn, int channelColumn, int valueColumn, Sink sink) {
        if (valueColumn == NONE && !purpose.countsSpikes) {
            throw InputException.in(table.file(), "it lists events without a column 'value'; give it as spikes");
        }
        long endMicros = 0;
        for (Row row = table.next(); row != null; row = table.next()) {
            int first = 0;
            int count = purpose.channels();
            if (nodeColumn != NONE && purpose.inputs.size() > 1) {
                String name = table.text(row, nodeColumn);
                if (!purpose.inputs.containsKey(name)) {
                    throw table.badCell(
                            row,
                            nodeColumn,
                            "one of the inputs "
                                    + Texts.printable(purpose.inputs.keySet().toString()));
                }
                count = purpose.inputs.get(name);
                first = purpose.inputs.entrySet().stream()
                        .takeWhile(input -> !input.getKey().equals(name))
                        .mapToInt(Map.Entry::getValue)
                        .sum();
            }
            int channel = channelColumn == NONE ? 0 : whole(row, channelColumn, count - 1, "a channel of the input");
            long micros = timeMicros(row);
            sink.accept(micros, first + channel, valueColumn == NONE ? 1 : value(row, valueColumn));
            endMicros = Math.max(endMicros, micros + micros(purpose.rowSeconds));
        }
        return new Extent(endMicros, false);
    }

    private Extent readGrid(Sink sink) {
        List<Integer> columns = purpose.picked.isEmpty()
                ? unclaimed
                : purpose.picked.stream().map(this::picked).toList();
        if (columns.size() != purpose.channels()) {
            throw InputException.in(
                    table.file(),
                    "it gives " + columns.size() + " columns of input, and the graph has " + purpose.channels()
                            + " input channels; pick columns with --columns, or head a"
                            + " list of spikes with time_s,neuron");
        }
        long previous = 0;
        long spacing = micros(purpose.rowSeconds);
        long rows = 0;
        for (Row row = table.next(); row != null; row = table.next(), rows++) {
            long micros = timeColumn == NONE ? micros((double) rows * purpose.rowSeconds) : timeMicros(row);
            if (micros < previous) {
                throw table.badCell(row, timeColumn, "a time after that of the row above");
            }
            spacing = micros > previous && rows > 0 ? micros - previous : spacing;
            previous = micros;
            for (int channel = 0; channel < columns.size(); channel++) {
                sink.accept(micros, channel, value(row, columns.get(channel)));
            }
        }
        if (rows == 0) {
            throw InputException.in(table.file(), "the table has no rows of numbers");
        }
        return new Extent(previous + spacing, true);
    }

    private int picked(String name) {
        return IntStream.concat(
                        table.columns()
                                .filter(column -> table.heading(column).name().equalsIgnoreCase(name.strip())),
                        table.columns()
                                .filter(column -> String.valueOf(column + 1).equals(name.strip())))
                .findFirst()
                .orElseThrow(() -> InputException.in(
                        table.file(),
                        "there is no column " + Texts.quote(name) + "; expected a heading, or 1 to " + table.width()));
    }

    private long timeMicros(Row row) {
        double seconds = times != null ? times.read(row) : table.numberOrNaN(row, timeColumn) * purpose.rowSeconds;
        if (!(seconds >= 0 && seconds < MAX_SECONDS)) {
            throw table.badCell(row, timeColumn, "a time from the start of the run");
        }
        return micros(seconds);
    }

    private static long micros(double seconds) {
        return Math.round(1e6 * seconds);
    }

    private double value(Row row, int column) {
        if (purpose.countsSpikes) {
            return whole(
                    row,
                    column,
                    MAX_SPIKES_IN_A_CELL,
                    "a number of spikes (times need the heading time_s, and values --values)");
        }
        double value = table.numberOrNaN(row, column);
        if (!(Math.abs(value) <= Float.MAX_VALUE)) {
            throw table.badCell(row, column, "a number");
        }
        return value;
    }

    private int whole(Row row, int column, int most, String what) {
        double value = table.numberOrNaN(row, column);
        if (!(value >= 0 && value <= most && value == Math.rint(value))) {
            throw table.badCell(row, column, "0 to " + most + ", " + what);
        }
        return (int) value;
    }

    private String key(int column) {
        return table.heading(column).key();
    }

    private int claim(String pattern) {
        return claim(column -> key(column).matches(pattern));
    }

    /** Takes the first column that passes a test out of those that hold channels. */
    private int claim(IntPredicate test) {
        int found = unclaimed.stream().filter(test::test).findFirst().orElse(NONE);
        unclaimed.removeIf(column -> column == found);
        return found;
    }
}
