package dev.spiketwin.detect;

import dev.spiketwin.InputException;
import dev.spiketwin.Seeds;
import dev.spiketwin.detect.EventLabels.Truth;
import dev.spiketwin.detect.internal.Layout;
import dev.spiketwin.learn.LinearReadout;
import dev.spiketwin.learn.Ridge;
import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;

/** Fits the readout that draws a bump at every event, to a random sample of the frames. */
final class FinderFit {
    private static final double BUMP_WIDTH_SECONDS = 0.025;
    private static final double RELATIVE_PENALTY = 0.01;

    /** Neighbouring frames are nearly alike, so more rows would only take longer. */
    private static final double ROWS_PER_ROOT_SECOND = 600;

    /** How many times as often the frames around an event are sampled. Targets tend to be rare and odd in shape. */
    private static final double EVENT_EMPHASIS = 2;

    private static final double TARGET_EMPHASIS = 4;

    private final Layout layout;
    private final double[] channelScales;
    private final double sampledShare;
    private final Ridge ridge;
    private final UniformRandomProvider random;

    FinderFit(Layout layout, double[] channelScales, List<Take> takes, long seed) {
        this.layout = layout;
        this.channelScales = channelScales;
        double seconds = takes.stream()
                .mapToDouble(take -> take.excerpt().span().durationSeconds())
                .sum();
        sampledShare = ROWS_PER_ROOT_SECOND * Math.sqrt(seconds) / (double) Math.max(1, FrameSink.nearest(seconds));
        ridge = new Ridge(layout.finderTaps().size() * channelScales.length, 1);
        random = Seeds.random(seed, "finder rows");
    }

    void add(Take take, FrameTape tape) {
        int delayFrames = layout.finderDelayFrames();
        TraceHistory history = new TraceHistory(layout.finderTaps(), channelScales, delayFrames);
        double[] traces = new double[history.featureCount()];
        Lesson lesson = take.lesson();
        tape.playTo((latest, activity, blind) -> {
            history.add(latest, activity);
            long frame = latest - delayFrames;
            double time = FrameSink.seconds(frame);
            double draw = random.nextDouble() / sampledShare;
            if (draw < Math.max(EVENT_EMPHASIS, TARGET_EMPHASIS) && !blind && tape.saw(frame) && take.teaches(time)) {
                int event = lesson.nearest(time);
                double widths = Math.abs(time - lesson.timesSeconds[event]) / BUMP_WIDTH_SECONDS;
                double emphasis = lesson.truths[event] == Truth.TARGET ? TARGET_EMPHASIS : EVENT_EMPHASIS;
                if (draw < (widths < 2 ? emphasis : 1)) {
                    history.read(frame, traces);
                    ridge.addWeighted(take.weight(), traces, StrictMath.exp(-0.5 * widths * widths));
                }
            }
        });
    }

    LinearReadout solve() {
        if (ridge.rowCount() == 0 || ridge.meanFeatureScatter() < 1e-9) {
            throw new InputException("the reservoir's activity never changes, so there is nothing to learn from;"
                    + " check the channel, the band and any recording or calibration");
        }
        return ridge.solve(RELATIVE_PENALTY * ridge.meanFeatureScatter());
    }
}
