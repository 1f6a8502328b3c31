package dev.spiketwin.detect;

import dev.spiketwin.InputException;
import dev.spiketwin.detect.EventLabels.Truth;
import dev.spiketwin.detect.internal.Layout;
import dev.spiketwin.learn.BlockedRidge;
import dev.spiketwin.learn.LinearReadout;
import dev.spiketwin.learn.Ridge;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Fits the gate, the first guess at whether an event is a target, at the annotated times. */
final class GateFit {
    private static final double RELATIVE_PENALTY = 0.5;

    /** A take's first events only settle the running mean. */
    private static final int SETTLING_EVENTS = 2;

    /** The gate, for each block one that has not seen it, and where the running means start. */
    record Gates(LinearReadout overall, List<LinearReadout> withoutBlock, List<Double> usualTraces) {}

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

    Gates solve() {
        List<Integer> blocks = IntStream.range(0, TakePlan.BLOCKS).boxed().toList();
        if (blocks.stream().filter(block -> rows.block(block).rowCount() > 0).count() < 2) {
            throw new InputException("too few annotated events have a signal under them to learn from;"
                    + " use a longer span, and check that the labels belong to this channel");
        }
        Ridge all = rows.all();
        double alpha = RELATIVE_PENALTY * Math.max(1e-9, all.meanFeatureScatter());
        return new Gates(
                all.solve(alpha),
                blocks.stream().map(block -> rows.without(block).solve(alpha)).toList(),
                Arrays.stream(usualTraces()).boxed().toList());
    }

    /** The mean traces of the events that are not targets. */
    private double[] usualTraces() {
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
                        .addWeighted(
                                take.weight() * take.lesson().emphasis(truth), features, truth == Truth.TARGET ? 1 : 0);
                if (truth == Truth.OTHER && take.undisturbed()) {
                    usual.add(traces, 1);
                }
            }
        }
    }
}
