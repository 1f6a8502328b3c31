package dev.spiketwin.studies.nilsson;

import static dev.spiketwin.studies.nilsson.CricketBench.GAPS_MILLIS;
import static dev.spiketwin.studies.nilsson.CricketBench.TARGET;
import static dev.spiketwin.studies.nilsson.CricketSpecimen.JITTERS;
import static dev.spiketwin.studies.nilsson.CricketSpecimen.WARM_CELSIUS;

import dev.spiketwin.circuit.CricketCircuit;
import dev.spiketwin.circuit.CricketCircuit.Cell;
import dev.spiketwin.circuit.MembraneTrace;
import dev.spiketwin.circuit.TrialRunner;
import dev.spiketwin.report.Plot;
import dev.spiketwin.report.Report;
import dev.spiketwin.spike.Spikes;
import dev.spiketwin.studies.Medians;
import dev.spiketwin.studies.Values;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;

/** The plots of {@link CricketStudy}. */
final class CricketPlots {
    private CricketPlots() {}

    static void addMembranes(Report report, CricketSpecimen specimen) {
        CricketCircuit circuit = specimen.found.circuit();
        TrialRunner runner = new TrialRunner(specimen.chip, circuit.config());
        Plot spikes = Plot.titled("Spikes").x("Time (ms)").xRange(0, 110).verticalBand("first pulse", 0, 20);
        Plot membrane = Plot.titled("Membrane of LN4")
                .x("Time (ms)")
                .y("From rest (mV)")
                .xRange(0, 110)
                .verticalBand("first pulse", 0, 20);
        List<String> rows = new ArrayList<>();
        for (int gap = TARGET - 1; gap <= TARGET + 1; gap++) {
            String name = "gap of " + GAPS_MILLIS[gap] + " ms";
            Spikes events = CricketBench.song(gap).events(0);
            Spikes fired = runner.run(events, 0);
            List<Spikes> byCell = new ArrayList<>();
            for (Cell cell : Cell.values()) {
                byCell.add(Spikes.of(
                        rows.size(), fired.timesMicrosOf(circuit.neuron(cell).index())));
                rows.add(cell + ", " + GAPS_MILLIS[gap] + " ms");
            }
            spikes.raster(name, Spikes.merge(byCell), TimeUnit.MILLISECONDS);
            MembraneTrace trace =
                    runner.scope(events, 0, List.of(circuit.output())).get(0);
            membrane.line(name, 0, 1e3 * trace.sampleSeconds(), trace.millivolts());
        }
        report.plot(spikes.rows(rows)
                        .caption("LN3 fires about as often for each gap. Its timing against LN2's inhibition decides."))
                .plot(membrane.caption("A fall to rest is a spike."));
    }

    static void addResponses(Report report, List<CricketSpecimen> specimens) {
        Plot answers = Plot.titled("LN4's answer to each gap")
                .x("Gap (ms)")
                .y("Spikes a trial")
                .caption("Medians over five specimens.");
        for (int i = 0; i < JITTERS.length; i++) {
            int jitter = i;
            answers.line(
                    Math.round(100 * JITTERS[i]) + "% jitter",
                    Values.of(GAPS_MILLIS),
                    Medians.pointwise(specimens, each -> each.spikesByJitter[jitter]));
        }
        answers.scatter("published, 50% jitter", new double[] {10, 20}, new double[] {0.18, 0.48});
        Plot region = Plot.titled("Weights without an error")
                .x("Weight of LN3 (µA)")
                .logX()
                .y("Weight of LN4 (µA)")
                .caption("The first specimen.");
        specimens.get(0).region.addTo(region, "25 °C", 0);
        specimens.get(0).jittered.addTo(region, "10% jitter", 0.2);
        for (int i = 0; i < WARM_CELSIUS.size(); i++) {
            specimens.get(0).warm.get(i).addTo(region, WARM_CELSIUS.get(i) + " °C", -0.2 * (i + 1));
        }
        report.plot(answers).plot(region);
    }
}
