package dev.spiketwin.device.dynapse;

/** The constants that {@code calibrate} fitted to Liu's two pulse recordings. docs/dynapse.md says how well each is known. */
final class PulseFit {
    static final Calibration CALIBRATION = Calibration.NOMINAL
            .named("standard")
            .with(CircuitConstant.LOW_LEVEL_FACTOR, 0.392)
            .with(CircuitConstant.MEMBRANE_CAPACITANCE_PF, 1.54)
            .with(CircuitConstant.FLOOR_PA, 2.92)
            .with(CircuitConstant.THRESHOLD_PA, 3.81e3)
            .with(CircuitConstant.FEEDBACK_PA, 0.399)
            .with(CircuitConstant.INPUT_SATURATION_PA, 4e4)
            .with(CircuitConstant.MEMBRANE_LEAK_FLOOR_PA, 0.414)
            .with(CircuitConstant.MEMBRANE_GAIN_FLOOR_PA, 0.325)
            .with(CircuitConstant.MEMBRANE_DARK_PA, 0.0641)
            .with(CircuitConstant.REFRACTORY_CHARGE_PC, 3.34)
            .with(CircuitConstant.REFRACTORY_MINIMUM_S, 0.000302)
            .with(CircuitConstant.PULSE_CHARGE_PC, 1.11)
            .with(CircuitConstant.PULSE_MINIMUM_S, 5.71e-7)
            .with(CircuitConstant.FAST_SYNAPSE_CAPACITANCE_PF, 22.4)
            .with(CircuitConstant.SLOW_SYNAPSE_CAPACITANCE_PF, 21.3)
            .with(CircuitConstant.SYNAPSE_LEAK_FLOOR_PA, 1.2)
            .with(CircuitConstant.SYNAPSE_JUNCTION_PA, 0.1)
            .with(CircuitConstant.SYNAPSE_DARK_PA, 38)
            .with(CircuitConstant.SYNAPSE_GAIN_SCALE, 0.000104)
            .with(CircuitConstant.SYNAPSE_GAIN_FLOOR_PA, 0.29)
            .with(CircuitConstant.SYNAPSE_GAIN_SATURATION_PA, 2.77e7)
            .with(CircuitConstant.WEIGHT_SATURATION_PA, 2.7e7)
            .with(CircuitConstant.SLOW_EXCITATORY_EFFICACY, 1.08)
            .with(CircuitConstant.FAST_INHIBITORY_EFFICACY, 1.79)
            .with(CircuitConstant.MEMBRANE_LEAK_MISMATCH, 0.0815)
            .with(CircuitConstant.MEMBRANE_GAIN_MISMATCH, 0.0903)
            .with(CircuitConstant.FEEDBACK_MISMATCH, 0.0679)
            .with(CircuitConstant.REFRACTORY_MISMATCH, 0.236)
            .with(CircuitConstant.SYNAPSE_LEAK_MISMATCH, 0.075)
            .with(CircuitConstant.SYNAPSE_GAIN_MISMATCH, 0.179)
            .with(CircuitConstant.WEIGHT_MISMATCH, 0.161)
            .with(CircuitConstant.CAM_MISMATCH, 0.115)
            .with(CircuitConstant.INPUT_SATURATION_MISMATCH, 0.278)
            .with(CircuitConstant.LEAK_FLOOR_MISMATCH, 0.322)
            .with(CircuitConstant.GAIN_FLOOR_MISMATCH, 0.377)
            .with(CircuitConstant.SYNAPSE_JUNCTION_MISMATCH, 1.38)
            .with(CircuitConstant.SYNAPSE_DARK_MISMATCH, 0.25)
            .with(CircuitConstant.MEMBRANE_DARK_MISMATCH, 1.8)
            .with(CircuitConstant.LEAK_NOISE, 0.0125)
            .with(CircuitConstant.SHUNT_GAIN_SCALE, 1.28);

    private PulseFit() {}
}
