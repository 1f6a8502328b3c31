package dev.spiketwin.studies.pfeil.learning;

import dev.spiketwin.report.Plot;
import dev.spiketwin.studies.Statistics;
import java.util.List;

/** Draws many curves as one. */
final class Spread {
    private Spread() {}

    /** Adds the mean of the curves, in a band of one standard deviation. */
    static Plot draw(Plot plot, String name, double[] x, List<double[]> curves) {
        return plot.band(
                        name,
                        x,
                        Statistics.pointwise(curves, values -> Statistics.mean(values) - Statistics.sampleSd(values)),
                        Statistics.pointwise(curves, values -> Statistics.mean(values) + Statistics.sampleSd(values)))
                .line(name, x, Statistics.pointwise(curves, Statistics::mean));
    }
}
