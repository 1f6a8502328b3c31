package dev.spiketwin.device.dynapse;

/**
 * What the die's temperature does to its circuits. Every factor is exactly 1 at the temperature of the calibrations. The
 * laws are those of subthreshold CMOS, and the two numbers are assumed: no recording measures them.
 */
record Temperature(double celsius) {
    static final Temperature REFERENCE = new Temperature(DynapseTwin.DEFAULT_CELSIUS);

    private static final double ZERO_CELSIUS_IN_KELVIN = 273.15;
    private static final double LEAKAGE_DOUBLING_KELVIN = 10;

    /** Transistors differ in their temperature coefficients: by this share of their mismatch for each kelvin. */
    private static final double DRIFT_PER_KELVIN = 0.01;

    boolean isReference() {
        return celsius == DynapseTwin.DEFAULT_CELSIUS;
    }

    /** The factor on the thermal voltage, and on the bias currents, whose master bias follows it. */
    double thermalFactor() {
        return (celsius + ZERO_CELSIUS_IN_KELVIN) / (DynapseTwin.DEFAULT_CELSIUS + ZERO_CELSIUS_IN_KELVIN);
    }

    double leakageFactor() {
        return isReference() ? 1 : StrictMath.pow(2, warmingKelvin() / LEAKAGE_DOUBLING_KELVIN);
    }

    /** A threshold offset counts in thermal voltages, so it shrinks with warmth, and each transistor drifts its own way. */
    double deviation(double atReference, double drift) {
        return atReference / thermalFactor() + drift * DRIFT_PER_KELVIN * warmingKelvin();
    }

    private double warmingKelvin() {
        return celsius - DynapseTwin.DEFAULT_CELSIUS;
    }
}
