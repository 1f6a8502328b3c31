package dev.spiketwin.studies.nilsson.keywords;

import dev.spiketwin.detect.keyword.Layer;
import dev.spiketwin.learn.LogisticModel;
import dev.spiketwin.learn.PermutationImportance;
import dev.spiketwin.learn.Pruning;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** What the best few neurons of one layer do for one keyword (paper D, figures 4, 6 and 7). */
final class FewNeurons {
    static final int MOST = 10;

    /** The layer's neurons in the order in which they are chosen, on the training speakers alone. */
    final int[] chosen;

    /** With one neuron, two, and so on. */
    final double[] testAccuracy;

    /** The test accuracy that shuffling each neuron costs a classifier of all layers, descending. It chooses nothing. */
    final double[] importance;

    /** The first neuron's mean count when the keyword is spoken. */
    final double spikesPerKeyword;

    private FewNeurons(KeywordTask task, int[] layer, int[] ranking, double[] accuracyLost) {
        KeywordTask.Sample training = task.training();
        int first = new Pruning(KeywordTask.REGRESSION, training.counts, training.classes, 1).bestSingle(layer);
        IntStream others =
                Arrays.stream(ranking).filter(neuron -> neuron != first && Arrays.binarySearch(layer, neuron) >= 0);
        int[] best = IntStream.concat(IntStream.of(first), others).limit(MOST).toArray();
        chosen = best;
        testAccuracy = IntStream.rangeClosed(1, MOST)
                .mapToDouble(count -> task.accuracy(Arrays.copyOf(best, count)).test())
                .toArray();
        importance = Arrays.stream(layer)
                .mapToDouble(neuron -> -accuracyLost[neuron])
                .sorted()
                .map(negated -> -negated)
                .toArray();
        KeywordTask.Sample test = task.test();
        spikesPerKeyword = IntStream.range(0, test.classes.length)
                .filter(row -> test.classes[row] == 1)
                .mapToDouble(row -> test.counts[row][first])
                .average()
                .orElseThrow();
    }

    /** In the order of {@link Layer}. */
    static List<FewNeurons> byLayer(KeywordTask task, long seed) {
        KeywordTask.Sample training = task.training();
        LogisticModel model = KeywordTask.REGRESSION.fit(training.counts, training.classes);
        int[] ranking = PermutationImportance.of(model, training.counts, training.classes, 1, seed)
                .ranking();
        double[] lost = PermutationImportance.of(model, task.test().counts, task.test().classes, 1, seed)
                .accuracyLost();
        return Arrays.stream(Layer.values())
                .map(layer -> new FewNeurons(task, Architecture.ALL_LAYERS.neuronsOf(layer), ranking, lost))
                .toList();
    }
}
