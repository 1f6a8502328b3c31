package dev.spiketwin.detect.internal;

import dev.spiketwin.internal.Require;

/**
 * One look at every channel: its trace with some time constant, read some frames after an event.
 *
 * @param offsetFrames negative before the event
 * @param gain the factor on the trace's square root, which sets how much the ridge penalty restrains it
 */
public record Tap(double tauSeconds, int offsetFrames, double gain) {
    public Tap {
        Require.inRange("a tap's time constant", tauSeconds, 1e-4, 1e3);
        Require.inRange("a tap's offset", offsetFrames, -2000, Layout.MAX_DELAY_FRAMES);
        Require.positive("a tap's gain", gain);
    }
}
