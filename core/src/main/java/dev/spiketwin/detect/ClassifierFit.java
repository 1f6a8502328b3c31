package dev.spiketwin.detect;

import dev.spiketwin.detect.EventLabels.Truth;
import dev.spiketwin.detect.internal.Layout;
import dev.spiketwin.learn.BlockedRidge;
import dev.spiketwin.learn.LinearReadout;
import java.util.ArrayList;
import java.util.List;

/** Gathers the classifier's rows at the finder's own peaks, true and false, just as a detector will meet them. */
final class ClassifierFit {
    static final double[] RELATIVE_PENALTIES = {0.1, 0.5, 2.5};

    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Peak(double timeSeconds, double[] features) {}

    private final Layout layout;
    private final double[] channelScales;
    private final LinearReadout finder;
    private final HeldOutFit gate;
    private final double[] usualTraces;
    private final BlockedRidge rows;
    private final CutChooser cuts = new CutChooser();

    ClassifierFit(Layout layout, double[] channelScales, LinearReadout finder, HeldOutFit gate, double[] usualTraces) {
        this.layout = layout;
        this.channelScales = channelScales;
        this.finder = finder;
        this.gate = gate;
        this.usualTraces = usualTraces;
        rows = new BlockedRidge(TakePlan.BLOCKS, layout.eventFeatureCount(channelScales.length), 2);
    }

    void add(Take take, FrameTape tape) {
        List<Peak> peaks = peaksOf(take, tape);
        Lesson lesson = take.lesson();
        int[] events = Pairing.of(
                lesson.timesSeconds,
                peaks.stream().mapToDouble(Peak::timeSeconds).toArray());
        for (int i = 0; i < events.length; i++) {
            Peak peak = peaks.get(i);
            Truth truth = events[i] == Pairing.UNPAIRED ? Truth.NO_EVENT : lesson.truths[events[i]];
            if (truth != Truth.NEUTRAL && take.teaches(peak.timeSeconds())) {
                int block = take.blockAt().applyAsInt(peak.timeSeconds());
                double isEvent = truth == Truth.NO_EVENT ? 0 : 1;
                rows.block(block).addWeighted(take.weight(), peak.features(), isEvent, truth == Truth.TARGET ? 1 : 0);
                if (take.undisturbed()) {
                    cuts.add(truth, block, peak.features());
                }
            }
        }
    }

    private List<Peak> peaksOf(Take take, FrameTape tape) {
        List<Peak> peaks = new ArrayList<>();
        GatedContrast contrast = new GatedContrast(layout, usualTraces);
        tape.playTo(new PeakPicker(layout, channelScales, finder, DetectorListener.IGNORED, (frame, height, traces) -> {
            double time = FrameSink.seconds(frame);
            // A gate that has seen this block would be better here than it will ever be in use.
            LinearReadout unseenGate = gate.withoutBlock().get(take.blockAt().applyAsInt(time));
            peaks.add(new Peak(time, contrast.next(traces, height, unseenGate)));
        }));
        return peaks;
    }

    BlockedRidge rows() {
        return rows;
    }

    CutChooser cuts() {
        return cuts;
    }
}
