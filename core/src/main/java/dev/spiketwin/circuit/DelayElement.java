package dev.spiketwin.circuit;

import dev.spiketwin.InputException;
import dev.spiketwin.device.dynapse.Calibration;
import dev.spiketwin.device.dynapse.Connection;
import dev.spiketwin.device.dynapse.CoreBiases;
import dev.spiketwin.device.dynapse.DynapseTwin;
import dev.spiketwin.device.dynapse.NeuronAddress;
import dev.spiketwin.device.dynapse.SynapseType;
import dev.spiketwin.internal.Require;
import java.util.List;

/**
 * A delay without a delay neuron (Nilsson 2023, Paper A). One source drives a slow excitatory and a subtractive
 * inhibitory synapse. Inhibition is stronger but ends sooner, so the membrane dips and then rebounds. Immutable.
 *
 * <pre>{@code
 * CoreBiases biases = DelayElement.forDelay(0.030, Calibration.standard()).biases();
 * }</pre>
 */
public final class DelayElement {
    /** Two rebounds together fire the typical neuron, and one does not. */
    private static final double SHARE_OF_FIRING = 0.6;

    private static final double MEMBRANE_TAUS_PER_DELAY = 5;

    /** With less leak the membrane's own feedback, and not the synapses, would set the timing. */
    private static final double SLOWEST_MEMBRANE_SECONDS = 2e-3;

    private static final double SHORTEST_SECONDS = 1e-3;
    private static final double LONGEST_SECONDS = 2;

    private final CoreBiases biases;

    private DelayElement(CoreBiases biases) {
        this.biases = biases;
    }

    /** The element that given biases make, such as {@link NilssonBiases#DELAY}. */
    public static DelayElement of(CoreBiases biases) {
        return new DelayElement(biases);
    }

    /**
     * Finds biases with which the typical neuron's rebound peaks this long after one spike, and stays below threshold.
     *
     * @throws InputException if the circuits cannot come within 10% of it
     */
    public static DelayElement forDelay(double seconds, Calibration calibration) {
        Require.inRange("the delay in seconds", seconds, SHORTEST_SECONDS, LONGEST_SECONDS);
        ReboundDesign design = new ReboundDesign(
                new TypicalNeuron(calibration),
                SpikePattern.ofMillis(0),
                Math.min(SLOWEST_MEMBRANE_SECONDS, seconds / MEMBRANE_TAUS_PER_DELAY),
                SHARE_OF_FIRING);
        return new DelayElement(design.peakingAfter(seconds));
    }

    /** For the core of the receiving neuron. */
    public CoreBiases biases() {
        return biases;
    }

    /** The two lines of a network file that make an element. */
    public static List<Connection> connections(NeuronAddress source, NeuronAddress target) {
        return List.of(
                new Connection(source, SynapseType.SLOW_EXCITATORY, 1, target),
                new Connection(source, SynapseType.FAST_INHIBITORY, 1, target));
    }

    /** Puts an element on each neuron of a core, and traces their answers to spikes on channel 0. */
    public List<MembraneTrace> traces(DynapseTwin.Builder chip, SpikePattern stimulus, long noiseSeed) {
        List<PatternDetector> core = PatternDetector.delays(biases, 1).onFirstNeurons(NeuronAddress.NEURONS_PER_CORE);
        return new DetectorBank(chip, core).scope(stimulus, noiseSeed);
    }

    /** The answer of a neuron without mismatch or noise. */
    MembraneTrace typicalTrace(Calibration calibration, SpikePattern stimulus) {
        return new TypicalNeuron(calibration).trace(PatternDetector.delays(biases, 1), stimulus);
    }
}
