package dev.spiketwin.device.dynapse.stimulus;

import dev.spiketwin.device.dynapse.NeuronAddress;
import dev.spiketwin.internal.Require;
import dev.spiketwin.signal.Signal;
import dev.spiketwin.spike.Spikes;
import dev.spiketwin.spike.ThresholdEncoder;
import java.util.function.DoubleUnaryOperator;

/**
 * The threshold encoder of Cattaneo (2018) and Liu (2019). It sends one event at the start, UP unless the signal
 * falls, and then one whenever the signal is a threshold above or below its value at the last event. Immutable.
 */
public final class SignalEncoder {
    private static final int POINTS_OF_A_FUNCTION = 1_000_000;

    private final double threshold;
    private final int upCode;
    private final int downCode;

    private SignalEncoder(double threshold, NeuronAddress up, NeuronAddress down) {
        this.threshold = Require.positive("the encoder's threshold", threshold);
        this.upCode = Stimulus.code(up);
        this.downCode = Stimulus.code(down);
    }

    /** An encoder onto {@link Markers#UP} and {@link Markers#DOWN}. */
    public static SignalEncoder ofThreshold(double threshold) {
        return new SignalEncoder(threshold, Markers.UP, Markers.DOWN);
    }

    /** The same encoder onto other virtual sources. */
    public SignalEncoder onto(NeuronAddress up, NeuronAddress down) {
        return new SignalEncoder(threshold, up, down);
    }

    /** Encodes a function of seconds, sampled at a million points from 0 to the end. The pattern lasts that long. */
    public Stimulus encode(DoubleUnaryOperator function, long durationMicros) {
        double seconds = 1e-6 * Require.positive("the duration", (double) durationMicros);
        double rateHz = (POINTS_OF_A_FUNCTION - 1) / seconds;
        Pass pass = new Pass(rateHz);
        for (int i = 0; i < POINTS_OF_A_FUNCTION; i++) {
            pass.accept(Require.finite("the signal", function.applyAsDouble(i / rateHz)));
        }
        return pass.stimulus(durationMicros);
    }

    /** Encodes a signal at its own samples. The pattern lasts as long as the signal. */
    public Stimulus encode(Signal signal) {
        Pass pass = new Pass(signal.rateHz());
        signal.forEachSample(0, signal.sampleCount(), pass::accept);
        return pass.stimulus(Math.round(1e6 * signal.durationSeconds()));
    }

    private final class Pass {
        private final Spikes.Builder events = Spikes.builder();
        private final ThresholdEncoder encoder = ThresholdEncoder.resetting(
                threshold, (micros, way) -> events.accept(micros, way == ThresholdEncoder.UP ? upCode : downCode));
        private final double rateHz;
        private long samples;
        private double firstValue;

        Pass(double rateHz) {
            this.rateHz = rateHz;
        }

        void accept(double value) {
            if (samples == 0) {
                firstValue = value;
            } else if (samples == 1) {
                events.accept(0, value < firstValue ? downCode : upCode);
            }
            encoder.accept(Math.round(1e6 * (double) samples++ / rateHz), value);
        }

        Stimulus stimulus(long durationMicros) {
            return Stimulus.of(events.build()).lasting(durationMicros);
        }
    }
}
