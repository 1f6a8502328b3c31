package dev.spiketwin.cli;

import dev.spiketwin.internal.OutputFile;
import dev.spiketwin.report.internal.inspect.Inspection;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "inspect",
        description = {
            "Summarise or plot any file that Spiketwin reads.",
            "That is a board's recording, network, biases or stimulus, a signal, annotations, a model, a calibration or a NIR graph."
        },
        footer = "  spiketwin inspect run.aedat --from 5s --to 15s --report run.html")
final class InspectCommand extends Subcommand {
    @Parameters(paramLabel = "FILE", description = "The file, or the name of a WFDB record.")
    Path file;

    @Option(names = "--report", paramLabel = "F.html", order = 1, description = "Also write a page of plots.")
    @Nullable
    Path report;

    @Mixin
    InputFileOptions input;

    @Mixin
    CalibrationOption calibration;

    @Override
    public Integer call() {
        Inspection inspection = Inspection.of(input.file(file, terminal()::warn), calibration.calibration());
        StringBuilder text = new StringBuilder(String.join("\n", inspection.lines())).append('\n');
        if (!inspection.table().isEmpty()) {
            Columns table = new Columns();
            inspection.table().forEach(table::row);
            text.append('\n').append(table.text());
        }
        if (report != null) {
            OutputFile.requireNotAnInput(report, calibration.files());
            inspection.report().write(report);
            text.append("\nWrote ").append(report);
        }
        print(inspection.fields(), text.toString());
        return DONE;
    }
}
