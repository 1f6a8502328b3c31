package dev.spiketwin.studies.nilsson;

import static dev.spiketwin.studies.nilsson.CricketBench.GAPS_MILLIS;
import static dev.spiketwin.studies.nilsson.CricketBench.TARGET;

import dev.spiketwin.circuit.CricketCircuit;
import dev.spiketwin.circuit.CricketCircuit.Cell;
import dev.spiketwin.circuit.CricketSearch;
import dev.spiketwin.circuit.MembraneTrace;
import dev.spiketwin.circuit.Song;
import dev.spiketwin.circuit.TrialRunner;
import dev.spiketwin.device.dynapse.Calibration;
import dev.spiketwin.device.dynapse.DynapseTwin;
import dev.spiketwin.report.Plot;
import dev.spiketwin.report.Report;
import dev.spiketwin.report.Table;
import dev.spiketwin.spike.Spikes;
import dev.spiketwin.studies.Check;
import dev.spiketwin.studies.Medians;
import dev.spiketwin.studies.Replicate;
import dev.spiketwin.studies.Study;
import dev.spiketwin.studies.StudyRun;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;

/** The cricket circuit at its published biases, on neurons that a search chose. */
final class CricketStudy implements Study {
    private static final int TRIALS = 50;
    private static final double[] JITTERS = {0, 0.1, 0.2, 0.5};
    private static final int STRONG_JITTER = JITTERS.length - 1;

    /** The thesis gives no temperatures. There are two, because a thin region can fall between two fine weights at one. */
    private static final List<Integer> WARM_CELSIUS = List.of(28, 31);

    private static final int SEARCH_TRIALS = 8;

    /** One specimen's circuit, and what it did in fresh trials. */
    private static final class Specimen {
        final DynapseTwin.Builder chip;
        final CricketSearch.Result found;
        final CricketBench bench;
        final double[][] spikesByJitter;
        final double[] ln3Spikes;
        final long hits;
        final long falseAlarms;
        final WeightRegion region;
        final WeightRegion jittered;
        final List<WeightRegion> warm;

        Specimen(Replicate replicate, int rounds, int regionTrials) {
            chip = chip(Calibration.nilsson(), replicate);
            found = CricketBench.search(chip, CricketCircuit.published())
                    .trials(SEARCH_TRIALS)
                    .rounds(rounds)
                    .seed(replicate.seed())
                    .run();
            CricketCircuit circuit = found.circuit();
            bench = new CricketBench(chip, circuit, replicate.seed());
            spikesByJitter = Arrays.stream(JITTERS)
                    .mapToObj(jitter -> bench.meanSpikesByGap(Cell.LN4, jitter, TRIALS))
                    .toArray(double[][]::new);
            ln3Spikes = bench.meanSpikesByGap(Cell.LN3, 0, regionTrials);
            hits = bench.answers(TARGET, TRIALS);
            falseAlarms = bench.falseAlarms(TRIALS);
            region = WeightRegion.map(bench, circuit, 0, regionTrials);
            jittered = WeightRegion.map(bench, circuit, JITTERS[1], regionTrials);
            warm = WARM_CELSIUS.stream()
                    .map(celsius -> new CricketBench(
                            chip(Calibration.nilsson(), replicate).temperatureCelsius(celsius),
                            circuit,
                            replicate.seed()))
                    .map(warmBench -> WeightRegion.map(warmBench, circuit, 0, regionTrials))
                    .toList();
        }

        double lonePulse(Cell cell) {
            return Figures.mean(bench.counts(cell, Song.LONE_PULSE, TRIALS));
        }

        /** By how much the mean response to one gap exceeds that to every other but the target, at strong jitter. */
        double leadAtStrongJitter(int gap) {
            double[] spikes = spikesByJitter[STRONG_JITTER];
            return spikes[gap]
                    - Figures.max(IntStream.range(0, spikes.length)
                            .filter(other -> other != gap && other != TARGET)
                            .mapToDouble(other -> spikes[other])
                            .toArray());
        }
    }

    @Override
    public String name() {
        return "cricket";
    }

    @Override
    public String source() {
        return "Nilsson 2023, Paper A section 3.2";
    }

    @Override
    public String summary() {
        return "Three neurons and a delay element pick out a gap of 20 ms between two pulses";
    }

    private static DynapseTwin.Builder chip(Calibration calibration, Replicate replicate) {
        return DynapseTwin.builder().calibration(calibration).chipSeed(replicate.chipSeed());
    }

    @Override
    public void run(StudyRun run) {
        int rounds = run.size(20, 200);
        List<Specimen> specimens = run.overFiveSeeds(replicate -> new Specimen(replicate, rounds, run.size(3, TRIALS)));
        checkDetection(run, specimens);
        checkRegion(run, specimens);
        checkJitter(run, specimens);
        run.observe("circuits that the search tried", Medians.of(specimens, each -> each.found.candidates()));
        run.report().setting("Calibration", "nilsson").setting("Search budget", rounds + " rounds of 256 circuits");
        plotMembranes(run.report().section("How it decides"), specimens.get(0));
        plotResponses(run.report().section("Answers"), specimens);
        compareCalibrations(run);
    }

