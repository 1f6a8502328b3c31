package dev.spiketwin.studies.pfeil.learning;

import dev.spiketwin.learn.classify.Classifier;
import dev.spiketwin.learn.classify.ConfusionMatrix;
import dev.spiketwin.learn.classify.Examples;
import dev.spiketwin.learn.classify.Presentation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;

/** Collects the answers of the network, and of naive Bayes at two of its stages, on the test parts of folds. */
final class Assessment {
    static final List<Double> DECISION_SECONDS = List.of(0.02, 0.03, 0.042, 0.055, 0.076, 0.1, 0.15, 0.25, 0.5, 1.0);

    private final List<String> truth = new ArrayList<>();
    private final List<List<String>> answersOverTime = Stream.<List<String>>generate(ArrayList::new)
            .limit(DECISION_SECONDS.size())
            .toList();
    private final List<String> bayesOnReceptors = new ArrayList<>();
    private final List<String> bayesOnGlomeruli = new ArrayList<>();

    /** Tests the network, and naive Bayes on its receptors' responses. */
    Assessment add(Classifier classifier, Examples.Fold fold) {
        return add(classifier, fold, false);
    }

    /** Also tests naive Bayes on the glomeruli's rates, which means running the training samples once more. */
    Assessment addWithGlomeruli(Classifier classifier, Examples.Fold fold) {
        return add(classifier, fold, true);
    }

    private Assessment add(Classifier classifier, Examples.Fold fold, boolean withGlomeruli) {
        // The published trainer leaves features unscaled, so the receptors take the rows as they are.
        NaiveBayes onReceptors = bayes(fold.training(), classifier.receptors()::respond);
        NaiveBayes onGlomeruli = withGlomeruli
                ? bayes(fold.training(), row -> classifier.present(row).glomerulusRatesHz())
                : null;
        truth.addAll(fold.test().labels());
        for (double[] row : fold.test().rows()) {
            Presentation shown = classifier.present(row);
            for (int i = 0; i < DECISION_SECONDS.size(); i++) {
                answersOverTime
                        .get(i)
                        .add(shown.predictionAfter(DECISION_SECONDS.get(i)).label());
            }
            bayesOnReceptors.add(onReceptors.predict(shown.receptorResponses()));
            if (onGlomeruli != null) {
                bayesOnGlomeruli.add(onGlomeruli.predict(shown.glomerulusRatesHz()));
            }
        }
        return this;
    }

    private static NaiveBayes bayes(Examples training, Function<double[], double[]> stage) {
        return NaiveBayes.fit(Arrays.stream(training.rows()).map(stage).toArray(double[][]::new), training.labels());
    }

    ConfusionMatrix matrix() {
        return matrixAfter(1);
    }

    ConfusionMatrix matrixAfter(double seconds) {
        return ConfusionMatrix.of(truth, answersOverTime.get(DECISION_SECONDS.indexOf(seconds)));
    }

    double rk() {
        return matrix().rk();
    }

    double bayesOnReceptors() {
        return ConfusionMatrix.of(truth, bayesOnReceptors).rk();
    }

    double bayesOnGlomeruli() {
        return ConfusionMatrix.of(truth, bayesOnGlomeruli).rk();
    }
}
