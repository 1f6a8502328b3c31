package dev.spiketwin.signal;

import java.util.Comparator;
import java.util.List;

/**
 * A signal with its reference annotations, which are kept in time order.
 *
 * @param name what reports call it, such as a record's name
 */
public record LabelledSignal(String name, Signal signal, List<Annotation> annotations) {
    public LabelledSignal {
        annotations = annotations.stream()
                .sorted(Comparator.comparingDouble(Annotation::timeSeconds))
                .toList();
    }
}
