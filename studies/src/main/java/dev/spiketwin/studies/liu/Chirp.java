package dev.spiketwin.studies.liu;

import dev.spiketwin.device.dynapse.stimulus.Markers;
import dev.spiketwin.device.dynapse.stimulus.Stimulus;
import dev.spiketwin.learn.LinearReadout;
import dev.spiketwin.learn.Ridge;
import dev.spiketwin.spike.BinnedTraces;
import dev.spiketwin.spike.Spikes;
import java.util.Arrays;
import java.util.stream.IntStream;

/** The stimulus, target and readout of the Pulse-Chirp experiment, as Liu's recordings and notebook have them. */
final class Chirp {
    static final int PULSES = 30;
    static final long PERIOD_MICROS = 3_355_500;
    static final double PULSE_SECONDS = 0.5;
    static final double BIN_SECONDS = 0.01;
    static final int FIRST_TEST_BIN = 8040;

    private static final long BIN_MICROS = 10_000;
    private static final int BINS_PER_PULSE = 335;
    private static final int BINS = PULSES * BINS_PER_PULSE;
    private static final int WASHOUT_BINS = 1000;
    private static final double TRACE_TAU_SECONDS = 1;

    private final LinearReadout readout;
    final double trainingError;
    final double testError;
    /** The readout's output from {@link #FIRST_TEST_BIN} on. */
    final double[] testOutput;

    /** Fits and scores the reservoir's spikes, timed from the start trigger. */
    Chirp(Spikes spikes, double alpha) {
        double[][] traces = traces(spikes);
        Ridge ridge = new Ridge(Sheets.NEURONS, 1);
        IntStream.range(WASHOUT_BINS, FIRST_TEST_BIN).forEach(bin -> ridge.add(traces[bin], target(bin)));
        readout = ridge.solve(alpha);
        trainingError = error(output(traces, WASHOUT_BINS, FIRST_TEST_BIN), WASHOUT_BINS);
        testOutput = output(traces, FIRST_TEST_BIN, BINS);
        testError = error(testOutput, FIRST_TEST_BIN);
    }

    static Stimulus stimulus() {
        return Stimulus.regular(Markers.UP, 334, 1500)
                .delayed(2000)
                .lasting(PERIOD_MICROS)
                .repeated(PULSES);
    }

    /** A sweep from 1.25 Hz down to 0.25 Hz that starts anew with each pulse. */
    static double target(int bin) {
        double seconds = 3.35 * (bin % BINS_PER_PULSE) / (BINS_PER_PULSE - 1);
        return StrictMath.cos(2 * Math.PI * (1.25 * seconds - seconds * seconds / 6.7));
    }

    /** The same readout on the test stretch of another trial. */
    double testErrorOn(Spikes otherTrial) {
        return error(output(traces(otherTrial), FIRST_TEST_BIN, BINS), FIRST_TEST_BIN);
    }

    private static double[][] traces(Spikes spikes) {
        double[][] rows = BinnedTraces.queued(BIN_MICROS, TRACE_TAU_SECONDS).of(spikes, Sheets.NEURONS, 0, BINS + 1);
        return Arrays.copyOfRange(rows, 1, rows.length);
    }

    private double[] output(double[][] traces, int fromBin, int toBin) {
        return Arrays.stream(traces, fromBin, toBin)
                .mapToDouble(row -> readout.predict(row, 0))
                .toArray();
    }

    private static double error(double[] output, int firstBin) {
        return IntStream.range(0, output.length)
                .mapToDouble(i -> output[i] - target(firstBin + i))
                .map(error -> error * error)
                .average()
                .orElseThrow();
    }
}
