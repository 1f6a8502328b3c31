package dev.spiketwin.learn.plasticity;

/** The postsynaptic potential of a current-based neuron, a difference of two exponentials, scaled to a peak of 1. */
final class PspKernel {
    final double membraneSeconds;
    final double synapseSeconds;

    private final double peak;

    PspKernel(double membraneSeconds, double synapseSeconds) {
        this.membraneSeconds = membraneSeconds;
        this.synapseSeconds = synapseSeconds;
        peak = difference(
                StrictMath.log(membraneSeconds / synapseSeconds) / (1 / synapseSeconds - 1 / membraneSeconds));
    }

    double at(double lagSeconds) {
        return difference(lagSeconds) / peak;
    }

    /** The peak potential after a jump of the current by I, as a share of I / gL. */
    double peakPerCurrent() {
        return peak * synapseSeconds / (membraneSeconds - synapseSeconds);
    }

    private double difference(double lagSeconds) {
        return StrictMath.exp(-lagSeconds / membraneSeconds) - StrictMath.exp(-lagSeconds / synapseSeconds);
    }
}
