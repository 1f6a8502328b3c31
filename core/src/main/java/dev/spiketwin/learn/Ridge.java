package dev.spiketwin.learn;

import dev.spiketwin.InputException;
import dev.spiketwin.internal.Require;
import java.util.Arrays;

/**
 * Ridge regression that takes its rows one at a time, in memory that does not grow with their number. It minimises
 * the sum of squared errors plus {@code alpha * |w|^2}; the intercept is not penalised and features are not scaled.
 * Not thread-safe: give each thread its own, and {@link #addAll} them.
 */
public final class Ridge {
    /** The sums for this many features and outputs take 1 GB. */
    private static final int MAX_COLUMNS = 16_384;

    private static final int BATCH_ROWS = 32;

    private final int featureCount;
    private final int outputCount;

    // The sums of products of z = (1, features, targets) - origin. The origin is the first row, so that large
    // offsets do not cancel when the sums are centred. Rows are added in batches to pass over the sums less often.
    private final double[][] sums;
    private final double[] origin;
    private final double[][] batch;
    private int batchSize;
    private long rowCount;

    public Ridge(int featureCount, int outputCount) {
        this.featureCount = Require.inRange("the feature count", featureCount, 1, MAX_COLUMNS);
        this.outputCount = Require.inRange("the output count", outputCount, 1, MAX_COLUMNS);
        int columns = 1 + featureCount + outputCount;
        sums = Triangles.zero(columns);
        origin = new double[columns];
        batch = new double[BATCH_ROWS][columns];
    }

    /** Fits rows that are all at hand. */
    public static LinearReadout fit(double[][] features, double[][] targets, double alpha) {
        requirePairs(features, targets);
        Ridge ridge = new Ridge(features[0].length, targets[0].length);
        for (int row = 0; row < features.length; row++) {
            ridge.add(features[row], targets[row]);
        }
        return ridge.solve(alpha);
    }

    static void requirePairs(double[][] features, double[][] targets) {
        if (features.length == 0 || features.length != targets.length) {
            throw new InputException("there are " + features.length + " rows of features and " + targets.length
                    + " of targets; expected as many of each, and at least one");
        }
    }

    public long rowCount() {
        return rowCount;
    }

    /** Adds a row. The arrays may be reused afterwards. */
    public void add(double[] features, double... targets) {
        addWeighted(1, features, targets);
    }

    /** Adds a row whose squared error counts {@code weight} times. */
    public void addWeighted(double weight, double[] features, double... targets) {
        LinearReadout.requireLength("features", features, featureCount);
        LinearReadout.requireLength("targets", targets, outputCount);
        double scale = Math.sqrt(Require.positive("a row's weight", weight));
        double[] row = batch[batchSize];
        System.arraycopy(features, 0, row, 1, featureCount);
        System.arraycopy(targets, 0, row, 1 + featureCount, outputCount);
        for (int i = 1; i < row.length; i++) {
            Require.finite("a feature or target", row[i]);
        }
        if (rowCount++ == 0) {
            System.arraycopy(row, 1, origin, 1, row.length - 1);
        }
        row[0] = 1;
        for (int i = 0; i < row.length; i++) {
            row[i] = scale * (row[i] - origin[i]);
        }
        if (++batchSize == BATCH_ROWS) {
            flush();
        }
    }

    /** Adds every row that another regression has taken. */
    public void addAll(Ridge other) {
        requireShape(other.featureCount, other.outputCount);
        flush();
        other.flush();
        if (rowCount == 0) {
            System.arraycopy(other.origin, 0, origin, 0, origin.length);
        }
        double[] shift = new double[origin.length];
        Arrays.setAll(shift, i -> other.origin[i] - origin[i]);
        double[] totals = other.totals();
        for (int i = 0; i < sums.length; i++) {
            Triangles.addScaled(sums[i], 1, other.sums[i], i + 1);
            Triangles.addScaled(sums[i], shift[i], totals, i + 1);
            Triangles.addScaled(sums[i], totals[i] + shift[i] * totals[0], shift, i + 1);
        }
        rowCount += other.rowCount;
    }

    /** The best readout for the rows so far. More can be added afterwards. */
    public LinearReadout solve(double alpha) {
        Require.nonNegative("the ridge penalty", alpha);
        double[] totals = totalsOfSomeRows();
        double[][] factor = new double[featureCount][];
        for (int i = 0; i < featureCount; i++) {
            factor[i] = centredProducts(1 + i, i + 1, totals);
            factor[i][i] += alpha;
        }
        if (!Triangles.factor(factor)) {
            throw new InputException("the features are constant or depend on each other, and a ridge penalty of "
                    + alpha + " is too small to settle their weights; raise it");
        }
        double[] means = new double[featureCount];
        Arrays.setAll(means, i -> origin[1 + i] + totals[1 + i] / totals[0]);
        double[][] weights = new double[outputCount][];
        double[] intercepts = new double[outputCount];
        for (int output = 0; output < outputCount; output++) {
            int column = 1 + featureCount + output;
            weights[output] = Triangles.solve(factor, centredProducts(column, featureCount, totals));
            intercepts[output] =
                    origin[column] + totals[column] / totals[0] - Triangles.dot(weights[output], means, featureCount);
        }
        return new LinearReadout(weights, intercepts);
    }

    /** The weighted sum of a readout's squared errors over all rows and outputs. */
    double squaredError(LinearReadout readout) {
        requireShape(readout.featureCount(), readout.outputCount());
        flush();
        double[] originFeatures = Arrays.copyOfRange(origin, 1, 1 + featureCount);
        double error = 0;
        for (int output = 0; output < outputCount; output++) {
            int column = 1 + featureCount + output;
            double[] v = new double[1 + featureCount];
            v[0] = readout.predict(originFeatures, output) - origin[column];
            System.arraycopy(readout.weights(output), 0, v, 1, featureCount);
            error += Triangles.quadraticForm(sums, v)
                    - 2 * Triangles.dot(sums[column], v, v.length)
                    + sums[column][column];
        }
        return Math.max(0, error);
    }

    /** The mean over features of their summed squared deviations: the natural unit of the penalty. */
    public double meanFeatureScatter() {
        double[] totals = totalsOfSomeRows();
        double scatter = 0;
        for (int i = 1; i <= featureCount; i++) {
            scatter += sums[i][i] - totals[i] * totals[i] / totals[0];
        }
        return Math.max(0, scatter / featureCount);
    }

    /** The centred products of one column with the first features. */
    private double[] centredProducts(int column, int features, double[] totals) {
        double mean = totals[column] / totals[0];
        double[] products = new double[features];
        for (int j = 0; j < features; j++) {
            products[j] = sums[column][1 + j] - mean * totals[1 + j];
        }
        return products;
    }

    private double[] totalsOfSomeRows() {
        if (rowCount == 0) {
            throw new InputException("the regression has no rows; add some first");
        }
        flush();
        return totals();
    }

    /** Each column's weighted sum, the first being the total weight. */
    private double[] totals() {
        return Arrays.stream(sums).mapToDouble(row -> row[0]).toArray();
    }

    private void flush() {
        for (int i = 0; batchSize > 0 && i < sums.length; i++) {
            Triangles.addOuterProducts(sums[i], i, 1, batch, 0, batchSize);
        }
        batchSize = 0;
    }

    private void requireShape(int features, int outputs) {
        if (features != featureCount || outputs != outputCount) {
            throw new InputException("found " + features + " features and " + outputs + " outputs; expected "
                    + featureCount + " and " + outputCount);
        }
    }
}
