package dev.spiketwin.learn.transfer;

import static dev.spiketwin.device.dynapse.SynapseType.FAST_EXCITATORY;
import static dev.spiketwin.device.dynapse.SynapseType.FAST_INHIBITORY;
import static dev.spiketwin.device.dynapse.SynapseType.SLOW_EXCITATORY;
import static dev.spiketwin.device.dynapse.SynapseType.SLOW_INHIBITORY;

import dev.spiketwin.InputException;
import dev.spiketwin.device.dynapse.BiasSolver;
import dev.spiketwin.device.dynapse.BoardBiases;
import dev.spiketwin.device.dynapse.Calibration;
import dev.spiketwin.device.dynapse.Connection;
import dev.spiketwin.device.dynapse.CoreAddress;
import dev.spiketwin.device.dynapse.CoreBiases;
import dev.spiketwin.device.dynapse.DynapseConfig;
import dev.spiketwin.device.dynapse.NeuronAddress;
import dev.spiketwin.device.dynapse.SynapseType;
import dev.spiketwin.device.dynapse.stimulus.Markers;
import dev.spiketwin.internal.Require;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Neurons of chip U0 that are yet to be wired to each other: their biases, and their input from {@link Markers#UP} and
 * {@link Markers#DOWN}. The neurons of a pool learn the same unit of the teacher. Immutable.
 */
public final class ChipStudent {
    private static final double MEMBRANE_TAU_SECONDS = 0.02;
    private static final double RESTING_RATE_HZ = 30;
    private static final double RECURRENT_STRENGTH = 1.4;
    private static final double INPUT_TAU_SECONDS = 0.01;
    private static final double INPUT_STRENGTH = 0.5;
    private static final int MAX_INPUT_CAMS = 3;

    private final DynapseConfig config;
    private final List<List<NeuronAddress>> pools;
    private final SynapseType excitation;
    private final SynapseType inhibition;

    private ChipStudent(
            DynapseConfig config, List<List<NeuronAddress>> pools, SynapseType excitation, SynapseType inhibition) {
        this.config = config;
        this.pools = pools.stream().map(List::copyOf).toList();
        this.excitation = excitation;
        this.inhibition = inhibition;
    }

    /**
     * Pools on cores C1 and up, with biases that suit transfer: every neuron fires by itself, so that it can follow its
     * current both ways, and recurrent excitation and inhibition are weak and alike. Each pool hears one direction of
     * the input through a quick synapse.
     *
     * @param synapseTauSeconds of the recurrent synapses; about a tenth of the memory that is wanted
     */
    public static ChipStudent standard(Calibration calibration, int poolCount, int poolSize, double synapseTauSeconds) {
        Require.inRange("the pool size", poolSize, 1, NeuronAddress.NEURONS_PER_CORE);
        int poolsPerCore = NeuronAddress.NEURONS_PER_CORE / poolSize;
        Require.inRange("the pool count", poolCount, 2, (NeuronAddress.CORES_PER_CHIP - 1) * poolsPerCore);
        List<List<NeuronAddress>> pools = new ArrayList<>();
        List<Connection> input = new ArrayList<>();
        for (int pool = 0; pool < poolCount; pool++) {
            int first = pool % poolsPerCore * poolSize;
            pools.add(IntStream.range(first, first + poolSize)
                    .mapToObj(new CoreAddress(0, 1 + pool / poolsPerCore)::neuron)
                    .toList());
            NeuronAddress source = (pool + pool / 2) % 2 == 0 ? Markers.UP : Markers.DOWN;
            int cams = 1 + pool / 2 % MAX_INPUT_CAMS;
            pools.get(pool).forEach(neuron -> input.add(new Connection(source, FAST_EXCITATORY, cams, neuron)));
        }
        CoreBiases biases = BiasSolver.of(calibration)
                .withMembraneTau(MEMBRANE_TAU_SECONDS)
                .withSynapse(FAST_EXCITATORY, INPUT_TAU_SECONDS, INPUT_STRENGTH)
                .withSynapse(SLOW_EXCITATORY, synapseTauSeconds, RECURRENT_STRENGTH)
                .withSynapse(FAST_INHIBITORY, synapseTauSeconds, RECURRENT_STRENGTH)
                .withRestingRate(RESTING_RATE_HZ)
                .biases();
        return of(new DynapseConfig(input, onlyFor(pools, biases)), pools, SLOW_EXCITATORY);
    }

    /** The strong alternative leak silences the neurons that are left over. */
    private static BoardBiases onlyFor(List<List<NeuronAddress>> pools, CoreBiases biases) {
        Set<NeuronAddress> used = pools.stream().flatMap(List::stream).collect(Collectors.toSet());
        BoardBiases board = BoardBiases.SILENT;
        for (CoreAddress core : used.stream().map(NeuronAddress::coreAddress).collect(Collectors.toSet())) {
            board = board.with(core, biases);
            for (int neuron = 0; neuron < NeuronAddress.NEURONS_PER_CORE; neuron++) {
                board = used.contains(core.neuron(neuron)) ? board : board.withTau2(core.neuron(neuron));
            }
        }
        return board;
    }

    /**
     * Your own biases and input wiring. The pools' cores must have equal biases. Recurrent inhibition is the fast type,
     * which subtracts; give it the time constant of the excitation.
     *
     * @param excitation the type of the recurrent excitatory synapses
     */
    public static ChipStudent of(DynapseConfig config, List<List<NeuronAddress>> pools, SynapseType excitation) {
        if (!excitation.isExcitatory()) {
            throw new InputException("the recurrent excitation is " + excitation + "; expected an excitatory type");
        }
        Require.positive("the pool count", pools.size());
        pools.forEach(pool -> Require.positive("a pool's size", pool.size()));
        ChipStudent student = new ChipStudent(config, pools, excitation, FAST_INHIBITORY);
        Set<NeuronAddress> seen = new HashSet<>();
        for (NeuronAddress neuron : student.neurons()) {
            if (neuron.chip() != 0 || neuron.core() == 0) {
                throw new InputException("the student has neuron " + neuron + "; expected cores 1 to 3 of chip 0,"
                        + " which the generator feeds and whose tags cannot clash with the input's");
            }
            if (!seen.add(neuron)) {
                throw new InputException("neuron " + neuron + " is in the student twice");
            }
            if (!config.biases().core(neuron.coreAddress()).equals(student.coreBiases())) {
                throw new InputException("core " + neuron.coreAddress() + " has other biases than the student's first");
            }
        }
        return student;
    }

    /** Inhibits through the slow type, as Liu did. That type shunts, which the linear fit describes only roughly. */
    public ChipStudent withShuntingInhibition() {
        return new ChipStudent(config, pools, excitation, SLOW_INHIBITORY);
    }

    /** The biases and the input wiring. */
    public DynapseConfig config() {
        return config;
    }

    public List<List<NeuronAddress>> pools() {
        return pools;
    }

    /** Pool after pool. */
    public List<NeuronAddress> neurons() {
        return pools.stream().flatMap(List::stream).toList();
    }

    SynapseType excitation() {
        return excitation;
    }

    SynapseType inhibition() {
        return inhibition;
    }

    CoreBiases coreBiases() {
        return config.biases().core(pools.get(0).get(0).coreAddress());
    }

    DynapseConfig configWith(List<Connection> more) {
        return new DynapseConfig(
                Stream.concat(config.connections().stream(), more.stream()).toList(), config.biases());
    }
}
