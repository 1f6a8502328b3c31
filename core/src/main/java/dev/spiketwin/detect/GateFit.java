package dev.spiketwin.detect;

import dev.spiketwin.detect.EventLabels.Truth;
import dev.spiketwin.detect.internal.Layout;
import dev.spiketwin.learn.BlockedRidge;
import java.util.Arrays;

/** Gathers the rows of the gate, the first guess at whether an event is a target, at the annotated times. */
final class GateFit {
    static final double RELATIVE_PENALTY = 0.5;

    /** A take's first events only settle the running mean. */
    private static final int SETTLING_EVENTS = 2;

    private final Layout layout;
    private final double[] channelScales;
    private final BlockedRidge rows;
    private final RunningMean usual;
    private final int traceCount;

    GateFit(Layout layout, double[] channelScales) {
        this.layout = layout;
        this.channelScales = channelScales;
        traceCount = layout.eventTaps().size() * channelScales.length;
        rows = new BlockedRidge(TakePlan.BLOCKS, layout.eventFeatureCount(channelScales.length), 1);
        usual = new RunningMean(new double[traceCount], 0, Double.POSITIVE_INFINITY);
    }

    void add(Take take, FrameTape tape) {
        int delayFrames = layout.delayFrames();
        TraceHistory history = new TraceHistory(layout.eventTaps(), channelScales, delayFrames);
        Events events = new Events(take);
        tape.playTo((latest, activity, blind) -> {
            history.add(latest, activity);
            long frame = latest - delayFrames;
            int event = take.lesson().nearest(FrameSink.seconds(frame));
            if (FrameSink.nearest(take.lesson().timesSeconds[event]) == frame && !blind && tape.saw(frame)) {
                double[] traces = new double[traceCount];
                history.read(frame, traces);
                events.add(take.lesson().timesSeconds[event], take.lesson().truths[event], traces);
            }
        });
    }

    BlockedRidge rows() {
        return rows;
    }

    /** The mean traces of the events that are not targets. */
    double[] usualTraces() {
        double[] traces = new double[traceCount];
        Arrays.setAll(traces, usual::get);
        return traces;
    }

    /** The events of one take. */
    private final class Events {
        private final Take take;
        private final Contrast contrast = new Contrast(layout, usualTraces());
        private int count;

        Events(Take take) {
            this.take = take;
        }

        void add(double timeSeconds, Truth truth, double[] traces) {
            double[] features = contrast.next(traces, 1, 1);
            if (++count > SETTLING_EVENTS && truth != Truth.NEUTRAL && take.teaches(timeSeconds)) {
                rows.block(take.blockAt().applyAsInt(timeSeconds))
                        .addWeighted(take.weight(), features, truth == Truth.TARGET ? 1 : 0);
                if (truth == Truth.OTHER && take.undisturbed()) {
                    usual.add(traces, 1);
                }
            }
        }
    }
}
