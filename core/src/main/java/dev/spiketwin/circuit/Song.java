package dev.spiketwin.circuit;

import dev.spiketwin.RandomStream;
import dev.spiketwin.Seeds;
import dev.spiketwin.device.dynapse.GeneratorAddress;
import dev.spiketwin.internal.Require;
import dev.spiketwin.spike.Spikes;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** What a {@link CricketCircuit} hears: pulses of 20 ms, each 11 spikes 2 ms apart, with gaps between. Immutable. */
public final class Song {
    public static final Song LONE_PULSE = new Song(1, 0, 0);

    static final int SPIKES_PER_PULSE = 11;
    static final long INTERVAL_MICROS = 2000;

    private static final int MAX_PULSES = 10_000;
    private static final double MAX_GAP_SECONDS = 60;

    private final int pulses;
    private final long gapMicros;
    private final double jitter;

    private Song(int pulses, long gapMicros, double jitter) {
        this.pulses = pulses;
        this.gapMicros = gapMicros;
        this.jitter = jitter;
    }

    /** The gap runs from the last spike of one pulse to the first of the next. At 0 they are one spike. */
    public static Song doublePulse(double gapSeconds) {
        return train(2, gapSeconds);
    }

    public static Song train(int pulses, double gapSeconds) {
        Require.inRange("the number of pulses", pulses, 1, MAX_PULSES);
        long gapMicros = Math.round(1e6 * Require.inRange("the gap in seconds", gapSeconds, 0, MAX_GAP_SECONDS));
        return new Song(pulses, pulses == 1 ? 0 : gapMicros, 0);
    }

    /** Lengthens or shortens each interval inside a pulse by a uniform share of at most this. The gaps stay. */
    public Song withJitter(double share) {
        return new Song(pulses, gapMicros, Require.inRange("the jitter", share, 0, 1));
    }

    /** How many spikes make a detection of it: one, or for a train three for every four gaps. */
    public int spikesOfAHit() {
        return Math.max(1, (3 * (pulses - 1) + 3) / 4);
    }

    /** Generator events of the circuit's input, the first at time 0. The seed draws the jitter. */
    public Spikes events(long seed) {
        int address = new GeneratorAddress(
                        0, CricketCircuit.INPUT.core(), CricketCircuit.INPUT.neuron(), CricketCircuit.INPUT_CORE_MASK)
                .code();
        RandomStream random = Seeds.random(seed, "song");
        Spikes.Builder events = Spikes.builder();
        long timeMicros = 0;
        for (int pulse = 0; pulse < pulses; pulse++) {
            if (pulse == 0 || gapMicros > 0) {
                events.accept(timeMicros, address);
            }
            for (int spike = 1; spike < SPIKES_PER_PULSE; spike++) {
                timeMicros += Math.round(INTERVAL_MICROS * (1 + jitter * (2 * random.nextDouble() - 1)));
                events.accept(timeMicros, address);
            }
            timeMicros += gapMicros;
        }
        return events.build();
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Song that
                && pulses == that.pulses
                && gapMicros == that.gapMicros
                && jitter == that.jitter;
    }

    @Override
    public int hashCode() {
        return Objects.hash(pulses, gapMicros, jitter);
    }

    @Override
    public String toString() {
        return pulses == 1 ? "a lone pulse" : pulses + " pulses with gaps of " + gapMicros / 1e3 + " ms";
    }
}
