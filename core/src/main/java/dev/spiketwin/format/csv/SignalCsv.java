package dev.spiketwin.format.csv;

import dev.spiketwin.InputException;
import dev.spiketwin.format.internal.Texts;
import dev.spiketwin.format.internal.csv.RowWriter;
import dev.spiketwin.internal.Require;
import dev.spiketwin.signal.SampleReader;
import dev.spiketwin.signal.Signal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * Writes signals as {@code time_s,<channels>} in physical units. Rows come at the highest rate, and slower channels
 * hold their last sample. A missing sample is NaN.
 */
public final class SignalCsv {
    /** Keeps a time that falls on a sample from rounding to its neighbour. */
    private static final double SLACK_SAMPLES = 1e-6;

    private SignalCsv() {}

    public static void write(Path file, List<Signal> channels) {
        write(file, channels, 0, Double.POSITIVE_INFINITY);
    }

    /** Writes the rows from one time up to, but not at, another. They stay timed from the signals' start. */
    public static void write(Path file, List<Signal> channels, double fromSeconds, double toSeconds) {
        write(file, channels, fromSeconds, toSeconds, message -> {});
    }

    /** Also warns of each channel that has missing samples. */
    public static void write(
            Path file, List<Signal> channels, double fromSeconds, double toSeconds, Consumer<String> warnings) {
        Require.nonNegative("the start", fromSeconds);
        double rateHz = channels.stream()
                .mapToDouble(Signal::rateHz)
                .max()
                .orElseThrow(() -> new InputException("cannot write " + file + ": there are no channels"));
        double seconds =
                channels.stream().mapToDouble(Signal::durationSeconds).max().orElse(0);
        long firstRow = (long) Math.ceil(fromSeconds * rateHz - SLACK_SAMPLES);
        long endRow = (long) Math.ceil(Math.min(toSeconds, seconds) * rateHz - SLACK_SAMPLES);
        if (endRow <= firstRow && seconds > 0) {
            throw new InputException("there are no samples from " + Texts.number(fromSeconds) + " s to "
                    + Texts.number(Math.min(toSeconds, seconds)) + " s; the signal lasts " + Texts.number(seconds)
                    + " s");
        }
        List<String> headings = Stream.concat(
                        Stream.of("time_s"), channels.stream().map(Signal::name))
                .toList();
        List<Cursor> cursors = new ArrayList<>();
        try {
            channels.forEach(channel -> cursors.add(new Cursor(channel, rateHz, firstRow, endRow)));
            RowWriter.write(file, headings, rows -> {
                for (long row = firstRow; row < endRow; row++) {
                    rows.number((double) row / rateHz);
                    for (Cursor cursor : cursors) {
                        rows.number(cursor.valueAt(row));
                    }
                    rows.endRow();
                }
            });
        } finally {
            cursors.forEach(cursor -> cursor.reader.close());
        }
        for (Cursor cursor : cursors) {
            if (cursor.missingRows > 0) {
                warnings.accept(file + ": " + Texts.quote(cursor.name) + " is missing on " + cursor.missingRows
                        + " rows, first at " + Texts.number((double) cursor.firstMissingRow / rateHz)
                        + " s; they hold NaN");
            }
        }
    }

    /** Follows one channel down the rows, and reads no sample beyond the last of them. */
    private static final class Cursor {
        private static final int BUFFER_SAMPLES = 1024;

        private final String name;
        private final SampleReader reader;
        private final double samplesPerRow;
        private final long endSample;
        private double[] buffer = new double[BUFFER_SAMPLES];
        private long bufferStart;
        private int count;
        private long missingRows;
        private long firstMissingRow;

        Cursor(Signal channel, double rowRateHz, long firstRow, long endRow) {
            name = channel.name();
            samplesPerRow = channel.rateHz() / rowRateHz;
            endSample = sampleAt(endRow - 1) + 1;
            bufferStart = sampleAt(firstRow);
            reader = channel.open(bufferStart);
        }

        double valueAt(long row) {
            double value = read(sampleAt(row));
            if (Double.isNaN(value) && missingRows++ == 0) {
                firstMissingRow = row;
            }
            return value;
        }

        private double read(long sample) {
            while (sample >= bufferStart + count) {
                bufferStart += count;
                if (endSample - bufferStart < buffer.length) {
                    buffer = new double[(int) (endSample - bufferStart)];
                }
                count = reader.read(buffer);
                if (count == 0) {
                    return Double.NaN;
                }
            }
            return buffer[(int) (sample - bufferStart)];
        }

        private long sampleAt(long row) {
            return (long) ((double) row * samplesPerRow + SLACK_SAMPLES);
        }
    }
}
