package dev.spiketwin.studies.nilsson;

import dev.spiketwin.circuit.Correlator;
import dev.spiketwin.circuit.Correlator.Delays;
import dev.spiketwin.circuit.TrialRunner;
import dev.spiketwin.device.dynapse.Calibration;
import dev.spiketwin.device.dynapse.EventCounts;
import dev.spiketwin.device.dynapse.NeuronAddress;
import dev.spiketwin.report.Plot;
import dev.spiketwin.spike.Spikes;
import dev.spiketwin.studies.Check;
import dev.spiketwin.studies.Medians;
import dev.spiketwin.studies.Replicate;
import dev.spiketwin.studies.Statistics;
import dev.spiketwin.studies.StudyRun;
import dev.spiketwin.studies.Values;
import java.util.List;
import java.util.stream.IntStream;

/** What one input spike costs a correlator, by the twin's event counters, as its columns get more lateral links. */
final class LinkEnergy {
    private static final double DELAY_SECONDS = 0.015;
    private static final int COLUMNS = 9;
    private static final int MOST_LINKS = COLUMNS - 1;

    private LinkEnergy() {}

    static void run(StudyRun run) {
        Plot plot = Plot.titled("Energy of one input spike")
                .x("Lateral links of a column")
                .y("Modelled energy (nJ)");
        double withNeurons = measure(run, plot, Delays.NEURONS, "delay neurons", 9614);
        double withElements = measure(run, plot, Delays.ELEMENTS, "delay elements", 648);
        run.observe("energy: ratio of the two", withNeurons / withElements, 14.8);
        run.report()
                .section("Energy")
                .text(
                        "One column gets one spike, and the twin counts the spikes, broadcasts, routes and CAM matches that follow. Their prices are published; bias currents are left out.")
                .plot(plot);
    }

    private static double measure(StudyRun run, Plot plot, Delays delays, String name, double published) {
        Correlator design = Correlator.of(delays, DELAY_SECONDS, Calibration.nilsson());
        List<double[]> curves = run.overFiveSeeds(each -> IntStream.rangeClosed(1, MOST_LINKS)
                .mapToDouble(links -> picojoules(each, design.withSize(COLUMNS, links)))
                .toArray());
        double perLink = Medians.of(curves, curve -> Medians.of(Values.rises(curve)));
        run.check(Check.exactly("energy: a further link with " + name + " (pJ)", perLink, published)
                .published(published));
        run.check(Check.exactly(
                "energy: range of that step over 1-8 links, " + name + " (pJ)",
                Medians.of(curves, curve -> Statistics.range(Values.rises(curve))),
                0));
        double[] typical = Medians.pointwise(curves, curve -> curve);
        plot.line(name, 1, 1, Values.of(MOST_LINKS, i -> typical[i] / 1e3));
        return perLink;
    }

    // Mismatch makes a neuron here and there fire twice or not at all, so this is the median column.
    private static double picojoules(Replicate replicate, Correlator correlator) {
        TrialRunner runner = new TrialRunner(CorrelatorStudy.chip(replicate), correlator.config());
        double[] byColumn = new double[COLUMNS];
        for (int column = 0; column < COLUMNS; column++) {
            Spikes fired = runner.run(correlator.events(Spikes.of(column, 0)), replicate.seed());
            // A detection is the network's output, and no cost of its links.
            int detections = fired.filter(address -> NeuronAddress.ofIndex(address)
                            .coreAddress()
                            .equals(correlator.detector(0).coreAddress()))
                    .size();
            long detecting = new EventCounts(detections, 0, 0, 0, 0).energyPicojoules();
            byColumn[column] = (double) (runner.eventCounts().energyPicojoules() - detecting);
        }
        return Medians.of(byColumn);
    }
}
