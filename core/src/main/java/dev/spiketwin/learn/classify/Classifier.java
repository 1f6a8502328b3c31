package dev.spiketwin.learn.classify;

import dev.spiketwin.InputException;
import dev.spiketwin.Parallel;
import dev.spiketwin.Progress;
import dev.spiketwin.Seeds;
import dev.spiketwin.learn.classify.internal.ClassifierParts;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;

/**
 * A trained olfactory network on one specimen of Spikey, from {@link ClassifierTrainer}. Thread-safe.
 *
 * <p>A sample's spike trains and noise are drawn from the model's seed and the sample itself, so its answer does not
 * depend on what else is predicted, or in which order.
 */
public final class Classifier {
    private final ClassifierParts parts;
    private final Queue<OlfactoryChip> idleChips = new ConcurrentLinkedQueue<>();

    private Classifier(ClassifierParts parts) {
        this.parts = parts;
        OlfactoryChip chip = new OlfactoryChip(parts.chip(), parts.stimulation());
        for (Layer layer : Layer.values()) {
            int expected = layer.size(parts.receptors().count(), parts.classes().size());
            if (chip.population(layer).size() != expected
                    || chip.population(layer).isInput() != (layer == Layer.RECEPTOR)) {
                throw new InputException("'" + layer.key() + "' does not suit the receptors and classes; expected "
                        + expected + (layer == Layer.RECEPTOR ? " inputs" : " neurons"));
            }
        }
        idleChips.add(chip);
    }

    /**
     * For the file format. Not API.
     *
     * @hidden
     */
    public static Classifier internalOf(ClassifierParts parts) {
        return new Classifier(parts);
    }

    /**
     * For the file format. Not API.
     *
     * @hidden
     */
    public ClassifierParts internalParts() {
        return parts;
    }

    /** Sorted. */
    public List<String> classes() {
        return parts.classes();
    }

    /** What each number of a sample means. */
    public List<Feature> features() {
        return parts.features();
    }

    public String labelName() {
        return parts.labelName();
    }

    /** They lie in the space of the scaled features. */
    public VirtualReceptors receptors() {
        return parts.receptors();
    }

    /** The biological time for which each sample is presented. */
    public double secondsPerSample() {
        return parts.stimulation().seconds();
    }

    /** The version, settings and data that it was trained with, by name, for people to read. */
    public Map<String, String> provenance() {
        return parts.provenance();
    }

    /** Whether these are the very examples that it learned from, in any order. */
    public boolean wasTrainedOn(Examples examples) {
        return examples.inStandardOrder().sha256().equals(provenance().get(Training.CHECKSUM));
    }

    /** The same network, for another trial of every sample. */
    public Classifier withSeed(long seed) {
        return new Classifier(new ClassifierParts(
                parts.provenance(),
                parts.labelName(),
                parts.classes(),
                parts.features(),
                parts.scales(),
                parts.receptors(),
                parts.stimulation(),
                parts.chip(),
                seed));
    }

    /** Classifies one sample, in which NaN marks a missing value. */
    public Prediction predict(double... sample) {
        return present(sample).prediction();
    }

    public List<Prediction> predict(double[][] samples, int threads, Progress progress) {
        return Parallel.map(Arrays.asList(samples), threads, "Predicting", progress, this::predict);
    }

    /** Compares the predictions with the labels. */
    public ConfusionMatrix evaluate(Examples examples) {
        return evaluate(examples, 1, Progress.IGNORED);
    }

    public ConfusionMatrix evaluate(Examples examples, int threads, Progress progress) {
        if (!examples.features().equals(features())) {
            throw new InputException(
                    "the examples have the features " + examples.features() + "; expected the model's, " + features());
        }
        return ConfusionMatrix.of(
                examples.labels(),
                predict(examples.rows(), threads, progress).stream()
                        .map(Prediction::label)
                        .toList());
    }

    /** Runs one sample, and keeps every spike. */
    public Presentation present(double... sample) {
        FeatureRows.requireFiniteOrMissing(sample, features().size());
        double[] responses = receptors().respond(FeatureScales.apply(parts.scales(), sample));
        long seed = Seeds.derive(parts.seed(), "prediction");
        for (double response : responses) {
            // As floats, so that the last digits of a file's numbers do not pick another trial.
            seed = Seeds.derive(seed, Float.floatToIntBits((float) response));
        }
        OlfactoryChip idle = idleChips.poll();
        OlfactoryChip chip = idle == null ? new OlfactoryChip(parts.chip(), parts.stimulation()) : idle;
        Presentation presentation = chip.present(responses, classes(), seed);
        idleChips.add(chip);
        return presentation;
    }
}
