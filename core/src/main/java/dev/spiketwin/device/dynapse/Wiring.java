package dev.spiketwin.device.dynapse;

import dev.spiketwin.network.Network;
import dev.spiketwin.network.Population;
import dev.spiketwin.network.Projection;
import dev.spiketwin.network.Synapses;
import java.util.ArrayList;
import java.util.List;

/**
 * Translates CAM entries into the engine's projections. An entry hears whatever is broadcast to its core under its tag:
 * the neuron that is routed there, and also any generator event with that tag. So the twin aliases as the board does.
 */
final class Wiring {
    private final RoutingTable routing;
    private final ActiveNeurons neurons;
    private final List<OfType> byTypeCode = new ArrayList<>();
    private final int[] listeningCams = new int[RoutingTable.CHANNELS];

    Wiring(Specimen specimen, RoutingTable routing, ActiveNeurons neurons) {
        this.routing = routing;
        this.neurons = neurons;
        for (int code = 0; code < SynapseType.values().length; code++) {
            byTypeCode.add(new OfType(SynapseType.ofCode(code)));
        }
        for (int target = 0; target < neurons.size(); target++) {
            connect(target, specimen);
        }
    }

    private void connect(int target, Specimen specimen) {
        NeuronAddress neuron = neurons.address(target);
        int core = neuron.coreAddress().index();
        int used = routing.camsUsed(neuron);
        double[] factors = specimen.camFactors(neuron, used);
        for (int slot = 0; slot < Connection.CAMS_PER_NEURON; slot++) {
            int tag = routing.tag(neuron, slot);
            listeningCams[RoutingTable.channel(core, tag)]++;
            byTypeCode.get(routing.typeCode(neuron, slot)).addCam(target, core, tag, slot < used ? factors[slot] : 1);
        }
        for (OfType synapses : byTypeCode) {
            synapses.finishNeuron(target, core);
        }
    }

    /** How many CAM entries hear a channel. */
    int[] listeningCams() {
        return listeningCams;
    }

    void addTo(Network.Builder network, Population generator, Population cells) {
        byTypeCode.forEach(each -> each.add(network, generator, cells, each.fromGenerator));
        byTypeCode.forEach(each -> each.add(network, cells, cells, each.fromNeurons));
    }

    /** The synapses of one type. */
    private final class OfType {
        final SynapseType type;
        final Synapses.Builder fromGenerator = Synapses.builder(RoutingTable.CHANNELS, neurons.size());
        final Synapses.Builder fromNeurons = Synapses.builder(neurons.size(), neurons.size());

        // The entries of the neuron at hand: their tags in order of appearance, and the summed pulses of each tag.
        private final int[] tags = new int[Connection.CAMS_PER_NEURON];
        private final double[] pulsesByTag = new double[NeuronAddress.NEURONS_PER_CHIP];
        private int tagCount;

        OfType(SynapseType type) {
            this.type = type;
        }

        // Equal entries pulse together, so they become one synapse, unless each flows for a time of its own.
        void addCam(int target, int core, int tag, double pulses) {
            if (neurons.circuit(target).synapse(type).flowSeconds() > 0) {
                addSynapse(target, RoutingTable.channel(core, tag), pulses);
                return;
            }
            if (pulsesByTag[tag] == 0) {
                tags[tagCount++] = tag;
            }
            pulsesByTag[tag] += pulses;
        }

        void finishNeuron(int target, int core) {
            for (int i = 0; i < tagCount; i++) {
                addSynapse(target, RoutingTable.channel(core, tags[i]), pulsesByTag[tags[i]]);
                pulsesByTag[tags[i]] = 0;
            }
            tagCount = 0;
        }

        private void addSynapse(int target, int channel, double pulses) {
            double weight = pulses * neurons.circuit(target).synapse(type).weightPicoamps();
            fromGenerator.add(channel, target, weight);
            NeuronAddress sender = routing.sender(channel);
            int source = sender == null ? ActiveNeurons.ABSENT : neurons.position(sender);
            if (source != ActiveNeurons.ABSENT) {
                fromNeurons.add(source, target, weight);
            }
        }

        void add(Network.Builder network, Population source, Population cells, Synapses.Builder listed) {
            Synapses synapses = listed.build();
            if (synapses.size() > 0) {
                network.add(Projection.of(source, cells, type.receptor(), synapses));
            }
        }
    }
}
