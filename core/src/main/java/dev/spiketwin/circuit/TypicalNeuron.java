package dev.spiketwin.circuit;

import dev.spiketwin.InputException;
import dev.spiketwin.device.dynapse.Bias;
import dev.spiketwin.device.dynapse.BiasSolver;
import dev.spiketwin.device.dynapse.BiasValue;
import dev.spiketwin.device.dynapse.Calibration;
import dev.spiketwin.device.dynapse.CircuitConstant;
import dev.spiketwin.device.dynapse.CoreBiases;
import dev.spiketwin.device.dynapse.DynapseTwin;
import dev.spiketwin.device.dynapse.SynapseType;
import java.util.List;
import java.util.function.DoublePredicate;

/** A calibration's neuron without mismatch or noise, on which biases are designed before any specimen is known. */
final class TypicalNeuron {
    /** Long enough for every synapse to reach a useful strength, and short against any delay. */
    private static final double PULSE_SECONDS = 2e-4;

    /** The threshold over the membrane's gain, which is also the rheobase over the leak. */
    private static final double THRESHOLD_OVER_GAIN = 20;

    /** Keeps a neuron from firing by its own feedback, and its firing point well above its floor. */
    private static final double LEAST_LEAK_OVER_FEEDBACK = 12;

    /** Near its runaway the feedback helps the input, so the rheobase is that of a threshold at this share of it. */
    private static final double RUNAWAY_SHARE = 0.17;

    private static final double FEEDBACK_EXPONENT = 3.0 / 8;
    private static final double LEAST_STRENGTH = 1e-2;
    private static final double GREATEST_STRENGTH = 1e4;
    private static final int BISECTIONS = 11;

    private final Calibration calibration;
    private final DynapseTwin.Builder chip;

    TypicalNeuron(Calibration calibration) {
        this.calibration = calibration;
        chip = DynapseTwin.builder().calibration(calibration.withoutMismatch().withoutNoise());
    }

    Calibration calibration() {
        return calibration;
    }

    DynapseTwin.Builder chip() {
        return chip;
    }

    /** A core without synapses, whose threshold needs little current, so that weak synapse circuits can reach it. */
    BiasSolver core(double membraneTauSeconds, double refractorySeconds) {
        double feedback = calibration.get(CircuitConstant.FEEDBACK_PA);
        double atFloor = feedback * StrictMath.pow(calibration.get(CircuitConstant.FLOOR_PA), FEEDBACK_EXPONENT);
        BiasValue wanted = BiasSolver.of(calibration)
                .withMembraneTau(membraneTauSeconds)
                .biases()
                .get(Bias.IF_TAU1_N);
        double leak = Math.max(wanted.nominalPicoamps(), LEAST_LEAK_OVER_FEEDBACK * atFloor);
        // Feedback that outgrows the leak fires the neuron too, and may do so well below the threshold.
        double runaway = StrictMath.pow(leak / feedback, 1 / FEEDBACK_EXPONENT);
        double firing = Math.min(calibration.get(CircuitConstant.THRESHOLD_PA), RUNAWAY_SHARE * runaway);
        BiasSolver leaking = withCurrent(BiasSolver.of(calibration), Bias.IF_TAU1_N, leak);
        return withCurrent(leaking, Bias.IF_THR_N, firing / THRESHOLD_OVER_GAIN)
                .withRefractoryTime(refractorySeconds)
                .solve(Bias.PULSE_PWLK_P, -PULSE_SECONDS, core -> -core.pulseSeconds());
    }

    /** A core whose neurons answer each fast excitatory event with one spike, despite mismatch. */
    BiasSolver relay() {
        return core(2e-3, 6e-3).withSynapse(SynapseType.FAST_EXCITATORY, 4e-4, 6);
    }

    int spikes(PatternDetector detector, SpikePattern pattern) {
        return new DetectorBank(chip, List.of(detector)).spikeCounts(pattern, 0)[0];
    }

    MembraneTrace trace(PatternDetector detector, SpikePattern pattern) {
        return new DetectorBank(chip, List.of(detector)).scope(pattern, 0).get(0);
    }

    /** The biases with one of them at the edge between silence and firing. */
    CoreBiases justFiring(PatternDetector detector, SpikePattern pattern, Bias bias) {
        CoreBiases biases = detector.biases();
        if (spikes(detector.withBiases(biases.with(bias, BiasValue.OFF)), pattern) > 0) {
            throw new InputException("the neuron fires for the pattern even with " + bias + " off");
        }
        if (spikes(detector.withBiases(biases.with(bias, 0, BiasValue.MAX_FINE)), pattern) == 0) {
            throw new InputException("the neuron does not fire for the pattern even with " + bias + " at its greatest");
        }
        return BiasSolver.of(calibration, biases)
                .solve(bias, 1, core -> Math.min(1, spikes(detector.withBiases(core.biases()), pattern)))
                .biases();
    }

    CoreBiases scaled(CoreBiases biases, Bias bias, double factor) {
        return withCurrent(
                        BiasSolver.of(calibration, biases),
                        bias,
                        factor * biases.get(bias).nominalPicoamps())
                .biases();
    }

    private static BiasSolver withCurrent(BiasSolver core, Bias bias, double picoamps) {
        return core.solve(bias, picoamps, each -> each.biases().get(bias).nominalPicoamps());
    }

    /** The least {@link BiasSolver#strength} that is enough, to about 1%. */
    static double leastStrength(DoublePredicate isEnough) {
        double low = LEAST_STRENGTH;
        double high = GREATEST_STRENGTH;
        for (int i = 0; i < BISECTIONS; i++) {
            double middle = Math.sqrt(low * high);
            if (isEnough.test(middle)) {
                high = middle;
            } else {
                low = middle;
            }
        }
        return high;
    }
}
