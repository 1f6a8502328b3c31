package dev.spiketwin.detect.keyword;

import dev.spiketwin.InputException;
import dev.spiketwin.Progress;
import dev.spiketwin.detect.keyword.internal.KeywordParts;
import dev.spiketwin.internal.Checksums;
import dev.spiketwin.internal.Require;
import dev.spiketwin.learn.LogisticModel;
import dev.spiketwin.learn.classify.ConfusionMatrix;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Names the word in a recording. {@link KeywordTrainer} makes one. Immutable and thread-safe. */
public final class KeywordModel {
    /** What a model of one keyword calls every other word. */
    public static final String OTHER = "other";

    static final int MAX_PARTS = 32;

    private final KeywordParts parts;
    private final KeywordNetwork network;
    private final int[] neurons;
    private final LogisticModel classifier;

    private KeywordModel(KeywordParts parts) {
        this.parts = parts;
        network = KeywordNetwork.of(parts.layers(), parts.chipSeed());
        List<String> names =
                IntStream.range(0, network.size()).mapToObj(network::nameOf).toList();
        for (String name : parts.neurons()) {
            if (!names.contains(name)) {
                throw new InputException("the layers " + parts.layers() + " have no neuron '" + name + "'");
            }
        }
        neurons = parts.neurons().stream().mapToInt(names::indexOf).toArray();
        classifier = new LogisticModel(parts.readout());
        requireConsistent();
    }

    private void requireConsistent() {
        int features = neurons.length * Require.inRange("the number of parts", parts.parts(), 1, MAX_PARTS);
        if (parts.readout().featureCount() != features) {
            throw new InputException("the readout has " + parts.readout().featureCount() + " weights a row; expected "
                    + features + ", one for each part of each neuron");
        }
        if (labels().size() != classifier.classCount() || Set.copyOf(labels()).size() != labels().size()) {
            throw new InputException(
                    "the labels are " + labels() + "; expected " + classifier.classCount() + " different ones");
        }
        if (keyword().filter(word -> !labels().equals(List.of(OTHER, word))).isPresent()) {
            throw new InputException("the labels are " + labels() + "; expected '" + OTHER + "' and the keyword");
        }
    }

    /**
     * For the model's file format. Not API.
     *
     * @hidden
     */
    public static KeywordModel internalOf(KeywordParts parts) {
        return new KeywordModel(parts);
    }

    /**
     * For the model's file format. Not API.
     *
     * @hidden
     */
    public KeywordParts internalParts() {
        return parts;
    }

    /** The answers that it can give. */
    public List<String> labels() {
        return parts.labels();
    }

    /** The word that it tells from all others, if it was trained for one. */
    public Optional<String> keyword() {
        return Optional.ofNullable(parts.keyword());
    }

    /** The names of the neurons that the readout uses. */
    public List<String> neurons() {
        return parts.neurons();
    }

    public Recognition classify(Utterance utterance) {
        return classify(utterance, warning -> {});
    }

    /** Warns of a recording that does not look like one word, and refuses one that is empty or silent. */
    public Recognition classify(Utterance utterance, Consumer<String> warnings) {
        double[] all = WordFeatures.steadied(WordCutter.cut(utterance, warnings), network, parts.parts());
        return new Recognition(labels(), classifier.probabilities(WordFeatures.select(all, neurons, parts.parts())));
    }

    public ConfusionMatrix evaluate(List<Utterance> labelled) {
        return evaluate(labelled, 1, Progress.IGNORED, warning -> {});
    }

    /** Compares the answers with the labels. Warns of words that it does not know and of files it was trained on. */
    public ConfusionMatrix evaluate(
            List<Utterance> labelled, int threads, Progress progress, Consumer<String> warnings) {
        List<String> truth = labelled.stream()
                .map(utterance -> labelOf(utterance, parts.keyword()))
                .toList();
        List<String> unknown = truth.stream()
                .distinct()
                .filter(word -> !labels().contains(word))
                .toList();
        if (truth.stream().noneMatch(labels()::contains)) {
            throw new InputException("no recording has one of the model's labels, " + Batch.listed(labels()));
        }
        if (!unknown.isEmpty()) {
            warnings.accept("the model does not know " + Batch.listed(unknown) + "; those recordings count as wrong");
        }
        warnOfTrainingFiles(labelled, warnings);
        List<String> answers = new Batch(threads, progress, warnings)
                .map(
                        "Classifying",
                        labelled.size(),
                        (i, heard) -> classify(labelled.get(i), heard).label());
        return ConfusionMatrix.of(truth, answers);
    }

    static String labelOf(Utterance utterance, @Nullable String keyword) {
        String label = utterance.requiredLabel();
        return keyword == null || label.equals(keyword) ? label : OTHER;
    }

    private void warnOfTrainingFiles(List<Utterance> utterances, Consumer<String> warnings) {
        Set<String> trainedOn =
                parts.origin().files().stream().map(KeywordParts.Input::sha256).collect(Collectors.toSet());
        long seen = utterances.stream()
                .flatMap(utterance -> utterance.file().stream())
                .filter(file -> trainedOn.contains(Checksums.sha256(file)))
                .count();
        if (seen > 0) {
            warnings.accept("the model was trained on " + seen + " of these " + utterances.size()
                    + " recordings, so the score flatters it; leave them out");
        }
    }
}
