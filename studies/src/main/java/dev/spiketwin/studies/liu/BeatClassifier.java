package dev.spiketwin.studies.liu;

import dev.spiketwin.learn.BlockedRidge;
import dev.spiketwin.learn.LinearReadout;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Liu's readout of heartbeats: ridge regression, with its penalty and cut chosen by five folds of the training beats. */
final class BeatClassifier {
    private static final int FOLDS = 5;
    private static final double[] RELATIVE_PENALTIES = {1e-4, 1e-3, 1e-2, 0.1, 1};
    /** Of equally good cuts the first is taken, so they run outwards from a half. */
    private static final double[] CUTS = {0.5, 0.45, 0.55, 0.4, 0.6, 0.35, 0.3, 0.25};

    private final LinearReadout readout;
    private final double cut;

    BeatClassifier(double[][] features, boolean[] ventricular) {
        BlockedRidge folds = new BlockedRidge(FOLDS, features[0].length, 1);
        for (int beat = 0; beat < features.length; beat++) {
            folds.block(beat * FOLDS / features.length).add(features[beat], ventricular[beat] ? 1 : 0);
        }
        double alpha = folds.bestRelativeAlpha(RELATIVE_PENALTIES);
        readout = folds.all().solve(alpha);

        List<LinearReadout> withoutFold = IntStream.range(0, FOLDS)
                .mapToObj(fold -> folds.without(fold).solve(alpha))
                .toList();
        double[] heldOut = new double[features.length];
        Arrays.setAll(
                heldOut, beat -> withoutFold.get(beat * FOLDS / features.length).predict(features[beat], 0));
        cut = Arrays.stream(CUTS)
                .reduce((best, other) ->
                        f1(heldOut, other, ventricular) > f1(heldOut, best, ventricular) ? other : best)
                .orElseThrow();
    }

    double f1(double[][] features, boolean[] ventricular) {
        return f1(
                Arrays.stream(features)
                        .mapToDouble(row -> readout.predict(row, 0))
                        .toArray(),
                cut,
                ventricular);
    }

    private static double f1(double[] outputs, double cut, boolean[] ventricular) {
        int hits = 0;
        int errors = 0;
        for (int beat = 0; beat < outputs.length; beat++) {
            boolean alarm = outputs[beat] >= cut;
            hits += alarm && ventricular[beat] ? 1 : 0;
            errors += alarm == ventricular[beat] ? 0 : 1;
        }
        return 2.0 * hits / (2 * hits + errors);
    }
}