    private static void checkDetection(StudyRun run, List<Specimen> specimens) {
        run.check(Check.between("LN2 spikes for a pulse", Medians.of(specimens, each -> each.lonePulse(Cell.LN2)), 4, 5)
                .published(4.5));
        run.check(Check.exactly(
                        "LN4 spikes for a lone pulse", Medians.of(specimens, each -> each.lonePulse(Cell.LN4)), 0)
                .published(0));
        run.check(Check.exactly("hits in 50 trials", Medians.of(specimens, each -> each.hits), TRIALS)
                .published(TRIALS));
        run.check(Check.exactly("false alarms in 250 trials", Medians.of(specimens, each -> each.falseAlarms), 0)
                .published(0));
        run.observe("specimens without an error, of five", (double) specimens.stream()
                .filter(each -> each.hits == TRIALS && each.falseAlarms == 0)
                .count());
        run.observe(
                "range of LN3's spike count over gaps of 10-50 ms",
                Medians.of(specimens, each -> Figures.range(Arrays.copyOfRange(each.ln3Spikes, 1, GAPS_MILLIS.length))),
                0);
    }

    private static void checkRegion(StudyRun run, List<Specimen> specimens) {
        run.check(Check.atLeast(
                "region: pairs of weights without an error", Medians.of(specimens, each -> each.region.size()), 1));
        run.check(Check.exactly(
                "region: pairs at the edge of the biases' range",
                Medians.of(specimens, each -> each.region.atTheEdge()),
                0));
        run.check(Check.atLeast(
                "region: pairs lost at 10% jitter",
                Medians.of(specimens, each -> each.region.size() - each.jittered.size()), 0));
        run.check(Check.atLeast(
                "region: shift of its centre in up to 6 K of warming (steps)",
                Medians.of(specimens, each -> Figures.max(Figures.defined(each.warm, each.region::distanceTo))),
                1));
        run.observe("specimens whose region is bounded, of five", (double)
                specimens.stream().filter(each -> each.region.atTheEdge() == 0).count());
        run.observe(
                "region: greatest over least weight of LN3",
                Figures.median(specimens, each -> each.region.span(Cell.LN3)),
                161.0 / 144);
        run.observe(
                "region: greatest over least weight of LN4",
                Figures.median(specimens, each -> each.region.span(Cell.LN4)),
                82.0 / 71);
    }

    private static void checkJitter(StudyRun run, List<Specimen> specimens) {
        run.check(Check.between(
                        "50% jitter: spikes for 20 ms",
                        Medians.of(specimens, each -> each.spikesByJitter[STRONG_JITTER][TARGET]), 0.25, 0.75)
                .published(0.48));
        run.check(Check.above(
                        "50% jitter: lead of 20 ms over every other gap",
                        Medians.of(specimens, each -> each.leadAtStrongJitter(TARGET)), 0)
                .published(0.3));
        run.check(Check.above(
                "50% jitter: lead of 10 ms over the other false alarms",
                Medians.of(specimens, each -> each.leadAtStrongJitter(1)), 0));
        run.observe(
                "50% jitter: spikes for 10 ms",
                Medians.of(specimens, each -> each.spikesByJitter[STRONG_JITTER][1]), 0.18);
    }

    private static void plotMembranes(Report report, Specimen specimen) {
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

    private static void plotResponses(Report report, List<Specimen> specimens) {
        Plot answers = Plot.titled("LN4's answer to each gap")
                .x("Gap (ms)")
                .y("Spikes a trial")
                .caption("Medians over five specimens.");
        for (int i = 0; i < JITTERS.length; i++) {
            int jitter = i;
            answers.line(
                    Math.round(100 * JITTERS[i]) + "% jitter",
                    Figures.doubles(GAPS_MILLIS),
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

    private static void compareCalibrations(StudyRun run) {
        Replicate first = run.replicates(1).get(0);
        Table table = Table.withColumns(
                "Calibration",
                "LN2 spikes a pulse",
                "LN3 spikes a pulse",
                "Share of LN4 that answers",
                "Circuits that work");
        for (Calibration calibration : List.of(Calibration.standard(), Calibration.nilsson())) {
            CricketCensus census = new CricketCensus(chip(calibration, first), first.seed());
            double relayed = Medians.of(census.spikesPerPulse(Cell.LN2));
            table.row(
                    calibration.name(),
                    relayed,
                    Medians.of(census.spikesPerPulse(Cell.LN3)),
                    census.answeringShare(20),
                    census.selective());
            run.observe(
                    "LN2 spikes for a pulse on unchosen neurons, " + calibration.name() + " calibration", relayed, 4.5);
        }
        DynapseTwin.Builder standard = chip(Calibration.standard(), first);
        CricketCircuit designed = CricketBench.search(standard, CricketCircuit.forGap(0.020, Calibration.standard()))
                .trials(SEARCH_TRIALS)
                .rounds(run.size(5, 200))
                .seed(first.seed())
                .run()
                .circuit();
        CricketBench bench = new CricketBench(standard, designed, first.seed());
        run.observe("designed biases, standard calibration: hits in 50", (double) bench.answers(TARGET, TRIALS));
        run.observe("designed biases, standard calibration: false alarms in 250", (double) bench.falseAlarms(TRIALS));
        run.report()
                .section("Two calibrations")
                .table(table.caption(
                        "The published biases on 256 circuits of the first specimen, with no choice of neurons."));
    }
}
