package dev.spiketwin.cli;

import dev.spiketwin.InputException;
import dev.spiketwin.format.RecordFile;
import dev.spiketwin.format.RecordSettings;
import dev.spiketwin.format.Records;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options of every command that reads a record. */
final class RecordOptions {
    /** The values of {@code --time-unit}. */
    private static final List<String> TIME_UNITS = List.of("s", "ms", "us", "min", "h");

    @Option(
            names = "--channel",
            paramLabel = "NAME",
            order = 60,
            description = "The channel, by name or by number from 0 (default: MLII if there is one, else the first).")
    @Nullable
    String channel;

    @Option(
            names = "--labels",
            paramLabel = "FILE",
            order = 61,
            description = "Annotations as CSV, WFDB or EDF+, once for each record (default: the record's own).")
    List<Path> labels = new ArrayList<>();

    @Option(
            names = "--annotator",
            paramLabel = "EXT",
            order = 62,
            description = "The extension of the annotation file beside each record (default: atr).")
    @Nullable
    String annotator;

    @Option(
            names = "--rate",
            paramLabel = "HZ",
            order = 63,
            description = "The sampling rate of a file that does not give it.")
    @Nullable
    Double rateHz;

    @Option(
            names = "--time-unit",
            paramLabel = "UNIT",
            order = 64,
            description = "s, ms, us, min or h: the unit of a time column whose heading gives none.")
    @Nullable
    String timeUnit;

    @Mixin
    EncodingOption encoding;

    RecordFile open(Path record, Consumer<String> warnings) {
        return openAll(List.of(record), warnings).get(0);
    }

    List<RecordFile> openAll(List<Path> records, Consumer<String> warnings) {
        if (!labels.isEmpty() && labels.size() != records.size()) {
            throw new InputException("--labels is given " + labels.size() + " time(s) for " + records.size()
                    + " record(s); give it once for each, in the same order");
        }
        List<RecordFile> opened = new ArrayList<>();
        for (int i = 0; i < records.size(); i++) {
            RecordSettings settings = settings(warnings);
            opened.add(Records.open(records.get(i), labels.isEmpty() ? settings : settings.withLabels(labels.get(i))));
        }
        return opened;
    }

    /** Everything but the label files, which belong to single records. */
    RecordSettings settings(Consumer<String> warnings) {
        RecordSettings settings = RecordSettings.defaults().withWarnings(warnings);
        settings = channel == null ? settings : settings.withChannel(channel);
        settings = annotator == null ? settings : settings.withAnnotator(annotator);
        settings = rateHz == null ? settings : settings.withRateHz(rateHz);
        settings = timeUnit == null ? settings : settings.withTimeUnitSeconds(secondsIn(timeUnit));
        return encoding.codePage().map(settings::withCodePage).orElse(settings);
    }

    private static double secondsIn(String unit) {
        if (!TIME_UNITS.contains(unit)) {
            throw new InputException("--time-unit is '" + unit + "'; expected " + String.join(", ", TIME_UNITS));
        }
        return new Seconds().convert("1" + unit);
    }
}
