package dev.spiketwin.detect;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Where a model came from.
 *
 * @param version of the library that trained it
 * @param settings what the trainer was told and what it chose, by name, for people to read
 */
public record Provenance(String version, Map<String, String> settings, List<Input> inputs) {
    public Provenance {
        settings = Collections.unmodifiableMap(new LinkedHashMap<>(settings));
        inputs = List.copyOf(inputs);
    }

    /** The first input that overlaps an excerpt, going by name and time. A score on that excerpt flatters the model. */
    public Optional<Input> inputOverlapping(Excerpt excerpt) {
        return inputs.stream()
                .filter(input ->
                        input.name().equals(excerpt.name()) && input.span().overlaps(excerpt.span()))
                .findFirst();
    }

    /**
     * One excerpt that the model was trained on.
     *
     * @param sha256 of the span's samples and annotations, so it does not depend on the file format
     */
    public record Input(
            String name, String channel, double rateHz, Span span, long events, long targets, String sha256) {}
}
