package dev.spiketwin.cli;

import dev.spiketwin.format.csv.ClassifierCsv;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;

/** How the classifier's commands read a table. */
final class ClassifierTableOptions {
    @Mixin
    EncodingOption encoding;

    ClassifierCsv reader(@Nullable String label, Consumer<String> warnings) {
        ClassifierCsv reader = ClassifierCsv.defaults().withWarnings(warnings);
        reader = label == null ? reader : reader.withLabel(label);
        return encoding.codePage().map(reader::withCodePage).orElse(reader);
    }
}
