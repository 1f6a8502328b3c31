package dev.spiketwin.cli;

import java.util.Objects;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** What all commands share: {@code --help}, {@code --json}, the terminal and the exit statuses. */
@Command(sortOptions = false, usageHelpWidth = 100, footerHeading = "%nExample:%n")
abstract class Subcommand implements Callable<Integer> {
    static final int DONE = 0;
    static final int NOT_MET = 1;
    static final int BAD_INPUT = 2;
    static final int INTERNAL_ERROR = 70;

    @Option(names = "--json", order = 98, description = "Print one JSON document instead of text.")
    boolean json;

    @Option(
            names = {"-h", "--help"},
            order = 99,
            usageHelp = true,
            description = "Show this help.")
    boolean help;

    private @Nullable Terminal terminal;
    private @Nullable CommandLine parser;

    static void attach(CommandLine commandLine, Terminal terminal) {
        if (commandLine.getCommandSpec().userObject() instanceof Subcommand command) {
            command.terminal = terminal;
            command.parser = commandLine;
        }
        commandLine.getSubcommands().values().forEach(child -> attach(child, terminal));
    }

    final Terminal terminal() {
        return Objects.requireNonNull(terminal);
    }

    /** Whether an option was typed, as opposed to left at its default. */
    final boolean isGiven(String option) {
        return Objects.requireNonNull(parser).getParseResult().hasMatchedOption(option);
    }

    /** Prints the outcome: the document (maps, lists and records, keys in snake case) with --json, else the text. */
    final void print(Object document, String text) {
        terminal().endProgress();
        terminal().out().println(json ? Json.format(document) : text.stripTrailing());
    }
}
