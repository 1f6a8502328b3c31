package dev.spiketwin.cli;

import dev.spiketwin.InputException;
import picocli.CommandLine.Command;

@Command(
        name = "keywords",
        description = "Learn to recognise spoken words from a folder of WAV files.",
        subcommands = {KeywordsTrainCommand.class, KeywordsClassifyCommand.class, KeywordsEvaluateCommand.class},
        footer = {"  spiketwin keywords train words -o words.model", "  spiketwin keywords classify words.model new.wav"
        })
final class KeywordsCommand extends Subcommand {
    @Override
    public Integer call() {
        throw new InputException("say what to do: train, classify or evaluate. See 'spiketwin keywords --help'.");
    }
}
