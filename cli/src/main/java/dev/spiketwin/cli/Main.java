package dev.spiketwin.cli;

import dev.spiketwin.InputException;
import dev.spiketwin.Spiketwin;
import java.io.InputStream;
import java.io.PrintWriter;
import java.util.List;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;

/** The entry point: picks the command and turns its failures into messages and exit statuses. */
public final class Main {
    /** In the order of the help page. */
    private static final List<Class<?>> COMMANDS = List.of(
            DemoCommand.class,
            TrainCommand.class,
            DetectCommand.class,
            EvaluateCommand.class,
            ExportCommand.class,
            EmulateCommand.class,
            CheckCommand.class,
            InspectCommand.class,
            ConvertCommand.class,
            CalibrateCommand.class,
            StudyCommand.class,
            SweepCommand.class,
            ClassifierCommand.class,
            KeywordsCommand.class,
            TuneCommand.class,
            ServeCommand.class,
            RunCommand.class,
            NirCommand.class,
            BenchCommand.class,
            CompletionCommand.class);

    private Main() {}

    public static void main(String[] args) {
        System.exit(run(Terminal.ofProcess(), args));
    }

    static int run(InputStream in, PrintWriter out, PrintWriter err, String... args) {
        return run(new Terminal(in, out, err, false), args);
    }

    private static int run(Terminal terminal, String... args) {
        try {
            CommandLine commandLine = attached(commandLine(args), terminal);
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

    /** The command that the arguments name, or else all commands. */
    static CommandLine commandLine(String... args) {
        CommandSpec spec = CommandSpec.create()
                .name("spiketwin")
                .versionProvider(() -> new String[] {"spiketwin " + Spiketwin.version()})
                .mixinStandardHelpOptions(true);
        spec.usageMessage()
                .width(100)
                .description("A software twin of analog neuromorphic chips.")
                .footer("", "Start with: spiketwin demo", "Every command has --help with an example.");
        CommandLine commandLine = new CommandLine(spec);
        // Describing a command to picocli takes tens of milliseconds, so only the chosen one is described.
        List<Class<?>> chosen = COMMANDS.stream()
                .filter(command -> args.length > 0
                        && command.getAnnotation(Command.class).name().equals(args[0]))
                .toList();
        (chosen.isEmpty() ? COMMANDS : chosen).forEach(command -> commandLine.addSubcommand(new CommandLine(command)));
        return commandLine.setExpandAtFiles(false).setCaseInsensitiveEnumValuesAllowed(true);
    }

    private static CommandLine attached(CommandLine commandLine, Terminal terminal) {
        Subcommand.attach(commandLine, terminal);
        return commandLine
                .setOut(terminal.out())
                .setErr(terminal.err())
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

    private static int badUsage(Terminal terminal, ParameterException failure) {
        int status = terminal.fail(String.valueOf(failure.getMessage()));
        UnmatchedArgumentException.printSuggestions(failure, terminal.err());
        terminal.err()
                .println("See '" + failure.getCommandLine().getCommandSpec().qualifiedName() + " --help'.");
        return status;
    }
}
