package dev.spiketwin.detect;

/**
 * Hears a detector's results and, if it likes, every stage before them. All times count from the signal's start, each
 * method is called in time order, and only for times within the span that was asked for.
 */
@FunctionalInterface
public interface DetectorListener {
    DetectorListener IGNORED = detection -> {};

    /** An event, at most {@link Model#delaySeconds} after it happened. */
    void detection(Detection detection);

    /** A stretch without a usable signal, once it has ended. */
    default void signalLoss(SignalLoss loss) {}

    /** A sample as the encoder sees it: filtered, and in units of the typical peak-to-peak height. */
    default void filtered(double timeSeconds, double value) {}

    /** A spike of the encoder: {@link dev.spiketwin.spike.ThresholdEncoder#UP} or {@code DOWN}. */
    default void inputSpike(long timeMicros, int direction) {}

    /** A spike of a neuron that is read out, by its {@link dev.spiketwin.device.dynapse.NeuronAddress#index}. */
    default void chipSpike(long timeMicros, int neuron) {}

    /** The readout that finds events, every 5 ms. It draws a bump of height about 1 centred on each. */
    default void readout(double timeSeconds, double value) {}
}
