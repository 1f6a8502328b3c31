package dev.spiketwin.format.internal;

import dev.spiketwin.signal.Annotation;
import dev.spiketwin.signal.Signal;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/**
 * What the reader of one format found.
 *
 * @param format its name for people, such as "EDF+"
 * @param files every file that holds the header or samples
 * @param labelRateHz the rate at which label files count samples
 * @param readableSeconds how much can be read before a missing part; infinite if no part is missing
 * @param embedded reads the annotations that the file itself holds
 */
public record RecordSource(
        String format,
        List<Signal> channels,
        List<Path> files,
        double labelRateHz,
        double readableSeconds,
        TimeOrigin origin,
        Optional<EmbeddedAnnotations> embedded) {

    public RecordSource {
        channels = List.copyOf(channels);
        files = List.copyOf(files);
    }

    /** Reads annotations from the record's own file. */
    @FunctionalInterface
    public interface EmbeddedAnnotations {
        List<Annotation> read();
    }

    /** A whole record that starts at time 0 and holds no annotations. */
    public static RecordSource of(String format, List<Signal> channels, List<Path> files, double labelRateHz) {
        return new RecordSource(
                format, channels, files, labelRateHz, Double.POSITIVE_INFINITY, TimeOrigin.ZERO, Optional.empty());
    }

    public RecordSource withReadableSeconds(double seconds) {
        return new RecordSource(format, channels, files, labelRateHz, seconds, origin, embedded);
    }

    public RecordSource withOrigin(TimeOrigin newOrigin) {
        return new RecordSource(format, channels, files, labelRateHz, readableSeconds, newOrigin, embedded);
    }

    public RecordSource withAnnotations(EmbeddedAnnotations annotations) {
        return new RecordSource(
                format, channels, files, labelRateHz, readableSeconds, origin, Optional.of(annotations));
    }
}
