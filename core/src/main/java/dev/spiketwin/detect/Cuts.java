package dev.spiketwin.detect;

import dev.spiketwin.detect.EventLabels.Truth;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/** Where to cut the classifier's two outputs, and the F1 that this reaches on held-out peaks. */
record Cuts(double event, double target, double heldOutF1) {
    /** Scores count as blurred by this much, which puts a cut well inside a gap instead of at its edge. */
    private static final double BLUR = 0.1;

    private static final double USUAL_EVENT_CUT = 0.42;
    private static final double USUAL_MARGIN_CUT = 0.5;
    private static final double USUAL_LEAST_SQUARES_CUT = 0.42;
    private static final double STEP = 0.01;
    private static final int STEPS_EACH_WAY = 12;

    /** A peak under readouts that have not seen it. */
    record Scored(Truth truth, double weight, double event, double target) {}

    static Cuts choose(boolean leastSquares, List<Scored> peaks) {
        double event = best(USUAL_EVENT_CUT, cut -> -eventErrors(peaks, cut));
        double target =
                best(leastSquares ? USUAL_LEAST_SQUARES_CUT : USUAL_MARGIN_CUT, cut -> f1(peaks, event, cut, BLUR));
        return new Cuts(event, target, f1(peaks, event, target, 1e-9));
    }

    private static double best(double usual, DoubleUnaryOperator merit) {
        // The pull towards the usual cut decides when the data hardly do, as when no held-out peak is in doubt.
        return IntStream.rangeClosed(-STEPS_EACH_WAY, STEPS_EACH_WAY)
                .mapToObj(step -> usual + STEP * step)
                .max(Comparator.comparingDouble(cut -> merit.applyAsDouble(cut) - 0.3 * (cut - usual) * (cut - usual)))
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
            boolean counts = peak.event() >= eventCut && peak.truth() != Truth.NEUTRAL;
            double alarms = counts ? peak.weight() * passes(peak.target(), cut, blur) : 0;
            hits += peak.truth() == Truth.TARGET ? alarms : 0;
            alarmsAndTargets += alarms + (peak.truth() == Truth.TARGET ? peak.weight() : 0);
        }
        return hits == 0 ? 0 : 2 * hits / alarmsAndTargets;
    }

    private static double passes(double score, double cut, double blur) {
        return 1 / (1 + StrictMath.exp(2 * (cut - score) / blur));
    }
}
