package dev.spiketwin.learn.classify;

import static dev.spiketwin.testing.Refusals.assertRefused;
import static org.assertj.core.api.Assertions.assertThat;

import dev.spiketwin.Progress;
import dev.spiketwin.RandomStream;
import dev.spiketwin.Seeds;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ClassifierTest {
    private static final ClassifierTrainer TRAINER =
            ClassifierTrainer.standard().withPasses(2);
    private static final Examples TRAINING = clusters(3, 90, 1);
    private static final Examples TEST = clusters(3, 60, 2);
    private static final Classifier TRAINED = TRAINER.train(TRAINING);

    @Test
    void train_featuresOfVeryDifferentScales_needScaling() {
        assertThat(TRAINED.evaluate(TEST).rk()).isGreaterThan(0.9);
        assertThat(TRAINER.withScaling(Scaling.NONE)
                        .train(TRAINING)
                        .evaluate(TEST)
                        .rk())
                .isLessThan(0.3);
    }

    @Test
    void train_withoutPasses_hasLearnedNothing() {
        assertThat(TRAINER.withPasses(0).crossValidate(TRAINING, 4, 1).rk()).isLessThan(0.5);
    }

    @Test
    void train_sixClasses_fitWithFewerReceptors() {
        Classifier six = TRAINER.train(clusters(6, 120, 1));

        assertThat(six.receptors().count()).isEqualTo(7);
        assertThat(six.evaluate(clusters(6, 60, 2)).rk()).isGreaterThan(0.8);
    }

    @Test
    void train_rowsInAnotherOrder_giveTheSameNetwork() {
        List<double[]> rows = Arrays.asList(TRAINING.rows());
        List<String> labels = Arrays.asList(TRAINING.labels().toArray(String[]::new));
        Collections.reverse(rows);
        Collections.reverse(labels);
        Examples reversed = Examples.of(rows.toArray(double[][]::new), labels);

        assertThat(TRAINER.train(reversed).internalParts().chip())
                .isEqualTo(TRAINED.internalParts().chip());
        assertThat(TRAINED.wasTrainedOn(reversed)).isTrue();
        assertThat(TRAINED.wasTrainedOn(TEST)).isFalse();
    }

    @Test
    void predict_dependsOnTheSeedButNotOnThreadsOrOtherRows() {
        double[][] rows = TEST.rows();
        List<Prediction> together = TRAINED.predict(rows, 3, Progress.IGNORED);

        assertThat(TRAINED.predict(rows[41])).isEqualTo(together.get(41));
        assertThat(TRAINED.predict(rows, 1, Progress.IGNORED)).isEqualTo(together);
        assertThat(TRAINED.withSeed(9).present(rows[0]).spikes(Layer.RECEPTOR))
                .isNotEqualTo(TRAINED.present(rows[0]).spikes(Layer.RECEPTOR));
    }

    @Test
    void predict_missingOrWildIrrelevantValue_keepsTheAnswer() {
        double[] row = TEST.rows()[0];

        assertThat(TRAINED.predict(row[0], row[1], Double.NaN).label()).isEqualTo("class 0");
        assertThat(TRAINED.predict(row[0], row[1], 1e300).label()).isEqualTo("class 0");
    }

    @Test
    void present_encodesEachResponseAtThePublishedRate() {
        List<Presentation> shown =
                Arrays.stream(TEST.rows()).map(TRAINED::present).toList();
        double expected = shown.stream()
                .flatMapToDouble(each -> Arrays.stream(each.receptorResponses()))
                .map(response -> 6 * (20 + 50 * response))
                .sum();

        assertThat(shown.stream()
                        .mapToDouble(each -> each.spikes(Layer.RECEPTOR).size())
                        .sum())
                .isBetween(0.995 * expected, 1.005 * expected);
    }

    @Test
    void train_whatDoesNotFit_isNamed() {
        assertRefused(() -> TRAINER.train(clusters(10, 50, 1)), "10 classes", "290 neurons", "192", "At most 6");
        assertRefused(() -> TRAINER.withReceptors(11).train(TRAINING), "257 line drivers", "such as 10");
        assertRefused(() -> TRAINER.train(clusters(1, 5, 1)), "1 class", "at least 2");
    }

    @Test
    void predict_badSample_isRefused() {
        assertRefused(() -> TRAINED.predict(1, 2), "2 features; expected 3");
        assertRefused(() -> TRAINED.predict(1, 2, Double.POSITIVE_INFINITY), "finite");
    }

    @Test
    void folds_testEachSampleOnceAndEachClassEvenly() {
        List<Examples.Fold> folds = TRAINING.folds(5, 1);

        assertThat(folds.stream()
                        .flatMap(fold -> Arrays.stream(fold.test().rows()))
                        .map(row -> row[2])
                        .distinct())
                .hasSize(90);
        assertThat(folds).allSatisfy(fold -> {
            assertThat(fold.training().size()).isEqualTo(72);
            assertThat(Collections.frequency(fold.test().labels(), "class 1")).isEqualTo(6);
        });
    }

    /** Sorted by class. The clusters lie on a circle in a tiny and a small feature; a huge one is noise. */
    private static Examples clusters(int classes, int count, long seed) {
        RandomStream random = Seeds.random(seed, "clusters");
        double[][] rows = new double[count][];
        Arrays.setAll(rows, i -> {
            int cluster = i * classes / count;
            double angle = 2 * Math.PI * cluster / classes;
            return new double[] {
                1e-6 * (Math.cos(angle) + 0.1 * random.nextGaussian()),
                50 + Math.sin(angle) + 0.1 * random.nextGaussian(),
                1e6 * random.nextGaussian()
            };
        });
        return Examples.of(
                rows,
                IntStream.range(0, count)
                        .mapToObj(i -> "class " + i * classes / count)
                        .toList());
    }
}
