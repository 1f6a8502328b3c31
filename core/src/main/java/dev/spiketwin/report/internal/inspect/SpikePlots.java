package dev.spiketwin.report.internal.inspect;

import static dev.spiketwin.device.dynapse.NeuronAddress.NEURONS_PER_CORE;

import dev.spiketwin.device.dynapse.CoreAddress;
import dev.spiketwin.format.internal.board.SpikeCensus;
import dev.spiketwin.report.Numbers;
import dev.spiketwin.report.Plot;
import dev.spiketwin.report.Report;
import dev.spiketwin.spike.SpikeSink;
import dev.spiketwin.spike.Spikes;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;

/** Rasters and rates of spikes that a census has already counted. Memory is bounded. */
final class SpikePlots implements SpikeSink {
    private static final int BINS = 600;
    private static final int MOST_RASTER_SPIKES = 2_000_000;
    private static final int MOST_NAMED_ROWS = 14;
    private static final String TIME = "Time from the file's first spike (s)";

    private final SpikeCensus census;
    private final double startSeconds;
    private final long binMicros;
    private final long[][] binned;
    private final Spikes.Builder raster = Spikes.builder();
    private long seen;

    SpikePlots(SpikeCensus census, double startSeconds) {
        this.census = census;
        this.startSeconds = startSeconds;
        long spanMicros = census.lastMicros() - census.firstMicros();
        binMicros = Math.max(1000, spanMicros / BINS + 1);
        binned = new long[CoreAddress.CORES][(int) (spanMicros / binMicros) + 1];
    }

    @Override
    public void accept(long timeMicros, int address) {
        long micros = timeMicros - census.firstMicros();
        // A recording that is still being written may have grown since the census.
        if (micros >= 0 && timeMicros <= census.lastMicros()) {
            binned[address / NEURONS_PER_CORE][(int) (micros / binMicros)]++;
            if (seen++ < MOST_RASTER_SPIKES) {
                raster.accept(micros + Math.round(1e6 * startSeconds), address);
            }
        }
    }

    void addTo(Report report, List<CoreAddress> cores) {
        double binSeconds = binMicros / 1e6;
        double endSeconds = startSeconds + binSeconds * binned[0].length;
        double[] edges = IntStream.rangeClosed(0, binned[0].length)
                .mapToDouble(bin -> startSeconds + bin * binSeconds)
                .toArray();
        Plot rates = Plot.titled("Rate of each core")
                .wide()
                .x(TIME)
                .y("Hz per neuron")
                .xRange(startSeconds, endSeconds)
                .caption("The mean over all 256 neurons, in bins of " + Numbers.format(1e3 * binSeconds, 3) + " ms.");
        for (CoreAddress core : cores) {
            rates.steps(core.toString(), edges, per(binned[core.index()], binSeconds * NEURONS_PER_CORE));
        }
        report.section("Rates").plot(rates);
        if (seen > MOST_RASTER_SPIKES) {
            report.note("The rasters show the first " + Facts.count(MOST_RASTER_SPIKES, "spike")
                    + "; choose others with --from and --to.");
        }
        Spikes all = raster.build();
        for (CoreAddress core : cores) {
            Spikes own = all.filter(address -> address / NEURONS_PER_CORE == core.index())
                    .mapAddresses(address -> address % NEURONS_PER_CORE);
            report.section(core.toString())
                    .plot(raster(core, own).xRange(startSeconds, endSeconds))
                    .plot(byNeuron(core));
        }
    }

    /** A few neurons, such as markers, get a named row each, in which a single spike still shows. */
    private Plot raster(CoreAddress core, Spikes spikes) {
        long[] counts = census.counts(core);
        List<Integer> active = IntStream.range(0, counts.length)
                .filter(neuron -> counts[neuron] > 0)
                .boxed()
                .toList();
        Plot plot = Plot.titled("Raster").wide().x(TIME);
        return active.size() > MOST_NAMED_ROWS
                ? plot.y("Neuron").yRange(-0.5, NEURONS_PER_CORE - 0.5).raster("", spikes, TimeUnit.SECONDS)
                : plot.rows(active.stream().map(neuron -> "N" + neuron).toList())
                        .raster("", spikes.mapAddresses(active::indexOf), TimeUnit.SECONDS);
    }

    private Plot byNeuron(CoreAddress core) {
        double[] edges = IntStream.rangeClosed(0, NEURONS_PER_CORE)
                .mapToDouble(neuron -> neuron - 0.5)
                .toArray();
        return Plot.titled("Mean rate of each neuron")
                .wide()
                .x("Neuron")
                .y("Hz")
                .xRange(-0.5, NEURONS_PER_CORE - 0.5)
                .steps("", edges, per(census.counts(core), Math.max(binMicros / 1e6, census.durationSeconds())));
    }

    private static double[] per(long[] counts, double divisor) {
        return Arrays.stream(counts).mapToDouble(count -> count / divisor).toArray();
    }
}
