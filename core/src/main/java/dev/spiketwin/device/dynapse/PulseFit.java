package dev.spiketwin.device.dynapse;

/** The constants that {@code calibrate} fitted to Liu's two pulse recordings. docs/dynapse.md says how well each is known. */
final class PulseFit {
    static final Calibration CALIBRATION = Calibration.NOMINAL
            .named("standard")
            .with(CircuitConstant.LOW_LEVEL_FACTOR, 0.378)
            .with(CircuitConstant.MEMBRANE_CAPACITANCE_PF, 1.43)
            .with(CircuitConstant.FLOOR_PA, 3.22)
            .with(CircuitConstant.THRESHOLD_PA, 3.3e3)
            .with(CircuitConstant.FEEDBACK_PA, 0.405)
            .with(CircuitConstant.INPUT_SATURATION_PA, 2.1e4)
            .with(CircuitConstant.MEMBRANE_LEAK_FLOOR_PA, 0.398)
            .with(CircuitConstant.MEMBRANE_GAIN_FLOOR_PA, 0.301)
            .with(CircuitConstant.MEMBRANE_DARK_PA, 0.0665)
            .with(CircuitConstant.REFRACTORY_CHARGE_PC, 3.16)
            .with(CircuitConstant.REFRACTORY_MINIMUM_S, 0.000298)
            .with(CircuitConstant.PULSE_CHARGE_PC, 0.99)
            .with(CircuitConstant.PULSE_MINIMUM_S, 7.3e-7)
            .with(CircuitConstant.FAST_SYNAPSE_CAPACITANCE_PF, 20.4)
            .with(CircuitConstant.SLOW_SYNAPSE_CAPACITANCE_PF, 20.1)
            .with(CircuitConstant.SYNAPSE_LEAK_FLOOR_PA, 1.3)
            .with(CircuitConstant.SYNAPSE_JUNCTION_PA, 0.108)
            .with(CircuitConstant.SYNAPSE_DARK_PA, 36)
            .with(CircuitConstant.SYNAPSE_GAIN_SCALE, 8.03e-5)
            .with(CircuitConstant.SHUNT_GAIN_SCALE, 1.2)
            .with(CircuitConstant.SYNAPSE_GAIN_FLOOR_PA, 0.26)
            .with(CircuitConstant.SYNAPSE_GAIN_SATURATION_PA, 3.66e7)
            .with(CircuitConstant.WEIGHT_SATURATION_PA, 3.22e7)
            .with(CircuitConstant.SLOW_EXCITATORY_EFFICACY, 1.47)
            .with(CircuitConstant.FAST_INHIBITORY_EFFICACY, 1.71)
            .with(CircuitConstant.MEMBRANE_LEAK_MISMATCH, 0.0648)
            .with(CircuitConstant.MEMBRANE_GAIN_MISMATCH, 0.0807)
            .with(CircuitConstant.FEEDBACK_MISMATCH, 0.0719)
            .with(CircuitConstant.REFRACTORY_MISMATCH, 0.193)
            .with(CircuitConstant.SYNAPSE_LEAK_MISMATCH, 0.066)
            .with(CircuitConstant.SYNAPSE_GAIN_MISMATCH, 0.168)
            .with(CircuitConstant.WEIGHT_MISMATCH, 0.145)
            .with(CircuitConstant.CAM_MISMATCH, 0.106)
            .with(CircuitConstant.INPUT_SATURATION_MISMATCH, 0.265)
            .with(CircuitConstant.LEAK_FLOOR_MISMATCH, 0.301)
            .with(CircuitConstant.GAIN_FLOOR_MISMATCH, 0.38)
            .with(CircuitConstant.SYNAPSE_JUNCTION_MISMATCH, 1.49)
            .with(CircuitConstant.SYNAPSE_DARK_MISMATCH, 0.227)
            .with(CircuitConstant.MEMBRANE_DARK_MISMATCH, 1.8)
            .with(CircuitConstant.LEAK_NOISE, 0.016);

    private PulseFit() {}
}
