package dev.spiketwin.studies.nilsson;

import dev.spiketwin.circuit.DetectorBank;
import dev.spiketwin.circuit.PatternDetector;
import dev.spiketwin.circuit.SynapseSearch;
import dev.spiketwin.circuit.SynapseSearch.Method;
import dev.spiketwin.device.dynapse.DynapseTwin;
import dev.spiketwin.report.Plot;
import dev.spiketwin.studies.Check;
import dev.spiketwin.studies.Medians;
import dev.spiketwin.studies.Replicate;
import dev.spiketwin.studies.Statistics;
import dev.spiketwin.studies.StudyRun;
import dev.spiketwin.studies.Values;
import java.util.List;
import java.util.stream.IntStream;

/** Annealing against random sampling, with as many assignments and trials each, on patterns with jitter. */
final class AnnealingComparison {
    /** Without jitter a few dozen random draws find a perfect assignment, and nothing is left to improve. */
    private static final double JITTER_SECONDS = 3e-3;

    private static final int TRIALS = 12;
    private static final int FRESH_TRIALS = 50;

    /** The fresh score of each neuron's best assignment. */
    private record Scores(List<Double> sampled, List<Double> annealed) {}

    private AnnealingComparison() {}

    static void run(StudyRun run, PatternDetector detector) {
        int neurons = run.size(24, 64);
        int rounds = run.size(100, 400);
        List<Scores> specimens = run.overFiveSeeds(each -> new Scores(
                scores(each, detector, Method.SAMPLING, neurons, rounds),
                scores(each, detector, Method.ANNEALING, neurons, rounds)));
        run.check(Check.above(
                "annealing: mean fresh score above sampling's",
                Medians.of(specimens, each -> mean(each.annealed) - mean(each.sampled)),
                0));
        run.observe(
                "sampling: mean fresh score of all neurons",
                Statistics.mean(Values.defined(specimens, each -> mean(each.sampled))));
        run.observe(
                "annealing: mean fresh score of all neurons",
                Statistics.mean(Values.defined(specimens, each -> mean(each.annealed))));
        run.report()
                .setting("Annealing and sampling", neurons + " neurons, " + rounds + " assignments each")
                .section("Annealing against sampling")
                .text(
                        "Both search the same neurons with the same budget, while every spike of A and B is moved by up to 3 ms. The score is the share of answers to A minus that to B, in fresh trials.")
                .plot(Plot.titled("Each neuron's best assignment")
                        .x("Score after sampling")
                        .y("Score after annealing")
                        .square()
                        .line("equal", new double[] {0, 1}, new double[] {0, 1})
                        .dashed()
                        .grey()
                        .scatter(
                                "neurons of five specimens",
                                specimens.stream()
                                        .flatMap(each -> each.sampled.stream())
                                        .mapToDouble(score -> score)
                                        .toArray(),
                                specimens.stream()
                                        .flatMap(each -> each.annealed.stream())
                                        .mapToDouble(score -> score)
                                        .toArray()));
    }

    private static List<Double> scores(
            Replicate replicate, PatternDetector template, Method method, int neurons, int rounds) {
        DynapseTwin.Builder chip = CorrelatorStudy.chip(replicate);
        SynapseSearch.Result found = new SynapseSearch(chip, template)
                .neurons(template.onFirstNeurons(neurons).stream()
                        .map(PatternDetector::neuron)
                        .toList())
                .target(FeatureTuning.A)
                .reject(FeatureTuning.B)
                .jitterSeconds(JITTER_SECONDS)
                .method(method)
                .trials(TRIALS)
                .rounds(rounds)
                .exhaustive()
                .seed(replicate.seed())
                .run();
        double[] scores = FeatureTuning.freshScores(
                new DetectorBank(chip, found.bestOfEachNeuron()), JITTER_SECONDS, FRESH_TRIALS, replicate.seed());
        return IntStream.range(0, scores.length).mapToObj(i -> scores[i]).toList();
    }

    private static double mean(List<Double> scores) {
        return Statistics.mean(Values.defined(scores, score -> score));
    }
}
