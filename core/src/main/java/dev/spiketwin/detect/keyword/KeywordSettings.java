package dev.spiketwin.detect.keyword;

import dev.spiketwin.Progress;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A trainer's settings. They change only on a fresh copy. */
final class KeywordSettings {
    @Nullable
    String keyword;

    /** Null keeps them all. */
    @Nullable
    Integer neurons;

    List<Layer> layers = List.of(Layer.FORMANTS, Layer.TDE);
    int parts = 4;
    long chipSeed = 1;
    long seed = 1;
    int threads = 1;
    Progress progress = Progress.IGNORED;
    Consumer<String> warnings = warning -> {};

    KeywordSettings copy() {
        KeywordSettings copy = new KeywordSettings();
        copy.keyword = keyword;
        copy.neurons = neurons;
        copy.layers = layers;
        copy.parts = parts;
        copy.chipSeed = chipSeed;
        copy.seed = seed;
        copy.threads = threads;
        copy.progress = progress;
        copy.warnings = warnings;
        return copy;
    }
}
