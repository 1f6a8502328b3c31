package dev.spiketwin.format.internal;

import dev.spiketwin.format.RecordFile;
import dev.spiketwin.signal.Annotation;
import dev.spiketwin.signal.Signal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** What a record or an annotation file holds, for people and for JSON. */
public final class RecordSummary {
    private static final int MAX_PRINTED_LABELS = 40;

    private final Map<String, Object> fields = new LinkedHashMap<>();
    private final List<String> lines = new ArrayList<>();

    private RecordSummary() {}

    /** Reads every sample, up to the first missing segment if there is one, and the annotations. */
    public static RecordSummary of(RecordFile record) {
        RecordSource source = record.internalSource();
        double seconds = record.channels().stream()
                .mapToDouble(Signal::durationSeconds)
                .max()
                .orElse(0);
        RecordSummary summary = new RecordSummary();
        summary.fields.put("name", record.name());
        summary.fields.put("format", record.format());
        summary.fields.put("duration_s", seconds);
        summary.lines.add(
                record.format() + " record " + Texts.printable(record.name()) + ", " + Texts.number(seconds) + " s");
        if (source.readableSeconds() < seconds) {
            summary.fields.put("readable_s", source.readableSeconds());
            summary.lines.add("Segments are missing; the ranges are of the first "
                    + Texts.number(source.readableSeconds()) + " s");
        }
        List<ChannelSummary> channels = source.channels().stream()
                .map(channel -> new ChannelSummary(channel, source.readableSeconds()))
                .toList();
        summary.fields.put(
                "channels", channels.stream().map(ChannelSummary::fields).toList());
        channels.forEach(channel -> summary.lines.add("  " + channel.line()));
        summary.add(record.hasAnnotations() ? record.annotations() : List.of());
        return summary;
    }

    public static RecordSummary of(List<Annotation> annotations) {
        RecordSummary summary = new RecordSummary();
        summary.add(annotations);
        return summary;
    }

    /** Maps, lists, numbers and text, with keys in snake case. */
    public Map<String, Object> fields() {
        return Collections.unmodifiableMap(fields);
    }

    /** A few lines of text. */
    @Override
    public String toString() {
        return String.join("\n", lines);
    }

    private void add(List<Annotation> annotations) {
        Map<String, Long> counts = annotations.stream()
                .collect(Collectors.groupingBy(Annotation::label, TreeMap::new, Collectors.counting()));
        fields.put("annotations", annotations.size());
        fields.put("labels", counts);
        if (annotations.isEmpty()) {
            lines.add("No annotations");
            return;
        }
        DoubleSummaryStatistics times =
                annotations.stream().mapToDouble(Annotation::timeSeconds).summaryStatistics();
        fields.put("first_annotation_s", times.getMin());
        fields.put("last_annotation_s", times.getMax());
        lines.add("Annotations: " + annotations.size() + ", from " + Texts.number(times.getMin()) + " s to "
                + Texts.number(times.getMax()) + " s");
        counts.entrySet().stream()
                .sorted(Map.Entry.<String, Long>comparingByValue().reversed())
                .limit(MAX_PRINTED_LABELS)
                .forEach(count -> lines.add("  " + Texts.printable(count.getKey()) + ": " + count.getValue()));
        if (counts.size() > MAX_PRINTED_LABELS) {
            lines.add("  and " + (counts.size() - MAX_PRINTED_LABELS) + " more labels");
        }
    }
}
