package dev.spiketwin.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Arrays;

/** Runs {@code nir_reference.py}, which writes, reads and simulates NIR with h5py and NumPy alone. */
public final class NirReference {
    private static final String PYTHON = "/usr/bin/python3";
    private static final String SCRIPT = "nir_reference.py";
    private static final String NEEDED = "install h5py for " + PYTHON + " (Debian: python3-h5py) to compare with it";

    private NirReference() {}

    /** Returns what it printed. */
    public static String run(Path folder, Object... arguments) {
        Prerequisites.require(Files.isExecutable(Path.of(PYTHON)), NEEDED);
        try (InputStream script = NirReference.class.getResourceAsStream(SCRIPT)) {
            Files.copy(script, folder.resolve(SCRIPT), StandardCopyOption.REPLACE_EXISTING);
            ProcessBuilder builder = new ProcessBuilder(PYTHON, SCRIPT);
            Arrays.stream(arguments).map(String::valueOf).forEach(builder.command()::add);
            builder.environment().put("PYTHONIOENCODING", "utf-8");
            builder.environment().put("OPENBLAS_NUM_THREADS", "1");
            Process process =
                    builder.directory(folder.toFile()).redirectErrorStream(true).start();
            String printed = new String(process.getInputStream().readAllBytes(), UTF_8);
            Prerequisites.require(!printed.contains("No module named"), NEEDED);
            assertEquals(0, process.waitFor(), printed);
            return printed;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new AssertionError(e);
        }
    }

    /** The numbers of a table, from a row on. */
    public static double[][] numbers(Path table, int firstRow) throws IOException {
        return Files.readAllLines(table).stream()
                .skip(firstRow)
                .map(line -> Arrays.stream(line.split(",", -1))
                        .mapToDouble(Double::parseDouble)
                        .toArray())
                .toArray(double[][]::new);
    }
}
