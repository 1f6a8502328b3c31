package dev.spiketwin.device.dynapse;

import java.util.Locale;

/**
 * A number that turns biases into behaviour, the same for every core of a board. Nominal values are those of published
 * models (Rockpool's DYNAP-SE constants) or switch an effect off; a {@link Calibration} replaces them.
 */
public enum CircuitConstant {
    /** The share of its current that a bias delivers at the low level. */
    LOW_LEVEL_FACTOR(1, 0.01, 1),

    MEMBRANE_CAPACITANCE_PF(3, 0.3, 30),
    /** I0: the membrane current at reset, and the least that a synapse carries. */
    FLOOR_PA(0.5, 0.01, 20),
    /** The membrane current at which a neuron fires. */
    THRESHOLD_PA(1e5, 100, 1e7),
    /** The positive feedback at a membrane current of 1 pA. */
    FEEDBACK_PA(0.65, 0.005, 20),
    /** The most input that a neuron can take in; its transistors leave weak inversion on the way there. */
    INPUT_SATURATION_PA(1e9, 1e3, 1e9),
    /** Leakage beside the membrane's leak bias. */
    MEMBRANE_LEAK_FLOOR_PA(0.5, 0.01, 50),
    /** Leakage beside the membrane's gain bias. */
    MEMBRANE_GAIN_FLOOR_PA(0.5, 0.01, 200),
    /** Leakage into the neuron's input. Its outliers make neurons fire by themselves. */
    MEMBRANE_DARK_PA(0.01, 1e-4, 50),
    /** The refractory time is its minimum plus this charge over IF_RFR_N. */
    REFRACTORY_CHARGE_PC(1.05, 0.1, 30),
    REFRACTORY_MINIMUM_S(1e-6, 1e-6, 2e-3),

    /** The pulse width is its minimum plus this charge over PULSE_PWLK_P. */
    PULSE_CHARGE_PC(0.35, 0.01, 30),
    PULSE_MINIMUM_S(1e-8, 1e-8, 1e-3),
    FAST_SYNAPSE_CAPACITANCE_PF(24.5, 1, 200),
    SLOW_SYNAPSE_CAPACITANCE_PF(25, 1, 200),
    ADAPTATION_CAPACITANCE_PF(40, 1, 200),
    /** Leakage beside a synapse's leak bias. It sets the longest time constant. */
    SYNAPSE_LEAK_FLOOR_PA(0.5, 0.02, 20),
    /** Leakage at a synapse's capacitor, against its leak. Where the two cancel, the synapse sticks at a high output. */
    SYNAPSE_JUNCTION_PA(0.001, 0.001, 20),
    /** Leakage into a synapse's input. Where it exceeds the leak, the synapse has an output at rest. */
    SYNAPSE_DARK_PA(0.01, 0.005, 1000),
    /** A synapse's gain is its floor plus this share of its softly saturated gain bias. */
    SYNAPSE_GAIN_SCALE(1, 1e-6, 100),
    /** The same share for the circuits that drain the membrane directly: slow inhibition and adaptation. */
    SHUNT_GAIN_SCALE(1, 1e-3, 100),
    SYNAPSE_GAIN_FLOOR_PA(0.5, 0.05, 1e4),
    SYNAPSE_GAIN_SATURATION_PA(1e9, 1e3, 1e9),
    WEIGHT_SATURATION_PA(1e9, 1e5, 1e9),
    /** The output of a synapse type, relative to fast excitation at the same biases. */
    SLOW_EXCITATORY_EFFICACY(1, 1e-3, 100),
    FAST_INHIBITORY_EFFICACY(1, 1e-3, 100),

    /** Each mismatch is the standard deviation of the logarithm of a frozen factor. */
    MEMBRANE_LEAK_MISMATCH(0.2, 0, 0.8),
    MEMBRANE_GAIN_MISMATCH(0.2, 0, 0.8),
    FEEDBACK_MISMATCH(0.2, 0, 0.8),
    REFRACTORY_MISMATCH(0.08, 0, 0.8),
    SYNAPSE_LEAK_MISMATCH(0.1, 0, 0.8),
    SYNAPSE_GAIN_MISMATCH(0.2, 0, 0.8),
    WEIGHT_MISMATCH(0.2, 0, 0.8),
    CAM_MISMATCH(0.1, 0, 0.8),
    INPUT_SATURATION_MISMATCH(0.2, 0, 0.8),
    LEAK_FLOOR_MISMATCH(0.4, 0, 2),
    GAIN_FLOOR_MISMATCH(0.4, 0, 2),
    SYNAPSE_JUNCTION_MISMATCH(0.4, 0, 2),
    SYNAPSE_DARK_MISMATCH(0.4, 0, 3),
    MEMBRANE_DARK_MISMATCH(0.4, 0, 4),

    /** Trial noise: the relative standard deviation of the membrane's leak over 5 ms. */
    LEAK_NOISE(0.01, 0, 0.3),

    /** Pulses up to this width act at once. Wider ones flow, each for as long as its own CAM's mismatch makes it. */
    LONGEST_JUMP_S(1e4, 1e-6, 1e4),
    /** The share of IF_DC_P that reaches the neuron. */
    DC_SCALE(1, 1e-6, 1),
    /** Where IF_DC_P saturates. The nominal value is so large that it changes no digit. */
    DC_SATURATION_PA(1e24, 1e3, 1e24),
    /** The membrane current at which the gate of slow excitation is half open, as a share of IF_NMDA_N. */
    NMDA_GATE_SCALE(1, 1e-8, 1),
    /** The most that slow excitation delivers to its gate. At the nominal value there is no limit. */
    SLOW_EXCITATORY_SATURATION_PA(1e24, 10, 1e24);

    private final double nominal;
    private final double min;
    private final double max;

    CircuitConstant(double nominal, double min, double max) {
        this.nominal = nominal;
        this.min = min;
        this.max = max;
    }

    /** The name in files. */
    public String key() {
        return name().toLowerCase(Locale.ROOT);
    }

    public double nominal() {
        return nominal;
    }

    /** The least value that is physically plausible. */
    public double min() {
        return min;
    }

    /** The greatest value that is physically plausible. */
    public double max() {
        return max;
    }

    boolean isMismatch() {
        return name().endsWith("_MISMATCH");
    }
}
