package dev.spiketwin.format;

import dev.spiketwin.format.internal.Encodings;
import dev.spiketwin.format.internal.StoredSignal;
import dev.spiketwin.format.internal.csv.TableOptions;
import dev.spiketwin.internal.Require;
import dev.spiketwin.internal.Warnings;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** What to read of a record, and what its files leave unsaid. Immutable. */
public final class RecordSettings {
    private @Nullable String channel;
    private @Nullable Path labels;
    private String annotator = "atr";
    private double rateHz = Double.NaN;
    private double timeUnitSeconds = Double.NaN;
    private Charset codePage = Encodings.LEGACY;
    private Consumer<String> warnings = message -> {};

    private RecordSettings() {}

    /** The default channel and annotations. Warnings are dropped. */
    public static RecordSettings defaults() {
        return new RecordSettings();
    }

    /** Picks a channel by name in any case, or by number from 0. The default is MLII if there is one, else the first. */
    public RecordSettings withChannel(String name) {
        return with(copy -> copy.channel = name);
    }

    /** Takes the annotations from this table, WFDB annotation file or EDF+ file instead of the record's own. */
    public RecordSettings withLabels(Path file) {
        return with(copy -> copy.labels = file);
    }

    /** The extension of the annotation file beside the record; {@code atr} by default. */
    public RecordSettings withAnnotator(String extension) {
        return with(copy -> copy.annotator = extension);
    }

    /** The sampling rate of a file that does not give it. */
    public RecordSettings withRateHz(double hz) {
        Require.inRange("the sampling rate", hz, StoredSignal.MIN_RATE_HZ, StoredSignal.MAX_RATE_HZ);
        return with(copy -> copy.rateHz = hz);
    }

    /** The unit of a time column whose heading gives none, such as 0.001 for milliseconds. */
    public RecordSettings withTimeUnitSeconds(double seconds) {
        Require.positive("the time unit", seconds);
        return with(copy -> copy.timeUnitSeconds = seconds);
    }

    /** The code page of tables that are not Unicode; windows-1252 by default. */
    public RecordSettings withCodePage(Charset charset) {
        return with(copy -> copy.codePage = charset);
    }

    /** Receives what was survived, such as a checksum error, from whichever thread reads. */
    public RecordSettings withWarnings(Consumer<String> receiver) {
        return with(copy -> copy.warnings = receiver);
    }

    Optional<String> channel() {
        return Optional.ofNullable(channel);
    }

    Optional<Path> labels() {
        return Optional.ofNullable(labels);
    }

    String annotator() {
        return annotator;
    }

    /** NaN if not given. */
    double rateHz() {
        return rateHz;
    }

    Consumer<String> warnings() {
        return warnings;
    }

    TableOptions tableOptions() {
        return new TableOptions(rateHz, timeUnitSeconds, codePage, warnings);
    }

    /** Samples are read in several passes, each of which meets the same faults. */
    RecordSettings withEachWarningOnce() {
        return withWarnings(Warnings.eachOnce(warnings));
    }

    private RecordSettings with(Consumer<RecordSettings> change) {
        RecordSettings copy = new RecordSettings();
        copy.channel = channel;
        copy.labels = labels;
        copy.annotator = annotator;
        copy.rateHz = rateHz;
        copy.timeUnitSeconds = timeUnitSeconds;
        copy.codePage = codePage;
        copy.warnings = warnings;
        change.accept(copy);
        return copy;
    }
}
