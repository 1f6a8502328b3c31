package dev.spiketwin.bench;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.IntBuffer;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.IntStream;

/** A network that Brian2's C++ standalone mode has compiled, with Brian2's own flags, to be run many times. */
final class Brian2Program {
    private final Programs programs;
    private final Path folder;

    /** Runs a script that takes the program's folder as its last argument. */
    Brian2Program(Programs programs, ProcessBuilder script) throws IOException, InterruptedException {
        this.programs = programs;
        folder = Files.createTempDirectory(programs.folder, "brian2");
        script.command().add(folder.toString());
        programs.run(script);
    }

    /** Runs it, and returns the processor time of the simulation loop alone, as the program measured it. */
    double loopSeconds() throws IOException, InterruptedException {
        programs.run(Programs.command(folder.resolve("main")).directory(folder.toFile()));
        String info = Files.readString(folder.resolve("results/last_run_info.txt"));
        return Double.parseDouble(info.substring(0, info.indexOf(' ')));
    }

    /** Each neuron's spikes in the latest run, from the monitor named "counter". */
    double[] spikeCounts() throws IOException {
        try (DirectoryStream<Path> files =
                Files.newDirectoryStream(folder.resolve("results"), "_array_counter_count_*")) {
            IntBuffer counts = ByteBuffer.wrap(
                            Files.readAllBytes(files.iterator().next()))
                    .order(ByteOrder.nativeOrder())
                    .asIntBuffer();
            return IntStream.range(0, counts.limit()).mapToDouble(counts::get).toArray();
        }
    }
}
