package dev.spiketwin.device.dynapse;

import dev.spiketwin.device.dynapse.RoutingTable.Cam;
import dev.spiketwin.network.Network;
import dev.spiketwin.network.Population;
import dev.spiketwin.network.Projection;
import dev.spiketwin.network.Synapses;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Translates CAM entries into the engine's projections. An entry hears whatever is broadcast to its core under its tag:
 * the neuron that is routed there, and also any generator event with that tag. So the twin aliases as the board does.
 */
final class Wiring {
    /** An input channel for each tag in each core. */
    static final int CHANNELS = CoreAddress.CORES * NeuronAddress.NEURONS_PER_CHIP;

    /** What a CAM entry holds until it is written. */
    private static final Cam EMPTY = new Cam(0, SynapseType.SLOW_INHIBITORY);

    private final Map<SynapseType, Synapses.Builder> fromGenerator = new EnumMap<>(SynapseType.class);
    private final Map<SynapseType, Synapses.Builder> fromNeurons = new EnumMap<>(SynapseType.class);
    private final int[] listeningCams = new int[CHANNELS];
    private final ActiveNeurons neurons;

    Wiring(Specimen specimen, RoutingTable routing, ActiveNeurons neurons) {
        this.neurons = neurons;
        for (int target = 0; target < neurons.size(); target++) {
            NeuronAddress address = neurons.address(target);
            List<Cam> cams = routing.cams(address);
            double[] factors = specimen.camFactors(address, cams.size());
            // Equal entries pulse together, so they become one synapse, unless each flows for a time of its own.
            Map<Cam, Double> together = new LinkedHashMap<>();
            for (int slot = 0; slot < Connection.CAMS_PER_NEURON; slot++) {
                Cam cam = slot < cams.size() ? cams.get(slot) : EMPTY;
                double factor = slot < cams.size() ? factors[slot] : 1;
                listeningCams[channel(address.coreAddress().index(), cam.tag())]++;
                if (neurons.circuit(target).synapse(cam.type()).flowSeconds() > 0) {
                    connect(routing, cam, target, factor);
                } else {
                    together.merge(cam, factor, Double::sum);
                }
            }
            for (Map.Entry<Cam, Double> entry : together.entrySet()) {
                connect(routing, entry.getKey(), target, entry.getValue());
            }
        }
    }

    static int channel(int coreIndex, int tag) {
        return coreIndex * NeuronAddress.NEURONS_PER_CHIP + tag;
    }

    private void connect(RoutingTable routing, Cam cam, int target, double pulses) {
        double weight = pulses * neurons.circuit(target).synapse(cam.type()).weightPicoamps();
        CoreAddress core = neurons.address(target).coreAddress();
        fromGenerator
                .computeIfAbsent(cam.type(), unused -> Synapses.builder(CHANNELS, neurons.size()))
                .add(channel(core.index(), cam.tag()), target, weight);
        int source = routing.sender(cam.tag(), core).map(neurons::position).orElse(ActiveNeurons.ABSENT);
        if (source != ActiveNeurons.ABSENT) {
            fromNeurons
                    .computeIfAbsent(cam.type(), unused -> Synapses.builder(neurons.size(), neurons.size()))
                    .add(source, target, weight);
        }
    }

    /** How many CAM entries hear a channel. */
    int[] listeningCams() {
        return listeningCams;
    }

    void addTo(Network.Builder network, Population generator, Population cells) {
        fromGenerator.forEach(
                (type, synapses) -> network.add(Projection.of(generator, cells, type.receptor(), synapses.build())));
        fromNeurons.forEach(
                (type, synapses) -> network.add(Projection.of(cells, cells, type.receptor(), synapses.build())));
    }
}
