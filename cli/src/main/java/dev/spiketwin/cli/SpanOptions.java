package dev.spiketwin.cli;

import dev.spiketwin.detect.Span;
import picocli.CommandLine.Option;

/** The {@code --from} and {@code --to} options of the detector's commands. */
final class SpanOptions {
    @Option(
            names = "--from",
            paramLabel = "T",
            order = 20,
            converter = Seconds.class,
            description = "Start at this time of each record, as in 600s or 10min (default: its start).")
    double fromSeconds;

    @Option(
            names = "--to",
            paramLabel = "T",
            order = 21,
            converter = Seconds.class,
            description = "Stop at this time of each record (default: its end).")
    double toSeconds = Double.POSITIVE_INFINITY;

    Span span() {
        return new Span(fromSeconds, toSeconds);
    }
}
