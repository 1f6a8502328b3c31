package dev.spiketwin.device.dynapse;

import static dev.spiketwin.device.dynapse.CircuitConstant.ADAPTATION_CAPACITANCE_PF;
import static dev.spiketwin.device.dynapse.CircuitConstant.FAST_INHIBITORY_EFFICACY;
import static dev.spiketwin.device.dynapse.CircuitConstant.FAST_SYNAPSE_CAPACITANCE_PF;
import static dev.spiketwin.device.dynapse.CircuitConstant.GAIN_FLOOR_MISMATCH;
import static dev.spiketwin.device.dynapse.CircuitConstant.LEAK_FLOOR_MISMATCH;
import static dev.spiketwin.device.dynapse.CircuitConstant.LONGEST_JUMP_S;
import static dev.spiketwin.device.dynapse.CircuitConstant.SHUNT_GAIN_SCALE;
import static dev.spiketwin.device.dynapse.CircuitConstant.SLOW_EXCITATORY_EFFICACY;
import static dev.spiketwin.device.dynapse.CircuitConstant.SLOW_SYNAPSE_CAPACITANCE_PF;
import static dev.spiketwin.device.dynapse.CircuitConstant.SYNAPSE_DARK_MISMATCH;
import static dev.spiketwin.device.dynapse.CircuitConstant.SYNAPSE_DARK_PA;
import static dev.spiketwin.device.dynapse.CircuitConstant.SYNAPSE_GAIN_FLOOR_PA;
import static dev.spiketwin.device.dynapse.CircuitConstant.SYNAPSE_GAIN_MISMATCH;
import static dev.spiketwin.device.dynapse.CircuitConstant.SYNAPSE_GAIN_SATURATION_PA;
import static dev.spiketwin.device.dynapse.CircuitConstant.SYNAPSE_GAIN_SCALE;
import static dev.spiketwin.device.dynapse.CircuitConstant.SYNAPSE_JUNCTION_MISMATCH;
import static dev.spiketwin.device.dynapse.CircuitConstant.SYNAPSE_JUNCTION_PA;
import static dev.spiketwin.device.dynapse.CircuitConstant.SYNAPSE_LEAK_FLOOR_PA;
import static dev.spiketwin.device.dynapse.CircuitConstant.SYNAPSE_LEAK_MISMATCH;
import static dev.spiketwin.device.dynapse.CircuitConstant.WEIGHT_MISMATCH;
import static dev.spiketwin.device.dynapse.CircuitConstant.WEIGHT_SATURATION_PA;

import dev.spiketwin.device.dynapse.Mismatch.Filter;

/**
 * One synapse or adaptation circuit of one neuron, in the terms of {@link dev.spiketwin.network.Dpi}.
 *
 * @param weightPicoamps what one pulse adds to {@code I + Ig ln I}, which is Ig Iw tp / Q
 * @param flowSeconds how long that takes; 0 if the pulse counts as a jump
 */
