package dev.spiketwin.detect;

import dev.spiketwin.detect.internal.Layout;
import dev.spiketwin.learn.LinearReadout;
import java.util.List;

/**
 * Sets a peak against the running mean of the events that are not targets. When every other beat is ventricular, the
 * mean of all events lies halfway between the two kinds, so it serves only the gate's first guess, which weights the
 * second mean. Nothing feeds back, so a wrong decision cannot lock itself in.
 */
final class GatedContrast {
    /** A guess of 0.4 or more all but keeps an event out of the mean. */
    private static final double GATE_SLOPE = 2.5;

    /** Lets a lasting change of shape become the new normal in the end. */
    private static final double MIN_WEIGHT = 0.02;

    private static final double SURE_PEAK_HEIGHT = 0.7;

    /** The classifier's features of a peak, and the weight from 0 to 1 with which it joined the mean. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record View(double[] features, double ordinariness) {}

    private final Contrast withAll;
    private final Contrast withOthers;

    GatedContrast(Layout layout, List<Double> usual) {
        double[] usualTraces = usual.stream().mapToDouble(Double::doubleValue).toArray();
        withAll = new Contrast(layout, usualTraces);
        withOthers = new Contrast(layout, usualTraces);
    }

    View next(double[] traces, double peakHeight, LinearReadout gate) {
        double sureness = Math.max(0, Math.min(1, peakHeight / SURE_PEAK_HEIGHT));
        double weight = sureness * sureness * sureness;
        double guess = gate.predict(withAll.next(traces, 1, weight), 0);
        double ordinariness = weight * Math.max(MIN_WEIGHT, Math.min(1, 1 - GATE_SLOPE * guess));
        return new View(withOthers.next(traces, peakHeight, ordinariness), ordinariness);
    }
}
