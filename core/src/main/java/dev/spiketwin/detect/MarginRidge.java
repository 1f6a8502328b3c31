package dev.spiketwin.detect;

import dev.spiketwin.RandomStream;
import dev.spiketwin.Seeds;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.rng.sampling.ListSampler;

/**
 * Ridge regression in which overshooting a goal costs nothing: it minimises the weighted squared shortfalls plus
 * {@code alpha * |w|^2}. Plain ridge spends its weights on making every ordinary beat score exactly 0; this spends them
 * on the doubtful ones. Solved by dual coordinate descent (Hsieh et al. 2008), with the intercept as one more feature.
 */
final class MarginRidge {
    private static final int MAX_PASSES = 100;
    private static final double TOLERANCE = 0.01;

    /** A row that wants {@code side * output >= side * goal}, with a side of 1 or -1; if exact, equality. */
    static final class Row {
        private final float[] features;
        private final double side;
        private final double goal;
        private final double weight;
        private final boolean exact;
        private final double squaredNorm;

        Row(float[] features, double side, double goal, double weight, boolean exact) {
            this.exact = exact;
            this.features = features;
            this.side = side;
            this.goal = goal;
            this.weight = weight;
            squaredNorm = dot(features, features);
        }
    }

    private static final class Dual {
        final Row row;
        double value;

        Dual(Row row) {
            this.row = row;
        }
    }

    private final float[] weights;
    private final double alpha;
    private final double interceptFeatureSquared;
    private double intercept;

    MarginRidge(List<Row> rows, int featureCount, double alpha) {
        this.alpha = alpha;
        weights = new float[featureCount];
        interceptFeatureSquared =
                rows.stream().mapToDouble(row -> row.squaredNorm).average().orElse(1);
        List<Dual> duals = new ArrayList<>(rows.stream().map(Dual::new).toList());
        RandomStream order = Seeds.random(0, "coordinate order");
        double worst = Double.POSITIVE_INFINITY;
        for (int pass = 0; pass < MAX_PASSES && worst > TOLERANCE; pass++) {
            ListSampler.shuffle(order.internalBits(), duals);
            worst = 0;
            for (Dual dual : duals) {
                worst = Math.max(worst, improve(dual));
            }
        }
    }

    /** Optimises one row's dual variable, and returns how far from optimal it was. */
    private double improve(Dual dual) {
        Row row = dual.row;
        double softness = alpha / row.weight;
        double slope = shortfall(row) - softness * dual.value;
        if (!row.exact && dual.value == 0 && slope <= 0) {
            return 0;
        }
        double freeStep = slope / (row.squaredNorm + interceptFeatureSquared + softness);
        double step = row.exact ? freeStep : Math.max(-dual.value, freeStep);
        dual.value += step;
        intercept += step * row.side * interceptFeatureSquared;
        float factor = (float) (step * row.side);
        float[] features = row.features;
        for (int i = 0; i < weights.length; i++) {
            weights[i] += factor * features[i];
        }
        return Math.abs(slope);
    }

    private double shortfall(Row row) {
        return row.side * (row.goal - predict(row.features));
    }

    double predict(float[] features) {
        return intercept + dot(weights, features);
    }

    /** The row's weighted squared shortfall. */
    double loss(Row row) {
        double shortfall = row.exact ? shortfall(row) : Math.max(0, shortfall(row));
        return row.weight * shortfall * shortfall;
    }

    double weight(int feature) {
        return weights[feature];
    }

    double intercept() {
        return intercept;
    }

    /** Four running sums hide the latency of addition. */
    private static double dot(float[] a, float[] b) {
        float s0 = 0;
        float s1 = 0;
        float s2 = 0;
        float s3 = 0;
        int i = 0;
        for (; i + 4 <= a.length; i += 4) {
            s0 += a[i] * b[i];
            s1 += a[i + 1] * b[i + 1];
            s2 += a[i + 2] * b[i + 2];
            s3 += a[i + 3] * b[i + 3];
        }
        for (; i < a.length; i++) {
            s0 += a[i] * b[i];
        }
        return s0 + s1 + s2 + s3;
    }
}
