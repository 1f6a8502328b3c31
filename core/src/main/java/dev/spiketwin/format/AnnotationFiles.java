package dev.spiketwin.format;

import dev.spiketwin.format.internal.RecordSource;
import dev.spiketwin.format.internal.wfdb.AnnotationReader;
import dev.spiketwin.signal.Annotation;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;

/** Reads annotation files. */
final class AnnotationFiles {
    private AnnotationFiles() {}

    static List<Annotation> readFor(RecordSource record, Path file, RecordSettings settings) {
        return AnnotationReader.read(file, record::labelRateHz);
    }

    static List<Annotation> inTimeOrder(List<Annotation> annotations) {
        return annotations.stream()
                .sorted(Comparator.comparingDouble(Annotation::timeSeconds))
                .toList();
    }
}
