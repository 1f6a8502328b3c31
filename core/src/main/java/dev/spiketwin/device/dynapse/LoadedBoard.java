package dev.spiketwin.device.dynapse;

import dev.spiketwin.InputException;
import dev.spiketwin.engine.Simulation;
import dev.spiketwin.network.Dpi;
import dev.spiketwin.network.Network;
import dev.spiketwin.network.Population;
import dev.spiketwin.spike.SpikeSink;
import java.util.Arrays;
import java.util.Set;

/** One configuration running on the engine. It speaks the board's addresses and counts the board's events. */
final class LoadedBoard {
    final Network description;
    final Simulation simulation;
    final int[] addresses;

    private final ActiveNeurons neurons;
    private final Population generator;
    private final Population cells;
    private final int[] listeningCams;
    private final int[] coreMasks;
    private final long[] spikesByNeuron;
    private long inputEvents;
    private long inputBroadcasts;
    private long inputCamMatches;

    LoadedBoard(Specimen specimen, DynapseConfig config, Set<NeuronAddress> watched, long noiseSeed, int stepMicros) {
        RoutingTable routing = config.routing();
        neurons = new ActiveNeurons(specimen, config.biases(), routing, watched);
        Wiring wiring = new Wiring(specimen, routing, neurons);
        Network.Builder network = Network.builder(0);
        generator = network.input("generator", RoutingTable.CHANNELS);
        // A population cannot be empty, so a silent board is one neuron that nothing drives.
        cells = neurons.size() == 0
                ? network.population("neurons", 1, Dpi.model())
                : network.population("neurons", neurons.size(), neurons.model());
        wiring.addTo(network, generator, cells);
        description = network.build();
        simulation = new Simulation(description, noiseSeed, stepMicros);
        listeningCams = wiring.listeningCams();
        spikesByNeuron = new long[neurons.size()];
        addresses = new int[neurons.size()];
        Arrays.setAll(addresses, position -> neurons.address(position).index());
        coreMasks = new int[neurons.size()];
        Arrays.setAll(coreMasks, position -> routing.coreMask(neurons.address(position)));
    }

    /** Broadcasts a generator event, at a time of the simulation's clock. */
    void send(long timeMicros, int code) {
        GeneratorAddress event = GeneratorAddress.ofCode(code);
        inputEvents++;
        for (int core = 0; core < NeuronAddress.CORES_PER_CHIP; core++) {
            if ((event.coreMask() >> core & 1) == 1) {
                int channel = RoutingTable.channel(
                        new CoreAddress(event.targetChip(), core).index(),
                        event.source().tag());
                inputBroadcasts++;
                inputCamMatches += listeningCams[channel];
                if (listeningCams[channel] > 0) {
                    simulation.inject(generator, timeMicros, channel);
                }
            }
        }
    }

    /** Runs to a time of the simulation's clock, and reports spikes with an offset added to their times. */
    void advanceTo(long timeMicros, long offsetMicros, SpikeSink output) {
        simulation.record(cells, (spikeMicros, position) -> {
            spikesByNeuron[position]++;
            output.accept(spikeMicros + offsetMicros, addresses[position]);
        });
        simulation.advanceTo(timeMicros);
    }

    /** Runs without reporting or counting. */
    void idle(long micros) {
        simulation.record(cells, SpikeSink.DISCARD);
        simulation.advanceTo(simulation.timeMicros() + micros);
    }

    double membranePicoamps(NeuronAddress neuron) {
        return simulation.membrane(cells, position(neuron));
    }

    double synapsePicoamps(NeuronAddress neuron, SynapseType type) {
        return simulation.synapse(cells, position(neuron), type.receptor());
    }

    private int position(NeuronAddress neuron) {
        int position = neurons.position(neuron);
        if (position == ActiveNeurons.ABSENT) {
            throw new InputException(neuron + " has no input and is not simulated; build the twin to watch it");
        }
        return position;
    }

    EventCounts counts() {
        long spikes = 0;
        long broadcasts = inputBroadcasts;
        long routes = inputBroadcasts;
        long camMatches = inputCamMatches;
        for (int position = 0; position < neurons.size(); position++) {
            NeuronAddress source = neurons.address(position);
            long fired = spikesByNeuron[position];
            spikes += fired;
            for (int mask = coreMasks[position]; mask != 0; mask &= mask - 1) {
                int core = Integer.numberOfTrailingZeros(mask);
                broadcasts += fired;
                routes += core == source.coreAddress().index() ? 0 : fired;
                camMatches += fired * listeningCams[RoutingTable.channel(core, source.tag())];
            }
        }
        return new EventCounts(spikes, inputEvents, broadcasts, routes, camMatches);
    }

    void reset(long noiseSeed) {
        simulation.reset(noiseSeed);
        Arrays.fill(spikesByNeuron, 0);
        inputEvents = 0;
        inputBroadcasts = 0;
        inputCamMatches = 0;
    }
}
