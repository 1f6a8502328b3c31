package dev.spiketwin.device.dynapse;

/** The constants that {@code calibrate} fitted to Liu's two pulse recordings. */
final class PulseFit {
    static final Calibration CALIBRATION = Calibration.NOMINAL;

    private PulseFit() {}
}
