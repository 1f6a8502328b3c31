package dev.spiketwin.detect;

import dev.spiketwin.detect.EventLabels.Truth;
import dev.spiketwin.detect.internal.Readouts;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/** Chooses where to cut the classifier's outputs, from held-out scores of an even sample of the peaks. */
final class CutChooser {
    private static final int MAX_ROWS_PER_KIND = 4000;

    /** Scores count as blurred by this much, which puts the cut well inside a gap instead of at its edge. */
    private static final double BLUR = 0.06;

    private static final double USUAL_CUT = 0.45;
    private static final double CUT_STEP = 0.01;
    private static final int STEPS_EACH_WAY = 20;

    /** The cuts, and the F1 that they reach on the held-out peaks. */
    record Choice(double eventCut, double targetCut, double heldOutF1) {}

    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Row(int block, float[] features) {}

    private record Scored(Truth truth, double weight, double event, double target) {}

    private final Map<Truth, Sample> samples = new EnumMap<>(Truth.class);

    void add(Truth truth, int block, double[] features) {
        samples.computeIfAbsent(truth, unused -> new Sample()).add(block, features);
    }

    Choice choose(HeldOutFit classifier) {
        List<Scored> peaks = new ArrayList<>();
        samples.forEach((truth, sample) -> sample.rows.forEach(row -> {
            double[] features = new double[row.features().length];
            Arrays.setAll(features, i -> row.features()[i]);
            double[] outputs = classifier.withoutBlock().get(row.block()).predict(features);
            peaks.add(new Scored(
                    truth, (double) sample.stride, outputs[Readouts.EVENT_OUTPUT], outputs[Readouts.TARGET_OUTPUT]));
        }));
        double eventCut = best(cut -> -eventErrors(peaks, cut));
        double targetCut = best(cut -> f1(peaks, eventCut, cut, BLUR));
        return new Choice(eventCut, targetCut, f1(peaks, eventCut, targetCut, 1e-9));
    }

    private static double best(DoubleUnaryOperator merit) {
        // The slight pull decides when the data do not, as with a handful of targets or without false peaks.
        return IntStream.rangeClosed(-STEPS_EACH_WAY, STEPS_EACH_WAY)
                .mapToObj(step -> USUAL_CUT + CUT_STEP * step)
                .max(Comparator.comparingDouble(cut -> merit.applyAsDouble(cut) - 1e-4 * Math.abs(cut - USUAL_CUT)))
                .orElseThrow();
    }

    private static double eventErrors(List<Scored> peaks, double cut) {
        double errors = 0;
        double total = 0;
        for (Scored peak : peaks) {
            double passes = passes(peak.event(), cut, BLUR);
            errors += peak.weight() * (peak.truth() == Truth.NO_EVENT ? passes : 1 - passes);
            total += peak.weight();
        }
        return errors / Math.max(1, total);
    }

    private static double f1(List<Scored> peaks, double eventCut, double cut, double blur) {
        double hits = 0;
        double alarmsAndTargets = 0;
        for (Scored peak : peaks) {
            double alarms = peak.event() >= eventCut ? peak.weight() * passes(peak.target(), cut, blur) : 0;
            hits += peak.truth() == Truth.TARGET ? alarms : 0;
            alarmsAndTargets += alarms + (peak.truth() == Truth.TARGET ? peak.weight() : 0);
        }
        return hits == 0 ? 0 : 2 * hits / alarmsAndTargets;
    }

    private static double passes(double score, double cut, double blur) {
        return 1 / (1 + StrictMath.exp(2 * (cut - score) / blur));
    }

    /** Every n-th row, with n doubling whenever there are too many. */
    private static final class Sample {
        private List<Row> rows = new ArrayList<>();
        private long stride = 1;
        private long offered;

        void add(int block, double[] features) {
            if (offered++ % stride != 0) {
                return;
            }
            float[] compact = new float[features.length];
            for (int i = 0; i < compact.length; i++) {
                compact[i] = (float) features[i];
            }
            rows.add(new Row(block, compact));
            if (rows.size() == MAX_ROWS_PER_KIND) {
                List<Row> all = rows;
                rows = new ArrayList<>();
                IntStream.range(0, all.size() / 2).forEach(i -> rows.add(all.get(2 * i)));
                stride *= 2;
            }
        }
    }
}
