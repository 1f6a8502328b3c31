package dev.spiketwin.detect.keyword;

import dev.spiketwin.InputException;
import dev.spiketwin.Seeds;
import dev.spiketwin.Spiketwin;
import dev.spiketwin.detect.keyword.internal.KeywordParts;
import dev.spiketwin.internal.Checksums;
import dev.spiketwin.internal.Require;
import dev.spiketwin.learn.LogisticModel;
import dev.spiketwin.learn.LogisticRegression;
import dev.spiketwin.learn.Pruning;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

/** One run of a {@link KeywordTrainer}. */
final class KeywordTraining {
    private static final int MAX_WORDS = 200;
    private static final int FEW_RECORDINGS = 3;

    /** Large sets need fewer altered copies, and their rows are held in memory. */
    private static final int ENOUGH_ROWS = 6000;

    private static final int MOST_COPY_PAIRS = 2;
    private static final double PENALTY_PER_VOICE = 1;

    private final KeywordSettings settings;
    private final List<Utterance> utterances;
    private final List<String> words;
    private final List<String> labels;
    private final KeywordNetwork network;
    private final int copies;

    KeywordTraining(KeywordSettings settings, List<Utterance> utterances) {
        this.settings = settings;
        this.utterances = List.copyOf(utterances);
        words = utterances.stream()
                .map(utterance -> KeywordModel.labelOf(utterance, settings.keyword))
                .toList();
        labels = labels(settings, utterances);
        network = KeywordNetwork.of(settings.layers, settings.chipSeed);
        if (settings.neurons != null) {
            Require.inRange("the number of neurons", settings.neurons.intValue(), 1, network.size());
        }
        copies = 2 * Math.min(MOST_COPY_PAIRS, ENOUGH_ROWS / (2 * utterances.size()));
    }

    private static List<String> labels(KeywordSettings settings, List<Utterance> utterances) {
        List<String> found = utterances.stream()
                .map(Utterance::requiredLabel)
                .distinct()
                .sorted()
                .toList();
        if (found.size() < 2) {
            throw new InputException((found.isEmpty()
                            ? "there are no recordings"
                            : "every recording has the label " + Batch.listed(found))
                    + "; expected recordings of two words or more");
        }
        String keyword = settings.keyword;
        if (keyword != null && !found.contains(keyword)) {
            throw new InputException(
                    "no recording is of the keyword '" + keyword + "'; the labels are " + Batch.listed(found));
        }
        if (keyword == null && found.size() > MAX_WORDS) {
            throw new InputException("there are " + found.size() + " different labels, " + Batch.listed(found)
                    + "; expected at most " + MAX_WORDS + " words");
        }
        return keyword == null ? found : List.of(KeywordModel.OTHER, keyword);
    }

    KeywordModel model() {
        warnOfRareWords();
        double[][] rows = rows();
        int[] classes = IntStream.range(0, rows.length)
                .map(row -> labels.indexOf(words.get(row / (copies + 1))))
                .toArray();
        LogisticRegression regression =
                LogisticRegression.ofPenalty(penalty()).balanced().centred();
        settings.progress.report("Fitting", 0, 1);
        if (settings.neurons == null) {
            return assemble(IntStream.range(0, network.size()).toArray(), regression.fit(rows, classes));
        }
        Pruning pruning = new Pruning(regression, rows, classes, settings.parts);
        int[] kept = pruning.eliminateTo(settings.neurons, settings.seed);
        return assemble(kept, pruning.fit(kept));
    }

    private void warnOfRareWords() {
        List<String> rare = labels.stream()
                .filter(label -> Collections.frequency(words, label) < FEW_RECORDINGS)
                .toList();
        if (!rare.isEmpty()) {
            settings.warnings.accept("there are fewer than " + FEW_RECORDINGS + " recordings of " + Batch.listed(rare)
                    + "; record more, or check the labels");
        }
    }

    private double penalty() {
        return PENALTY_PER_VOICE * (copies + 1);
    }

    private double[][] rows() {
        Batch batch = new Batch(settings.threads, settings.progress, settings.warnings);
        List<List<double[]>> voices = batch.map("Listening", utterances.size(), (index, warnings) -> {
            double[] word = WordCutter.cut(utterances.get(index), warnings);
            return Voices.of(word, copies, Seeds.derive(settings.seed, index)).stream()
                    .map(voice -> WordFeatures.of(voice, network, settings.parts))
                    .toList();
        });
        return voices.stream().flatMap(List::stream).toArray(double[][]::new);
    }

    private KeywordModel assemble(int[] neurons, LogisticModel classifier) {
        settings.progress.report("Fitting", 1, 1);
        List<KeywordParts.Input> files = utterances.stream()
                .flatMap(utterance -> utterance.file().stream()
                        .map(file -> new KeywordParts.Input(
                                String.valueOf(file.getFileName()), utterance.requiredLabel(), Checksums.sha256(file))))
                .toList();
        return KeywordModel.internalOf(new KeywordParts(
                labels,
                settings.keyword,
                Arrays.stream(neurons).mapToObj(network::layerOf).distinct().toList(),
                settings.chipSeed,
                Arrays.stream(neurons).mapToObj(network::nameOf).toList(),
                settings.parts,
                classifier.readout(),
                new KeywordParts.Origin(
                        Spiketwin.version(), settings.seed, copies, penalty(), utterances.size(), files)));
    }
}
