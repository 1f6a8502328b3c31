package dev.spiketwin.detect.keyword.internal;

import dev.spiketwin.detect.keyword.Layer;
import dev.spiketwin.learn.LinearReadout;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * All that a keyword model stores.
 *
 * @param keyword the one word that is told from the rest, or null if all are told apart
 * @param neurons the names of those that are read, in the order of the readout's columns
 * @param parts how many columns each neuron has
 */
public record KeywordParts(
        List<String> labels,
        @Nullable String keyword,
        List<Layer> layers,
        long chipSeed,
        List<String> neurons,
        int parts,
        LinearReadout readout,
        Origin origin) {
    public KeywordParts {
        labels = List.copyOf(labels);
        layers = List.copyOf(layers);
        neurons = List.copyOf(neurons);
    }

    /**
     * How the model was trained.
     *
     * @param copies how many altered copies were made of each recording
     */
    public record Origin(String version, long seed, int copies, double penalty, int recordings, List<Input> files) {}

    /** A file that it was trained on. */
    public record Input(String name, String label, String sha256) {}
}
