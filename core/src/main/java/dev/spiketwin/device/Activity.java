package dev.spiketwin.device;

import dev.spiketwin.InputException;
import dev.spiketwin.network.Population;
import dev.spiketwin.spike.SpikeStatistics;
import dev.spiketwin.spike.Spikes;

/** What a network did in one {@link NetworkRunner#run}. */
public interface Activity {
    /** The spikes of a population of neurons, by index in it. Times count from the last reset. */
    Spikes spikes(Population population);

    /**
     * The recorded membrane at the start of each step.
     *
     * @throws InputException if none was recorded
     */
    double[] membraneMillivolts();

    int stepMicros();

    double seconds();

    default int[] counts(Population population) {
        return spikes(population).counts(population.size());
    }

    default double[] ratesHz(Population population) {
        return SpikeStatistics.ratesHz(spikes(population), population.size(), seconds());
    }
}
