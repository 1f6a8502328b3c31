package dev.spiketwin.cli;

import dev.spiketwin.internal.Require;
import picocli.CommandLine.Option;

/** The {@code --threads} option. */
final class ThreadsOption {
    @Option(
            names = "--threads",
            paramLabel = "N",
            order = 90,
            description = "Threads to use; results do not depend on it (default: all processors).")
    int threads = Runtime.getRuntime().availableProcessors();

    int count() {
        return Require.inRange("--threads", threads, 1, 4096);
    }
}
