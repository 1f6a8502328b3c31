package dev.spiketwin.learn.classify;

import dev.spiketwin.Parallel;
import dev.spiketwin.Progress;
import dev.spiketwin.internal.Require;
import java.util.List;
import java.util.function.Consumer;

/**
 * Trains the olfactory classifier of Pfeil 2015, publication IV, on the Spikey twin. Immutable.
 *
 * <pre>{@code
 * Classifier classifier = ClassifierTrainer.standard().train(Examples.of(rows, labels));
 * String label = classifier.predict(5.1, 3.5, 1.4, 0.2).label();
 * }</pre>
 */
public final class ClassifierTrainer {
    /** For the number of receptors or passes: chosen to suit the examples. */
    static final int AUTOMATIC = -1;

    Scaling scaling = Scaling.RELEVANCE;
    boolean asPublished;
    int passes = AUTOMATIC;
    int receptors = AUTOMATIC;
    double lateralInhibition = 1;
    int stepMicros = 1000;
    long chipSeed = 1;
    long seed = 1;
    Progress progress = Progress.IGNORED;

    private ClassifierTrainer() {}

    /**
     * For any table: features are scaled by relevance, receptors are narrower, small tables are gone through several
     * times, and an error also strengthens the class that should have won.
     */
    public static ClassifierTrainer standard() {
        return new ClassifierTrainer();
    }

    /** As in the thesis: no scaling, broad receptors, one pass, and only the winning class's synapses change. */
    public static ClassifierTrainer published() {
        ClassifierTrainer published = standard().withScaling(Scaling.NONE).withPasses(1);
        published.asPublished = true;
        return published;
    }

    public ClassifierTrainer withScaling(Scaling how) {
        return with(copy -> copy.scaling = how);
    }

    /** How often every example is presented. With 0 the network stays untrained. */
    public ClassifierTrainer withPasses(int count) {
        return with(copy -> copy.passes = Require.inRange("the number of passes", count, 0, 1000));
    }

    /** By default ten, or as many as fit beside the classes. */
    public ClassifierTrainer withReceptors(int count) {
        return with(copy -> copy.receptors = Require.inRange("the number of receptors", count, 2, 1000));
    }

    /** The inhibition between glomeruli, as a multiple of the usual from 0 to 7.5. */
    public ClassifierTrainer withLateralInhibition(double multiple) {
        return with(copy -> copy.lateralInhibition = Require.inRange("the lateral inhibition", multiple, 0, 7.5));
    }

    /** The twin's time step. The default is 1000. */
    public ClassifierTrainer withStepMicros(int micros) {
        return with(copy -> copy.stepMicros = Require.inRange("the time step in microseconds", micros, 10, 1000));
    }

    /** Picks the specimen. The default is 1. */
    public ClassifierTrainer withChipSeed(long specimen) {
        return with(copy -> copy.chipSeed = specimen);
    }

    /** Picks the receptors' places, the wiring, the order of the examples and the noise. The default is 1. */
    public ClassifierTrainer withSeed(long trial) {
        return with(copy -> copy.seed = trial);
    }

    public ClassifierTrainer withProgress(Progress listener) {
        return with(copy -> copy.progress = listener);
    }

    /** The order of the examples makes no difference. */
    public Classifier train(Examples examples) {
        return new Training(this, examples.inStandardOrder()).run();
    }

    /** Predicts every example by a classifier that was trained without it, on the other folds. */
    public ConfusionMatrix crossValidate(Examples examples, int folds, int threads) {
        List<Examples.Fold> splits = examples.inStandardOrder().folds(folds, seed);
        List<List<Prediction>> predictions = Parallel.map(
                splits,
                threads,
                fold -> train(fold.training()).predict(fold.test().rows(), 1, Progress.IGNORED));
        return ConfusionMatrix.of(
                splits.stream().flatMap(fold -> fold.test().labels().stream()).toList(),
                predictions.stream()
                        .flatMap(List::stream)
                        .map(Prediction::label)
                        .toList());
    }

    private ClassifierTrainer with(Consumer<ClassifierTrainer> change) {
        ClassifierTrainer copy = new ClassifierTrainer();
        copy.scaling = scaling;
        copy.asPublished = asPublished;
        copy.passes = passes;
        copy.receptors = receptors;
        copy.lateralInhibition = lateralInhibition;
        copy.stepMicros = stepMicros;
        copy.chipSeed = chipSeed;
        copy.seed = seed;
        copy.progress = progress;
        change.accept(copy);
        return copy;
    }
}
