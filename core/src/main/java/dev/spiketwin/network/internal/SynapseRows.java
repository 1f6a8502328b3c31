package dev.spiketwin.network.internal;

/** Synapses in compressed sparse rows, a row for each source. The arrays are shared, not copied. */
public final class SynapseRows {
    public final int[] starts;
    public final int[] targets;

    /** One for each synapse, or a single one for all. */
    public final float[] weights;

    /** ANDed with a synapse's number to index {@link #weights}, which spares delivery loops a branch. */
    public final int weightMask;

    public SynapseRows(int[] starts, int[] targets, float[] weights) {
        this.starts = starts;
        this.targets = targets;
        this.weights = weights;
        this.weightMask = weights.length == 1 ? 0 : -1;
    }

    public int sourceCount() {
        return starts.length - 1;
    }

    public float weight(int synapse) {
        return weights[synapse & weightMask];
    }

    /** Reads each cache line of a source's targets. The caller must keep the meaningless result. */
    public int touch(int source) {
        int sum = 0;
        for (int synapse = starts[source + 1] - 1, first = starts[source]; synapse >= first; synapse -= 16) {
            sum += targets[synapse];
        }
        return sum;
    }

    /** Adds the scaled weights of one source to the sums of its targets, which begin at an offset. */
    public void addTo(float[] sums, int offset, int source, float scale) {
        int end = starts[source + 1];
        if (weightMask == 0) {
            float weight = scale * weights[0];
            for (int synapse = starts[source]; synapse < end; synapse++) {
                sums[offset + targets[synapse]] += weight;
            }
        } else {
            for (int synapse = starts[source]; synapse < end; synapse++) {
                sums[offset + targets[synapse]] += scale * weights[synapse];
            }
        }
    }

    /** The same synapses with a weight array of their own, one for each, that may be changed. */
    public SynapseRows withOwnWeights() {
        float[] own = new float[targets.length];
        for (int synapse = 0; synapse < own.length; synapse++) {
            own[synapse] = weight(synapse);
        }
        return new SynapseRows(starts, targets, own);
    }
}
