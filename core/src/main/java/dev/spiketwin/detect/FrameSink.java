package dev.spiketwin.detect;

import dev.spiketwin.detect.internal.Layout;

/** Receives consecutive frames of a reservoir's activity. Frame n starts n frame lengths after the signal's start. */
@FunctionalInterface
interface FrameSink {
    /** Takes a frame whose array is reused afterwards. It is blind if the signal was missing or flat. */
    void accept(long frame, short[] activity, boolean blind);

    /** The time at which a frame starts. */
    static double seconds(long frame) {
        return (double) (frame * Layout.FRAME_MICROS) / 1e6;
    }

    /** The frame whose start is nearest to a time. */
    static long nearest(double timeSeconds) {
        return Math.round(timeSeconds * 1e6 / Layout.FRAME_MICROS);
    }
}
