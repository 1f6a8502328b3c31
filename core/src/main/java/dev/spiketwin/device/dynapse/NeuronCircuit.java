package dev.spiketwin.device.dynapse;

import static dev.spiketwin.device.dynapse.CircuitConstant.DC_SATURATION_PA;
import static dev.spiketwin.device.dynapse.CircuitConstant.DC_SCALE;
import static dev.spiketwin.device.dynapse.CircuitConstant.FEEDBACK_MISMATCH;
import static dev.spiketwin.device.dynapse.CircuitConstant.FEEDBACK_PA;
import static dev.spiketwin.device.dynapse.CircuitConstant.FLOOR_PA;
import static dev.spiketwin.device.dynapse.CircuitConstant.GAIN_FLOOR_MISMATCH;
import static dev.spiketwin.device.dynapse.CircuitConstant.INPUT_SATURATION_MISMATCH;
import static dev.spiketwin.device.dynapse.CircuitConstant.INPUT_SATURATION_PA;
import static dev.spiketwin.device.dynapse.CircuitConstant.LEAK_FLOOR_MISMATCH;
import static dev.spiketwin.device.dynapse.CircuitConstant.LEAK_NOISE;
import static dev.spiketwin.device.dynapse.CircuitConstant.MEMBRANE_CAPACITANCE_PF;
import static dev.spiketwin.device.dynapse.CircuitConstant.MEMBRANE_DARK_MISMATCH;
import static dev.spiketwin.device.dynapse.CircuitConstant.MEMBRANE_DARK_PA;
import static dev.spiketwin.device.dynapse.CircuitConstant.MEMBRANE_GAIN_FLOOR_PA;
import static dev.spiketwin.device.dynapse.CircuitConstant.MEMBRANE_GAIN_MISMATCH;
import static dev.spiketwin.device.dynapse.CircuitConstant.MEMBRANE_LEAK_FLOOR_PA;
import static dev.spiketwin.device.dynapse.CircuitConstant.MEMBRANE_LEAK_MISMATCH;
import static dev.spiketwin.device.dynapse.CircuitConstant.NMDA_GATE_SCALE;
import static dev.spiketwin.device.dynapse.CircuitConstant.REFRACTORY_CHARGE_PC;
import static dev.spiketwin.device.dynapse.CircuitConstant.REFRACTORY_MINIMUM_S;
import static dev.spiketwin.device.dynapse.CircuitConstant.REFRACTORY_MISMATCH;
import static dev.spiketwin.device.dynapse.CircuitConstant.SLOW_EXCITATORY_SATURATION_PA;
import static dev.spiketwin.device.dynapse.CircuitConstant.THRESHOLD_PA;

import dev.spiketwin.device.dynapse.Mismatch.Soma;
import java.util.Arrays;

/** One neuron as biases, constants and mismatch make it, in the terms of {@link dev.spiketwin.network.Dpi}. */
final class NeuronCircuit {
    private static final double FEEDBACK_EXPONENT = 3.0 / 8;
    private static final int INTEGRATION_POINTS = 200;

    /** A saturation beyond this is none, and the kernel is spared it. */
    private static final double BOUNDLESS_PICOAMPS = 1e12;

    final double chargePicocoulombs;
    final double leakPicoamps;
    final double gainPicoamps;
    final double dcPicoamps;
    final double nmdaGatePicoamps;
    final double saturationPicoamps;
    final double slowSaturationPicoamps;
    final double feedbackPicoamps;
    final double floorPicoamps;
    final double thresholdPicoamps;
    final double refractorySeconds;
    final double leakNoise;
    final FilterCircuit adaptation;
    private final FilterCircuit[] synapsesByCode = new FilterCircuit[SynapseType.values().length];

