package dev.spiketwin.studies.pfeil.learning;

import dev.spiketwin.Seeds;
import dev.spiketwin.format.csv.ClassifierCsv;
import dev.spiketwin.learn.classify.Classifier;
import dev.spiketwin.learn.classify.ClassifierTrainer;
import dev.spiketwin.learn.classify.Examples;
import dev.spiketwin.report.Plot;
import dev.spiketwin.studies.Check;
import dev.spiketwin.studies.Medians;
import dev.spiketwin.studies.Replicate;
import dev.spiketwin.studies.Statistics;
import dev.spiketwin.studies.Study;
import dev.spiketwin.studies.StudyRun;
import dev.spiketwin.studies.Values;
import java.util.ArrayList;
import java.util.List;

/** A network after the insect's olfactory system classifies three data sets, with the published learning rule. */
final class OlfactoryClassifierStudy implements Study {
    private static final String IRIS = "iris/iris.csv";
    private static final String IMAGES = "mnist/t10k-images-idx3-ubyte.gz";
    private static final String LABELS = "mnist/t10k-labels-idx1-ubyte.gz";
    private static final int FOLDS = 5;

    /** The assessment of one repetition, with its first fold and that fold's classifier to show. */
    private record Outcome(Assessment assessment, Examples.Fold fold, Classifier classifier) {}

    @Override
    public String name() {
        return "olfactory-classifier";
    }

    @Override
    public String source() {
        return "Pfeil 2015, publication IV and section 4.1";
    }

    @Override
    public String summary() {
        return "An olfactory network classifies irises, a ring and handwritten digits.";
    }

    @Override
    public List<String> dataNeeded() {
        return List.of(IRIS, IMAGES, LABELS);
    }

    @Override
    public void run(StudyRun run) {
        List<Assessment> iris = iris(run);
        List<Assessment> ring = ring(run);
        List<Assessment> digits = digits(run);
        List<List<Assessment>> all = List.of(iris, ring, digits);
        run.report()
                .section("The three data sets")
                .plot(Plot.titled("The network beside naive Bayes on the receptors")
                        .y("R_K")
                        .categories(List.of("iris", "ring", "MNIST 5 and 7"))
                        .bars("network", Values.of(all, set -> Medians.of(set, Assessment::rk)))
                        .bars("network, published", 0.87, 0.96, 0.94)
                        .bars("naive Bayes", Values.of(all, set -> Medians.of(set, Assessment::bayesOnReceptors)))
                        .bars("naive Bayes, published", 0.89, 0.98, 0.82))
                .text("Sizes, densities, relative weights, encoding and learning rule are published. The drivers' full"
                        + " scales, the neurons' parameters and the balancing of the glomeruli are ours, and the same for"
                        + " all three data sets.");
        EnergyBenchmark.report(run);
    }

    private static ClassifierTrainer trainer(StudyRun run, Replicate replicate) {
        return ClassifierTrainer.published()
                .withStepMicros(run.size(1000, 100))
                .withChipSeed(replicate.chipSeed())
                .withSeed(replicate.seed());
    }

    private static List<Assessment> iris(StudyRun run) {
        Examples flowers = ClassifierCsv.defaults().withWarnings(run::warn).read(run.data(IRIS));
        List<Outcome> outcomes = run.repeat(run.size(5, 50), replicate -> crossValidate(run, replicate, flowers));
        List<Assessment> all = outcomes.stream().map(Outcome::assessment).toList();
        run.check(Check.atLeast("iris: R_K", Medians.of(all, Assessment::rk), 0.82)
                .published(0.87));
        run.check(Check.atLeast(
                        "iris: setosa recognised (%)",
                        Medians.of(all, each -> 100 * each.matrix().recall("setosa")), 99)
                .published(100));
        run.check(Check.atLeast(
                "iris: R_K after 150 ms",
                Medians.of(all, each -> each.matrixAfter(0.15).rk()),
                0.7));
        run.observe("iris: 20th percentile of R_K", Statistics.quantile(Values.of(all, Assessment::rk), 0.2), 0.85);
        run.observe("iris: 80th percentile of R_K", Statistics.quantile(Values.of(all, Assessment::rk), 0.8), 0.89);
        run.observe(
                "iris: R_K after 42 ms",
                Medians.of(all, each -> each.matrixAfter(0.042).rk()),
                0.7);
        run.observe("iris: naive Bayes", Medians.of(all, Assessment::bayesOnReceptors), 0.89);
        Outcome first = outcomes.get(0);
        run.report()
                .section("Iris")
                .plot(ClassifierPlots.raster(first.classifier(), first.fold().test(), "versicolor"))
                .plot(ClassifierPlots.receptors(first.classifier(), first.fold().training(), 2, 3))
                .plot(ClassifierPlots.decisionTime(all))
                .table(ClassifierPlots.confusion(all, flowers.classes()));
        return all;
    }

