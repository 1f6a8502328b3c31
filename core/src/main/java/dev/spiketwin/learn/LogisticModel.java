package dev.spiketwin.learn;

import dev.spiketwin.InputException;
import dev.spiketwin.internal.Vectors;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * A linear classifier with probabilities. A readout of one output gives the log-odds of class 1 against class 0; one of
 * more has an output for each class, under a softmax. Immutable.
 */
public final class LogisticModel {
    private final LinearReadout readout;

    public LogisticModel(LinearReadout readout) {
        this.readout = readout;
    }

    public LinearReadout readout() {
        return readout;
    }

    public int classCount() {
        return Math.max(2, readout.outputCount());
    }

    /** The likeliest class. */
    public int classify(double[] features) {
        return winner(readout.predict(features));
    }

    /** The probability of each class. */
    public double[] probabilities(double[] features) {
        double[] logits = readout.predict(features);
        double[] all = logits.length == 1 ? new double[] {0, logits[0]} : logits;
        double normaliser = logNormaliser(logits);
        return Arrays.stream(all)
                .map(logit -> StrictMath.exp(logit - normaliser))
                .toArray();
    }

    /** The share of rows that get their class. */
    public double accuracy(double[][] rows, int[] classes) {
        requireClassForEach(rows, classes);
        long right = IntStream.range(0, rows.length)
                .filter(row -> classify(rows[row]) == classes[row])
                .count();
        return (double) right / rows.length;
    }

    static int winner(double[] logits) {
        if (logits.length == 1) {
            return logits[0] > 0 ? 1 : 0;
        }
        return Vectors.indexOfMax(logits);
    }

    /** The logarithm of the sum of exp(logit), where a lone logit stands against a 0. */
    static double logNormaliser(double[] logits) {
        if (logits.length == 1) {
            return Math.max(0, logits[0]) + StrictMath.log1p(StrictMath.exp(-Math.abs(logits[0])));
        }
        double largest = logits[winner(logits)];
        double sum = 0;
        for (double logit : logits) {
            sum += StrictMath.exp(logit - largest);
        }
        return largest + StrictMath.log(sum);
    }

    static void requireClassForEach(double[][] rows, int[] classes) {
        if (rows.length == 0 || rows.length != classes.length) {
            throw new InputException("there are " + rows.length + " rows and " + classes.length
                    + " classes; expected at least one row, and a class for each");
        }
    }
}
