package dev.spiketwin.studies.pfeil.network;

import dev.spiketwin.Seeds;
import dev.spiketwin.spike.PopulationSpectrum;
import dev.spiketwin.spike.SpikeSources;
import dev.spiketwin.spike.SpikeStatistics;
import dev.spiketwin.spike.Spikes;
import dev.spiketwin.studies.Statistics;
import dev.spiketwin.studies.Values;
import java.util.Arrays;
import java.util.stream.IntStream;

/** One realisation of the inhibitory network, with its feedback and with the feedback replaced by scattered spikes. */
record Correlations(Case feedback, Case scattered) {
    static final double SECONDS = 10;
    static final double TOP_HZ = 20;

    private static final double BOTTOM_HZ = 0.1;
    private static final double SMOOTHING_HZ = 1;
    private static final long WARM_UP_MICROS = 1_000_000;
    private static final long END_MICROS = Math.round(1e6 * SECONDS);
    private static final long BIN_MICROS = 1000;

    /** Bins of 1 ms for thousands of neurons would take gigabytes, and the band ends far below what these resolve. */
    private static final long LARGE_NETWORK_BIN_MICROS = 5000;

    private static final int LARGE_NETWORK = 1000;

    static Correlations of(InhibitoryNetwork network, Probing probing, long seed) {
        Spikes recorded = network.feedback(SECONDS);
        Spikes scattered = SpikeSources.scattered(recorded, SECONDS, Seeds.derive(seed, "scatter"));
        return new Correlations(
                new Case(network, recorded, recorded, probing.feedbackMembranes(), probing.stepMicros()),
                new Case(
                        network,
                        scattered,
                        network.replay(scattered, SECONDS),
                        probing.scatteredMembranes(),
                        probing.stepMicros()));
    }

    static PopulationSpectrum spectrum(Spikes spikes, int size) {
        long bin = size > LARGE_NETWORK ? LARGE_NETWORK_BIN_MICROS : BIN_MICROS;
        return PopulationSpectrum.of(spikes, size, WARM_UP_MICROS, END_MICROS, bin)
                .smoothed(SMOOTHING_HZ);
    }

    static double lowCoherence(PopulationSpectrum spectrum) {
        return spectrum.meanCoherence(BOTTOM_HZ, TOP_HZ);
    }

    /** How many times weaker feedback makes the slow fluctuations of the population. */
    double powerRatio() {
        return scattered.spectrum.meanPopulationPower(BOTTOM_HZ, TOP_HZ)
                / feedback.spectrum.meanPopulationPower(BOTTOM_HZ, TOP_HZ);
    }

    /** What the neurons heard and fired in one case, after the warm-up. */
    static final class Case {
        final PopulationSpectrum spectrum;
        final double[] ratesHz;
        final double cv;
        final Spikes excerpt;

        /** kappa_V, of the free membranes. */
        final double inputCoherence;

        /** kappa_S, of the spikes. */
        final double outputCoherence;

        private Case(InhibitoryNetwork network, Spikes heard, Spikes fired, int membranes, int stepMicros) {
            Spikes settled = fired.between(WARM_UP_MICROS, END_MICROS);
            spectrum = spectrum(fired, network.size);
            ratesHz = SpikeStatistics.ratesHz(settled, network.size, (END_MICROS - WARM_UP_MICROS) / 1e6);
            cv = Statistics.mean(Values.defined(SpikeStatistics.intervalCvs(settled, network.size)));
            excerpt = fired.between(WARM_UP_MICROS, WARM_UP_MICROS + 400_000);
            outputCoherence = lowCoherence(spectrum);
            inputCoherence = lowCoherence(membraneSpectrum(network, heard, membranes, stepMicros));
        }

        double rateHz() {
            return Statistics.mean(ratesHz);
        }

        double silentShare() {
            return Statistics.share(ratesHz, rate -> rate == 0);
        }

        double topRateHz() {
            return Statistics.max(ratesHz);
        }

        private static PopulationSpectrum membraneSpectrum(
                InhibitoryNetwork network, Spikes heard, int membranes, int stepMicros) {
            double[][] traces = IntStream.range(0, membranes)
                    .mapToObj(neuron -> network.freeMembraneMillivolts(neuron, heard, SECONDS, stepMicros))
                    .map(trace -> Arrays.copyOfRange(trace, (int) (WARM_UP_MICROS / stepMicros), trace.length))
                    .toArray(double[][]::new);
            return PopulationSpectrum.of(traces, stepMicros / 1e6).smoothed(SMOOTHING_HZ);
        }
    }
}
