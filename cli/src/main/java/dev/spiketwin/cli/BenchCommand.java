package dev.spiketwin.cli;

import dev.spiketwin.internal.Require;
import dev.spiketwin.studies.benchmark.Benchmark;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "bench",
        description = "Time a standard network. The wall time includes building the network.",
        footer = "  spiketwin bench dynapse --neurons 4096 --duration 10s")
final class BenchCommand extends Subcommand {
    private static final int MAX_NEURONS = 10_000_000;
    private static final double MAX_SECONDS = 1e6;

    @Parameters(paramLabel = "cuba|coba|dynapse", description = "The network.")
    Benchmark benchmark;

    @Option(names = "--neurons", paramLabel = "N", description = "Its size (default: 4000, or 4096 for dynapse).")
    @Nullable
    Integer neurons;

    @Option(
            names = "--duration",
            paramLabel = "T",
            converter = Seconds.class,
            description = "Model time (default: 10s).")
    double durationSeconds = 10;

    @Option(names = "--chip-seed", paramLabel = "N", description = "Picks the specimen (default: 1).")
    long chipSeed = 1;

    @Option(names = "--seed", paramLabel = "N", description = "Picks the wiring and the input (default: 1).")
    long seed = 1;

    @Mixin
    CalibrationOption calibration;

    @Option(names = "--threads", paramLabel = "N", description = "Threads for a very large network (default: 1).")
    int threads = 1;

    record Outcome(
            String network, int neurons, double durationS, double dtS, long spikes, double rateHz, double wallS) {}

    @Override
    public Integer call() {
        int size = Require.inRange("--neurons", neurons == null ? benchmark.usualNeurons() : neurons, 1, MAX_NEURONS);
        double stepSeconds = Benchmark.STEP_MICROS / 1e6;
        Require.inRange("--duration in seconds", durationSeconds, stepSeconds, MAX_SECONDS);
        long startNanos = System.nanoTime();
        long spikes = benchmark.run(
                size,
                Math.round(durationSeconds * 1e6),
                calibration.calibration(),
                chipSeed,
                seed,
                Require.inRange("--threads", threads, 1, 4096));
        double wallSeconds = (System.nanoTime() - startNanos) / 1e9;
        double rateHz = (double) spikes / size / durationSeconds;
        String name = benchmark.name().toLowerCase(Locale.ROOT);
        print(
                new Outcome(name, size, durationSeconds, stepSeconds, spikes, rateHz, wallSeconds),
                new Columns()
                        .row("neurons", String.valueOf(size))
                        .row("duration_s", String.valueOf(durationSeconds))
                        .row("dt_s", String.format(Locale.ROOT, "%.4f", stepSeconds))
                        .row("spikes", String.valueOf(spikes))
                        .row("rate_hz", String.format(Locale.ROOT, "%.2f", rateHz))
                        .row("wall_s", String.format(Locale.ROOT, "%.3f", wallSeconds))
                        .text());
        return DONE;
    }
}
