package dev.spiketwin.report.internal.inspect;

import dev.spiketwin.format.RecordFile;
import dev.spiketwin.format.internal.RecordSummary;
import dev.spiketwin.format.internal.board.InputFile;
import dev.spiketwin.report.Plot;
import dev.spiketwin.report.Report;
import dev.spiketwin.signal.Annotation;
import dev.spiketwin.signal.Signal;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** A record: each channel as a whole and its first seconds, and the annotations. */
final class SignalView implements View {
    private static final int MOST_CHANNELS = 16;
    private static final int MOST_MARKED_LABELS = 6;
    private static final int DETAIL_SAMPLES = 4000;
    private static final int ENVELOPE_POINTS = 1500;

    private final InputFile file;
    private final RecordFile record;
    private final RecordSummary summary;

    SignalView(InputFile file) {
        this.file = file;
        record = file.openRecord();
        summary = RecordSummary.of(record);
    }

    @Override
    public void describe(Facts facts) {
        AnnotationView.describe(summary, facts);
    }

    @Override
    public List<Path> files(Path path) {
        return record.files();
    }

    @Override
    public void plot(Report report) {
        List<Annotation> annotations = record.hasAnnotations() ? record.annotations() : List.of();
        List<Signal> channels = file.channelsOf(record);
        double endSeconds = summary.fields().get("readable_s") instanceof Double readable
                ? Math.min(readable, file.span().toSeconds())
                : file.span().toSeconds();
        for (Signal channel : channels.subList(0, Math.min(MOST_CHANNELS, channels.size()))) {
            long first = (long) Math.ceil(file.span().fromSeconds() * channel.rateHz());
            long count = Math.min(channel.sampleCount(), (long) (endSeconds * channel.rateHz())) - first;
            report.section(channel.name());
            if (count <= 0) {
                report.note("This channel has no samples from " + file.span() + ".");
                continue;
            }
            if (count > DETAIL_SAMPLES) {
                report.plot(envelope(channel, first, count));
            }
            report.plot(detail(channel, first, (int) Math.min(count, DETAIL_SAMPLES), annotations));
        }
        if (channels.size() > MOST_CHANNELS) {
            report.note("The first " + MOST_CHANNELS + " channels are shown; choose another with --channel.");
        }
        new AnnotationView(annotations, file.span()).plot(report);
    }

    private static Plot axes(String title, Signal channel) {
        return Plot.titled(title).wide().x("Time (s)").y(channel.unit().isEmpty() ? channel.name() : channel.unit());
    }

    /** The lowest and the highest sample of each stretch in turn, so that a line through them shows every peak. */
    private static Plot envelope(Signal channel, long first, long count) {
        long stretch = (count + ENVELOPE_POINTS - 1) / ENVELOPE_POINTS;
        double[] extremes = new double[2 * (int) ((count + stretch - 1) / stretch)];
        Arrays.fill(extremes, Double.NaN);
        forEachSample(channel, first, count, (index, value) -> {
            int low = 2 * (int) (index / stretch);
            if (!Double.isNaN(value)) {
                extremes[low] = extremes[low] < value ? extremes[low] : value;
                extremes[low + 1] = extremes[low + 1] > value ? extremes[low + 1] : value;
            }
        });
        return axes("Overview", channel).line("", first / channel.rateHz(), stretch / channel.rateHz() / 2, extremes);
    }

    private static Plot detail(Signal channel, long first, int count, List<Annotation> annotations) {
        double[] samples = new double[count];
        forEachSample(channel, first, count, (index, value) -> samples[(int) index] = value);
        double rateHz = channel.rateHz();
        Plot plot = axes("The first " + Facts.count(count, "sample"), channel)
                .line("", first / rateHz, 1 / rateHz, samples);
        Map<String, List<Long>> marks = annotations.stream()
                .filter(each -> Math.round(each.timeSeconds() * rateHz) >= first
                        && Math.round(each.timeSeconds() * rateHz) < first + count)
                .collect(Collectors.groupingBy(
                        Annotation::label,
                        TreeMap::new,
                        Collectors.mapping(each -> Math.round(each.timeSeconds() * rateHz), Collectors.toList())));
        marks.entrySet().stream()
                .limit(MOST_MARKED_LABELS)
                .forEach(label -> plot.scatter(
                        label.getKey(),
                        label.getValue().stream()
                                .mapToDouble(sample -> sample / rateHz)
                                .toArray(),
                        label.getValue().stream()
                                .mapToDouble(sample -> samples[(int) (sample - first)])
                                .toArray()));
        return plot;
    }

    @FunctionalInterface
    private interface Samples {
        void accept(long index, double value);
    }

    private static void forEachSample(Signal channel, long first, long count, Samples consumer) {
        long[] done = {0};
        channel.forEachSample(first, count, sample -> consumer.accept(done[0]++, sample));
    }
}
