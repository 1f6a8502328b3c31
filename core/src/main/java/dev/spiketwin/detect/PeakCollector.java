package dev.spiketwin.detect;

import dev.spiketwin.Seeds;
import dev.spiketwin.detect.EventLabels.Truth;
import dev.spiketwin.detect.PeakSample.Peak;
import dev.spiketwin.detect.internal.Layout;
import dev.spiketwin.learn.LinearReadout;
import java.util.ArrayList;
import java.util.List;

/** Gathers the classifier's rows at the finder's own peaks, true and false, just as a detector will meet them. */
final class PeakCollector {
    /** How much less likely a peak that is plainly an ordinary event is to be kept than any other. */
    private static final double PLAIN_IMPORTANCE = 0.1;

    private record Found(double timeSeconds, double height, GatedContrast.View view) {}

    private final Layout layout;
    private final double[] channelScales;
    private final LinearReadout finder;
    private final GateFit.Gates gates;
    private final PeakSample sample;

    PeakCollector(Layout layout, double[] channelScales, LinearReadout finder, GateFit.Gates gates, long seed) {
        this.layout = layout;
        this.channelScales = channelScales;
        this.finder = finder;
        this.gates = gates;
        sample = new PeakSample(Seeds.random(seed, "peak sample"));
    }

    void add(Take take, FrameTape tape) {
        List<Found> peaks = peaksOf(take, tape);
        Lesson lesson = take.lesson();
        int[] events = Pairing.of(
                lesson.timesSeconds,
                peaks.stream().mapToDouble(Found::timeSeconds).toArray());
        for (int i = 0; i < events.length; i++) {
            Found peak = peaks.get(i);
            Truth truth = events[i] == Pairing.UNPAIRED ? Truth.NO_EVENT : lesson.truths[events[i]];
            if (take.teaches(peak.timeSeconds())) {
                int block = take.blockAt().applyAsInt(peak.timeSeconds());
                double doubt = truth == Truth.OTHER ? 1 - peak.view().ordinariness() : 1;
                sample.add(
                        new Peak(peak.view().features(), peak.height(), truth, block, take),
                        Math.max(PLAIN_IMPORTANCE, doubt));
            }
        }
    }

    List<Peak> drain() {
        return sample.drain();
    }

    private List<Found> peaksOf(Take take, FrameTape tape) {
        List<Found> peaks = new ArrayList<>();
        GatedContrast contrast = new GatedContrast(layout, gates.usualTraces());
        tape.playTo(new PeakPicker(layout, channelScales, finder, DetectorListener.IGNORED, (frame, height, traces) -> {
            double time = FrameSink.seconds(frame);
            // A gate that has seen this block would be better here than it will ever be in use.
            LinearReadout unseenGate = gates.withoutBlock().get(take.blockAt().applyAsInt(time));
            peaks.add(new Found(time, height, contrast.next(traces, height, unseenGate)));
        }));
        return peaks;
    }
}
