package dev.spiketwin.device.spikey;

import dev.spiketwin.internal.Require;

/**
 * How many seconds of a model pass in one second on the chip. The circuits do not change with it, so it is only a
 * choice of units. The twin counts time at {@link #STANDARD}; a model at another speed-up converts its times.
 */
public record SpeedUp(double factor) {
    public static final SpeedUp STANDARD = new SpeedUp(1e4);

    public SpeedUp {
        Require.positive("the speed-up", factor);
    }

    /** How long the chip takes for a time of the model. */
    public double hardwareSeconds(double modelSeconds) {
        return modelSeconds / factor;
    }

    /** A time of the model on the twin's clock. */
    public double twinSeconds(double modelSeconds) {
        return modelSeconds * (STANDARD.factor / factor);
    }

    /** A time on the twin's clock as a time of the model. */
    public double modelSeconds(double twinSeconds) {
        return twinSeconds * (factor / STANDARD.factor);
    }
}
