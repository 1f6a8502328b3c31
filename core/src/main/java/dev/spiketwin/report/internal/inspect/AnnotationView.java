package dev.spiketwin.report.internal.inspect;

import dev.spiketwin.detect.Span;
import dev.spiketwin.format.internal.RecordSummary;
import dev.spiketwin.report.Plot;
import dev.spiketwin.report.Report;
import dev.spiketwin.signal.Annotation;
import dev.spiketwin.spike.Spikes;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;

/** Annotations, a row for each label. */
record AnnotationView(List<Annotation> annotations, Span span) implements View {
    private static final int MOST_ROWS = 24;

    @Override
    public void describe(Facts facts) {
        describe(RecordSummary.of(annotations), facts);
    }

    static void describe(RecordSummary summary, Facts facts) {
        summary.fields().forEach(facts::field);
        summary.toString().lines().forEach(facts::line);
    }

    @Override
    public void plot(Report report) {
        List<Annotation> shown = annotations.stream()
                .filter(each -> span.contains(each.timeSeconds()))
                .toList();
        Map<String, Long> counts =
                shown.stream().collect(Collectors.groupingBy(Annotation::label, TreeMap::new, Collectors.counting()));
        List<String> labels = counts.entrySet().stream()
                .sorted(Map.Entry.<String, Long>comparingByValue().reversed())
                .limit(MOST_ROWS)
                .map(Map.Entry::getKey)
                .toList();
        Spikes.Builder marks = Spikes.builder();
        shown.stream()
                .filter(each -> labels.contains(each.label()))
                .forEach(each -> marks.accept(Math.round(1e6 * each.timeSeconds()), labels.indexOf(each.label())));
        if (!shown.isEmpty()) {
            report.section("Annotations")
                    .plot(Plot.titled(counts.size() > MOST_ROWS ? "The " + MOST_ROWS + " commonest labels" : "Labels")
                            .wide()
                            .x("Time (s)")
                            .rows(labels)
                            .raster("", marks.build(), TimeUnit.SECONDS));
        }
    }
}
