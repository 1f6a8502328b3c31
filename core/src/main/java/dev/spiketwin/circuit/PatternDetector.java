package dev.spiketwin.circuit;

import dev.spiketwin.InputException;
import dev.spiketwin.device.dynapse.Bias;
import dev.spiketwin.device.dynapse.BoardBiases;
import dev.spiketwin.device.dynapse.Calibration;
import dev.spiketwin.device.dynapse.Connection;
import dev.spiketwin.device.dynapse.CoreAddress;
import dev.spiketwin.device.dynapse.CoreBiases;
import dev.spiketwin.device.dynapse.DynapseConfig;
import dev.spiketwin.device.dynapse.GeneratorAddress;
import dev.spiketwin.device.dynapse.NeuronAddress;
import dev.spiketwin.device.dynapse.SynapseType;
import dev.spiketwin.internal.Require;
import dev.spiketwin.spike.Spikes;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One neuron whose synapses sit in chosen CAM slots. Every slot has its own mismatch, so the choice of neuron and slots
 * decides which spike patterns it answers, and {@link SynapseSearch} makes that choice. Immutable.
 */
public final class PatternDetector {
    static final int MAX_CHANNELS = 64;

    /** Slots are filled in loading order, so those to be skipped listen to this source, which must stay silent. */
    static final NeuronAddress FILLER = NeuronAddress.virtual(0, 255);

    /** Above the sources of marker events. */
    private static final int FIRST_SOURCE = 128;

    private static final NeuronAddress DEFAULT_NEURON = new CoreAddress(0, 1).neuron(0);

    /** One CAM entry: the channel that it listens to, and the circuit that it drives. */
    public record Input(int channel, SynapseType type) {
        public Input {
            Require.inRange("the channel", channel, 0, MAX_CHANNELS - 1);
        }
    }

    private final CoreBiases biases;
    private final List<Input> inputs;
    private final NeuronAddress neuron;
    private final List<Integer> slots;

    private PatternDetector(CoreBiases biases, List<Input> inputs, NeuronAddress neuron, List<Integer> slots) {
        this.biases = biases;
        this.inputs = inputs;
        this.neuron = neuron;
        this.slots = slots;
    }

    /** Any inputs, in the first slots of neuron 0 of core U0-C1. */
    public static PatternDetector of(CoreBiases biases, List<Input> inputs) {
        Require.inRange("the number of synapses", inputs.size(), 1, Connection.CAMS_PER_NEURON);
        return new PatternDetector(
                biases,
                List.copyOf(inputs),
                DEFAULT_NEURON,
                IntStream.range(0, inputs.size()).boxed().toList());
    }

    /** A {@link DelayElement} on each channel. Two make the pair detector of Nilsson 2023, Papers A and B. */
    public static PatternDetector delays(CoreBiases biases, int channels) {
        Require.inRange("the number of channels", channels, 1, Connection.CAMS_PER_NEURON / 2);
        return of(biases, elements(0, channels));
    }

    /** Excitation on channels 0, 1 and 2, and inhibition on channel 3: the triplet detector of Paper B. */
    public static PatternDetector triplet(CoreBiases biases) {
        return of(
                biases,
                List.of(
                        new Input(0, SynapseType.SLOW_EXCITATORY),
                        new Input(1, SynapseType.SLOW_EXCITATORY),
                        new Input(2, SynapseType.SLOW_EXCITATORY),
                        new Input(3, SynapseType.FAST_INHIBITORY)));
    }

    /** Direct excitation on channel 0, and a delay element on each further channel: the B2 neuron of Paper C. */
    public static PatternDetector correlator(CoreBiases biases, int laterals) {
        Require.inRange("the number of lateral channels", laterals, 1, (Connection.CAMS_PER_NEURON - 1) / 2);
        List<Input> inputs = new ArrayList<>(List.of(new Input(0, SynapseType.FAST_EXCITATORY)));
        inputs.addAll(elements(1, laterals));
        return of(biases, inputs);
    }

    private static List<Input> elements(int firstChannel, int count) {
        List<Input> inputs = new ArrayList<>();
        for (int channel = firstChannel; channel < firstChannel + count; channel++) {
            inputs.add(new Input(channel, SynapseType.SLOW_EXCITATORY));
            inputs.add(new Input(channel, SynapseType.FAST_INHIBITORY));
        }
        return inputs;
    }

