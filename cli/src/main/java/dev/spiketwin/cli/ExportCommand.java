package dev.spiketwin.cli;

import dev.spiketwin.detect.Excerpt;
import dev.spiketwin.format.RecordFile;
import dev.spiketwin.format.board.BoardExport;
import dev.spiketwin.format.internal.Texts;
import dev.spiketwin.format.model.ModelFile;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "export",
        description = {
            "Write the files that a real DYNAP-SE loads: network.txt, biases.txt and, for a record, stimulus-NNN.txt.",
            "Play the stimuli with ISI base 900, and give what the board records to train, evaluate or detect with"
                    + " --recording."
        },
        footer = "  spiketwin export beats.model mitdb/106 --to 10min -o board")
final class ExportCommand extends Subcommand {
    @Parameters(index = "0", paramLabel = "MODEL", description = "A model whose reservoir runs on the chip.")
    Path model;

    @Parameters(index = "1", arity = "0..1", paramLabel = "RECORD", description = "The signal to turn into stimuli.")
    @Nullable
    Path record;

    @Option(
            names = {"-o", "--output"},
            paramLabel = "DIR",
            required = true,
            order = 1,
            description = "The folder for the files.")
    Path folder;

    @Mixin
    SpanOptions span;

    @Mixin
    RecordOptions recordOptions;

    record Part(String file, double fromS, double toS, double durationS, int events) {}

    record Outcome(String network, String biases, int isiBase, List<Part> stimuli) {}

    @Override
    public Integer call() {
        BoardExport export = BoardExport.of(ModelFile.read(model));
        List<Path> inputs = new ArrayList<>(List.of(model));
        List<Part> parts = List.of();
        if (record != null) {
            RecordFile opened = recordOptions.open(record, terminal()::warn);
            inputs.addAll(opened.files());
            Excerpt excerpt = Excerpt.of(opened.name(), opened.signal()).within(span.span());
            parts = export.sparing(inputs).writeStimuli(excerpt, folder, terminal()::warn).stream()
                    .map(part -> new Part(
                            part.file().toString(),
                            part.span().fromSeconds(),
                            part.span().toSeconds(),
                            part.durationSeconds(),
                            part.events()))
                    .toList();
        }
        List<Path> files = export.sparing(inputs).writeConfiguration(folder);
        Outcome outcome = new Outcome(files.get(0).toString(), files.get(1).toString(), BoardExport.ISI_BASE, parts);
        print(outcome, text(outcome));
        return DONE;
    }

    private static String text(Outcome outcome) {
        String written = "Wrote " + outcome.network() + " and " + outcome.biases() + "\n";
        if (outcome.stimuli().isEmpty()) {
            return written + "Name a record to get its stimulus files too.";
        }
        Columns table = new Columns().row("Stimulus", "From (s)", "To (s)", "Lasts (s)", "Events");
        for (Part part : outcome.stimuli()) {
            table.row(
                    part.file(),
                    Texts.number(part.fromS()),
                    Texts.number(part.toS()),
                    Texts.number(part.durationS()),
                    String.valueOf(part.events()));
        }
        return written + "\n" + table.text() + "\nSet the spike generator to ISI base " + outcome.isiBase()
                + " with variable intervals, start recording, and play each file once.";
    }
}
