package dev.spiketwin.device.dynapse;

import java.util.HashMap;
import java.util.Map;

/** The neurons of one core of a specimen under one set of biases, each worked out when it is first asked for. */
final class CoreCircuits {
    private record Choice(NeuronAddress neuron, Bias leak) {}

    private final Silicon silicon;
    private final long chipSeed;
    private final boolean restless;
    private final Map<Choice, NeuronCircuit> circuits = new HashMap<>();
    private final Map<Choice, Boolean> firesAlone = new HashMap<>();

    CoreCircuits(Silicon silicon, long chipSeed) {
        this.silicon = silicon;
        this.chipSeed = chipSeed;
        restless = new NeuronCircuit(silicon, Mismatch.MOST_EXCITABLE, Bias.IF_TAU1_N).mayFireAlone();
    }

    CoreBiases biases() {
        return silicon.biases();
    }

    NeuronCircuit circuit(NeuronAddress neuron, Bias leak) {
        return circuits.computeIfAbsent(
                new Choice(neuron, leak),
                unused -> new NeuronCircuit(silicon, Mismatch.of(chipSeed, neuron, silicon.temperature()), leak));
    }

    boolean mayFireAlone(NeuronAddress neuron, Bias leak) {
        return (restless || leak != Bias.IF_TAU1_N)
                && firesAlone.computeIfAbsent(
                        new Choice(neuron, leak),
                        unused -> circuit(neuron, leak).mayFireAlone());
    }
}
