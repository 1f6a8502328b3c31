package dev.spiketwin.format.internal.board;

import dev.spiketwin.detect.Span;
import dev.spiketwin.format.RecordFile;
import dev.spiketwin.format.RecordSettings;
import dev.spiketwin.format.Records;
import dev.spiketwin.format.aedat.AedatReader;
import dev.spiketwin.format.aedat.ChipIds;
import dev.spiketwin.signal.Signal;
import dev.spiketwin.spike.SpikeSink;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A file of any type, with what the user said about it.
 *
 * @param span the part to look at; for spikes it counts from the first
 * @param oneChannel whether the settings pick a channel, so that the others are left out
 */
public record InputFile(
        Path path,
        FileType type,
        Span span,
        RecordSettings settings,
        boolean oneChannel,
        @Nullable ChipIds chipIds,
        @Nullable Integer isiBase,
        @Nullable Integer intervalTicks,
        Consumer<String> warnings) {

    public AedatReader recording() {
        AedatReader reader = AedatReader.of(path);
        return chipIds == null ? reader : reader.withChipIds(chipIds);
    }

    public RecordFile openRecord() {
        return Records.open(path, settings);
    }

    public List<Signal> channelsOf(RecordFile record) {
        return oneChannel ? List.of(record.signal()) : record.channels();
    }

    /** A sink that passes on the spikes within the span. */
    public SpikeSink withinSpan(SpikeSink sink) {
        if (span.equals(Span.ALL)) {
            return sink;
        }
        return new SpikeSink() {
            private long firstMicros = Long.MIN_VALUE;

            @Override
            public void accept(long timeMicros, int address) {
                firstMicros = firstMicros == Long.MIN_VALUE ? timeMicros : firstMicros;
                if (span.contains((timeMicros - firstMicros) / 1e6)) {
                    sink.accept(timeMicros, address);
                }
            }
        };
    }
}
