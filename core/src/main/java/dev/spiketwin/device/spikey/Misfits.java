package dev.spiketwin.device.spikey;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Sentences about a network, with the first of each kind standing for the rest. */
final class Misfits {
    private final Map<List<Object>, String> first = new LinkedHashMap<>();
    private final Map<List<Object>, Integer> counts = new LinkedHashMap<>();

    /** Adds a sentence, unless one with the same subject and topic is there. */
    void add(Object subject, Object topic, String sentence) {
        List<Object> kind = List.of(subject, topic);
        first.putIfAbsent(kind, sentence);
        counts.merge(kind, 1, Integer::sum);
    }

    void add(String sentence) {
        first.put(List.of(sentence), sentence);
    }

    boolean isEmpty() {
        return first.isEmpty();
    }

    List<String> sentences() {
        return first.entrySet().stream()
                .map(entry -> {
                    int others = counts.getOrDefault(entry.getKey(), 1) - 1;
                    return entry.getValue() + (others > 0 ? " (and " + others + " more like it)" : "");
                })
                .toList();
    }
}
