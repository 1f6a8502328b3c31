package dev.spiketwin.studies.liu;

import dev.spiketwin.device.dynapse.stimulus.Markers;
import dev.spiketwin.device.dynapse.stimulus.SignalEncoder;
import dev.spiketwin.device.dynapse.stimulus.Stimulus;
import dev.spiketwin.learn.LinearReadout;
import dev.spiketwin.learn.Ridge;
import dev.spiketwin.spike.BinnedTraces;
import dev.spiketwin.spike.Spikes;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The stimulus and readout of the Ramp + Sine experiment, as Liu's notebook has them. */
final class RampSine {
    static final double BIN_SECONDS = 0.01;

    private static final long BIN_MICROS = 10_000;
    private static final long GAP_MICROS = 1000;
    private static final double THRESHOLD = 0.15;
    private static final double TRACE_TAU_SECONDS = 0.25;
    private static final double ALPHA = 1000;
    private static final int WASHOUTS = 2;
    private static final int PRESENTATIONS = 3;
    /** The last ramp + sine and the first sine. */
    private static final List<Integer> TESTED = List.of(2, 3);

    private static final List<Integer> TRAINED = List.of(0, 1, 4, 5);

    private record Presentation(long startMicros, int bins, int pattern) {}

    private final List<Presentation> presentations = new ArrayList<>();
    final Stimulus stimulus;

    RampSine() {
        SignalEncoder encoder = SignalEncoder.ofThreshold(THRESHOLD);
        DoubleUnaryOperator sine = seconds -> StrictMath.sin(2 * Math.PI * seconds);
        DoubleUnaryOperator rampSine = seconds -> seconds < 1 ? seconds * seconds : sine.applyAsDouble(seconds);
        List<Stimulus> patterns = Stream.of(rampSine, sine)
                .map(signal -> encoder.encode(signal, 2_000_000).trimmed())
                .toList();
        Stimulus all = Stimulus.NONE;
        for (int pattern = 0; pattern < patterns.size(); pattern++) {
            all = all.then(patterns.get(pattern).delayed(GAP_MICROS).repeated(WASHOUTS));
            Stimulus marked = Markers.trial(1 + pattern, patterns.get(pattern));
            int bins = 1 + (int) Math.ceil((double) patterns.get(pattern).durationMicros() / BIN_MICROS);
            for (int i = 0; i < PRESENTATIONS; i++) {
                presentations.add(new Presentation(all.durationMicros() + GAP_MICROS, bins, pattern));
                all = all.then(marked);
            }
        }
        stimulus = all;
    }

    LinearReadout fit(Spikes spikes) {
        Ridge ridge = new Ridge(Sheets.NEURONS, 1);
        for (int index : TRAINED) {
            Presentation presentation = presentations.get(index);
            Arrays.stream(traces(spikes, presentation)).forEach(row -> ridge.add(row, presentation.pattern()));
        }
        return ridge.solve(ALPHA);
    }

    // His two one-hot outputs sum to 1, so one of them tells all.
    /** The score for "sine" in each bin of the two tested presentations. */
    double[] testOutput(LinearReadout readout, Spikes spikes) {
        return TESTED.stream()
                .flatMap(index -> Arrays.stream(traces(spikes, presentations.get(index))))
                .mapToDouble(row -> readout.predict(row, 0))
                .toArray();
    }

    /** 0 for ramp + sine and 1 for sine, in the bins of {@link #testOutput}. */
    double[] testTargets() {
        return TESTED.stream()
                .map(presentations::get)
                .flatMapToDouble(each -> DoubleStream.generate(each::pattern).limit(each.bins()))
                .toArray();
    }

    double accuracyPercent(double[] testOutput) {
        double[] targets = testTargets();
        long right = IntStream.range(0, targets.length)
                .filter(bin -> (testOutput[bin] > 0.5) == (targets[bin] > 0.5))
                .count();
        return 100.0 * (double) right / targets.length;
    }

    /** The traces start anew in each presentation. */
    private static double[][] traces(Spikes spikes, Presentation presentation) {
        return BinnedTraces.queued(BIN_MICROS, TRACE_TAU_SECONDS)
                .of(spikes, Sheets.NEURONS, presentation.startMicros(), presentation.bins());
    }
}
