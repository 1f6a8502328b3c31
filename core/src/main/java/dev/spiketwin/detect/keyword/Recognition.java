package dev.spiketwin.detect.keyword;

import dev.spiketwin.internal.Vectors;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** What a model made of one recording. */
public final class Recognition {
    private final Map<String, Double> probabilities = new LinkedHashMap<>();
    private final String label;

    Recognition(List<String> labels, double[] shares) {
        for (int i = 0; i < shares.length; i++) {
            probabilities.put(labels.get(i), shares[i]);
        }
        label = labels.get(Vectors.indexOfMax(shares));
    }

    /** The likeliest of the model's labels. */
    public String label() {
        return label;
    }

    /** That label's probability, if all labels are equally common and the word is one of them. */
    public double probability() {
        return Objects.requireNonNull(probabilities.get(label));
    }

    /** The probability of every label, in the model's order. */
    public Map<String, Double> probabilities() {
        return Collections.unmodifiableMap(probabilities);
    }
}
