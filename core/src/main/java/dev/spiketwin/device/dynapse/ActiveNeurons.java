package dev.spiketwin.device.dynapse;

import dev.spiketwin.network.Dpi;
import dev.spiketwin.network.NeuronModel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;

/**
 * The neurons worth simulating, in address order: those that have an input, can fire by themselves or are watched. The
 * rest stay silent for certain, and leaving them out is most of the twin's speed on small networks.
 */
final class ActiveNeurons {
    static final int ABSENT = -1;

    private final List<NeuronAddress> addresses = new ArrayList<>();
    private final List<NeuronCircuit> circuits = new ArrayList<>();
    private final int[] positions = new int[NeuronAddress.NEURONS];

    ActiveNeurons(Specimen specimen, BoardBiases biases, RoutingTable routing, Set<NeuronAddress> watched) {
        Arrays.fill(positions, ABSENT);
        Set<NeuronAddress> tau2Neurons = biases.tau2Neurons();
        for (CoreAddress core : CoreAddress.all()) {
            CoreCircuits inCore = specimen.circuits(core, biases.core(core));
            for (int index = 0; index < NeuronAddress.NEURONS_PER_CORE; index++) {
                NeuronAddress neuron = core.neuron(index);
                Bias leak = tau2Neurons.contains(neuron) ? Bias.IF_TAU2_N : Bias.IF_TAU1_N;
                if (routing.camsUsed(neuron) > 0 || watched.contains(neuron) || inCore.mayFireAlone(neuron, leak)) {
                    positions[neuron.index()] = addresses.size();
                    addresses.add(neuron);
                    circuits.add(inCore.circuit(neuron, leak));
                }
            }
        }
    }

    int size() {
        return addresses.size();
    }

    NeuronAddress address(int position) {
        return addresses.get(position);
    }

    NeuronCircuit circuit(int position) {
        return circuits.get(position);
    }

    /** The neuron's place among these, or {@link #ABSENT}. */
    int position(NeuronAddress neuron) {
        return neuron.isVirtual() ? ABSENT : positions[neuron.index()];
    }

    NeuronModel model() {
        NeuronModel model = Dpi.model()
                .with(Dpi.CHARGE_PC, each(circuit -> circuit.chargePicocoulombs))
                .with(Dpi.LEAK_PA, each(circuit -> circuit.leakPicoamps))
                .with(Dpi.GAIN_PA, each(circuit -> circuit.gainPicoamps))
                .with(Dpi.DC_PA, each(circuit -> circuit.dcPicoamps))
                .with(Dpi.NMDA_GATE_PA, each(circuit -> circuit.nmdaGatePicoamps))
                .with(Dpi.SATURATION_PA, each(circuit -> circuit.saturationPicoamps))
                .with(Dpi.SLOW_SATURATION_PA, each(circuit -> circuit.slowSaturationPicoamps))
                .with(Dpi.FEEDBACK_PA, each(circuit -> circuit.feedbackPicoamps))
                .with(Dpi.FLOOR_PA, each(circuit -> circuit.floorPicoamps))
                .with(Dpi.THRESHOLD_PA, each(circuit -> circuit.thresholdPicoamps))
                .with(Dpi.REFRACTORY_S, each(circuit -> circuit.refractorySeconds))
                .with(Dpi.LEAK_NOISE, each(circuit -> circuit.leakNoise))
                .with(Dpi.ADAPTATION_WEIGHT_PA, each(circuit -> circuit.adaptation.weightPicoamps()));
        model = withFilter(model, Dpi.ADAPTATION, circuit -> circuit.adaptation);
        for (SynapseType type : SynapseType.values()) {
            model = withFilter(model, Dpi.synapse(type.receptor()), circuit -> circuit.synapse(type));
        }
        return model;
    }

    private NeuronModel withFilter(NeuronModel model, Dpi.Filter filter, Function<NeuronCircuit, FilterCircuit> of) {
        return model.with(filter.tauSeconds, each(circuit -> of.apply(circuit).tauSeconds()))
                .with(filter.gainPicoamps, each(circuit -> of.apply(circuit).gainPicoamps()))
                .with(filter.restPicoamps, each(circuit -> of.apply(circuit).restPicoamps()))
                .with(
                        filter.inflowPicoampsPerMilli,
                        each(circuit -> of.apply(circuit).inflowPicoampsPerMilli()));
    }

    private double[] each(ToDoubleFunction<NeuronCircuit> value) {
        return circuits.stream().mapToDouble(value).toArray();
    }
}
