package dev.spiketwin.format.internal.csv;

import dev.spiketwin.format.internal.ChannelNames;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Tells which columns of a table of samples give the time, and which may be channels. */
final class SignalColumns {
    private final Table table;
    private final List<Integer> timeColumns;

    SignalColumns(Table table) {
        this.table = table;
        List<Integer> named = table.columns()
                .filter(this::isNamedTime)
                .boxed()
                .sorted(Comparator.comparing(column -> table.heading(column).countsSamples()))
                .toList();
        if (startsWithUnnamedTime(named)) {
            timeColumns = IntStream.concat(named.stream().mapToInt(Integer::intValue), IntStream.of(0))
                    .boxed()
                    .toList();
        } else {
            timeColumns = named;
        }
    }

    /** A column of times goes before one that counts samples. */
    OptionalInt time() {
        return timeColumns.stream().mapToInt(Integer::intValue).findFirst();
    }

    int[] others() {
        return table.columns().filter(column -> !timeColumns.contains(column)).toArray();
    }

    List<String> names(int[] channelColumns) {
        return IntStream.range(0, channelColumns.length)
                .mapToObj(i -> {
                    String name = table.heading(channelColumns[i]).name();
                    return name.isEmpty() ? ChannelNames.unnamed(i) : name;
                })
                .toList();
    }

    /** Whether a column of numbers rises in nearly equal steps, bar a few. */
    boolean risesEvenly(int column) {
        double[] steps = steps(column).sorted().toArray();
        if (steps.length < 2) {
            return false;
        }
        double median = steps[steps.length / 2];
        long even = Arrays.stream(steps)
                .filter(step -> step > 0.45 * median && step < 2.1 * median)
                .count();
        return steps[0] > 0 && even >= 0.9 * steps.length && !Double.isNaN(steps[steps.length - 1]);
    }

    /** "T" may be a temperature and "sample" a value, so such names count only over a column that rises. */
    private boolean isNamedTime(int column) {
        Heading heading = table.heading(column);
        boolean sure = heading.key().startsWith("time") || isClock(column);
        double[] steps = steps(column).filter(step -> !Double.isNaN(step)).toArray();
        boolean rises = Arrays.stream(steps).filter(step -> step >= 0).count() >= 0.98 * steps.length
                && (steps.length == 0
                        ? table.head().size() < 2
                        : Arrays.stream(steps).sum() > 0);
        return (heading.namesTime() || isClock(column)) && (sure || rises);
    }

    private boolean startsWithUnnamedTime(List<Integer> named) {
        Heading first = table.heading(0);
        boolean needed = named.isEmpty() && Double.isNaN(TimeScale.givenRateHz(table));
        return table.width() > 1
                && !named.contains(0)
                && (first.numbersRows() || Units.isOfTime(first.unit()) || needed)
                && risesEvenly(0);
    }

    private boolean isClock(int column) {
        return !table.head().isEmpty()
                && ClockTime.parse(table.head().get(0).cell(column)).isPresent()
                && (table.heading(column).name().isEmpty()
                        || table.heading(column).namesTime()
                        || column == 0);
    }

    private DoubleStream steps(int column) {
        List<Row> head = table.head();
        return IntStream.range(1, head.size())
                .mapToDouble(i -> table.numberOrNaN(head.get(i), column) - table.numberOrNaN(head.get(i - 1), column));
    }
}
