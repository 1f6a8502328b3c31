package dev.spiketwin.learn.transfer;

import dev.spiketwin.RandomStream;
import dev.spiketwin.Seeds;
import dev.spiketwin.device.dynapse.GeneratorAddress;
import dev.spiketwin.device.dynapse.stimulus.Markers;
import dev.spiketwin.device.dynapse.stimulus.Stimulus;
import dev.spiketwin.internal.Require;
import dev.spiketwin.spike.Spikes;
import dev.spiketwin.spike.ThresholdEncoder;
import java.util.Arrays;

/**
 * White noise that takes a new standard normal level at fixed intervals, and its spikes: {@link ThresholdEncoder#UP}
 * at a rate that follows a positive level, {@link ThresholdEncoder#DOWN} a negative one. They are what a delta encoder
 * makes of a random walk. Immutable.
 */
public final class HeldNoise {
    private static final double MAX_SECONDS = 3600;

    private final double[] levels;
    private final long holdMicros;
    private final double rateHz;

    private HeldNoise(double[] levels, long holdMicros, double rateHz) {
        this.levels = levels;
        this.holdMicros = holdMicros;
        this.rateHz = rateHz;
    }

    /** Noise whose level 1 gives {@code rateHz} spikes a second. The duration is rounded up to whole holds. */
    public static HeldNoise of(long seed, double seconds, double holdSeconds, double rateHz) {
        long holdMicros = Math.round(1e6 * Require.inRange("the noise's hold time", holdSeconds, 1e-3, 10));
        long micros = Math.round(1e6 * Require.inRange("the noise's duration", seconds, holdSeconds, MAX_SECONDS));
        RandomStream random = Seeds.random(seed, "held noise");
        double[] levels = new double[(int) ((micros + holdMicros - 1) / holdMicros)];
        Arrays.setAll(levels, unused -> random.nextGaussian());
        return new HeldNoise(levels, holdMicros, Require.inRange("the noise's spike rate", rateHz, 1, 1e4));
    }

    public long durationMicros() {
        return levels.length * holdMicros;
    }

    /** The level at a time; 0 outside the noise. */
    public double level(long timeMicros) {
        return timeMicros < 0 || timeMicros >= durationMicros() ? 0 : levels[(int) (timeMicros / holdMicros)];
    }

    public Spikes spikes() {
        Spikes.Builder spikes = Spikes.builder();
        RateCoder.signed(hold -> rateHz * levels[hold], levels.length, holdMicros, 0, 1, spikes);
        return spikes.build();
    }

    /** The spikes as events of {@link Markers#UP} and {@link Markers#DOWN}. */
    public Stimulus stimulus() {
        int[] codes = {
            GeneratorAddress.of(Markers.UP).code(),
            GeneratorAddress.of(Markers.DOWN).code()
        };
        return Stimulus.of(spikes().mapAddresses(direction -> codes[direction])).lasting(durationMicros());
    }
}
