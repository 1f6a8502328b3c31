package dev.spiketwin.detect;

/** Passes on what happens within a span, and counts it. */
final class SpanListener implements DetectorListener {
    private final Span span;
    private final DetectorListener listener;
    long events;
    long targets;
    long inputSpikes;
    long chipSpikes;
    long losses;
    double lostSeconds;

    SpanListener(Span span, DetectorListener listener) {
        this.span = span;
        this.listener = listener;
    }

    @Override
    public void detection(Detection detection) {
        if (span.contains(detection.timeSeconds())) {
            events++;
            targets += detection.isTarget() ? 1 : 0;
            listener.detection(detection);
        }
    }

    @Override
    public void signalLoss(SignalLoss loss) {
        double from = Math.max(span.fromSeconds(), loss.span().fromSeconds());
        double to = Math.min(span.toSeconds(), loss.span().toSeconds());
        if (from < to) {
            losses++;
            lostSeconds += to - from;
            listener.signalLoss(new SignalLoss(new Span(from, to), loss.cause()));
        }
    }

    @Override
    public void filtered(double timeSeconds, double value) {
        if (span.contains(timeSeconds)) {
            listener.filtered(timeSeconds, value);
        }
    }

    @Override
    public void inputSpike(long timeMicros, int direction) {
        if (span.contains(timeMicros / 1e6)) {
            inputSpikes++;
            listener.inputSpike(timeMicros, direction);
        }
    }

    @Override
    public void chipSpike(long timeMicros, int neuron) {
        if (span.contains(timeMicros / 1e6)) {
            chipSpikes++;
            listener.chipSpike(timeMicros, neuron);
        }
    }

    @Override
    public void readout(double timeSeconds, double value) {
        if (span.contains(timeSeconds)) {
            listener.readout(timeSeconds, value);
        }
    }
}
