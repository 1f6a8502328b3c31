package dev.spiketwin.device.dynapse;

/** The 25 biases of a core, under the board's own names. The suffix is the transistor type. */
public enum Bias {
    /** Adaptation leak. */
    IF_AHTAU_N,
    /** Adaptation gain. */
    IF_AHTHR_N,
    /** Adaptation weight. */
    IF_AHW_P,
    /** Oscilloscope buffer; not modelled. */
    IF_BUF_P,
    /** Adaptation cascode; not modelled. */
    IF_CASC_N,
    /** Constant input. */
    IF_DC_P,
    /** The membrane current at which the gate of slow excitation is half open. */
    IF_NMDA_N,
    /** Refractory time; more is shorter. */
    IF_RFR_N,
    /** Membrane leak. */
    IF_TAU1_N,
    /** Membrane leak of the neurons that are switched to it. */
    IF_TAU2_N,
    /** Membrane input gain, not the spike threshold. */
    IF_THR_N,
    NPDPIE_TAU_F_P,
    NPDPIE_TAU_S_P,
    NPDPIE_THR_F_P,
    NPDPIE_THR_S_P,
    NPDPII_TAU_F_P,
    NPDPII_TAU_S_P,
    NPDPII_THR_F_P,
    NPDPII_THR_S_P,
    PS_WEIGHT_EXC_F_N,
    PS_WEIGHT_EXC_S_N,
    PS_WEIGHT_INH_F_N,
    PS_WEIGHT_INH_S_N,
    /** Width of the pulse that an event sends into a synapse; more is shorter. */
    PULSE_PWLK_P,
    /** Support circuit; not modelled. */
    R2R_P
}