    /** The generator's source for a channel. */
    public static NeuronAddress source(int channel) {
        return NeuronAddress.virtual(0, FIRST_SOURCE + Require.inRange("the channel", channel, 0, MAX_CHANNELS - 1));
    }

    public CoreBiases biases() {
        return biases;
    }

    public List<Input> inputs() {
        return inputs;
    }

    public NeuronAddress neuron() {
        return neuron;
    }

    /** The CAM slot of each of the {@link #inputs}. */
    public List<Integer> slots() {
        return slots;
    }

    /** One more than the highest channel that it listens to. */
    public int channels() {
        return 1 + inputs.stream().mapToInt(Input::channel).max().orElseThrow();
    }

    public PatternDetector withBiases(CoreBiases newBiases) {
        return new PatternDetector(newBiases, inputs, neuron, slots);
    }

    public PatternDetector withNeuron(NeuronAddress newNeuron) {
        if (newNeuron.isVirtual()) {
            throw new InputException(newNeuron + " is virtual; a detector needs a real neuron");
        }
        return new PatternDetector(biases, inputs, newNeuron, slots);
    }

    /** Moves the inputs to other slots, which must differ from each other. */
    public PatternDetector withSlots(List<Integer> newSlots) {
        if (newSlots.size() != inputs.size()) {
            throw new InputException(newSlots.size() + " slots were given for " + inputs.size() + " synapses");
        }
        long taken = 0;
        for (int slot : newSlots) {
            long bit = 1L << Require.inRange("the CAM slot", slot, 0, Connection.CAMS_PER_NEURON - 1);
            if ((taken & bit) != 0) {
                throw new InputException("CAM slot " + slot + " is given twice; each synapse needs its own");
            }
            taken |= bit;
        }
        return new PatternDetector(biases, inputs, neuron, List.copyOf(newSlots));
    }

    /** Copies on the first neurons of its core, which one run can test together. */
    public List<PatternDetector> onFirstNeurons(int count) {
        Require.inRange("the number of neurons", count, 1, NeuronAddress.NEURONS_PER_CORE);
        return IntStream.range(0, count)
                .mapToObj(index -> withNeuron(neuron.coreAddress().neuron(index)))
                .toList();
    }

    /**
     * Sets the slow excitatory weight so that a neuron without mismatch just fires for a pattern. Mismatch then tips
     * each candidate one way or the other, which is where a search has most to choose from.
     *
     * @throws InputException if that weight cannot decide whether the neuron fires
     */
    public PatternDetector balancedOn(SpikePattern pattern, Calibration calibration) {
        return withBiases(new TypicalNeuron(calibration).justFiring(this, pattern, Bias.PS_WEIGHT_EXC_S_N));
    }

    /** The lines of its network file, with entries of a silent source in the slots between its own. */
    public List<Connection> connections() {
        List<Integer> inSlotOrder = IntStream.range(0, inputs.size())
                .boxed()
                .sorted(Comparator.comparing(slots::get))
                .toList();
        List<Connection> connections = new ArrayList<>();
        int nextSlot = 0;
        for (int i : inSlotOrder) {
            if (slots.get(i) > nextSlot) {
                connections.add(new Connection(FILLER, SynapseType.SLOW_INHIBITORY, slots.get(i) - nextSlot, neuron));
            }
            connections.add(new Connection(
                    source(inputs.get(i).channel()), inputs.get(i).type(), 1, neuron));
            nextSlot = slots.get(i) + 1;
        }
        return connections;
    }

    /** A board that holds this detector alone. */
    public DynapseConfig config() {
        return new DynapseConfig(connections(), BoardBiases.SILENT.with(neuron.coreAddress(), biases));
    }

    /** A pattern as generator events for the detector's core, the first at time 0. */
    public Spikes events(SpikePattern pattern) {
        int channels = channels();
        return pattern.spikes().mapAddresses(channel -> {
            if (channel >= channels) {
                throw new InputException("the pattern has a spike on channel " + channel
                        + ", and the detector has channels 0 to " + (channels - 1));
            }
            return new GeneratorAddress(neuron.chip(), 0, source(channel).neuron(), 1 << neuron.core()).code();
        });
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof PatternDetector that
                && biases.equals(that.biases)
                && inputs.equals(that.inputs)
                && neuron.equals(that.neuron)
                && slots.equals(that.slots);
    }

    @Override
    public int hashCode() {
        return Objects.hash(biases, inputs, neuron, slots);
    }

    @Override
    public String toString() {
        return neuron + ", slots " + slots;
    }
}
