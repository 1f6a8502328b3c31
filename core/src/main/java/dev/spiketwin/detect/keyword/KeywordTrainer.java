package dev.spiketwin.detect.keyword;

import dev.spiketwin.InputException;
import dev.spiketwin.Progress;
import dev.spiketwin.internal.Require;
import java.util.Collection;
import java.util.List;
import java.util.function.Consumer;

/**
 * Makes a {@link KeywordModel} from labelled recordings. Immutable.
 *
 * <pre>{@code
 * KeywordModel model = KeywordTrainer.standard().train(KeywordFolder.of(Path.of("words")).read());
 * String word = model.classify(KeywordFolder.readFile(Path.of("new.wav"))).label();
 * }</pre>
 */
public final class KeywordTrainer {
    private final KeywordSettings settings;

    private KeywordTrainer(KeywordSettings settings) {
        this.settings = settings;
    }

    /** Tells all words apart, from the formants and the time-difference encoders. */
    public static KeywordTrainer standard() {
        return new KeywordTrainer(new KeywordSettings());
    }

    /** Tells one word from all the others, which get the label {@link KeywordModel#OTHER}. */
    public KeywordTrainer withKeyword(String word) {
        if (word.equals(KeywordModel.OTHER)) {
            throw new InputException("the keyword cannot be '" + word + "', which is the label of all the rest");
        }
        return with(changed -> changed.keyword = word);
    }

    /** The layers that the readout may use. */
    public KeywordTrainer withLayers(Collection<Layer> layers) {
        return with(changed -> changed.layers = List.copyOf(layers));
    }

    /** Prunes the readout to this many neurons, chosen by their importance on the training recordings. */
    public KeywordTrainer withNeurons(int count) {
        Require.inRange("the number of neurons", count, 1, Integer.MAX_VALUE);
        return with(changed -> changed.neurons = count);
    }

    /** In how many equal parts of the word spikes are counted; 4 by default. One part ignores the order of sounds. */
    public KeywordTrainer withParts(int count) {
        Require.inRange("the number of parts", count, 1, KeywordModel.MAX_PARTS);
        return with(changed -> changed.parts = count);
    }

    /** Picks the mismatch of the E-I layers; 1 by default. */
    public KeywordTrainer withChipSeed(long seed) {
        return with(changed -> changed.chipSeed = seed);
    }

    /** Picks the altered copies of the recordings and the shuffles of pruning; 1 by default. */
    public KeywordTrainer withSeed(long seed) {
        return with(changed -> changed.seed = seed);
    }

    /** The model does not depend on it. */
    public KeywordTrainer withThreads(int count) {
        return with(changed -> changed.threads = count);
    }

    public KeywordTrainer withProgress(Progress progress) {
        return with(changed -> changed.progress = progress);
    }

    public KeywordTrainer withWarnings(Consumer<String> warnings) {
        return with(changed -> changed.warnings = warnings);
    }

    public KeywordModel train(List<Utterance> labelled) {
        return new KeywordTraining(settings, labelled).model();
    }

    private KeywordTrainer with(Consumer<KeywordSettings> change) {
        KeywordSettings changed = settings.copy();
        change.accept(changed);
        return new KeywordTrainer(changed);
    }
}
