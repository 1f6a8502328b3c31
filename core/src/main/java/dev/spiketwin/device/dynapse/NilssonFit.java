package dev.spiketwin.device.dynapse;

/** The constants of the board in Nilsson 2023. docs/timing-circuits.md says how they were fitted and where they are wrong. */
final class NilssonFit {
    static final Calibration CALIBRATION = Calibration.NOMINAL
            .named("nilsson")
            .with(CircuitConstant.LOW_LEVEL_FACTOR, 0.627)
            .with(CircuitConstant.MEMBRANE_CAPACITANCE_PF, 1.13)
            .with(CircuitConstant.FLOOR_PA, 8.08)
            .with(CircuitConstant.THRESHOLD_PA, 8.96e3)
            .with(CircuitConstant.FEEDBACK_PA, 0.169)
            .with(CircuitConstant.MEMBRANE_GAIN_FLOOR_PA, 16.4)
            .with(CircuitConstant.REFRACTORY_CHARGE_PC, 8.64)
            .with(CircuitConstant.PULSE_CHARGE_PC, 0.652)
            .with(CircuitConstant.PULSE_MINIMUM_S, 6.97e-8)
            .with(CircuitConstant.FAST_SYNAPSE_CAPACITANCE_PF, 17.4)
            .with(CircuitConstant.SLOW_SYNAPSE_CAPACITANCE_PF, 27.8)
            .with(CircuitConstant.SYNAPSE_GAIN_SCALE, 0.000915)
            .with(CircuitConstant.SYNAPSE_GAIN_SATURATION_PA, 6.24e4)
            .with(CircuitConstant.WEIGHT_SATURATION_PA, 1.83e8)
            .with(CircuitConstant.SLOW_EXCITATORY_EFFICACY, 0.0994)
            .with(CircuitConstant.FAST_INHIBITORY_EFFICACY, 0.0307)
            .with(CircuitConstant.MEMBRANE_LEAK_MISMATCH, 0.0787)
            .with(CircuitConstant.MEMBRANE_GAIN_MISMATCH, 0.0899)
            .with(CircuitConstant.SYNAPSE_LEAK_MISMATCH, 0.0697)
            .with(CircuitConstant.SYNAPSE_GAIN_MISMATCH, 0.102)
            .with(CircuitConstant.WEIGHT_MISMATCH, 0.0789)
            .with(CircuitConstant.CAM_MISMATCH, 0.319)
            .with(CircuitConstant.INPUT_SATURATION_MISMATCH, 0.1)
            .with(CircuitConstant.GAIN_FLOOR_MISMATCH, 0.0913)
            .with(CircuitConstant.LONGEST_JUMP_S, 0.0005)
            .with(CircuitConstant.DC_SCALE, 0.0105)
            .with(CircuitConstant.DC_SATURATION_PA, 3.71e4)
            .with(CircuitConstant.NMDA_GATE_SCALE, 0.00182)
            .with(CircuitConstant.SLOW_EXCITATORY_SATURATION_PA, 5.59e4);

    private NilssonFit() {}
}