    private static Outcome crossValidate(StudyRun run, Replicate replicate, Examples flowers) {
        Assessment assessment = new Assessment();
        List<Examples.Fold> folds = flowers.folds(FOLDS, replicate.seed());
        List<Classifier> classifiers = new ArrayList<>();
        for (Examples.Fold fold : folds) {
            Classifier classifier = trainer(run, replicate)
                    .withSeed(Seeds.derive(replicate.seed(), classifiers.size()))
                    .train(fold.training());
            assessment.add(classifier, fold);
            classifiers.add(classifier);
        }
        return new Outcome(assessment, folds.get(0), classifiers.get(0));
    }

    private static List<Assessment> ring(StudyRun run) {
        List<Outcome> outcomes = run.repeat(run.size(5, 10), replicate -> {
            Examples.Fold fold = new Examples.Fold(
                    Benchmarks.ring(replicate.seed(), "training"), Benchmarks.ring(replicate.seed(), "test"));
            Classifier classifier = trainer(run, replicate).train(fold.training());
            return new Outcome(new Assessment().add(classifier, fold), fold, classifier);
        });
        List<Assessment> all = outcomes.stream().map(Outcome::assessment).toList();
        run.check(Check.atLeast("ring: R_K", Medians.of(all, Assessment::rk), 0.90)
                .published(0.96));
        run.observe("ring: lowest R_K", Statistics.min(Values.of(all, Assessment::rk)));
        run.observe("ring: naive Bayes", Medians.of(all, Assessment::bayesOnReceptors), 0.98);
        Outcome first = outcomes.get(0);
        run.report()
                .section("Ring")
                .plot(ClassifierPlots.receptors(first.classifier(), first.fold().training(), 0, 1));
        return all;
    }

    private static List<Assessment> digits(StudyRun run) {
        Examples.Fold fold = Benchmarks.fivesAndSevens(run.data(IMAGES), run.data(LABELS), run.size(240, 960));
        List<Outcome> outcomes = run.repeat(run.size(5, 10), replicate -> {
            Classifier classifier = trainer(run, replicate).train(fold.training());
            return new Outcome(new Assessment().addWithGlomeruli(classifier, fold), fold, classifier);
        });
        List<Assessment> all = outcomes.stream().map(Outcome::assessment).toList();
        List<Double> uninhibited = run.overFiveSeeds(replicate -> trainer(run, replicate)
                .withLateralInhibition(0)
                .train(fold.training())
                .evaluate(fold.test())
                .rk());
        run.check(Check.atLeast("MNIST: R_K", Medians.of(all, Assessment::rk), 0.88)
                .published(0.94));
        run.check(Check.above(
                        "MNIST: naive Bayes on the glomeruli less on the receptors",
                        Medians.of(all, each -> each.bayesOnGlomeruli() - each.bayesOnReceptors()),
                        0)
                .published(0.14));
        run.check(Check.below("control: MNIST R_K without lateral inhibition", Medians.of(uninhibited, rk -> rk), 0.7));
        run.observe("MNIST: naive Bayes on the receptors", Medians.of(all, Assessment::bayesOnReceptors), 0.82);
        run.observe("MNIST: naive Bayes on the glomeruli", Medians.of(all, Assessment::bayesOnGlomeruli), 0.96);
        run.report()
                .section("Handwritten fives and sevens")
                .note(
                        "Only MNIST's test file is used: its fives and sevens are dealt alternately to training and test, and"
                                + " this run takes " + fold.training().size() + " and "
                                + fold.test().size() + " of them. The thesis"
                                + " trained on 2000 images of the training file and tested on all 1920, so the scores are not"
                                + " strictly comparable.")
                .plot(ClassifierPlots.digitReceptors(outcomes.get(0).classifier()))
                .plot(ClassifierPlots.sparseness(outcomes.get(0).classifier(), fold.test()));
        return all;
    }
}
