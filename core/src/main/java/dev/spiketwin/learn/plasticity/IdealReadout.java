package dev.spiketwin.learn.plasticity;

import dev.spiketwin.engine.Simulation;
import dev.spiketwin.internal.Require;
import dev.spiketwin.network.ConnectionRule;
import dev.spiketwin.network.Lif;
import dev.spiketwin.network.Network;
import dev.spiketwin.network.Population;
import dev.spiketwin.network.Projection;
import dev.spiketwin.network.Receptor;
import dev.spiketwin.spike.Spikes;
import java.util.Arrays;

/** A tempotron's neuron on the engine: current-based, with rest at 0, threshold at 1 and a leak of 1. */
final class IdealReadout {
    private final Population afferents;
    private final Population neuron;
    private final Projection excitation;
    private final Projection inhibition;
    private final Simulation simulation;
    private final double currentPerWeight;

    IdealReadout(int excitatoryCount, int afferentCount, PspKernel kernel) {
        Network.Builder net = Network.builder(0);
        afferents = net.input("afferents", afferentCount);
        neuron = net.population(
                "tempotron",
                1,
                Lif.currentBased()
                        .with(Lif.LEAK_NS, 1)
                        .with(Lif.CAPACITANCE_PF, 1e3 * kernel.membraneSeconds)
                        .with(Lif.REST_MV, 0)
                        .with(Lif.RESET_MV, 0)
                        .with(Lif.THRESHOLD_MV, 1)
                        .with(Lif.EXCITATORY_TAU_S, kernel.synapseSeconds)
                        .with(Lif.INHIBITORY_TAU_S, kernel.synapseSeconds));
        ConnectionRule all = ConnectionRule.allToAll();
        excitation = net.connect(afferents, neuron, Receptor.EXCITATORY, all.fromSources(0, excitatoryCount), 0);
        inhibition =
                net.connect(afferents, neuron, Receptor.INHIBITORY, all.fromSources(excitatoryCount, afferentCount), 0);
        simulation = new Simulation(net.build(), 0);
        currentPerWeight = 1 / kernel.peakPerCurrent();
    }

    Tempotron.Response respond(Spikes pattern, long durationMicros, double[] weights) {
        Require.positive("the duration of a pattern in microseconds", (double) durationMicros);
        double[] currents =
                Arrays.stream(weights).map(w -> w * currentPerWeight).toArray();
        int excitatoryCount = excitation.synapses().size();
        simulation.setWeights(excitation, Arrays.copyOfRange(currents, 0, excitatoryCount));
        simulation.setWeights(inhibition, Arrays.copyOfRange(currents, excitatoryCount, currents.length));
        simulation.reset(0);
        simulation.inject(afferents, pattern);
        // A membrane that never rises above rest is highest before any input, where no weight has a share in it. The
        // end of the pattern then serves instead, so that a silenced neuron can still learn.
        long peakMicros = durationMicros;
        double peak = 1e-9;
        for (long time = 0; time < durationMicros; time += simulation.stepMicros()) {
            simulation.advanceTo(time + simulation.stepMicros());
            if (simulation.spikeCount(neuron) > 0) {
                return new Tempotron.Response(true, time);
            }
            if (simulation.membrane(neuron, 0) > peak) {
                peak = simulation.membrane(neuron, 0);
                peakMicros = time;
            }
        }
        return new Tempotron.Response(false, peakMicros);
    }
}
