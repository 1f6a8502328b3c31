package dev.spiketwin.learn;

import dev.spiketwin.InputException;
import dev.spiketwin.internal.Require;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Ridge regression whose penalty is chosen by blocked cross-validation. Neighbouring rows of a time series resemble
 * each other, so whole blocks are held out, such as stretches of time, trials or patients.
 */
public final class BlockedRidge {
    private final int featureCount;
    private final int outputCount;
    private final List<Ridge> blocks;

    public BlockedRidge(int blockCount, int featureCount, int outputCount) {
        this.featureCount = featureCount;
        this.outputCount = outputCount;
        blocks = IntStream.range(0, Require.inRange("the block count", blockCount, 2, 1000))
                .mapToObj(block -> new Ridge(featureCount, outputCount))
                .toList();
    }

    /** Cuts rows that are all at hand into contiguous blocks of equal length. */
    public static BlockedRidge of(int blockCount, double[][] features, double[][] targets) {
        Ridge.requirePairs(features, targets);
        BlockedRidge ridge = new BlockedRidge(blockCount, features[0].length, targets[0].length);
        for (int row = 0; row < features.length; row++) {
            ridge.block((int) ((long) row * blockCount / features.length)).add(features[row], targets[row]);
        }
        return ridge;
    }

    /** The regression that takes one block's rows. */
    public Ridge block(int block) {
        return blocks.get(block);
    }

    /** For each penalty, the summed squared error of every block under the readout fitted to the others. */
    public double[] heldOutErrors(double... alphas) {
        if (blocks.stream().filter(block -> block.rowCount() > 0).count() < 2) {
            throw new InputException("cross-validation needs rows in at least two blocks");
        }
        double[] errors = new double[alphas.length];
        for (int block = 0; block < blocks.size(); block++) {
            if (block(block).rowCount() > 0) {
                Ridge others = without(block);
                for (int i = 0; i < alphas.length; i++) {
                    errors[i] += block(block).squaredError(others.solve(alphas[i]));
                }
            }
        }
        return errors;
    }

    /** The penalty with the least held-out error; of equals, the first. */
    public double bestAlpha(double... alphas) {
        Require.positive("the number of penalties to try", alphas.length);
        double[] errors = heldOutErrors(alphas);
        int best = 0;
        for (int i = 1; i < errors.length; i++) {
            best = errors[i] < errors[best] ? i : best;
        }
        return alphas[best];
    }

    /** As {@link #bestAlpha}, among multiples of {@link Ridge#meanFeatureScatter}, which suit features of any scale. */
    public double bestRelativeAlpha(double... multiples) {
        double unit = Math.max(1e-9, all().meanFeatureScatter());
        return bestAlpha(
                Arrays.stream(multiples).map(multiple -> multiple * unit).toArray());
    }

    /** A new regression over the rows of every block. */
    public Ridge all() {
        return without(-1);
    }

    /** A new regression over the rows of every block but one. */
    public Ridge without(int heldOutBlock) {
        Ridge merged = new Ridge(featureCount, outputCount);
        for (int block = 0; block < blocks.size(); block++) {
            if (block != heldOutBlock) {
                merged.addAll(block(block));
            }
        }
        return merged;
    }
}
