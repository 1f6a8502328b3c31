package dev.spiketwin.bench.kernels;

import dev.spiketwin.RandomStream;
import dev.spiketwin.Seeds;
import dev.spiketwin.engine.Simulation;
import dev.spiketwin.network.Dpi;
import dev.spiketwin.network.Lif;
import dev.spiketwin.network.Network;
import dev.spiketwin.network.NeuronModel;
import dev.spiketwin.network.Population;
import dev.spiketwin.network.Projection;
import dev.spiketwin.network.Receptor;
import dev.spiketwin.network.Synapses;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;

/** One pulse to one synapse. A step delivers so many that the neurons' own update hardly counts. */
@OperationsPerInvocation(Pulses.COUNT)
public class Pulses extends Measured {
    private static final int SOURCES = 1024;
    private static final int FAN_OUT = 64;
    public static final int COUNT = SOURCES * FAN_OUT;

    private final Volleys lif = new Volleys(Lif.currentBased());
    private final Volleys dpi = new Volleys(Dpi.model().with(Dpi.synapse(Receptor.INHIBITORY).gainPicoamps, 10));

    /** Every source fires in every step, in a shuffled order. They inhibit, so that no neuron does. */
    private static final class Volleys {
        private final Population sources;
        private final Simulation simulation;
        private final int[] order;

        Volleys(NeuronModel model) {
            RandomStream random = Seeds.random(1, "targets");
            Synapses.Builder synapses = Synapses.builder(SOURCES, Neurons.COUNT);
            for (int synapse = 0; synapse < COUNT; synapse++) {
                synapses.add(synapse / FAN_OUT, random.nextInt(Neurons.COUNT), random.nextDouble(0.5, 1.5));
            }
            Network.Builder network = Network.builder(1);
            sources = network.input("sources", SOURCES);
            Population cells = network.population("cells", Neurons.COUNT, model);
            network.add(Projection.of(sources, cells, Receptor.INHIBITORY, synapses.build()));
            simulation = new Simulation(network.build(), 1);
            order = random.permutation(SOURCES);
        }

        void deliver() {
            for (int source : order) {
                simulation.inject(sources, simulation.timeMicros(), source);
            }
            Neurons.step(simulation);
        }
    }

    @Benchmark
    public void lif() {
        lif.deliver();
    }

    @Benchmark
    public void dpi() {
        dpi.deliver();
    }
}
