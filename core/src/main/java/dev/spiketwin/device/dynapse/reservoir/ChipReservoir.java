package dev.spiketwin.device.dynapse.reservoir;

import static dev.spiketwin.device.dynapse.SynapseType.FAST_EXCITATORY;
import static dev.spiketwin.device.dynapse.SynapseType.FAST_INHIBITORY;

import dev.spiketwin.device.dynapse.BoardBiases;
import dev.spiketwin.device.dynapse.Connection;
import dev.spiketwin.device.dynapse.CoreAddress;
import dev.spiketwin.device.dynapse.CoreBiases;
import dev.spiketwin.device.dynapse.DynapseConfig;
import dev.spiketwin.device.dynapse.DynapseTwin;
import dev.spiketwin.device.dynapse.NeuronAddress;
import dev.spiketwin.device.dynapse.SynapseType;
import dev.spiketwin.device.dynapse.stimulus.Markers;
import dev.spiketwin.device.dynapse.stimulus.Stimulus;
import dev.spiketwin.device.internal.NeuronPositions;
import dev.spiketwin.internal.Require;
import dev.spiketwin.network.ReservoirTopology;
import dev.spiketwin.network.Synapses;
import dev.spiketwin.spike.SpikeSink;
import dev.spiketwin.spike.Spikes;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * A board configuration together with the neurons of it that are read out. Immutable.
 *
 * <pre>{@code
 * ChipReservoir baseline = ChipReservoir.place(ReservoirTopology.sheet(seed), LiuPresets.BASELINE);
 * Spikes spikes = LiuPresets.tuned(baseline).respond(DynapseTwin.builder().chipSeed(7), stimulus);
 * }</pre>
 */
public final class ChipReservoir {
    /** Long enough for the slowest synapse to forget that the twin starts from rest. */
    private static final double SETTLING_SECONDS = 3;

    private static final int MAX_NEURONS = NeuronAddress.NEURONS_PER_CHIP - NeuronAddress.NEURONS_PER_CORE;

    private final DynapseConfig config;
    private final List<NeuronAddress> neurons;

    private ChipReservoir(DynapseConfig config, List<NeuronAddress> neurons) {
        this.config = config;
        this.neurons = List.copyOf(neurons);
    }

    public static ChipReservoir of(DynapseConfig config, List<NeuronAddress> neurons) {
        Require.positive("the reservoir's neuron count", neurons.size());
        return new ChipReservoir(config, neurons);
    }

    /**
     * Puts a topology on U0 from core C1 on, as both theses did, which leaves C0 to marker neurons. A unit of weight is
     * a CAM, every synapse is of a fast type, and the input comes from {@link Markers#UP} and {@link Markers#DOWN}.
     */
    public static ChipReservoir place(ReservoirTopology topology, CoreBiases biases) {
        int size = Require.inRange("the reservoir's neuron count", topology.size(), 1, MAX_NEURONS);
        List<NeuronAddress> neurons = IntStream.range(0, size)
                .mapToObj(neuron -> NeuronAddress.ofIndex(NeuronAddress.NEURONS_PER_CORE + neuron))
                .toList();
        List<Connection> lines = new ArrayList<>();
        connect(List.of(Markers.UP, Markers.DOWN), topology.input(), FAST_EXCITATORY, neurons, lines);
        connect(neurons, topology.excitation(), FAST_EXCITATORY, neurons, lines);
        connect(neurons, topology.inhibition(), FAST_INHIBITORY, neurons, lines);
        return of(new DynapseConfig(lines, BoardBiases.SILENT), neurons).withBiases(unused -> biases);
    }

    private static void connect(
            List<NeuronAddress> sources,
            Synapses synapses,
            SynapseType type,
            List<NeuronAddress> targets,
            List<Connection> lines) {
        synapses.forEach((source, target, weight) ->
                lines.add(new Connection(sources.get(source), type, (int) weight, targets.get(target))));
    }

    public DynapseConfig config() {
        return config;
    }

    public List<NeuronAddress> neurons() {
        return neurons;
    }

    /** Changes the biases of every core that holds some of the neurons. */
    ChipReservoir withBiases(UnaryOperator<CoreBiases> change) {
        BoardBiases biases = config.biases();
        for (CoreAddress core :
                neurons.stream().map(NeuronAddress::coreAddress).distinct().toList()) {
            biases = biases.with(core, change.apply(biases.core(core)));
        }
        return new ChipReservoir(config.withBiases(biases), neurons);
    }

    /**
     * Plays a stimulus to a twin that has idled for a few seconds. A spike's address is its neuron's position in
     * {@link #neurons}.
     */
    public Spikes respond(DynapseTwin.Builder specimen, Stimulus stimulus) {
        Spikes.Builder spikes = Spikes.builder();
        respond(specimen, stimulus, spikes);
        return spikes.build();
    }

    /** The same, passing the spikes on as they happen instead of holding them. */
    public void respond(DynapseTwin.Builder specimen, Stimulus stimulus, SpikeSink spikes) {
        DynapseTwin twin = specimen.build(config);
        twin.settle(SETTLING_SECONDS);
        twin.inject(stimulus.events());
        twin.advanceTo(stimulus.durationMicros(), new NeuronPositions(neurons).selectingFor(spikes));
    }
}
