package dev.spiketwin.circuit;

import dev.spiketwin.InputException;
import dev.spiketwin.device.dynapse.BiasSolver;
import dev.spiketwin.device.dynapse.CoreBiases;
import dev.spiketwin.device.dynapse.SynapseType;
import java.util.Locale;

/**
 * Finds the biases of a delay element. The current we exp(-t/te) - wi exp(-t/ti) peaks at ln(wi te / (we ti)) /
 * (1/ti - 1/te), which gives the first guess; runs of the typical neuron then correct for the membrane and the stimulus.
 */
final class ReboundDesign {
    /** te / ti. A larger ratio gives a broader rebound, and a smaller one more spread between neurons. */
    private static final double TAU_RATIO = 2;

    /** wi / we. */
    private static final double WEIGHT_RATIO = 3;

    private static final double RESTING_SHARE_OF_RHEOBASE = 0.15;
    private static final double REFRACTORY_SECONDS = 5e-3;
    private static final int CORRECTIONS = 6;
    private static final double CLOSE_ENOUGH = 0.015;
    private static final double TOLERANCE = 0.1;

    private final TypicalNeuron neuron;
    private final SpikePattern stimulus;
    private final double membraneTauSeconds;
    private final double shareOfFiring;

    /** @param shareOfFiring the strength of the synapses, relative to that at which the rebound fires the neuron */
    ReboundDesign(TypicalNeuron neuron, SpikePattern stimulus, double membraneTauSeconds, double shareOfFiring) {
        this.neuron = neuron;
        this.stimulus = stimulus;
        this.membraneTauSeconds = membraneTauSeconds;
        this.shareOfFiring = shareOfFiring;
    }

    /** Biases whose rebound peaks this long after the last spike of the stimulus. */
    CoreBiases peakingAfter(double seconds) {
        BiasSolver core =
                neuron.core(membraneTauSeconds, REFRACTORY_SECONDS).withRestingDrive(RESTING_SHARE_OF_RHEOBASE);
        double lastSpikeSeconds = stimulus.spikes().timeMicros(stimulus.spikes().size() - 1) / 1e6;
        double inhibitoryTau = seconds * (1 - 1 / TAU_RATIO) / StrictMath.log(WEIGHT_RATIO * TAU_RATIO);
        CoreBiases biases = core.biases();
        double reached = Double.NaN;
        for (int i = 0; i < CORRECTIONS; i++) {
            biases = withRebound(core, inhibitoryTau);
            reached = neuron.trace(PatternDetector.delays(biases, 1), stimulus).peakSeconds() - lastSpikeSeconds;
            if (!(reached > 0) || Math.abs(reached / seconds - 1) < CLOSE_ENOUGH) {
                break;
            }
            inhibitoryTau *= seconds / reached;
        }
        if (!(Math.abs(reached / seconds - 1) <= TOLERANCE)) {
            throw new InputException(String.format(
                    Locale.ROOT,
                    "no biases give a delay of %.4g ms under the calibration '%s'; %s",
                    1e3 * seconds,
                    neuron.calibration().name(),
                    reached > 0
                            ? String.format(Locale.ROOT, "the nearest is %.4g ms", 1e3 * reached)
                            : "there is no rebound"));
        }
        return biases;
    }

    private CoreBiases withRebound(BiasSolver core, double inhibitoryTau) {
        double firing = TypicalNeuron.leastStrength(strength ->
                neuron.spikes(PatternDetector.delays(withSynapses(core, inhibitoryTau, strength), 1), stimulus) > 0);
        return withSynapses(core, inhibitoryTau, shareOfFiring * firing);
    }

    // A strength is a charge: the height of the current times its time constant.
    private static CoreBiases withSynapses(BiasSolver core, double inhibitoryTau, double strength) {
        return core.withSynapse(SynapseType.SLOW_EXCITATORY, TAU_RATIO * inhibitoryTau, strength)
                .withSynapse(SynapseType.FAST_INHIBITORY, inhibitoryTau, strength * WEIGHT_RATIO / TAU_RATIO)
                .biases();
    }
}
