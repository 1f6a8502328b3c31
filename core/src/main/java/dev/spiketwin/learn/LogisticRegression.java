package dev.spiketwin.learn;

import dev.spiketwin.InputException;
import dev.spiketwin.internal.Require;
import java.util.Arrays;

/**
 * Fits a {@link LogisticModel} by minimising {@code penalty * |w|^2 / 2 - sum of log p(class of the row)}. As in
 * LIBLINEAR, the intercept is the weight of a constant 1 and is penalised with the rest. Immutable.
 */
public final class LogisticRegression {
    private static final int MAX_CLASSES = 4096;

    private final double penalty;
    private final boolean balanced;
    private final boolean centred;

    private LogisticRegression(double penalty, boolean balanced, boolean centred) {
        this.penalty = penalty;
        this.balanced = balanced;
        this.centred = centred;
    }

    /** The penalty is 1 / C in the terms of LIBLINEAR and scikit-learn. */
    public static LogisticRegression ofPenalty(double penalty) {
        return new LogisticRegression(Require.positive("the penalty", penalty), false, false);
    }

    /** Weights the rows so that every class counts equally, however many rows it has. */
    public LogisticRegression balanced() {
        return new LogisticRegression(penalty, true, centred);
    }

    /** Measures the features from their means while fitting, so that their offsets do not matter. */
    public LogisticRegression centred() {
        return new LogisticRegression(penalty, balanced, true);
    }

    /** Classes count from 0. There must be two or more, each with a row. */
    public LogisticModel fit(double[][] rows, int[] classes) {
        LogisticModel.requireClassForEach(rows, classes);
        int[] sizes = classSizes(classes);
        int features = rows[0].length;
        double[] means = new double[features];
        for (double[] row : rows) {
            LinearReadout.requireLength("features", row, features);
            for (int i = 0; i < features; i++) {
                means[i] += Require.finite("a feature", row[i]) / rows.length;
            }
        }
        double[] origin = centred ? means : new double[features];
        double[] rowWeights = new double[rows.length];
        Arrays.setAll(rowWeights, row -> balanced ? (double) rows.length / sizes.length / sizes[classes[row]] : 1);
        double[][] design =
                Arrays.stream(rows).map(row -> withConstant(row, origin)).toArray(double[][]::new);
        int outputs = sizes.length == 2 ? 1 : sizes.length;
        return model(NewtonDescent.minimise(new LogisticLoss(design, classes, rowWeights, outputs, penalty)), origin);
    }

    private static int[] classSizes(int[] classes) {
        Arrays.stream(classes).forEach(each -> Require.inRange("a class", each, 0, MAX_CLASSES - 1));
        int[] sizes = new int[Math.max(2, Arrays.stream(classes).max().orElseThrow() + 1)];
        Arrays.stream(classes).forEach(each -> sizes[each]++);
        for (int each = 0; each < sizes.length; each++) {
            if (sizes[each] == 0) {
                throw new InputException(
                        "class " + each + " has no rows; expected some of every class from 0 to " + (sizes.length - 1));
            }
        }
        return sizes;
    }

    private static double[] withConstant(double[] row, double[] origin) {
        double[] extended = new double[row.length + 1];
        for (int i = 0; i < row.length; i++) {
            extended[i] = row[i] - origin[i];
        }
        extended[row.length] = 1;
        return extended;
    }

    private static LogisticModel model(double[][] solution, double[] origin) {
        int features = origin.length;
        double[][] weights =
                Arrays.stream(solution).map(row -> Arrays.copyOf(row, features)).toArray(double[][]::new);
        double[] intercepts = Arrays.stream(solution)
                .mapToDouble(row -> row[features] - Triangles.dot(row, origin, features))
                .toArray();
        return new LogisticModel(new LinearReadout(weights, intercepts));
    }
}
