package dev.spiketwin.studies.pfeil.learning;

import dev.spiketwin.report.Plot;
import java.util.List;

/** Draws many curves as one. */
final class Spread {
    private Spread() {}

    /** Adds the mean of the curves, in a band of one standard deviation. */
    static Plot draw(Plot plot, String name, double[] x, List<double[]> curves) {
        return plot.band(
                        name,
                        x,
                        Sample.pointwise(curves, values -> Sample.mean(values) - Sample.sd(values)),
                        Sample.pointwise(curves, values -> Sample.mean(values) + Sample.sd(values)))
                .line(name, x, Sample.pointwise(curves, Sample::mean));
    }
}
