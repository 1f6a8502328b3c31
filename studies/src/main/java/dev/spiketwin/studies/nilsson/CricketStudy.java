package dev.spiketwin.studies.nilsson;

import static dev.spiketwin.studies.nilsson.CricketBench.GAPS_MILLIS;
import static dev.spiketwin.studies.nilsson.CricketBench.TARGET;
import static dev.spiketwin.studies.nilsson.CricketSpecimen.SEARCH_TRIALS;
import static dev.spiketwin.studies.nilsson.CricketSpecimen.STRONG_JITTER;
import static dev.spiketwin.studies.nilsson.CricketSpecimen.TRIALS;

import dev.spiketwin.circuit.CricketCircuit;
import dev.spiketwin.circuit.CricketCircuit.Cell;
import dev.spiketwin.device.dynapse.Calibration;
import dev.spiketwin.device.dynapse.DynapseTwin;
import dev.spiketwin.report.Table;
import dev.spiketwin.studies.Check;
import dev.spiketwin.studies.Medians;
import dev.spiketwin.studies.Replicate;
import dev.spiketwin.studies.Statistics;
import dev.spiketwin.studies.Study;
import dev.spiketwin.studies.StudyRun;
import dev.spiketwin.studies.Values;
import java.util.Arrays;
import java.util.List;

/** The cricket circuit at its published biases, on neurons that a search chose. */
final class CricketStudy implements Study {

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
        return "Three neurons and a delay element pick out a gap of 20 ms between two pulses.";
    }

    @Override
    public void run(StudyRun run) {
        int rounds = run.size(20, 200);
        List<CricketSpecimen> specimens =
                run.overFiveSeeds(replicate -> new CricketSpecimen(replicate, rounds, run.size(3, TRIALS)));
        checkDetection(run, specimens);
        checkRegion(run, specimens);
        checkJitter(run, specimens);
        run.observe("circuits that the search tried", Medians.of(specimens, each -> each.found.candidates()));
        run.report().setting("Calibration", "nilsson").setting("Search budget", rounds + " rounds of 256 circuits");
        CricketPlots.addMembranes(run.report().section("How it decides"), specimens.get(0));
        CricketPlots.addResponses(run.report().section("Answers"), specimens);
        compareCalibrations(run);
    }

    private static void checkDetection(StudyRun run, List<CricketSpecimen> specimens) {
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
                Medians.of(
                        specimens, each -> Statistics.range(Arrays.copyOfRange(each.ln3Spikes, 1, GAPS_MILLIS.length))),
                0);
    }

    private static void checkRegion(StudyRun run, List<CricketSpecimen> specimens) {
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
                Medians.of(specimens, each -> Statistics.max(Values.defined(each.warm, each.region::distanceTo))),
                1));
        run.observe("specimens whose region is bounded, of five", (double)
                specimens.stream().filter(each -> each.region.atTheEdge() == 0).count());
        run.observe(
                "region: greatest over least weight of LN3",
                Statistics.definedMedian(specimens, each -> each.region.span(Cell.LN3)),
                161.0 / 144);
        run.observe(
                "region: greatest over least weight of LN4",
                Statistics.definedMedian(specimens, each -> each.region.span(Cell.LN4)),
                82.0 / 71);
    }

    private static void checkJitter(StudyRun run, List<CricketSpecimen> specimens) {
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

    private static void compareCalibrations(StudyRun run) {
        Replicate first = run.replicates(1).get(0);
        Table table = Table.withColumns(
                "Calibration",
                "LN2 spikes a pulse",
                "LN3 spikes a pulse",
                "Share of LN4 that answers",
                "Circuits that work");
        for (Calibration calibration : List.of(Calibration.standard(), Calibration.nilsson())) {
            CricketCensus census = new CricketCensus(first.dynapse(calibration), first.seed());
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
        DynapseTwin.Builder standard = first.dynapse(Calibration.standard());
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
