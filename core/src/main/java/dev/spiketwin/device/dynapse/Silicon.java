package dev.spiketwin.device.dynapse;

/** What the circuits of one core share: the board's constants and temperature, and the core's bias currents. */
record Silicon(Calibration calibration, CoreBiases biases, Temperature temperature) {
    /** UT / kappa: the gate voltage that changes a subthreshold current e-fold, at the reference temperature. */
    static final double SLOPE_VOLTS = 0.025 / 0.705;

    double constant(CircuitConstant constant) {
        return calibration.get(constant);
    }

    /** What the bias generator delivers. */
    double picoamps(Bias bias) {
        BiasValue value = biases.get(bias);
        return value.nominalPicoamps()
                * (value.highLevel() ? 1 : constant(CircuitConstant.LOW_LEVEL_FACTOR))
                * temperature.thermalFactor();
    }

    /** A transistor leaves weak inversion at large currents and then gains less and less. */
    double saturatedPicoamps(Bias bias, CircuitConstant saturation) {
        double picoamps = picoamps(bias);
        return picoamps / (1 + picoamps / constant(saturation));
    }

    /** Q = C UT / kappa. */
    double chargePicocoulombs(CircuitConstant capacitance) {
        return constant(capacitance) * SLOPE_VOLTS * temperature.thermalFactor();
    }

    /** The time that a bias takes to move a charge, plus a fixed part. */
    double seconds(CircuitConstant minimum, CircuitConstant charge, Bias bias) {
        return constant(minimum) + constant(charge) / (picoamps(bias) + constant(CircuitConstant.FLOOR_PA));
    }

    double pulseSeconds() {
        return seconds(CircuitConstant.PULSE_MINIMUM_S, CircuitConstant.PULSE_CHARGE_PC, Bias.PULSE_PWLK_P);
    }

    /** The log-normal factor, of median 1, for a deviation in standard deviations. */
    double factor(CircuitConstant mismatch, double deviation) {
        return StrictMath.exp(constant(mismatch) * deviation);
    }

    /** A constant as one transistor has it. */
    double mismatched(CircuitConstant constant, CircuitConstant mismatch, double deviation) {
        return constant(constant) * factor(mismatch, deviation);
    }

    /** A leakage current as one transistor has it. */
    double leakagePicoamps(CircuitConstant constant, CircuitConstant mismatch, double deviation) {
        return mismatched(constant, mismatch, deviation) * temperature.leakageFactor();
    }
}
