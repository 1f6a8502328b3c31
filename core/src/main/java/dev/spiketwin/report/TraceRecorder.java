package dev.spiketwin.report;

import dev.spiketwin.internal.Quantiles;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Keeps evenly spaced samples in bounded memory. Whenever it is full it halves its resolution, and from then on keeps
 * the lowest and highest sample of each stretch, so that no peak is lost.
 */
final class TraceRecorder {
    /** Quantisation steps across the usual range: finer than a pixel of any lane. */
    private static final int LEVELS = 400;

    private final double startSeconds;
    private final double stepSeconds;
    private final int capacity;
    private float[] values = new float[1024];
    private int size;
    private long sampleCount;
    private long samplesAPair = 2;
    private long samplesInLastPair;

    TraceRecorder(double startSeconds, double stepSeconds, int capacity) {
        this.startSeconds = startSeconds;
        this.stepSeconds = stepSeconds;
        this.capacity = Math.max(4, capacity / 4 * 4);
    }

    /**
     * What a page needs to draw the samples.
     *
     * @param pooled whether the values are pairs of lowest and highest instead of samples
     * @param data {@link Packed} levels: 0 is a gap, and n stands for offset + (n - 1) * scale
     */
    record Segment(double start, double step, boolean pooled, double offset, double scale, String data) {}

    boolean isPooled() {
        return samplesAPair > 2;
    }

    /** Leaves a gap if samples are due before the given time. */
    void skipTo(double seconds) {
        while (sampleCount < Math.round((seconds - startSeconds) / stepSeconds)) {
            add(Double.NaN);
        }
    }

    void add(double sample) {
        sampleCount++;
        float value = Float.isFinite((float) sample) ? (float) sample : Float.NaN;
        if (isPooled() && samplesInLastPair < samplesAPair) {
            values[size - 2] = lower(values[size - 2], value);
            values[size - 1] = higher(values[size - 1], value);
            samplesInLastPair++;
            return;
        }
        if (size == capacity) {
            halve();
        }
        append(value);
        if (isPooled()) {
            append(value);
            samplesInLastPair = 1;
        }
    }

    Segment segment() {
        double[] sorted = IntStream.range(0, size)
                .mapToDouble(i -> values[i])
                .filter(Double::isFinite)
                .sorted()
                .toArray();
        double offset = sorted.length == 0 ? 0 : sorted[0];
        double scale = sorted.length == 0 ? 1 : quantum(sorted);
        Packed levels = new Packed();
        for (int i = 0; i < size; i++) {
            levels.add(Float.isNaN(values[i]) ? 0 : 1 + Math.round((values[i] - offset) / scale));
        }
        return new Segment(startSeconds, stepSeconds * samplesAPair / 2, isPooled(), offset, scale, levels.text());
    }

    /** Follows the bulk of the samples, so that one artefact does not flatten the rest. */
    private static double quantum(double[] sorted) {
        double whole = sorted[sorted.length - 1] - sorted[0];
        double usual = Quantiles.ofSorted(sorted, 0.998) - Quantiles.ofSorted(sorted, 0.002);
        return whole == 0 ? 1 : Math.max((usual > 0 ? usual : whole) / LEVELS, whole * 1e-9);
    }

    private void append(float value) {
        if (size == values.length) {
            values = Arrays.copyOf(values, Math.min(capacity, 2 * size));
        }
        values[size++] = value;
    }

    private void halve() {
        for (int from = 0; from < size; from += 4) {
            float low = lower(lower(values[from], values[from + 1]), lower(values[from + 2], values[from + 3]));
            float high = higher(higher(values[from], values[from + 1]), higher(values[from + 2], values[from + 3]));
            values[from / 2] = low;
            values[from / 2 + 1] = high;
        }
        size /= 2;
        samplesAPair *= 2;
    }

    private static float lower(float a, float b) {
        return Float.isNaN(a) || b < a ? b : a;
    }

    private static float higher(float a, float b) {
        return Float.isNaN(a) || b > a ? b : a;
    }
}
