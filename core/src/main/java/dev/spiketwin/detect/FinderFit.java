package dev.spiketwin.detect;

import dev.spiketwin.InputException;
import dev.spiketwin.RandomStream;
import dev.spiketwin.Seeds;
import dev.spiketwin.detect.EventLabels.Truth;
import dev.spiketwin.detect.internal.Layout;
import dev.spiketwin.learn.LinearReadout;
import dev.spiketwin.learn.Ridge;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Fits the readout that draws a bump at every event, to a random sample of the frames. */
final class FinderFit {
    /** The bump's standard deviation over the least gap between peaks. */
    private static final double BUMP_WIDTH_SHARE = 0.2;

    private static final double RELATIVE_PENALTY = 0.01;

    /** Neighbouring frames are nearly alike, so more rows would only take longer. */
    private static final double ROWS_PER_ROOT_SECOND = 300;

    /** Before emphasis. It bounds the memory. */
    private static final double MAX_ROWS = 40_000;

    /** How many times as often the frames around an event are sampled. Targets tend to be rare and odd in shape. */
    private static final double EVENT_EMPHASIS = 2;

    private static final double TARGET_EMPHASIS = 8;

    /** Between events it does no harm to fall below 0, so later rounds all but drop the rows that do. */
    private static final int ROUNDS = 3;

    private static final double BETWEEN_EVENTS = 0.02;
    private static final double UNDERSHOOT_WEIGHT = 0.02;

    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Row(float[] traces, double bump, double weight) {}

    private final Layout layout;
    private final double[] channelScales;
    private final double sampledShare;
    private final double bumpWidthSeconds;
    private final List<Row> rows = new ArrayList<>();
    private final RandomStream random;

    FinderFit(Layout layout, double[] channelScales, List<Take> takes, long seed) {
        this.layout = layout;
        this.channelScales = channelScales;
        double seconds = takes.stream()
                .mapToDouble(take -> take.excerpt().span().durationSeconds())
                .sum();
        sampledShare = Math.min(MAX_ROWS, ROWS_PER_ROOT_SECOND * Math.sqrt(seconds))
                / (double) Math.max(1, FrameSink.nearest(seconds));
        bumpWidthSeconds = BUMP_WIDTH_SHARE * FrameSink.seconds(layout.minGapFrames());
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
                double widths = Math.abs(time - lesson.timesSeconds[event]) / bumpWidthSeconds;
                double emphasis = lesson.truths[event] == Truth.TARGET ? TARGET_EMPHASIS : EVENT_EMPHASIS;
                if (draw < (widths < 2 ? emphasis : 1)) {
                    history.read(frame, traces);
                    rows.add(
                            new Row(PeakSample.compact(traces), StrictMath.exp(-0.5 * widths * widths), take.weight()));
                }
            }
        });
    }

    /** Fits the readout, and lets go of the rows. */
    LinearReadout solve() {
        Ridge plain = regression(null);
        if (plain.rowCount() == 0 || plain.meanFeatureScatter() < 1e-9) {
            throw new InputException("the reservoir's activity never changes, so there is nothing to learn from;"
                    + " check the channel, the band and any recording or calibration");
        }
        double alpha = RELATIVE_PENALTY * plain.meanFeatureScatter();
        LinearReadout finder = plain.solve(alpha);
        for (int round = 1; round < ROUNDS; round++) {
            finder = regression(finder).solve(alpha);
        }
        rows.clear();
        return finder;
    }

    private Ridge regression(@Nullable LinearReadout earlier) {
        double[] traces = new double[layout.finderTaps().size() * channelScales.length];
        Ridge ridge = new Ridge(traces.length, 1);
        for (Row row : rows) {
            Arrays.setAll(traces, i -> row.traces()[i]);
            boolean harmless = earlier != null && row.bump() < BETWEEN_EVENTS && earlier.predict(traces, 0) < 0;
            ridge.addWeighted(row.weight() * (harmless ? UNDERSHOOT_WEIGHT : 1), traces, row.bump());
        }
        return ridge;
    }
}
