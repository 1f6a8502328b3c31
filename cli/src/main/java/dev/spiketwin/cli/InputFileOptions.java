package dev.spiketwin.cli;

import dev.spiketwin.InputException;
import dev.spiketwin.detect.Span;
import dev.spiketwin.format.RecordSettings;
import dev.spiketwin.format.aedat.ChipIds;
import dev.spiketwin.format.internal.Texts;
import dev.spiketwin.format.internal.board.FileType;
import dev.spiketwin.format.internal.board.InputFile;
import dev.spiketwin.internal.Warnings;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options of the commands that take a file of any type. */
final class InputFileOptions {
    @Option(
            names = "--type",
            paramLabel = "TYPE",
            order = 10,
            description = "What the file holds, if its name and first lines mislead: ${COMPLETION-CANDIDATES}.")
    @Nullable
    FileType type;

    @Mixin
    GeneratorOptions generator;

    @Option(
            names = "--chip-ids",
            paramLabel = "current|old",
            order = 13,
            description = "How a recording numbers the chips (default: told from the file).")
    @Nullable
    ChipIds chipIds;

    @Option(
            names = "--from",
            paramLabel = "T",
            order = 20,
            converter = Seconds.class,
            description = "Start at this time, counted from a signal's start or the first spike.")
    double fromSeconds;

    @Option(names = "--to", paramLabel = "T", order = 21, converter = Seconds.class, description = "Stop at this time.")
    double toSeconds = Double.POSITIVE_INFINITY;

    @Mixin
    RecordOptions records;

    InputFile file(Path path, Consumer<String> receiver) {
        Consumer<String> warnings = Warnings.eachOnce(receiver);
        if (records.labels.size() > 1) {
            throw new InputException("--labels is given " + records.labels.size() + " times for one file");
        }
        RecordSettings settings = records.settings(warnings);
        return new InputFile(
                path,
                typeOf(path),
                new Span(fromSeconds, toSeconds),
                records.labels.isEmpty() ? settings : settings.withLabels(records.labels.get(0)),
                records.channel != null,
                chipIds,
                generator.isiBase == null ? null : generator.requiredIsiBase(),
                generator.intervalTicks,
                warnings);
    }

    private FileType typeOf(Path path) {
        if (type != null) {
            return type;
        }
        if (generator.isiBase != null || generator.intervalTicks != null) {
            FileType found = FileType.of(path, true);
            // Only a stimulus has these settings, however a spreadsheet has spelt its numbers.
            return found == FileType.SIGNALS ? FileType.STIMULUS : found;
        }
        boolean describesATable = records.rateHz != null || records.timeUnit != null || records.channel != null;
        return FileType.of(path, !describesATable && !List.of("csv", "tsv").contains(Texts.extension(path)));
    }
}
