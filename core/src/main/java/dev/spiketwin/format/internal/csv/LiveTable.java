package dev.spiketwin.format.internal.csv;

import dev.spiketwin.InputException;
import dev.spiketwin.format.internal.ChannelNames;
import dev.spiketwin.format.internal.Limits;
import dev.spiketwin.format.internal.TextLines;
import dev.spiketwin.signal.SampleReader;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** One channel of a table that is still being written, read in a single pass. */
public final class LiveTable implements SampleReader {
    /** Enough to tell the dialect, and 360 Hz from times in whole milliseconds. */
    private static final int HEAD_LINES = 256;

    private static final int HEAD_LINES_WITH_RATE = 32;

    private final Table table;
    private final int column;
    private final String name;
    private final TimeScale scale;
    private final @Nullable TimeAxis axis;
    private @Nullable Row waiting;
    private long missingBeforeWaiting;

    public LiveTable(InputStream in, Path streamName, Optional<String> channel, TableOptions options) {
        int headLines = Double.isNaN(options.rateHz()) ? HEAD_LINES : HEAD_LINES_WITH_RATE;
        table = new Table(TextLines.of(in, streamName, options.codePage()), headLines, options);
        SignalColumns columns = new SignalColumns(table);
        int[] channels =
                Arrays.stream(columns.others()).filter(table::holdsValues).toArray();
        if (channels.length == 0) {
            throw InputException.in(streamName, "there are no samples; expected a row of numbers for each");
        }
        List<String> names = columns.names(channels);
        int chosen = ChannelNames.choose(names, channel, streamName);
        column = channels[chosen];
        name = names.get(chosen);
        if (columns.time().isPresent()) {
            TimeAxis preview = new TimeAxis(table, columns.time().getAsInt());
            table.head().forEach(preview::add);
            scale = preview.scale();
            axis = new TimeAxis(table, columns.time().getAsInt());
        } else {
            scale = new TimeScale(TimeScale.givenRateHz(table), 1);
            axis = null;
        }
        table.warnOfAssumptions();
    }

    public String name() {
        return name;
    }

    public String unit() {
        return table.heading(column).unit();
    }

    /** NaN if neither the table nor the user gave it. */
    public double rateHz() {
        return scale.rateHz();
    }

    /** Returns what has arrived, and waits only if that is nothing. */
    @Override
    public int read(double[] buffer) {
        int count = 0;
        while (count < buffer.length && (waiting != null || count == 0 || table.isReady())) {
            Row row = waiting == null ? nextRow() : waiting;
            if (row == null) {
                break;
            }
            boolean inGap = missingBeforeWaiting-- > 0;
            buffer[count++] = inGap ? Double.NaN : table.number(row, column);
            waiting = inGap ? row : null;
        }
        return count;
    }

    private @Nullable Row nextRow() {
        Row row = table.next();
        if (row != null) {
            double gapSamples = axis == null ? 0 : axis.step(row) * scale.samplesPerUnit();
            if (gapSamples > (double) Limits.maxMissingSamples(row.line())) {
                throw table.error(row, TimeAxis.tooLong(gapSamples / scale.rateHz()));
            }
            missingBeforeWaiting = Math.round(gapSamples) - 1;
        }
        return row;
    }
}
