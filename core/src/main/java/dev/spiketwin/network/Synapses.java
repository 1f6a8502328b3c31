package dev.spiketwin.network;

import dev.spiketwin.InputException;
import dev.spiketwin.Seeds;
import dev.spiketwin.internal.Require;
import dev.spiketwin.network.internal.SynapseRows;
import java.util.Arrays;
import java.util.function.Consumer;

/**
 * Who connects to whom, and how strongly. Synapses are numbered by source, and within a source in the order in which
 * they were made. Immutable; a synapse takes 4 bytes, or 8 if the weights differ.
 */
public final class Synapses {
    private static final double MAX_WEIGHT = 1e15;

    private final int targetCount;
    private final SynapseRows rows;

    private Synapses(int targetCount, SynapseRows rows) {
        this.targetCount = targetCount;
        this.rows = rows;
    }

    /** Receives one synapse. */
    @FunctionalInterface
    public interface Visitor {
        void visit(int source, int target, double weight);
    }

    /** Computes a weight from a synapse as it is. */
    @FunctionalInterface
    public interface Weighting {
        double weight(int source, int target, double presentWeight);
    }

    /** Synapses of one weight, chosen by a rule. */
    public static Synapses of(int sourceCount, int targetCount, ConnectionRule rule, double weight, long seed) {
        float[] weights = {checked(weight)};
        return fromPairs(
                sourceCount,
                targetCount,
                pairs -> rule.choose(sourceCount, targetCount, Seeds.random(seed, "wiring"), pairs),
                weights);
    }

    /** For listing synapses one by one. */
    public static Builder builder(int sourceCount, int targetCount) {
        return new Builder(sourceCount, targetCount);
    }

    // The pairs are listed twice, to count and then to fill, so that a huge projection is never held twice.
    private static Synapses fromPairs(
            int sourceCount, int targetCount, Consumer<ConnectionRule.Pairs> listing, float[] weights) {
        int[] starts = new int[sourceCount + 1];
        listing.accept((source, target) -> {
            Require.inRange("a synapse's target", target, 0, targetCount - 1);
            starts[Require.inRange("a synapse's source", source, 0, sourceCount - 1) + 1]++;
        });
        for (int source = 0; source < sourceCount; source++) {
            starts[source + 1] += starts[source];
            if (starts[source + 1] < 0) {
                throw new InputException("a projection has more than " + Integer.MAX_VALUE + " synapses");
            }
        }
        int[] targets = new int[starts[sourceCount]];
        int[] next = starts.clone();
        listing.accept((source, target) -> targets[next[source]++] = target);
        return new Synapses(targetCount, new SynapseRows(starts, targets, weights));
    }

    private static float checked(double weight) {
        return (float) Require.inRange("a synapse's weight", weight, 0, MAX_WEIGHT);
    }

    public int sourceCount() {
        return rows.sourceCount();
    }

    public int targetCount() {
        return targetCount;
    }

    public int size() {
        return rows.targets.length;
    }

    /** The number of a source's first synapse. Its synapses end where those of {@code source + 1} begin. */
    public int firstOf(int source) {
        return rows.starts[source];
    }

    public int target(int synapse) {
        return rows.targets[synapse];
    }

    public double weight(int synapse) {
        return rows.weight(synapse);
    }

    /** Visits the synapses in the order of their numbers. */
    public void forEach(Visitor visitor) {
        for (int source = 0; source < sourceCount(); source++) {
            for (int synapse = firstOf(source); synapse < firstOf(source + 1); synapse++) {
                visitor.visit(source, target(synapse), weight(synapse));
            }
        }
    }

    /** The same synapses with new weights, computed in the order of their numbers. */
    public Synapses withWeights(Weighting weighting) {
        float[] weights = new float[size()];
        for (int source = 0; source < sourceCount(); source++) {
            for (int synapse = firstOf(source); synapse < firstOf(source + 1); synapse++) {
                weights[synapse] = checked(weighting.weight(source, target(synapse), weight(synapse)));
            }
        }
        return new Synapses(targetCount, new SynapseRows(rows.starts, rows.targets, weights));
    }

    /**
     * The storage that the engine reads. Not API.
     *
     * @hidden
     */
    public SynapseRows internalRows() {
        return rows;
    }

    /** Collects synapses in any order. */
    public static final class Builder {
        private final int sourceCount;
        private final int targetCount;
        private int[] sources = new int[16];
        private int[] targets = new int[16];
        private float[] weights = new float[16];
        private int size;

        private Builder(int sourceCount, int targetCount) {
            this.sourceCount = sourceCount;
            this.targetCount = targetCount;
        }

        public Builder add(int source, int target, double weight) {
            if (size == sources.length) {
                sources = Arrays.copyOf(sources, 2 * size);
                targets = Arrays.copyOf(targets, 2 * size);
                weights = Arrays.copyOf(weights, 2 * size);
            }
            sources[size] = source;
            targets[size] = target;
            weights[size] = checked(weight);
            size++;
            return this;
        }

        public Synapses build() {
            float[] ordered = new float[size];
            Synapses synapses = fromPairs(sourceCount, targetCount, this::list, ordered);
            int[] next = synapses.rows.starts.clone();
            for (int i = 0; i < size; i++) {
                ordered[next[sources[i]]++] = weights[i];
            }
            return synapses;
        }

        private void list(ConnectionRule.Pairs pairs) {
            for (int i = 0; i < size; i++) {
                pairs.add(sources[i], targets[i]);
            }
        }
    }
}
