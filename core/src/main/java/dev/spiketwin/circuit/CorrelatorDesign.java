package dev.spiketwin.circuit;

import dev.spiketwin.circuit.PatternDetector.Input;
import dev.spiketwin.device.dynapse.Bias;
import dev.spiketwin.device.dynapse.BiasSolver;
import dev.spiketwin.device.dynapse.BiasValue;
import dev.spiketwin.device.dynapse.CoreBiases;
import dev.spiketwin.device.dynapse.SynapseType;
import java.util.List;

/** The biases of each kind of neuron in a {@link Correlator}. */
final class CorrelatorDesign {
    private static final SpikePattern ONE_SPIKE = SpikePattern.ofMillis(0);

    /** Each input's weight, as a share of that with which it would fire the detector alone. */
    private static final double LATERAL_SHARE = 0.6;

    private static final double DIRECT_SHARE = 0.6;
    private static final double DIRECT_TAU_SECONDS = 1e-3;

    /** The column's own inhibition closes the window that its input opened. */
    private static final double SHUNT_TAU_SECONDS = 5e-3;

    private static final double SHUNT_EFOLDS = 1;

    // In delays. A current that outlasts the delay fires every neuron despite mismatch; the refractory time, only once.
    private static final double DELAY_SYNAPSE_TAU = 2;
    private static final double DELAY_MEMBRANE_TAU = 1;
    private static final double DELAY_REFRACTORY = 8;

    /** Far above the membrane current, which then climbs every e-fold from the floor in equal time: the slowest way. */
    private static final BiasValue LOGARITHMIC_GAIN = BiasValue.of(1, 100);

    private final TypicalNeuron neuron;

    CorrelatorDesign(TypicalNeuron neuron) {
        this.neuron = neuron;
    }

    CoreBiases relay() {
        return neuron.relay().biases();
    }

    CoreBiases forCoincidence(CoreBiases biases) {
        return withDirectShare(atShare(PatternDetector.delays(biases, 1), Bias.PS_WEIGHT_EXC_S_N, LATERAL_SHARE));
    }

    CoreBiases elementDetector(CoreBiases elements) {
        return withColumnInputs(BiasSolver.of(neuron.calibration(), elements));
    }

    CoreBiases plainDetector(double delaySeconds) {
        CoreBiases biases = neuron.core(2e-3, 5e-3)
                .withSynapse(SynapseType.SLOW_EXCITATORY, delaySeconds / 2, 1)
                .biases();
        PatternDetector lateral = alone(biases, SynapseType.SLOW_EXCITATORY);
        return withColumnInputs(
                BiasSolver.of(neuron.calibration(), atShare(lateral, Bias.PS_WEIGHT_EXC_S_N, LATERAL_SHARE)));
    }

    CoreBiases delayNeuron(double delaySeconds) {
        BiasSolver core = neuron.core(DELAY_MEMBRANE_TAU * delaySeconds, DELAY_REFRACTORY * delaySeconds)
                .with(Bias.IF_THR_N, LOGARITHMIC_GAIN);
        double tauSeconds = DELAY_SYNAPSE_TAU * delaySeconds;
        double strength = TypicalNeuron.leastStrength(candidate -> {
            CoreBiases biases = core.withSynapse(SynapseType.SLOW_EXCITATORY, tauSeconds, candidate)
                    .biases();
            MembraneTrace trace = neuron.trace(alone(biases, SynapseType.SLOW_EXCITATORY), ONE_SPIKE);
            return trace.fired() && trace.peakSeconds() <= delaySeconds;
        });
        return core.withSynapse(SynapseType.SLOW_EXCITATORY, tauSeconds, strength)
                .biases();
    }

    private CoreBiases withColumnInputs(BiasSolver core) {
        return withDirectShare(core.withSynapse(SynapseType.FAST_EXCITATORY, DIRECT_TAU_SECONDS, 1)
                .withSynapse(SynapseType.SLOW_INHIBITORY, SHUNT_TAU_SECONDS, SHUNT_EFOLDS)
                .biases());
    }

    private CoreBiases withDirectShare(CoreBiases biases) {
        return atShare(alone(biases, SynapseType.FAST_EXCITATORY), Bias.PS_WEIGHT_EXC_F_N, DIRECT_SHARE);
    }

    private CoreBiases atShare(PatternDetector detector, Bias weight, double share) {
        return neuron.scaled(neuron.justFiring(detector, ONE_SPIKE, weight), weight, share);
    }

    private static PatternDetector alone(CoreBiases biases, SynapseType type) {
        return PatternDetector.of(biases, List.of(new Input(0, type)));
    }
}
