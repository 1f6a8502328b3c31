package dev.spiketwin.bench;

import dev.spiketwin.InputException;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ScopeType;

/** {@code bench/run}. It exits with 1 if a target is missed, and with 2 if nothing could be measured. */
@Command(
        name = "bench/run",
        description = "Measure Spiketwin. Nothing else should run on the machine meanwhile.",
        subcommands = {PeersCommand.class, ScalingCommand.class})
public final class Main {
    @Option(names = "--help", usageHelp = true, scope = ScopeType.INHERIT, description = "Show this help.")
    boolean help;

    private Main() {}

    public static void main(String[] arguments) {
        CommandLine commands = new CommandLine(new Main())
                .addSubcommand(new CommandLine(new KernelsCommand()).setUnmatchedOptionsArePositionalParams(true))
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setExitCodeExceptionMapper(unused -> 2)
                .setExecutionExceptionHandler((problem, command, parsed) -> {
                    if (!(problem instanceof InputException)) {
                        throw problem;
                    }
                    System.err.println("bench/run: " + problem.getMessage());
                    return 2;
                });
        System.exit(commands.execute(arguments));
    }
}
