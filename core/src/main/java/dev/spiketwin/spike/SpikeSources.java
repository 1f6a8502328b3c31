package dev.spiketwin.spike;

import dev.spiketwin.InputException;
import dev.spiketwin.RandomStream;
import dev.spiketwin.Seeds;
import dev.spiketwin.internal.Require;
import dev.spiketwin.internal.Vectors;
import java.util.Arrays;
import java.util.stream.LongStream;

/** Random spike trains that start at time 0. Addresses are channels counted from 0, and equal seeds give equal trains. */
public final class SpikeSources {
    private static final int CHANNEL_BITS = 20;
    private static final int MAX_CHANNELS = 1 << CHANNEL_BITS;
    private static final double MAX_SECONDS = 1e6;
    private static final double MAX_SPIKES = 2e8;

    // The product of this many uniform numbers cannot underflow in practice.
    private static final int MAX_ORDER = 100;

    private SpikeSources() {}

    /** Independent Poisson trains of one rate. */
    public static Spikes poisson(int channels, double rateHz, double seconds, long seed) {
        return poisson(alike(channels, rateHz), seconds, seed);
    }

    /** Independent Poisson trains, one for each rate. */
    public static Spikes poisson(double[] ratesHz, double seconds, long seed) {
        return gamma(ratesHz, 1, seconds, seed);
    }

    /** Independent gamma trains of one rate. */
    public static Spikes gamma(int channels, double rateHz, int order, double seconds, long seed) {
        return gamma(alike(channels, rateHz), order, seconds, seed);
    }

    /**
     * Independent gamma trains, one for each rate, whose intervals have a CV of 1 / sqrt(order). They are stationary from
     * time 0: the first spike comes a uniform share of the way through an interval of the next higher order.
     */
    public static Spikes gamma(double[] ratesHz, int order, double seconds, long seed) {
        Require.inRange("the order of a gamma process", order, 1, MAX_ORDER);
        requireSize(ratesHz, seconds);
        RandomStream random = Seeds.random(seed, "gamma trains");
        Unsorted spikes = new Unsorted();
        for (int channel = 0; channel < ratesHz.length; channel++) {
            double scale = 1 / (order * Math.abs(ratesHz[channel]));
            double time = scale * random.nextDouble() * erlang(order + 1, random);
            for (; time < seconds; time += scale * erlang(order, random)) {
                spikes.add(time, channel);
            }
        }
        return spikes.sorted();
    }

    /**
     * Poisson trains whose counts have a given pairwise correlation: a multiple interaction process (Kuhn, Aertsen and
     * Rotter 2003). Each train copies each spike of a hidden mother train with that probability.
     */
    public static Spikes correlated(int channels, double rateHz, double correlation, double seconds, long seed) {
        if (Require.inRange("the correlation", correlation, 0, 1) == 0) {
            return poisson(channels, rateHz, seconds, seed);
        }
        requireSize(alike(channels, rateHz), seconds);
        RandomStream random = Seeds.random(seed, "correlated trains");
        // Only mother spikes with at least one copy are drawn, so a weak correlation costs no more than a strong one.
        double missRate = -StrictMath.log1p(-correlation);
        double anyCopy = -StrictMath.expm1(-missRate * channels);
        double motherHz = Math.abs(rateHz) / correlation * anyCopy;
        Unsorted spikes = new Unsorted();
        for (double time = erlang(1, random) / motherHz; time < seconds; time += erlang(1, random) / motherHz) {
            double channel = Math.floor(-StrictMath.log1p(-anyCopy * random.nextDouble()) / missRate);
            for (; channel < channels; channel += 1 + Math.floor(random.nextExponential() / missRate)) {
                spikes.add(time, (int) channel);
            }
        }
        return spikes.sorted();
    }

    /** A pulse packet: each channel fires a number of spikes, normally distributed around one time. */
    public static Spikes packet(int channels, int spikesEach, double centreSeconds, double sdSeconds, long seed) {
        requireSize(alike(channels, Require.nonNegative("the spikes of a packet's channel", spikesEach)), 1);
        long centreMicros = Math.round(1e6 * Require.inRange("the packet's time", centreSeconds, 0, MAX_SECONDS));
        Spikes.Builder sharp = Spikes.builder();
        for (int spike = 0; spike < channels * spikesEach; spike++) {
            sharp.accept(centreMicros, spike % channels);
        }
        return jittered(sharp.build(), sdSeconds, seed);
    }

    /** Moves each spike by a normally distributed time. One that would fall before time 0 is put there. */
    public static Spikes jittered(Spikes spikes, double sdSeconds, long seed) {
        double sdMicros = 1e6 * Require.inRange("the jitter in seconds", sdSeconds, 0, MAX_SECONDS);
        RandomStream random = Seeds.random(seed, "jitter");
        Spikes.Builder moved = Spikes.builder();
        spikes.forEach((timeMicros, address) ->
                moved.accept(Math.max(0, timeMicros + Math.round(sdMicros * random.nextGaussian())), address));
        return moved.build();
    }

    /** Draws each spike's time anew, uniformly over a duration. Counts stay; all correlation and rhythm is lost. */
    public static Spikes scattered(Spikes spikes, double seconds, long seed) {
        Require.inRange("the duration in seconds", seconds, 0, MAX_SECONDS);
        RandomStream random = Seeds.random(seed, "scatter");
        Unsorted moved = new Unsorted();
        spikes.forEach((timeMicros, address) ->
                moved.add(seconds * random.nextDouble(), Require.inRange("the address", address, 0, MAX_CHANNELS - 1)));
        return moved.sorted();
    }

    private static double erlang(int order, RandomStream random) {
        double product = 1;
        for (int stage = 0; stage < order; stage++) {
            product *= 1 - random.nextDouble();
        }
        return -StrictMath.log(product);
    }

    private static double[] alike(int channels, double rateHz) {
        return Vectors.filled(Require.inRange("the channel count", channels, 0, MAX_CHANNELS), rateHz);
    }

    private static void requireSize(double[] ratesHz, double seconds) {
        Require.inRange("the channel count", ratesHz.length, 0, MAX_CHANNELS);
        Require.inRange("the duration in seconds", seconds, 0, MAX_SECONDS);
        double expected = 0;
        for (double rateHz : ratesHz) {
            expected += seconds * Require.nonNegative("the rate in Hz", rateHz);
        }
        if (expected > MAX_SPIKES) {
            throw new InputException("these trains would hold about " + Math.round(expected)
                    + " spikes; expected at most " + Math.round(MAX_SPIKES) + ", so make them in shorter pieces");
        }
    }

    /** Packs time and channel into one number, which sorts many times faster than pairs do. */
    private static final class Unsorted {
        private final LongStream.Builder packed = LongStream.builder();

        void add(double seconds, int channel) {
            packed.add(((long) (1e6 * seconds) << CHANNEL_BITS) | channel);
        }

        Spikes sorted() {
            long[] all = packed.build().toArray();
            Arrays.sort(all);
            Spikes.Builder spikes = Spikes.builder();
            for (long spike : all) {
                spikes.accept(spike >> CHANNEL_BITS, (int) (spike & (MAX_CHANNELS - 1)));
            }
            return spikes.build();
        }
    }
}
