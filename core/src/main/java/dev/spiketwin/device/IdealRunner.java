package dev.spiketwin.device;

import dev.spiketwin.device.internal.ActivityRecorder;
import dev.spiketwin.engine.Simulation;
import dev.spiketwin.network.Network;
import dev.spiketwin.network.Population;
import dev.spiketwin.network.Projection;
import dev.spiketwin.spike.Spikes;

/** Runs a network straight on the engine. */
final class IdealRunner implements NetworkRunner {
    private final Simulation simulation;
    private final ActivityRecorder recorder;

    IdealRunner(Network network, int stepMicros) {
        simulation = new Simulation(network, 1, stepMicros);
        recorder = new ActivityRecorder(network.populations(), stepMicros);
        for (Population population : network.populations()) {
            if (!population.isInput()) {
                simulation.record(population, recorder.sink(population));
            }
        }
    }

    @Override
    public void inject(Population input, Spikes spikes) {
        simulation.inject(input, spikes);
    }

    @Override
    public void recordMembrane(Population population, int neuron) {
        // Read once, so that a wrong neuron is refused here and not in the middle of a run.
        simulation.membrane(population, neuron);
        recorder.recordMembrane(() -> simulation.membrane(population, neuron));
    }

    @Override
    public Activity run(double seconds) {
        return recorder.run(simulation.timeMicros(), seconds, simulation::advanceTo);
    }

    @Override
    public void reset(long noiseSeed) {
        simulation.reset(noiseSeed);
    }

    @Override
    public double[] weights(Projection projection) {
        return simulation.weights(projection);
    }

    @Override
    public void setWeights(Projection projection, double[] weights) {
        simulation.setWeights(projection, weights);
    }

    @Override
    public double largestWeight(Projection projection) {
        return Double.POSITIVE_INFINITY;
    }
}
