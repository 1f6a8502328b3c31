package dev.spiketwin.detect;

import dev.spiketwin.InputException;
import dev.spiketwin.detect.internal.RecordedSpikes;
import dev.spiketwin.signal.Annotation;
import dev.spiketwin.signal.LabelledSignal;
import dev.spiketwin.signal.Signal;
import dev.spiketwin.spike.Spikes;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleConsumer;
import org.jspecify.annotations.Nullable;

/**
 * The stretch of a signal to train on, to search or to score. A run also reads the samples shortly before it, so that
 * it is settled from the first second, and half a second after it, to decide the last events. Annotations outside the
 * stretch are never learnt from or counted. Immutable.
 */
public final class Excerpt {
    private static final double RUN_OUT_SECONDS = 0.65;

    private final LabelledSignal source;
    private final Span span;
    private final @Nullable RecordedSpikes recording;
    private final boolean timesGiven;

    private Excerpt(LabelledSignal source, Span span, @Nullable RecordedSpikes recording, boolean timesGiven) {
        this.source = source;
        this.span = span;
        this.recording = recording;
        this.timesGiven = timesGiven;
    }

    /** The whole of an annotated signal. */
    public static Excerpt of(LabelledSignal source) {
        if (source.signal().sampleCount() == 0) {
            throw new InputException(source.name() + " has no samples");
        }
        return new Excerpt(source, new Span(0, source.signal().durationSeconds()), null, false);
    }

    /** The whole of a signal without annotations, which messages call by a name. */
    public static Excerpt of(String name, Signal signal) {
        return of(new LabelledSignal(name, signal, List.of()));
    }

    /** The part between two times, which count from the signal's start. The end may lie beyond the signal's. */
    public Excerpt between(double fromSeconds, double toSeconds) {
        return within(new Span(fromSeconds, toSeconds));
    }

    /** The part that lies within a span. */
    public Excerpt within(Span limits) {
        double from = Math.max(span.fromSeconds(), limits.fromSeconds());
        double to = Math.min(span.toSeconds(), limits.toSeconds());
        if (from >= to) {
            throw new InputException(name() + " runs from " + span + ", and has nothing from " + limits);
        }
        return new Excerpt(source, new Span(from, to), recording, timesGiven);
    }

    /**
     * The part that a board was played, with the board's spikes in place of the twin's. Their times count from the
     * signal's start, and an address is a {@link dev.spiketwin.device.dynapse.NeuronAddress#index}.
     */
    public Excerpt recordedAs(Spikes spikes, Span played) {
        return internalRecordedAs(new HeldSpikes(spikes, played));
    }

    /**
     * For recordings that stay on disk. Not API.
     *
     * @hidden
     */
    public Excerpt internalRecordedAs(RecordedSpikes spikes) {
        return new Excerpt(source, within(spikes.span()).span, spikes, timesGiven);
    }

    /** Has a model label the annotated events instead of finding them itself, as Liu (2019) did. Training ignores it. */
    public Excerpt withTimesGiven() {
        return new Excerpt(source, span, recording, true);
    }

    public String name() {
        return source.name();
    }

    /** The whole signal. */
    public Signal signal() {
        return source.signal();
    }

    /** The whole signal's annotations. */
    public List<Annotation> annotations() {
        return source.annotations();
    }

    public Span span() {
        return span;
    }

    Optional<RecordedSpikes> recording() {
        return Optional.ofNullable(recording);
    }

    boolean timesGiven() {
        return timesGiven;
    }

    Excerpt withSignal(Signal other) {
        return new Excerpt(new LabelledSignal(name(), other, annotations()), span, recording, timesGiven);
    }

    /** The span with its lead-in and run-out, as far as there are samples and spikes. */
    Span played(double leadInSeconds) {
        Span limits = recording == null ? Span.ALL : recording.span();
        return new Span(
                Math.max(limits.fromSeconds(), span.fromSeconds() - leadInSeconds),
                Math.min(Math.min(limits.toSeconds(), signal().durationSeconds()), span.toSeconds() + RUN_OUT_SECONDS));
    }

    long firstSampleFrom(double timeSeconds) {
        return firstSampleFrom(timeSeconds, signal().rateHz());
    }

    static long firstSampleFrom(double timeSeconds, double rateHz) {
        return (long) Math.ceil(timeSeconds * rateHz - 1e-6);
    }

    void forEachSample(Span part, DoubleConsumer consumer) {
        long first = firstSampleFrom(part.fromSeconds());
        signal().forEachSample(first, firstSampleFrom(part.toSeconds()) - first, consumer);
    }
}
