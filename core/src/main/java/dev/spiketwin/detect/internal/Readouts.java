package dev.spiketwin.detect.internal;

import dev.spiketwin.internal.Require;
import dev.spiketwin.learn.LinearReadout;
import java.util.List;

/**
 * What training has learnt.
 *
 * @param finder draws a bump at each event
 * @param gate a first guess at whether an event is a target, which keeps targets out of the running mean
 * @param classifier says whether a peak is an event, and whether it is a target
 * @param usualTraces the running mean before the first event
 */
public record Readouts(
        LinearReadout finder,
        LinearReadout gate,
        LinearReadout classifier,
        List<Double> usualTraces,
        double eventCut,
        double targetCut) {
    public static final int EVENT_OUTPUT = 0;
    public static final int TARGET_OUTPUT = 1;

    public Readouts {
        usualTraces = List.copyOf(usualTraces);
        usualTraces.forEach(trace -> Require.finite("a usual trace", trace));
        Require.inRange("the classifier's output count", classifier.outputCount(), 2, 2);
        Require.finite("the event cut", eventCut);
        Require.finite("the target cut", targetCut);
    }
}
