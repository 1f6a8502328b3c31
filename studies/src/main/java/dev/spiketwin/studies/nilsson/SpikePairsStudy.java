package dev.spiketwin.studies.nilsson;

import dev.spiketwin.device.dynapse.Calibration;
import dev.spiketwin.report.Plot;
import dev.spiketwin.studies.Check;
import dev.spiketwin.studies.Medians;
import dev.spiketwin.studies.Replicate;
import dev.spiketwin.studies.Statistics;
import dev.spiketwin.studies.Study;
import dev.spiketwin.studies.StudyRun;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** Single neurons that answer one interval between two spikes, or between three. */
final class SpikePairsStudy implements Study {
    private static final int TRIALS = 100;

    @Override
    public String name() {
        return "spike-pairs";
    }

    @Override
    public String source() {
        return "Nilsson 2023, Paper A section 3.4, Paper B sections 3.2 and 3.3";
    }

    @Override
    public String summary() {
        return "Chosen synapses make one neuron answer an interval between two or three spikes.";
    }

    @Override
    public void run(StudyRun run) {
        int rounds = run.size(20, 200);
        int sweepTrials = run.size(25, TRIALS);
        List<PairTuning> pairs = run.overFiveSeeds(
                each -> new PairTuning(each.dynapse(Calibration.nilsson()), each.seed(), rounds, TRIALS, sweepTrials));
        List<TripletTuning> triplets = run.overFiveSeeds(each ->
                new TripletTuning(each.dynapse(Calibration.nilsson()), each.seed(), rounds, TRIALS, sweepTrials));
        checkPairs(run, pairs);
        checkTriplets(run, triplets);
        Replicate first = run.replicates(1).get(0);
        run.observe(
                "standard calibration: best score of a pair search at the published weights",
                PairTuning.scoreAtPublishedWeights(first.dynapse(Calibration.standard()), first.seed()));
        run.report().setting("Calibration", "nilsson").setting("Search budget", rounds + " rounds of 256 neurons");
        plotPairs(run, pairs);
        plotTriplets(run, triplets);
    }

    private static void checkPairs(StudyRun run, List<PairTuning> pairs) {
        run.check(Check.atLeast(
                "pair: best chance of firing at 2-6 ms", Medians.of(pairs, pair -> pair.best(2, 6)), 0.9));
        run.check(Check.atMost("pair: chance at 0 ms", Medians.of(pairs, pair -> pair.best(0, 0)), 0.1)
                .published(0));
        run.check(Check.atMost("pair: chance at 10 ms", Medians.of(pairs, pair -> pair.best(10, 10)), 0.1)
                .published(0));
        run.check(Check.atMost("pair: best chance in reverse order", Medians.of(pairs, pair -> pair.best(-10, -1)), 0.1)
                .published(0));
        run.check(Check.above(
                        "pair: least fall of the curve's sum as excitation is lowered",
                        Medians.of(pairs, pair -> Statistics.leastRise(PairTuning.sums(pair.byExcitation))),
                        0)
                .published(5.87 - 5.19));
        run.check(Check.atLeast("pair: greatest over least sum, excitation varied", Medians.of(pairs, span(true)), 1.6)
                .published(5.87 / 2.88));
        run.observe("pair: greatest over least sum, inhibition varied", Medians.of(pairs, span(false)), 5.10 / 3.13);
        run.observe("pair: assignments that the search tried", Medians.of(pairs, pair -> pair.found.candidates()));
    }

    // A curve that vanishes would give any ratio, so a sum counts as at least one half.
    private static ToDoubleFunction<PairTuning> span(boolean excitation) {
        return pair -> {
            double[] sums = PairTuning.sums(excitation ? pair.byExcitation : pair.byInhibition);
            return Statistics.max(sums) / Math.max(0.5, Statistics.min(sums));
        };
    }

    private static void checkTriplets(StudyRun run, List<TripletTuning> triplets) {
        run.check(Check.between(
                        "triplet: best interval (ms)", Medians.of(triplets, TripletTuning::bestIntervalMillis), 3, 8)
                .published(5));
        run.check(Check.atLeast(
                        "triplet: peak above both ends (spikes)",
                        Medians.of(triplets, each -> TripletTuning.peak(each.curve)),
                        0.8)
                .published(1));
        run.check(Check.atMost(
                        "triplet: the same after a permutation (spikes)",
                        Medians.of(triplets, each -> TripletTuning.peak(each.permuted)),
                        0.2)
                .published(0));
        run.observe("triplet: spikes at 0 ms", Medians.of(triplets, each -> each.curve[0]), 2);
        run.observe("triplet: spikes at the peak", Medians.of(triplets, each -> Statistics.max(each.curve)), 3);
        run.observe("triplet: assignments that the search tried", Medians.of(triplets, each -> each.candidates));
    }

    private static void plotPairs(StudyRun run, List<PairTuning> pairs) {
        Plot curves = intervalPlot("A pair detector on each of five specimens", "Chance of firing")
                .verticalBand("published", 2, 6);
        for (int i = 0; i < pairs.size(); i++) {
            curves.line("specimen " + (i + 1), -PairTuning.LONGEST_MILLIS, 1, pairs.get(i).curve);
        }
        PairTuning first = pairs.get(0);
        Plot excitation = intervalPlot("The first, with its excitation varied", "Spikes a trial");
        Plot inhibition = intervalPlot("The first, with its inhibition varied", "Spikes a trial");
        for (int i = 0; i < first.excitations.length; i++) {
            excitation.line("we " + first.excitations[i], 0, 1, first.byExcitation[i]);
            inhibition.line("wi " + first.inhibitions[i], 0, 1, first.byInhibition[i]);
        }
        run.report().section("Pairs").plot(curves).plot(excitation).plot(inhibition);
    }

    private static void plotTriplets(StudyRun run, List<TripletTuning> triplets) {
        Plot curves = intervalPlot("A triplet detector on each of five specimens", "Spikes a trial")
                .verticalBand("published", 3, 8);
        for (int i = 0; i < triplets.size(); i++) {
            curves.line("specimen " + (i + 1), 0, 1, triplets.get(i).curve);
        }
        run.report()
                .section("Triplets")
                .plot(curves)
                .plot(intervalPlot("The first, with its excitatory synapses permuted", "Spikes a trial")
                        .line("as chosen", 0, 1, triplets.get(0).curve)
                        .line("permuted", 0, 1, triplets.get(0).permuted));
    }

    private static Plot intervalPlot(String title, String response) {
        return Plot.titled(title).x("Interval (ms)").y(response);
    }
}