record FilterCircuit(
        double tauSeconds, double gainPicoamps, double restPicoamps, double weightPicoamps, double flowSeconds) {
    /** Bounds the resting output of a synapse whose leak is cancelled. */
    private static final double LEAST_LEAK_PICOAMPS = 0.005;

    /** What sets one of a neuron's five filters apart from the others. */
    private record Design(
            int index, Bias leak, Bias gain, Bias weight, CircuitConstant capacitance, CircuitConstant gainScale) {
        static Design of(SynapseType type, CircuitConstant capacitance, CircuitConstant gainScale) {
            return new Design(type.code(), type.leakBias(), type.gainBias(), type.weightBias(), capacitance, gainScale);
        }
    }

    // Adaptation drains the membrane directly, as the shunt does, and no recording measures it apart.
    private static final Design ADAPTATION = new Design(
            Mismatch.ADAPTATION,
            Bias.IF_AHTAU_N,
            Bias.IF_AHTHR_N,
            Bias.IF_AHW_P,
            ADAPTATION_CAPACITANCE_PF,
            SHUNT_GAIN_SCALE);

    static FilterCircuit synapse(Silicon silicon, Mismatch mismatch, SynapseType type) {
        Design design = switch (type) {
            case FAST_EXCITATORY, FAST_INHIBITORY -> Design.of(type, FAST_SYNAPSE_CAPACITANCE_PF, SYNAPSE_GAIN_SCALE);
            case SLOW_EXCITATORY -> Design.of(type, SLOW_SYNAPSE_CAPACITANCE_PF, SYNAPSE_GAIN_SCALE);
            case SLOW_INHIBITORY -> Design.of(type, SLOW_SYNAPSE_CAPACITANCE_PF, SHUNT_GAIN_SCALE);
        };
        double efficacy = switch (type) {
            case SLOW_EXCITATORY -> silicon.constant(SLOW_EXCITATORY_EFFICACY);
            case FAST_INHIBITORY -> silicon.constant(FAST_INHIBITORY_EFFICACY);
            case FAST_EXCITATORY, SLOW_INHIBITORY -> 1;
        };
        return of(silicon, mismatch, design, efficacy);
    }

    static FilterCircuit adaptation(Silicon silicon, Mismatch mismatch) {
        return of(silicon, mismatch, ADAPTATION, 1);
    }

    private static FilterCircuit of(Silicon silicon, Mismatch mismatch, Design design, double efficacy) {
        int filter = design.index();
        double charge = silicon.chargePicocoulombs(design.capacitance());
        double leak = leakPicoamps(silicon, mismatch, design);
        double gain = efficacy * gainPicoamps(silicon, mismatch, design);
        double weight = silicon.saturatedPicoamps(design.weight(), WEIGHT_SATURATION_PA)
                * silicon.factor(WEIGHT_MISMATCH, mismatch.of(filter, Filter.WEIGHT));
        double pulseSeconds = silicon.pulseSeconds();
        // The dark current flows through the weight transistor, so a weight that is switched off also stops it.
        double dark = Math.min(
                weight,
                silicon.leakagePicoamps(SYNAPSE_DARK_PA, SYNAPSE_DARK_MISMATCH, mismatch.of(filter, Filter.DARK)));
        // Junction leakage moves only the resting level here. On the board it would also slow the decay.
        double junction = silicon.leakagePicoamps(
                SYNAPSE_JUNCTION_PA, SYNAPSE_JUNCTION_MISMATCH, mismatch.of(filter, Filter.JUNCTION));
        double rest = gain * Math.max(0, dark / Math.max(LEAST_LEAK_PICOAMPS, leak - junction) - 1);
        double flowSeconds = pulseSeconds > silicon.constant(LONGEST_JUMP_S) ? pulseSeconds : 0;
        return new FilterCircuit(charge / leak, gain, rest, gain * weight * pulseSeconds / charge, flowSeconds);
    }

    double inflowPicoampsPerMilli() {
        return flowSeconds == 0 ? 0 : weightPicoamps / (1e3 * flowSeconds);
    }

    private static double leakPicoamps(Silicon silicon, Mismatch mismatch, Design design) {
        int filter = design.index();
        return silicon.picoamps(design.leak()) * silicon.factor(SYNAPSE_LEAK_MISMATCH, mismatch.of(filter, Filter.LEAK))
                + silicon.leakagePicoamps(
                        SYNAPSE_LEAK_FLOOR_PA, LEAK_FLOOR_MISMATCH, mismatch.of(filter, Filter.LEAK_FLOOR));
    }

    private static double gainPicoamps(Silicon silicon, Mismatch mismatch, Design design) {
        int filter = design.index();
        return silicon.saturatedPicoamps(design.gain(), SYNAPSE_GAIN_SATURATION_PA)
                        * silicon.mismatched(
                                design.gainScale(), SYNAPSE_GAIN_MISMATCH, mismatch.of(filter, Filter.GAIN))
                + silicon.leakagePicoamps(
                        SYNAPSE_GAIN_FLOOR_PA, GAIN_FLOOR_MISMATCH, mismatch.of(filter, Filter.GAIN_FLOOR));
    }
}
