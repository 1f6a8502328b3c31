package dev.spiketwin.detect;

import dev.spiketwin.detect.internal.ModelParts;
import dev.spiketwin.detect.internal.Readouts;
import dev.spiketwin.device.dynapse.EventCounts;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A model at work on a stream of samples. It takes the same memory however long it runs, and its results do not depend
 * on how the stream is cut into chunks. The listener is called on the thread that feeds it. Not thread-safe.
 */
public final class Detector implements AutoCloseable {
    private final Model model;
    private final Readouts readouts;
    private final Span span;
    private final SpanListener listener;
    private final GatedContrast contrast;
    private final FrameMaker frames;
    private final boolean timesGiven;
    private @Nullable EventCounts countsAtStart;
    private @Nullable EventCounts countsAtEnd;
    private final double rateHz;
    private long samplesToSkip;
    private boolean closed;

    Detector(Model model, FrameMaker.Source source, Span span, @Nullable Set<Long> givenFrames, DetectorListener out) {
        this.model = model;
        this.span = span;
        rateHz = source.rateHz();
        ModelParts parts = model.internalParts();
        readouts = parts.readouts();
        listener = new SpanListener(span, out);
        contrast = new GatedContrast(parts.layout(), readouts.usualTraces());
        PeakPicker picker = new PeakPicker(
                parts.layout(), Reservoir.scales(parts.reservoir()), readouts.finder(), listener, this::decide);
        timesGiven = givenFrames != null;
        if (givenFrames != null) {
            picker.pickOnly(givenFrames::contains);
        }
        frames = new FrameMaker(parts.encoding(), parts.reservoir(), source, listener, picker);
    }

    void skip(long samples) {
        samplesToSkip = samples;
    }

    /** Takes the next sample; NaN if it is missing. */
    public void accept(double sample) {
        if (closed) {
            throw new IllegalStateException("the detector is closed");
        }
        if (samplesToSkip > 0) {
            samplesToSkip--;
            return;
        }
        double timeSeconds = frames.nextTimeSeconds();
        frames.accept(sample);
        if (countsAtStart == null && timeSeconds >= span.fromSeconds()) {
            countsAtStart = countsNow();
        }
        if (countsAtEnd == null && timeSeconds >= span.toSeconds()) {
            countsAtEnd = countsNow();
        }
    }

    /** Takes the next samples from a part of an array. */
    public void accept(double[] samples, int offset, int count) {
        Objects.checkFromIndexSize(offset, count, samples.length);
        for (int i = offset; i < offset + count; i++) {
            accept(samples[i]);
        }
    }

    /** The time of the next sample. */
    public double timeSeconds() {
        return frames.nextTimeSeconds() - (double) samplesToSkip / rateHz;
    }

    /** What has happened so far. */
    public RunSummary summary() {
        double seconds = Math.max(0, Math.min(timeSeconds(), span.toSeconds()) - span.fromSeconds());
        EventCounts end = countsAtEnd == null ? countsNow() : countsAtEnd;
        EventCounts start = countsAtStart == null ? end : countsAtStart;
        EventCounts within = new EventCounts(
                end.spikes() - start.spikes(),
                end.inputEvents() - start.inputEvents(),
                end.broadcasts() - start.broadcasts(),
                end.routes() - start.routes(),
                end.camMatches() - start.camMatches());
        return new RunSummary(
                seconds, listener, model.neurons().size(), frames.eventCounts().isPresent() ? within : null);
    }

    /**
     * Ends the stream, and reports a signal loss that is still going on. Events of the last {@link Model#delaySeconds}
     * stay undecided rather than being guessed, so stopping early never changes a detection.
     */
    @Override
    public void close() {
        if (!closed) {
            closed = true;
            frames.close();
        }
    }

    private EventCounts countsNow() {
        return frames.eventCounts().orElse(EventCounts.NONE);
    }

    private void decide(long frame, double height, double[] traces) {
        double[] outputs = readouts.classifier()
                .predict(contrast.next(traces, height, readouts.gate()).features());
        if (timesGiven || outputs[Readouts.EVENT_OUTPUT] >= readouts.eventCut()) {
            double score = outputs[Readouts.TARGET_OUTPUT];
            String label =
                    score >= readouts.targetCut() ? model.labels().targets().get(0) : Detection.OTHER;
            listener.detection(new Detection(FrameSink.seconds(frame), label, score));
        }
    }
}
