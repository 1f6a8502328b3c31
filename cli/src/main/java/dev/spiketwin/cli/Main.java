package dev.spiketwin.cli;

import dev.spiketwin.InputException;
import dev.spiketwin.Spiketwin;
import java.io.InputStream;
import java.io.PrintWriter;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;

/** The entry point: picks the command and turns its failures into messages and exit statuses. */
public final class Main {
    /** In the order of the help page. The command {@code check} is the class {@code CheckCommand}. */
    private static final List<String> COMMANDS = List.of(
            "demo",
            "train",
            "detect",
            "evaluate",
            "export",
            "emulate",
            "check",
            "inspect",
            "convert",
            "calibrate",
            "study",
            "classifier",
            "keywords",
            "tune",
            "bench");

    private Main() {}

    public static void main(String[] args) {
        System.exit(run(Terminal.ofProcess(), args));
    }

    static int run(InputStream in, PrintWriter out, PrintWriter err, String... args) {
        return run(new Terminal(in, out, err, false), args);
    }

    private static int run(Terminal terminal, String... args) {
        try {
            CommandLine commandLine = commandLine(terminal, args);
            if (args.length == 0) {
                commandLine.usage(terminal.err());
                return Subcommand.BAD_INPUT;
            }
            return commandLine.execute(args);
        } catch (OutOfMemoryError e) {
            return terminal.fail("out of memory; allow Java more, as in JAVA_OPTS=-Xmx4g");
        } finally {
            terminal.close();
        }
    }

    private static CommandLine commandLine(Terminal terminal, String[] args) {
        CommandSpec spec = CommandSpec.create()
                .name("spiketwin")
                .version("spiketwin " + Spiketwin.version())
                .mixinStandardHelpOptions(true);
        spec.usageMessage()
                .description("A software twin of analog neuromorphic chips.")
                .footer("", "Start with: spiketwin demo", "Every command has --help with an example.");
        CommandLine commandLine = new CommandLine(spec);
        // Describing a command to picocli takes tens of milliseconds, so only the chosen one is loaded.
        boolean chosen = args.length > 0 && COMMANDS.contains(args[0]);
        for (String name : chosen ? Arrays.asList(args[0]) : COMMANDS) {
            load(name).ifPresent(commandLine::addSubcommand);
        }
        Subcommand.attach(commandLine, terminal);
        return commandLine
                .setOut(terminal.out())
                .setErr(terminal.err())
                .setExpandAtFiles(false)
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setParameterExceptionHandler((failure, unused) -> badUsage(terminal, failure))
                .setExecutionExceptionHandler((failure, failed, unused) -> {
                    if (failure instanceof InputException) {
                        return terminal.fail(String.valueOf(failure.getMessage()));
                    }
                    terminal.err().println("spiketwin: internal error; please report it with this trace");
                    failure.printStackTrace(terminal.err());
                    return Subcommand.INTERNAL_ERROR;
                });
    }

    private static Optional<Object> load(String name) {
        String type = "dev.spiketwin.cli." + Character.toUpperCase(name.charAt(0)) + name.substring(1) + "Command";
        try {
            return Optional.of(Class.forName(type).getDeclaredConstructor().newInstance());
        } catch (ReflectiveOperationException e) {
            return Optional.empty();
        }
    }

    private static int badUsage(Terminal terminal, ParameterException failure) {
        int status = terminal.fail(String.valueOf(failure.getMessage()));
        UnmatchedArgumentException.printSuggestions(failure, terminal.err());
        terminal.err()
                .println("See '" + failure.getCommandLine().getCommandSpec().qualifiedName() + " --help'.");
        return status;
    }
}
