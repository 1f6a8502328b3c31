package dev.spiketwin.detect;

import dev.spiketwin.InputException;
import dev.spiketwin.learn.BlockedRidge;
import dev.spiketwin.learn.LinearReadout;
import dev.spiketwin.learn.Ridge;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A readout fitted to all blocks, and for each block one that has not seen it.
 *
 * @param relativePenalty the ridge penalty over the features' mean scatter
 */
record HeldOutFit(LinearReadout overall, List<LinearReadout> withoutBlock, double relativePenalty) {
    /** Takes the penalty with the least held-out squared error. */
    static HeldOutFit of(BlockedRidge rows, double... relativePenalties) {
        if (IntStream.range(0, TakePlan.BLOCKS)
                        .filter(block -> rows.block(block).rowCount() > 0)
                        .count()
                < 2) {
            throw new InputException("too few annotated events stand out of the signal to learn from;"
                    + " use a longer span, and check that the labels belong to this signal");
        }
        Ridge all = rows.all();
        double unit = Math.max(1e-9, all.meanFeatureScatter());
        List<List<LinearReadout>> fitsByBlock = new ArrayList<>();
        double[] errors = new double[relativePenalties.length];
        for (int block = 0; block < TakePlan.BLOCKS; block++) {
            Ridge others = rows.without(block);
            fitsByBlock.add(Arrays.stream(relativePenalties)
                    .mapToObj(penalty -> others.solve(penalty * unit))
                    .toList());
            for (int i = 0; i < errors.length; i++) {
                errors[i] +=
                        rows.block(block).squaredError(fitsByBlock.get(block).get(i));
            }
        }
        int best = IntStream.range(0, errors.length)
                .reduce((a, b) -> errors[b] < errors[a] ? b : a)
                .orElseThrow();
        return new HeldOutFit(
                all.solve(relativePenalties[best] * unit),
                fitsByBlock.stream().map(fits -> fits.get(best)).toList(),
                relativePenalties[best]);
    }
}
