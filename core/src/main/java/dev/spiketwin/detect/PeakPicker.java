package dev.spiketwin.detect;

import dev.spiketwin.detect.internal.Layout;
import dev.spiketwin.learn.LinearReadout;
import java.util.function.LongPredicate;
import org.jspecify.annotations.Nullable;

/** Runs the finder over the frames, and hands on each of its peaks with the traces around it. */
final class PeakPicker implements FrameSink {
    /** Receives peaks in time order. The array of traces is reused afterwards. */
    @FunctionalInterface
    interface PeakSink {
        void accept(long frame, double height, double[] traces);
    }

    private static final int FRAME_MASK = 4 * Integer.highestOneBit(Layout.MAX_DELAY_FRAMES) - 1;

    private final Layout layout;
    private final LinearReadout finder;
    private final DetectorListener listener;
    private final PeakSink sink;
    private final int finderDelayFrames;
    private final int delayFrames;
    private final TraceHistory finderHistory;
    private final TraceHistory eventHistory;
    private final double[] finderTraces;
    private final double[] eventTraces;
    private final double[] heights = new double[FRAME_MASK + 1];
    private final boolean[] seen = new boolean[FRAME_MASK + 1];
    private @Nullable LongPredicate givenFrames;

    PeakPicker(Layout layout, double[] channelScales, LinearReadout finder, DetectorListener listener, PeakSink sink) {
        this.layout = layout;
        this.finder = finder;
        this.listener = listener;
        this.sink = sink;
        finderDelayFrames = layout.finderDelayFrames();
        delayFrames = layout.delayFrames();
        finderHistory = new TraceHistory(layout.finderTaps(), channelScales, finderDelayFrames);
        eventHistory = new TraceHistory(layout.eventTaps(), channelScales, delayFrames);
        finderTraces = new double[finderHistory.featureCount()];
        eventTraces = new double[eventHistory.featureCount()];
    }

    /** Hands on these frames instead of the peaks. */
    void pickOnly(LongPredicate frames) {
        givenFrames = frames;
    }

    @Override
    public void accept(long frame, short[] activity, boolean blind) {
        seen[slot(frame)] = !blind;
        finderHistory.add(frame, activity);
        eventHistory.add(frame, activity);
        long found = frame - finderDelayFrames;
        finderHistory.read(found, finderTraces);
        heights[slot(found)] = seen[slot(found)] ? finder.predict(finderTraces, 0) : 0;
        listener.readout(FrameSink.seconds(found), heights[slot(found)]);

        long decided = frame - delayFrames;
        if (givenFrames == null ? isPeak(decided) : givenFrames.test(decided)) {
            eventHistory.read(decided, eventTraces);
            sink.accept(decided, heights[slot(decided)], eventTraces);
        }
    }

    private boolean isPeak(long frame) {
        double height = heights[slot(frame)];
        boolean highest = height >= layout.minPeakHeight();
        for (int distance = 1; highest && distance <= layout.minGapFrames(); distance++) {
            highest = height > heights[slot(frame - distance)] && height >= heights[slot(frame + distance)];
        }
        return highest;
    }

    private static int slot(long frame) {
        return (int) frame & FRAME_MASK;
    }
}
