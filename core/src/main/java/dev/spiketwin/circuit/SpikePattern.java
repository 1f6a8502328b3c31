package dev.spiketwin.circuit;

import dev.spiketwin.InputException;
import dev.spiketwin.RandomStream;
import dev.spiketwin.Seeds;
import dev.spiketwin.internal.Require;
import dev.spiketwin.spike.Spikes;
import java.util.Arrays;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A few spikes on numbered channels. Only the differences of their times matter. Immutable. */
public final class SpikePattern {
    private static final double MAX_MILLIS = 60_000;

    private final Spikes spikes;

    private SpikePattern(long[] timesMicros, int[] channels) {
        long first = Arrays.stream(timesMicros)
                .min()
                .orElseThrow(() -> new InputException("a pattern needs at least one spike"));
        Spikes.Builder builder = Spikes.builder();
        for (int i = 0; i < channels.length; i++) {
            Require.inRange("a pattern's channel", channels[i], 0, PatternDetector.MAX_CHANNELS - 1);
            builder.accept(timesMicros[i] - first, channels[i]);
        }
        spikes = builder.build();
    }

    /** One spike on each channel from 0, at times that may be negative. */
    public static SpikePattern ofMillis(double... timeByChannel) {
        long[] micros = Arrays.stream(timeByChannel)
                .mapToLong(
                        time -> Math.round(1e3 * Require.inRange("a spike time in ms", time, -MAX_MILLIS, MAX_MILLIS)))
                .toArray();
        return new SpikePattern(micros, IntStream.range(0, micros.length).toArray());
    }

    /** Any number of spikes on each channel; their addresses are the channels. */
    public static SpikePattern of(Spikes spikes) {
        SpikePattern pattern = new SpikePattern(
                IntStream.range(0, spikes.size()).mapToLong(spikes::timeMicros).toArray(),
                IntStream.range(0, spikes.size()).map(spikes::address).toArray());
        Require.inRange(
                "a pattern's length in ms", pattern.spikes.timeMicros(spikes.size() - 1) / 1e3, 0, 2 * MAX_MILLIS);
        return pattern;
    }

    /** The spikes with their channels as addresses, the first at time 0. */
    public Spikes spikes() {
        return spikes;
    }

    /** Moves each spike by a uniform amount of at most {@code seconds} either way. */
    public SpikePattern jittered(double seconds, long seed) {
        if (Require.inRange("the jitter in seconds", seconds, 0, MAX_MILLIS / 1e3) == 0) {
            return this;
        }
        RandomStream random = Seeds.random(seed, "pattern jitter");
        long[] micros = new long[spikes.size()];
        Arrays.setAll(micros, i -> spikes.timeMicros(i) + Math.round(1e6 * seconds * (2 * random.nextDouble() - 1)));
        return new SpikePattern(
                micros, IntStream.range(0, micros.length).map(spikes::address).toArray());
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof SpikePattern that && toString().equals(that.toString());
    }

    @Override
    public int hashCode() {
        return toString().hashCode();
    }

    /** Such as "channel 0 at 0 us, channel 1 at 4000 us". */
    @Override
    public String toString() {
        return IntStream.range(0, spikes.size())
                .mapToObj(i -> "channel " + spikes.address(i) + " at " + spikes.timeMicros(i) + " us")
                .sorted()
                .collect(Collectors.joining(", "));
    }
}
