package dev.spiketwin.learn.classify;

import dev.spiketwin.device.NetworkRunner;
import dev.spiketwin.network.Projection;
import dev.spiketwin.network.Synapses;

/** A projection's weights as they once were, to be rewritten with factors that are finer than the chip's levels. */
final class ScaledWeights {
    private final NetworkRunner chip;
    private final Projection projection;
    private final double[] base;

    @FunctionalInterface
    interface Factor {
        double of(int source, int target);
    }

    ScaledWeights(NetworkRunner chip, Projection projection) {
        this.chip = chip;
        this.projection = projection;
        base = chip.weights(projection);
    }

    void scale(Factor factor) {
        Synapses synapses = projection.synapses();
        double largest = chip.largestWeight(projection);
        double[] weights = new double[base.length];
        for (int source = 0; source < synapses.sourceCount(); source++) {
            for (int synapse = synapses.firstOf(source); synapse < synapses.firstOf(source + 1); synapse++) {
                weights[synapse] = Math.min(largest, base[synapse] * factor.of(source, synapses.target(synapse)));
            }
        }
        chip.setWeights(projection, weights);
    }
}
