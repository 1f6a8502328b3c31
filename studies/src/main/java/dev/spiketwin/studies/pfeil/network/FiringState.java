package dev.spiketwin.studies.pfeil.network;

import dev.spiketwin.RandomStream;
import dev.spiketwin.Seeds;
import dev.spiketwin.spike.SpikeStatistics;
import dev.spiketwin.spike.Spikes;
import dev.spiketwin.studies.Statistics;
import dev.spiketwin.studies.Values;
import java.util.Arrays;
import java.util.List;

/**
 * How fast, how irregularly and how synchronously a network fires. Silent neurons count in the rate alone.
 *
 * @param cvs the CV of each neuron's intervals
 * @param correlations of the counts of random pairs, in bins of 2 ms
 */
record FiringState(double rateHz, List<Double> cvs, List<Double> correlations) {
    private static final int PAIRS = 1000;
    private static final long BIN_MICROS = 2000;

    static FiringState of(Spikes spikes, int neurons, double seconds, long seed) {
        double[][] counts = SpikeStatistics.binned(spikes, neurons, 0, Math.round(1e6 * seconds), BIN_MICROS);
        RandomStream random = Seeds.random(seed, "pairs");
        double[] correlations = new double[PAIRS];
        Arrays.setAll(correlations, pair -> {
            int first = random.nextInt(neurons);
            return SpikeStatistics.correlation(
                    counts[first], counts[(first + 1 + random.nextInt(neurons - 1)) % neurons]);
        });
        return new FiringState(
                spikes.size() / seconds / neurons,
                defined(SpikeStatistics.intervalCvs(spikes, neurons)),
                defined(correlations));
    }

    double cv() {
        return Statistics.mean(Values.of(cvs));
    }

    double correlation() {
        return Statistics.mean(Values.of(correlations));
    }

    private static List<Double> defined(double[] values) {
        return Arrays.stream(Values.defined(values)).boxed().toList();
    }
}
