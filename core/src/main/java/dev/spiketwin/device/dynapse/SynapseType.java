package dev.spiketwin.device.dynapse;

import dev.spiketwin.InputException;
import dev.spiketwin.network.Receptor;

/** A neuron's four synapse circuits. "Fast" and "slow" are only names: the biases set the time constants. */
public enum SynapseType {
    /** Drains the membrane (shunting). */
    SLOW_INHIBITORY(0, Bias.NPDPII_TAU_S_P, Bias.NPDPII_THR_S_P, Bias.PS_WEIGHT_INH_S_N),
    /** Subtracts from the input. */
    FAST_INHIBITORY(1, Bias.NPDPII_TAU_F_P, Bias.NPDPII_THR_F_P, Bias.PS_WEIGHT_INH_F_N),
    /** Passes through the NMDA gate. */
    SLOW_EXCITATORY(2, Bias.NPDPIE_TAU_S_P, Bias.NPDPIE_THR_S_P, Bias.PS_WEIGHT_EXC_S_N),
    FAST_EXCITATORY(3, Bias.NPDPIE_TAU_F_P, Bias.NPDPIE_THR_F_P, Bias.PS_WEIGHT_EXC_F_N);

    private final int code;
    private final Bias leakBias;
    private final Bias gainBias;
    private final Bias weightBias;

    SynapseType(int code, Bias leakBias, Bias gainBias, Bias weightBias) {
        this.code = code;
        this.leakBias = leakBias;
        this.gainBias = gainBias;
        this.weightBias = weightBias;
    }

    public static SynapseType ofCode(int code) {
        for (SynapseType type : values()) {
            if (type.code == code) {
                return type;
            }
        }
        throw new InputException("the synapse type is " + code + "; expected 0 to 3");
    }

    /** The number that stands for this type in network files. */
    public int code() {
        return code;
    }

    public boolean isExcitatory() {
        return this == SLOW_EXCITATORY || this == FAST_EXCITATORY;
    }

    /** The input of a DPI neuron that this circuit is. */
    public Receptor receptor() {
        return switch (this) {
            case FAST_EXCITATORY -> Receptor.EXCITATORY;
            case FAST_INHIBITORY -> Receptor.INHIBITORY;
            case SLOW_EXCITATORY -> Receptor.SLOW_EXCITATORY;
            case SLOW_INHIBITORY -> Receptor.SLOW_INHIBITORY;
        };
    }

    /** Sets the time constant; more is faster. */
    public Bias leakBias() {
        return leakBias;
    }

    public Bias gainBias() {
        return gainBias;
    }

    public Bias weightBias() {
        return weightBias;
    }
}
