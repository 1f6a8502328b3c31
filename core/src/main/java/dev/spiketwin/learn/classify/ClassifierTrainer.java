package dev.spiketwin.learn.classify;

import dev.spiketwin.Parallel;
import dev.spiketwin.Progress;
import dev.spiketwin.internal.Require;
import java.util.List;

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
        ClassifierTrainer changed = copy();
        changed.scaling = how;
        return changed;
    }

    /** How often every example is presented. With 0 the network stays untrained. */
    public ClassifierTrainer withPasses(int count) {
        ClassifierTrainer changed = copy();
        changed.passes = Require.inRange("the number of passes", count, 0, 1000);
        return changed;
    }

    /** By default ten, or as many as fit beside the classes. */
    public ClassifierTrainer withReceptors(int count) {
        ClassifierTrainer changed = copy();
        changed.receptors = Require.inRange("the number of receptors", count, 2, 1000);
        return changed;
    }

    /** The inhibition between glomeruli, as a multiple of the usual from 0 to 7.5. */
    public ClassifierTrainer withLateralInhibition(double multiple) {
        ClassifierTrainer changed = copy();
        changed.lateralInhibition = Require.inRange("the lateral inhibition", multiple, 0, 7.5);
        return changed;
    }

    /** The twin's time step. The default is 1000. */
    public ClassifierTrainer withStepMicros(int micros) {
        ClassifierTrainer changed = copy();
        changed.stepMicros = Require.inRange("the time step in microseconds", micros, 10, 1000);
        return changed;
    }

    /** Picks the specimen. The default is 1. */
    public ClassifierTrainer withChipSeed(long specimen) {
        ClassifierTrainer changed = copy();
        changed.chipSeed = specimen;
        return changed;
    }

    /** Picks the receptors' places, the wiring, the order of the examples and the noise. The default is 1. */
    public ClassifierTrainer withSeed(long trial) {
        ClassifierTrainer changed = copy();
        changed.seed = trial;
        return changed;
    }

    public ClassifierTrainer withProgress(Progress listener) {
        ClassifierTrainer changed = copy();
        changed.progress = listener;
        return changed;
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

    private ClassifierTrainer copy() {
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
        return copy;
    }
}
