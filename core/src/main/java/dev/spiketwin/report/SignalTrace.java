package dev.spiketwin.report;

import dev.spiketwin.detect.Excerpt;
import dev.spiketwin.detect.Span;
import dev.spiketwin.internal.Checksums;
import dev.spiketwin.report.TraceRecorder.Segment;
import dev.spiketwin.signal.Signal;
import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleConsumer;

/**
 * An excerpt's samples for a timeline. If they are too many they are pooled, and the seconds around the moments that
 * the reader will jump to are kept in detail as well.
 *
 * @param sha256 of the samples as big-endian doubles
 */
record SignalTrace(List<Segment> segments, String sha256) {
    private static final int SAMPLES = 700_000;
    private static final double CLOSE_UP_REACH_SECONDS = 5.5;
    private static final int CLOSE_UP_SAMPLES_A_SECOND = 2000;

    /** The moments must be in time order. */
    static SignalTrace of(Excerpt excerpt, double share, List<Double> momentsSeconds) {
        Signal signal = excerpt.signal();
        int capacity = (int) (share * SAMPLES);
        TraceRecorder whole = recorder(signal, excerpt.span(), capacity);
        MessageDigest digest = Checksums.newDigest();
        ByteBuffer bytes = ByteBuffer.allocate(Double.BYTES);
        read(signal, excerpt.span(), sample -> {
            whole.add(sample);
            digest.update(bytes.putLong(0, Double.doubleToLongBits(sample)).array());
        });
        List<Segment> segments = new ArrayList<>(List.of(whole.segment()));
        double samplesASecond = Math.min(signal.rateHz(), CLOSE_UP_SAMPLES_A_SECOND);
        if (whole.isPooled() && capacity / excerpt.span().durationSeconds() < CLOSE_UP_SAMPLES_A_SECOND) {
            for (Span span : closeUps(excerpt.span(), momentsSeconds, capacity / samplesASecond)) {
                TraceRecorder closeUp = recorder(signal, span, (int) (span.durationSeconds() * samplesASecond) + 8);
                read(signal, span, closeUp::add);
                segments.add(closeUp.segment());
            }
        }
        return new SignalTrace(segments, Checksums.finish(digest));
    }

    /** Spans that do not overlap, around as many of the first moments as the time allows. */
    private static List<Span> closeUps(Span limits, List<Double> momentsSeconds, double allowedSeconds) {
        List<Span> spans = new ArrayList<>();
        double usedSeconds = 0;
        double end = limits.fromSeconds();
        for (double moment : momentsSeconds) {
            double from = Math.max(end, moment - CLOSE_UP_REACH_SECONDS);
            double to = Math.min(limits.toSeconds(), Math.max(moment, from) + CLOSE_UP_REACH_SECONDS);
            if (usedSeconds < allowedSeconds && from < to && moment + CLOSE_UP_REACH_SECONDS > end) {
                spans.add(new Span(from, to));
                usedSeconds += to - from;
                end = to;
            }
        }
        return spans;
    }

    private static TraceRecorder recorder(Signal signal, Span span, int capacity) {
        return new TraceRecorder(
                (double) sampleAt(signal, span.fromSeconds()) / signal.rateHz(), 1 / signal.rateHz(), capacity);
    }

    private static long sampleAt(Signal signal, double seconds) {
        return (long) Math.ceil(seconds * signal.rateHz() - 1e-6);
    }

    private static void read(Signal signal, Span span, DoubleConsumer consumer) {
        long first = sampleAt(signal, span.fromSeconds());
        signal.forEachSample(first, sampleAt(signal, span.toSeconds()) - first, consumer);
    }
}
