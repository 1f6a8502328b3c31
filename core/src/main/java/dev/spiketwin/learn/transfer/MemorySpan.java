package dev.spiketwin.learn.transfer;

import dev.spiketwin.InputException;
import dev.spiketwin.internal.Vectors;
import dev.spiketwin.learn.BlockedRidge;
import dev.spiketwin.learn.LinearReadout;
import dev.spiketwin.spike.ExponentialTraces;
import dev.spiketwin.spike.Spikes;
import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/**
 * How long a reservoir remembers its input (after Jaeger 2002). For each delay, a ridge readout of the neurons' traces
 * estimates the noise level that long ago. It is fitted to the first three quarters of the run and scored on the last.
 * Immutable.
 *
 * <pre>{@code
 * HeldNoise noise = HeldNoise.of(seed, 80, 0.2, 100);
 * twin.inject(noise.stimulus().events());
 * double seconds = MemorySpan.of(noise, twin.advanceTo(noise.durationMicros())).seconds();
 * }</pre>
 */
public final class MemorySpan {
    private static final long STEP_MICROS = 25_000;
    private static final int DELAYS = 81;
    /** Short, so that the memory is the reservoir's and not the readout's. */
    private static final double TRACE_TAU_SECONDS = 0.03;

    private static final int FITTED_BLOCKS = 3;
    private static final long MIN_MICROS = 10_000_000;
    private static final double[] RELATIVE_PENALTIES = {0.003, 0.03, 0.3, 3};
    private static final double HALF = 0.5;

    private final double[] explained;

    private MemorySpan(double[] explained) {
        this.explained = explained;
    }

    /** Measures the spikes, under any addresses, with which a reservoir answered noise of at least 10 s. */
    public static MemorySpan of(HeldNoise noise, Spikes response) {
        if (noise.durationMicros() < MIN_MICROS) {
            throw new InputException("the noise lasts " + 1e-6 * (double) noise.durationMicros()
                    + " s; expected at least 10 s to measure a memory span");
        }
        long[] times = LongStream.range(DELAYS, noise.durationMicros() / STEP_MICROS)
                .map(step -> step * STEP_MICROS + STEP_MICROS / 2)
                .toArray();
        double[][] traces = traces(response, times);
        double[][] past = new double[times.length][DELAYS];
        for (int row = 0; row < times.length; row++) {
            for (int delay = 0; delay < DELAYS; delay++) {
                past[row][delay] = noise.level(times[row] - delay * STEP_MICROS);
            }
        }
        int fitted = times.length * FITTED_BLOCKS / (FITTED_BLOCKS + 1);
        BlockedRidge blocks =
                BlockedRidge.of(FITTED_BLOCKS, Arrays.copyOf(traces, fitted), Arrays.copyOf(past, fitted));
        LinearReadout readout = blocks.all().solve(blocks.bestRelativeAlpha(RELATIVE_PENALTIES));
        return new MemorySpan(score(readout, traces, past, fitted));
    }

    private static double[][] traces(Spikes response, long[] timesMicros) {
        int[] active = IntStream.range(0, response.size())
                .map(response::address)
                .distinct()
                .sorted()
                .toArray();
        Spikes packed = response.mapAddresses(address -> Arrays.binarySearch(active, address));
        return ExponentialTraces.sample(packed, Math.max(1, active.length), TRACE_TAU_SECONDS, timesMicros);
    }

    private static double[] score(LinearReadout readout, double[][] traces, double[][] past, int firstRow) {
        double[] errors = new double[DELAYS];
        double[] powers = new double[DELAYS];
        for (int row = firstRow; row < traces.length; row++) {
            double[] estimates = readout.predict(traces[row]);
            for (int delay = 0; delay < DELAYS; delay++) {
                double error = estimates[delay] - past[row][delay];
                errors[delay] += error * error;
                powers[delay] += past[row][delay] * past[row][delay];
            }
        }
        return IntStream.range(0, DELAYS)
                .mapToDouble(delay -> Math.max(0, 1 - errors[delay] / powers[delay]))
                .toArray();
    }

    /** The delays, from 0 to 2 s. */
    public double[] delaysSeconds() {
        return IntStream.range(0, DELAYS).mapToDouble(MemorySpan::toSeconds).toArray();
    }

    /** The forgetting curve: at each delay, the share of the input's variance that the readout explains. */
    public double[] explainedShares() {
        return explained.clone();
    }

    /** The delay at which the forgetting curve, after its peak, first falls below a half; 0 if it never reaches that. */
    public double seconds() {
        int delay = Vectors.indexOfMax(explained);
        if (explained[delay] < HALF) {
            return 0;
        }
        for (; delay + 1 < DELAYS; delay++) {
            if (explained[delay + 1] < HALF) {
                return toSeconds(delay + (explained[delay] - HALF) / (explained[delay] - explained[delay + 1]));
            }
        }
        return toSeconds(delay);
    }

    /** The area under the forgetting curve, which is Jaeger's memory capacity as a time. */
    public double capacitySeconds() {
        return toSeconds(Arrays.stream(explained).sum());
    }

    private static double toSeconds(double steps) {
        return 1e-6 * STEP_MICROS * steps;
    }
}
