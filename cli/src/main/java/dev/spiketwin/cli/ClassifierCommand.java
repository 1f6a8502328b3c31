package dev.spiketwin.cli;

import dev.spiketwin.InputException;
import picocli.CommandLine.Command;

@Command(
        name = "classifier",
        description = "Classify the rows of a table with an olfactory network on the Spikey twin.",
        subcommands = {ClassifierTrainCommand.class, ClassifierPredictCommand.class, ClassifierEvaluateCommand.class},
        footer = {
            "  spiketwin classifier train iris.csv -o iris.model",
            "  spiketwin classifier predict iris.model flowers.csv -o species.csv"
        })
final class ClassifierCommand extends Subcommand {
    @Override
    public Integer call() {
        throw new InputException("say what to do: train, predict or evaluate. See 'spiketwin classifier --help'.");
    }
}
