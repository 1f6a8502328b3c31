package dev.spiketwin.cli;

import dev.spiketwin.format.internal.board.Conversion;
import dev.spiketwin.format.internal.board.InputFile;
import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "convert",
        description = {
            "Convert a file to the format that the output's extension names.",
            "  spikes       .aedat, or .csv of time_us,chip,core,neuron with the stored times",
            "  signals      .csv of time_s,<channels> in physical units",
            "  annotations  .atr, or .csv of time_s,label",
            "  networks     .txt or .xml",
            "  biases       .txt or .xml",
            "  stimuli      .txt, or with --isi-base .csv of the events and their times"
        },
        footer = "  spiketwin convert run.aedat run.csv")
final class ConvertCommand extends Subcommand {
    @Parameters(index = "0", paramLabel = "IN", description = "The file, or the name of a WFDB record.")
    Path in;

    @Parameters(index = "1", paramLabel = "OUT", description = "The file to write.")
    Path out;

    @Option(names = "--annotations", order = 1, description = "Write a record's annotations instead of its signals.")
    boolean annotations;

    @Option(names = "--old-xml", order = 2, description = "Write biases with the older key names of cAER's XML.")
    boolean oldXml;

    @Option(
            names = "--keep-order",
            order = 3,
            description = "Do not sort a spike table, because the board's clock was reset in it.")
    boolean keepsOrder;

    @Mixin
    InputFileOptions input;

    record Outcome(String input, String type, String output, long count, String of) {}

    @Override
    public Integer call() {
        InputFile file = input.file(in, terminal()::warn);
        Conversion.Written written = Conversion.convert(
                file, out, new Conversion.Options(annotations, oldXml, keepsOrder, input.records.rateHz));
        print(
                new Outcome(in.toString(), file.type().toString(), out.toString(), written.count(), written.things()),
                "Wrote " + out + " (" + written.things() + ": " + written.count() + ")");
        return DONE;
    }
}
