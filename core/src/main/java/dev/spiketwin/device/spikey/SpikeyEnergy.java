package dev.spiketwin.device.spikey;

import dev.spiketwin.internal.Require;

/** The energy model: a constant power, whatever the activity (Pfeil 2015, appendix). Modelled, not measured. */
public final class SpikeyEnergy {
    public static final double CHIP_WATTS = 0.6;

    /** With the board and its FPGA, without the host. */
    public static final double SYSTEM_WATTS = 6;

    private SpikeyEnergy() {}

    /** The energy of one synaptic event, for any machine that draws a power for a wall-clock time. */
    public static double joulesPerEvent(double watts, double wallSeconds, double synapticEvents) {
        return Require.nonNegative("the power in watts", watts)
                * Require.nonNegative("the time in seconds", wallSeconds)
                / Require.positive("the count of synaptic events", synapticEvents);
    }
}
