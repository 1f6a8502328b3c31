package dev.spiketwin.learn.fit;

import dev.spiketwin.device.dynapse.Connection;
import dev.spiketwin.device.dynapse.CoreAddress;
import dev.spiketwin.device.dynapse.DynapseConfig;
import dev.spiketwin.device.dynapse.GeneratorAddress;
import dev.spiketwin.device.dynapse.NeuronAddress;
import dev.spiketwin.spike.Spikes;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Which neurons of a network hear which events of a stimulus. */
final class Listeners {
    private final Spikes stimulus;
    private final Set<GeneratorAddress> sent;
    private final Map<NeuronAddress, List<Connection>> inputs;

    Listeners(DynapseConfig config, Spikes stimulus) {
        this.stimulus = stimulus;
        sent = IntStream.range(0, stimulus.size())
                .map(stimulus::address)
                .distinct()
                .mapToObj(GeneratorAddress::ofCode)
                .collect(Collectors.toSet());
        inputs = config.connections().stream().collect(Collectors.groupingBy(Connection::target));
    }

    boolean isConnected(NeuronAddress neuron) {
        return inputs.containsKey(neuron);
    }

    boolean hasOnlyGeneratorInput(NeuronAddress neuron) {
        return isConnected(neuron)
                && inputsOf(neuron).stream().allMatch(input -> input.source().isVirtual());
    }

    /** The CAM entries through which this stimulus excites a neuron. */
    int drivenCams(NeuronAddress neuron) {
        return inputsOf(neuron).stream()
                .filter(input -> sent.stream().anyMatch(event -> excites(event, input)))
                .mapToInt(Connection::cams)
                .sum();
    }

    /** The events that excite a neuron. */
    Spikes heardBy(NeuronAddress neuron) {
        return heardThrough(inputsOf(neuron));
    }

    /** The events that excite any neuron of a core. */
    Spikes heardIn(CoreAddress core) {
        return heardThrough(inputs.values().stream()
                .flatMap(List::stream)
                .filter(input -> input.target().coreAddress().equals(core))
                .toList());
    }

    private Spikes heardThrough(List<Connection> connections) {
        Set<Integer> codes = sent.stream()
                .filter(event -> connections.stream().anyMatch(input -> excites(event, input)))
                .map(GeneratorAddress::code)
                .collect(Collectors.toSet());
        return stimulus.filter(codes::contains);
    }

    private List<Connection> inputsOf(NeuronAddress neuron) {
        return inputs.getOrDefault(neuron, List.of());
    }

    private static boolean excites(GeneratorAddress event, Connection input) {
        return input.type().isExcitatory()
                && input.source().equals(event.source())
                && input.target().chip() == event.targetChip()
                && (event.coreMask() >> input.target().core() & 1) == 1;
    }
}
