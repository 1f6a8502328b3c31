package dev.spiketwin.detect.internal;

import dev.spiketwin.internal.Require;
import java.util.List;

/**
 * What the readouts look at, and when.
 *
 * @param minGapFrames a peak of the finder must be the highest this far to either side
 * @param minPeakHeight lower peaks are not looked at
 * @param meanEvents how many events the running mean of their traces spans
 * @param spreadEvents how many events the running mean of their distance from that mean spans
 * @param meanShare how much of the first running mean is subtracted from the traces
 * @param spreadShare how much of the second is subtracted from the distances
 * @param distanceGain the factor on the distances, which sets how much the ridge penalty restrains them
 */
public record Layout(
        List<Tap> finderTaps,
        List<Tap> eventTaps,
        int minGapFrames,
        double minPeakHeight,
        double meanEvents,
        double spreadEvents,
        double meanShare,
        double spreadShare,
        double distanceGain) {
    /** Spikes are counted in frames of this length. */
    public static final int FRAME_MICROS = 5000;

    /** Keeps every decision within half a second of its event. */
    public static final int MAX_DELAY_FRAMES = 90;

    private static final int MAX_TAPS = 64;

    public Layout {
        finderTaps = List.copyOf(finderTaps);
        eventTaps = List.copyOf(eventTaps);
        Require.inRange("the finder's tap count", finderTaps.size(), 1, MAX_TAPS);
        Require.inRange("the events' tap count", eventTaps.size(), 1, MAX_TAPS);
        Require.inRange("the least gap in frames", minGapFrames, 1, MAX_DELAY_FRAMES - latest(finderTaps));
        Require.positive("the least peak height", minPeakHeight);
        Require.inRange("the running mean's span", meanEvents, 1, 1e6);
        Require.inRange("the running spread's span", spreadEvents, 1, 1e6);
        Require.inRange("the share of the mean", meanShare, 0, 1);
        Require.inRange("the share of the spread", spreadShare, 0, 1);
        Require.positive("the gain of the distances", distanceGain);
    }

    /** How long after a moment the finder's value for it is known. */
    public int finderDelayFrames() {
        return latest(finderTaps);
    }

    /** How long after an event it is decided. */
    public int delayFrames() {
        return Math.max(finderDelayFrames() + minGapFrames, latest(eventTaps));
    }

    /** An event's traces, their distances from the running mean, and the height of its peak. */
    public int eventFeatureCount(int channelCount) {
        return 2 * eventTaps.size() * channelCount + 1;
    }

    private static int latest(List<Tap> taps) {
        return Math.max(0, taps.stream().mapToInt(Tap::offsetFrames).max().orElse(0));
    }
}
