package dev.spiketwin.bench;

import com.fasterxml.jackson.databind.JsonNode;
import dev.spiketwin.InputException;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** Runs and times other processes, in a temporary folder that closing removes. */
final class Programs implements AutoCloseable {
    static final String PYTHON = "/usr/bin/python3";

    /** The checkout. Tests start in the module's folder. */
    private static final Path ROOT =
            Path.of(System.getProperty("spiketwin.root", "..")).toAbsolutePath();

    final Path folder;

    /** A finished process, timed from before its start to its exit. */
    record Run(double seconds, String output) {
        JsonNode json() throws IOException {
            return Tables.JSON.readTree(output);
        }
    }

    interface Input {
        void writeTo(Writer stdin) throws IOException;
    }

    Programs() throws IOException {
        folder = Files.createTempDirectory("spiketwin-bench");
    }

    static ProcessBuilder command(Object program, Object... arguments) {
        List<String> words = new ArrayList<>(List.of(program.toString()));
        Stream.of(arguments).map(Object::toString).forEach(words::add);
        return new ProcessBuilder(words);
    }

    /** A command of the checkout's launcher, on one thread and with {@code --json}. */
    static ProcessBuilder spiketwin(Object... arguments) {
        ProcessBuilder command = command(ROOT.resolve("spiketwin"), arguments);
        command.command().addAll(List.of("--threads", "1", "--json"));
        return command;
    }

    static ProcessBuilder peerScript(String name, Object... arguments) {
        ProcessBuilder command = command(PYTHON, arguments);
        command.command().add(1, ROOT.resolve("bench/peers").resolve(name).toString());
        return command;
    }

    /** The name by which commands and tables know a constant. */
    static String word(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT);
    }

    static boolean hasBrian2() throws IOException, InterruptedException {
        String probe = "import importlib.util, sys; sys.exit(not importlib.util.find_spec('brian2'))";
        return Files.isExecutable(Path.of(PYTHON))
                && command(PYTHON, "-c", probe).start().waitFor() == 0;
    }

    Run run(ProcessBuilder command) throws IOException, InterruptedException {
        return run(command, stdin -> {});
    }

    Run run(ProcessBuilder command, Input input) throws IOException, InterruptedException {
        Path output = folder.resolve("stdout");
        Path errors = folder.resolve("stderr");
        command.redirectOutput(output.toFile()).redirectError(errors.toFile());
        long startNanos = System.nanoTime();
        Process process = command.start();
        boolean tookInput = feed(process, input);
        int status = process.waitFor();
        double seconds = (System.nanoTime() - startNanos) / 1e9;
        if (status != 0 || !tookInput) {
            throw new InputException(String.join(" ", command.command()) + " stopped with status " + status + ":\n"
                    + Files.readString(errors) + Files.readString(output));
        }
        return new Run(seconds, Files.readString(output));
    }

    // A broken pipe says less than the process that broke it.
    private static boolean feed(Process process, Input input) {
        try (Writer stdin =
                new BufferedWriter(new OutputStreamWriter(process.getOutputStream(), StandardCharsets.UTF_8))) {
            input.writeTo(stdin);
            return true;
        } catch (IOException e) {
            return false;
        }
    }

    @Override
    public void close() throws IOException {
        try (Stream<Path> files = Files.walk(folder)) {
            for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
                Files.delete(file);
            }
        }
    }
}
