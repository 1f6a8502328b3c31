package dev.spiketwin.cli;

import dev.spiketwin.format.csv.ClassifierCsv;
import java.nio.charset.Charset;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** How the classifier's commands read a table. */
final class ClassifierTableOptions {
    @Option(
            names = "--encoding",
            paramLabel = "NAME",
            order = 80,
            description = "The code page of tables that are not Unicode (default: windows-1252).")
    @Nullable
    Charset encoding;

    ClassifierCsv reader(@Nullable String label, Consumer<String> warnings) {
        ClassifierCsv reader = ClassifierCsv.warningTo(warnings);
        reader = label == null ? reader : reader.withLabel(label);
        return encoding == null ? reader : reader.withCodePage(encoding);
    }
}
