package dev.spiketwin.proxy.code;

import dev.spiketwin.internal.Require;
import dev.spiketwin.proxy.wire.JsonField;
import dev.spiketwin.signal.BandPass;
import dev.spiketwin.spike.SpikeSink;
import dev.spiketwin.spike.ThresholdEncoder;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Supplier;

/** How a signal becomes spikes of a port. Immutable; {@link #start} gives the part with a state. */
public sealed interface Encoder {
    /** Takes samples in order of time, and gives each spike the time of the sample that caused it. */
    interface Running {
        void accept(long timeUs, double value);
    }

    Running start(SpikeSink port);

    /** About how many spikes a move from one value to the next causes. */
    double spikesFor(double previous, double value);

    static Encoder read(JsonField json, int portSize) {
        Map<String, Supplier<Encoder>> types = new TreeMap<>(
                Map.of("delta", () -> Delta.read(json, portSize), "envelope", () -> Envelope.read(json, portSize)));
        return json.get("type").choice(types).get();
    }

    private static double threshold(JsonField json) {
        return json.checked(
                () -> Require.positive("the threshold", json.get("threshold").number()));
    }

    /** A spike whenever the signal has moved by a threshold from a reference, which then moves as far. */
    record Delta(double threshold, int up, int down) implements Encoder {
        static Delta read(JsonField json, int portSize) {
            json.only("type", "port", "rateHz", "unit", "threshold", "up", "down");
            return new Delta(
                    Encoder.threshold(json),
                    json.get("up").or(0).integer(0, portSize - 1),
                    json.get("down").or(1).integer(0, portSize - 1));
        }

        @Override
        public Running start(SpikeSink port) {
            return new Running() {
                private long sampleUs;

                // The interpolated times would lie before the sample, which the clock may have passed.
                private final ThresholdEncoder encoder = ThresholdEncoder.interpolating(
                        threshold,
                        (unused, direction) -> port.accept(sampleUs, direction == ThresholdEncoder.UP ? up : down));

                @Override
                public void accept(long timeUs, double value) {
                    sampleUs = timeUs;
                    encoder.accept(timeUs, value);
                }
            };
        }

        @Override
        public double spikesFor(double previous, double value) {
            double levels = Math.abs(value - previous) / threshold;
            return Double.isNaN(levels) ? 0 : levels;
        }
    }

    /** A spike at every interval for as long as a band's rectified and smoothed amplitude reaches a threshold. */
    record Envelope(
            double rateHz,
            double lowHz,
            double highHz,
            long smoothingUs,
            double threshold,
            long intervalUs,
            int address)
            implements Encoder {
        private static final long MAX_US = 60_000_000;

        /** Keeps a silent stretch from decaying into denormal numbers, which are slow. */
        private static final double FLOOR = 1e-200;

        static Envelope read(JsonField json, int portSize) {
            json.only(
                    "type",
                    "port",
                    "rateHz",
                    "unit",
                    "lowHz",
                    "highHz",
                    "smoothingUs",
                    "threshold",
                    "intervalUs",
                    "address");
            Envelope envelope = new Envelope(
                    json.get("rateHz").number(),
                    json.get("lowHz").number(),
                    json.get("highHz").number(),
                    json.get("smoothingUs").or(1000).whole(1, MAX_US),
                    Encoder.threshold(json),
                    json.get("intervalUs").or(2000).whole(1, MAX_US),
                    json.get("address").or(0).integer(0, portSize - 1));
            json.checked(envelope::filter);
            return envelope;
        }

        private BandPass filter() {
            return new BandPass(lowHz, highHz, rateHz);
        }

        @Override
        public Running start(SpikeSink port) {
            BandPass filter = filter();
            double share = -StrictMath.expm1(-1e6 / rateHz / (double) smoothingUs);
            return new Running() {
                private double level;
                private double lastValue;
                private long nextSpikeUs;

                @Override
                public void accept(long timeUs, double value) {
                    // A step to zero would ring in the filter, so a missing sample repeats the last.
                    lastValue = Double.isNaN(value) ? lastValue : value;
                    level = Math.max(FLOOR, level + share * (Math.abs(filter.next(lastValue)) - level));
                    if (level >= threshold && timeUs >= nextSpikeUs) {
                        port.accept(timeUs, address);
                        nextSpikeUs = timeUs + intervalUs;
                    }
                }
            };
        }

        @Override
        public double spikesFor(double previous, double value) {
            return Math.min(1, 1e6 / rateHz / (double) intervalUs);
        }
    }
}
