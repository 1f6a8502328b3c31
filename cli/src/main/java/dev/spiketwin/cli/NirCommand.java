package dev.spiketwin.cli;

import dev.spiketwin.InputException;
import picocli.CommandLine.Command;

@Command(
        name = "nir",
        description = "Run a NIR graph, map it to a chip, or export a network as one.",
        subcommands = {NirRunCommand.class, NirMapCommand.class, NirExportCommand.class},
        footer = {
            "  spiketwin nir run graph.nir --spikes input.csv -o spikes.csv",
            "  spiketwin nir map graph.nir --chip dynapse -o board",
            "  spiketwin nir export beats.model -o reservoir.nir"
        })
final class NirCommand extends Subcommand {
    @Override
    public Integer call() {
        throw new InputException("say what to do: run, map or export. See 'spiketwin nir --help'.");
    }
}