    NeuronCircuit(Silicon silicon, Mismatch mismatch, Bias leakBias) {
        chargePicocoulombs = silicon.chargePicocoulombs(MEMBRANE_CAPACITANCE_PF);
        leakPicoamps = silicon.picoamps(leakBias) * silicon.factor(MEMBRANE_LEAK_MISMATCH, mismatch.of(Soma.LEAK))
                + silicon.leakagePicoamps(MEMBRANE_LEAK_FLOOR_PA, LEAK_FLOOR_MISMATCH, mismatch.of(Soma.LEAK_FLOOR));
        gainPicoamps = silicon.picoamps(Bias.IF_THR_N) * silicon.factor(MEMBRANE_GAIN_MISMATCH, mismatch.of(Soma.GAIN))
                + silicon.leakagePicoamps(MEMBRANE_GAIN_FLOOR_PA, GAIN_FLOOR_MISMATCH, mismatch.of(Soma.GAIN_FLOOR));
        dcPicoamps = silicon.saturatedPicoamps(Bias.IF_DC_P, DC_SATURATION_PA)
                        * silicon.mismatched(DC_SCALE, MEMBRANE_GAIN_MISMATCH, mismatch.of(Soma.DC))
                + silicon.leakagePicoamps(MEMBRANE_DARK_PA, MEMBRANE_DARK_MISMATCH, mismatch.of(Soma.DARK));
        nmdaGatePicoamps = silicon.picoamps(Bias.IF_NMDA_N)
                * silicon.mismatched(NMDA_GATE_SCALE, MEMBRANE_GAIN_MISMATCH, mismatch.of(Soma.NMDA_GATE));
        feedbackPicoamps = silicon.mismatched(FEEDBACK_PA, FEEDBACK_MISMATCH, mismatch.of(Soma.FEEDBACK));
        saturationPicoamps =
                silicon.mismatched(INPUT_SATURATION_PA, INPUT_SATURATION_MISMATCH, mismatch.of(Soma.SATURATION));
        double slowSaturation = silicon.mismatched(
                SLOW_EXCITATORY_SATURATION_PA, INPUT_SATURATION_MISMATCH, mismatch.of(Soma.SATURATION));
        slowSaturationPicoamps = slowSaturation < BOUNDLESS_PICOAMPS ? slowSaturation : 0;
        floorPicoamps = silicon.constant(FLOOR_PA);
        thresholdPicoamps = silicon.constant(THRESHOLD_PA);
        refractorySeconds = silicon.seconds(REFRACTORY_MINIMUM_S, REFRACTORY_CHARGE_PC, Bias.IF_RFR_N)
                * silicon.factor(REFRACTORY_MISMATCH, mismatch.of(Soma.REFRACTORY));
        leakNoise = silicon.constant(LEAK_NOISE);
        adaptation = FilterCircuit.adaptation(silicon, mismatch);
        Arrays.setAll(synapsesByCode, code -> FilterCircuit.synapse(silicon, mismatch, SynapseType.ofCode(code)));
    }

    /** The neuron without mismatch. */
    static NeuronCircuit typical(Calibration calibration, CoreBiases biases) {
        return new NeuronCircuit(
                new Silicon(calibration, biases, Temperature.REFERENCE), Mismatch.NONE, Bias.IF_TAU1_N);
    }

    FilterCircuit synapse(SynapseType type) {
        return synapsesByCode[type.code()];
    }

    /** Whether it could fire without any event, were noise to lower its leak by five standard deviations. */
    boolean mayFireAlone() {
        return Double.isFinite(riseSeconds(leakPicoamps * Math.max(0, 1 - 5 * leakNoise)));
    }

    /** The rate without any event, leaving adaptation aside. */
    double restingRateHz() {
        return 1 / (refractorySeconds + riseSeconds(leakPicoamps));
    }

    /** The charge that an instant input needs to bring the membrane from the floor to where it fires by feedback. */
    double firingChargePicocoulombs() {
        double runaway = StrictMath.pow(leakPicoamps / feedbackPicoamps, 1 / FEEDBACK_EXPONENT);
        double goal = Math.max(2 * floorPicoamps, Math.min(thresholdPicoamps, runaway));
        return chargePicocoulombs * ((goal - floorPicoamps) / gainPicoamps + StrictMath.log(goal / floorPicoamps));
    }

    // The integral of Q / (drive - loss) over ln Im; infinite if the membrane comes to rest on the way.
    private double riseSeconds(double leak) {
        double loss = leak + synapse(SynapseType.SLOW_INHIBITORY).restPicoamps() + adaptation.restPicoamps();
        double logStep = StrictMath.log(thresholdPicoamps / floorPicoamps) / INTEGRATION_POINTS;
        double seconds = 0;
        for (int point = 0; point < INTEGRATION_POINTS; point++) {
            double net = restingDrive(floorPicoamps * StrictMath.exp((point + 0.5) * logStep)) - loss;
            if (net <= 0) {
                return Double.POSITIVE_INFINITY;
            }
            seconds += chargePicocoulombs * logStep / net;
        }
        return seconds;
    }

    private double restingDrive(double membrane) {
        double slow = synapse(SynapseType.SLOW_EXCITATORY).restPicoamps();
        slow /= slowSaturationPicoamps == 0 ? 1 : 1 + slow / slowSaturationPicoamps;
        double input = dcPicoamps
                + synapse(SynapseType.FAST_EXCITATORY).restPicoamps()
                + slow * membrane / (membrane + nmdaGatePicoamps)
                - synapse(SynapseType.FAST_INHIBITORY).restPicoamps();
        return (input > 0 ? input / (1 + input / saturationPicoamps) : 0) * gainPicoamps / (gainPicoamps + membrane)
                + feedbackPicoamps * StrictMath.pow(membrane, FEEDBACK_EXPONENT);
    }
}
