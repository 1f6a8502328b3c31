package dev.spiketwin.detect;

import dev.spiketwin.detect.internal.Encoding;
import dev.spiketwin.spike.SpikeSink;
import dev.spiketwin.spike.ThresholdEncoder;

/** All that the host does before the chip: it filters, scales and encodes. */
final class InputStage {
    /** In typical heights. It bounds the spikes that an artefact can cause. */
    private static final double CLIP = 3;

    /** The board's spike generator plays one event at a time, on a clock of 10 us at the usual ISI base of 900. */
    private static final int GENERATOR_TICK_MICROS = 10;

    private static final double MAX_SPIKES_PER_SECOND = 20_000;

    private final Conditioner conditioner;
    private final ThresholdEncoder encoder;
    private final DetectorListener listener;
    private final double rateHz;
    private final double maxStep;
    private long nextSample;
    private double level;

    InputStage(Encoding encoding, double rateHz, long firstSample, DetectorListener listener, SpikeSink sink) {
        this.rateHz = rateHz;
        this.listener = listener;
        conditioner = new Conditioner(encoding, rateHz, listener::signalLoss);
        maxStep = encoding.threshold() * MAX_SPIKES_PER_SECOND / rateHz;
        nextSample = firstSample;
        encoder = ThresholdEncoder.interpolating(encoding.threshold(), (timeMicros, direction) -> {
            long playedMicros = timeMicros + Math.floorMod(-timeMicros, GENERATOR_TICK_MICROS);
            listener.inputSpike(playedMicros, direction);
            sink.accept(playedMicros, direction);
        });
    }

    /** Takes the next sample and returns its time. No later spike precedes that time. */
    long accept(double sample) {
        double timeSeconds = nextTimeSeconds();
        nextSample++;
        double wanted = Math.max(-CLIP, Math.min(CLIP, conditioner.next(timeSeconds, sample)));
        level = Math.max(level - maxStep, Math.min(level + maxStep, wanted));
        listener.filtered(timeSeconds, level);
        long timeMicros = Math.round(1e6 * timeSeconds);
        encoder.accept(timeMicros, level);
        return timeMicros;
    }

    double nextTimeSeconds() {
        return (double) nextSample / rateHz;
    }

    boolean isBlind() {
        return conditioner.isBlind();
    }

    void finish() {
        conditioner.finish(nextTimeSeconds());
    }
}
