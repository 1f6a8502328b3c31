package dev.spiketwin.bench;

import dev.spiketwin.InputException;
import dev.spiketwin.bench.Programs.Run;
import dev.spiketwin.device.dynapse.Calibration;
import dev.spiketwin.device.dynapse.DynapseTwin;
import dev.spiketwin.internal.Quantiles;
import dev.spiketwin.internal.Vectors;
import dev.spiketwin.spike.SpikeStatistics;
import dev.spiketwin.spike.Spikes;
import dev.spiketwin.studies.benchmark.Benchmark;
import dev.spiketwin.studies.benchmark.FullBoard;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
        name = "peers",
        description = "Time our whole process and the simulation loop of Brian2's C++ standalone mode, in turns.",
        footer = "  bench/run peers cuba coba --duration 10s")
final class PeersCommand implements Callable<Integer> {
    private static final double RATE_TOLERANCE_PERCENT = 15;

    /** The default chip seed and seed of {@code spiketwin bench}. */
    private static final long SEED = 1;

    enum Load {
        CUBA(Benchmark.CUBA, 8),
        COBA(Benchmark.COBA, 8),
        DYNAPSE(Benchmark.DYNAPSE, 10),
        TWIN(Benchmark.DYNAPSE, null);

        final Benchmark ours;
        final @Nullable Integer targetRatio;

        Load(Benchmark ours, @Nullable Integer targetRatio) {
            this.ours = ours;
            this.targetRatio = targetRatio;
        }
    }

    /** Times are medians. Only where Brian2 has our very neurons can their rates correlate. */
    record Row(
            String load,
            double oursS,
            double brian2LoopS,
            double oursHz,
            double brian2Hz,
            double rateDifferencePercent,
            @Nullable Double rateCorrelation,
            double ratio,
            @Nullable Integer target,
            boolean met) {}

    @Parameters(
            paramLabel = "cuba|coba|dynapse|twin",
            description = "The loads (default: all). For dynapse Brian2 runs a simpler neuron with linear synapses, and"
                    + " for twin our own equations with the same board and input.")
    List<Load> loads = List.of(Load.values());

    @Mixin
    TimingOptions timing;

    @Override
    public Integer call() throws IOException, InterruptedException {
        double seconds = timing.seconds();
        int repeats = timing.repeats();
        if (!Programs.hasBrian2()) {
            throw new InputException("Brian2 is needed for " + Programs.PYTHON + " (Debian: python3-brian and g++)");
        }
        List<Row> rows = new ArrayList<>();
        for (Load load : loads) {
            System.err.println("Compiling and timing " + Programs.word(load) + " ...");
            try (Programs programs = new Programs()) {
                rows.add(compare(load, seconds, repeats, programs));
            }
        }
        System.out.println(timing.json ? Tables.json(rows) : Tables.text(rows));
        return rows.stream().allMatch(Row::met) ? 0 : 1;
    }

    private static Row compare(Load load, double seconds, int repeats, Programs programs)
            throws IOException, InterruptedException {
        String name = Programs.word(load.ours);
        int neurons = load.ours.usualNeurons();
        double[] ourCounts = new double[neurons];
        Brian2Program peer = new Brian2Program(
                programs,
                load == Load.TWIN
                        ? Programs.peerScript("twin.py", "compile", describeBoard(seconds, ourCounts, programs.folder))
                        : Programs.peerScript("standard_loads.py", name, neurons, seconds));
        double[] ours = new double[repeats];
        double[] theirs = new double[repeats];
        double ourHz = 0;
        for (int repeat = 0; repeat < repeats; repeat++) {
            Run run = programs.run(Programs.spiketwin("bench", name, "--neurons", neurons, "--duration", seconds));
            ours[repeat] = run.seconds();
            ourHz = run.json().required("rate_hz").asDouble();
            theirs[repeat] = peer.loopSeconds();
        }
        double theirHz = Vectors.mean(peer.spikeCounts()) / seconds;
        double differencePercent = 100 * (ourHz / theirHz - 1);
        double ratio = Quantiles.median(theirs) / Quantiles.median(ours);
        return new Row(
                Programs.word(load),
                Quantiles.median(ours),
                Quantiles.median(theirs),
                ourHz,
                theirHz,
                differencePercent,
                load == Load.TWIN ? SpikeStatistics.correlation(ourCounts, peer.spikeCounts()) : null,
                ratio,
                load.targetRatio,
                Math.abs(differencePercent) <= RATE_TOLERANCE_PERCENT
                        && (load.targetRatio == null || ratio >= load.targetRatio));
    }

    /** Runs the board of {@code spiketwin bench dynapse} here, counts each neuron's spikes, and writes it for Brian2. */
    private static Path describeBoard(double seconds, double[] counts, Path folder) throws IOException {
        DynapseTwin twin = FullBoard.twin(counts.length, Calibration.standard(), SEED, SEED);
        Spikes.Builder input = Spikes.builder();
        FullBoard.drive(twin, counts.length, Math.round(1e6 * seconds), SEED, input, (time, index) -> counts[index]++);
        return BoardDescription.of(twin, input.build(), seconds, Benchmark.STEP_MICROS)
                .writeIn(folder);
    }
}
