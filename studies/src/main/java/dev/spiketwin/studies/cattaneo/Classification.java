package dev.spiketwin.studies.cattaneo;

import dev.spiketwin.Seeds;
import dev.spiketwin.device.dynapse.DynapseTwin;
import dev.spiketwin.device.dynapse.reservoir.ChipReservoir;
import dev.spiketwin.learn.BlockedRidge;
import dev.spiketwin.learn.LinearReadout;
import dev.spiketwin.spike.ExponentialTraces;
import dev.spiketwin.spike.Spikes;
import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/**
 * One task on one chip, by Cattaneo's protocol. A ridge readout of the neurons' traces is smoothed over a sliding
 * window, and fitted to the class wherever that window lies within one sample of a training run. In a separate test run,
 * its value at the end of each sample decides.
 */
final class Classification {
    static final long STEP_MICROS = 50_000;
    private static final int SAMPLES = 50;
    private static final double TRACE_TAU_SECONDS = 0.05;
    /** His window was a whole sample. That would do the remembering in the reservoir's place, so ours is 0.4 s. */
    private static final int SMOOTHING_STEPS = 8;

    private static final int BLOCKS = 3;
    private static final double[] RELATIVE_PENALTIES = {1e-5, 1e-4, 1e-3, 1e-2, 0.1, 1};

    final Task.Samples test;
    /** The smoothed output over the test run, at the end of each step. */
    final double[] output;
    /** The mean of the traces over the test run, in Hz. */
    final double[] activityHz;

    final double accuracyPercent;

    Classification(Task task, ChipReservoir reservoir, DynapseTwin.Builder chip, long seed) {
        int stepsPerSample = (int) (task.sampleMicros() / STEP_MICROS);
        Task.Samples training = task.samples(SAMPLES, Seeds.derive(seed, "training"));
        LinearReadout readout =
                fit(traces(reservoir, chip.noiseSeed(Seeds.derive(seed, "training")), training), training);
        test = task.samples(SAMPLES, Seeds.derive(seed, "test"));
        double[][] traces = traces(reservoir, chip.noiseSeed(Seeds.derive(seed, "test")), test);
        output = Arrays.stream(traces)
                .mapToDouble(row -> readout.predict(row, 0))
                .toArray();
        activityHz = Arrays.stream(traces)
                .mapToDouble(row -> Arrays.stream(row).sum() / row.length / TRACE_TAU_SECONDS)
                .toArray();
        long right = IntStream.range(0, SAMPLES)
                .filter(i -> (output[(i + 1) * stepsPerSample - 1] >= 0.5 ? 1 : 0)
                        == test.classes().get(i))
                .count();
        accuracyPercent = 100.0 * (double) right / SAMPLES;
    }

    private static double[][] traces(ChipReservoir reservoir, DynapseTwin.Builder chip, Task.Samples samples) {
        long[] times = LongStream.rangeClosed(1, samples.stimulus().durationMicros() / STEP_MICROS)
                .map(step -> step * STEP_MICROS)
                .toArray();
        Spikes spikes = reservoir.respond(chip, samples.stimulus());
        return smoothed(ExponentialTraces.sample(spikes, reservoir.neurons().size(), TRACE_TAU_SECONDS, times));
    }

    private static LinearReadout fit(double[][] traces, Task.Samples samples) {
        int stepsPerSample = traces.length / SAMPLES;
        BlockedRidge blocks = new BlockedRidge(BLOCKS, traces[0].length, 1);
        for (int row = 0; row < traces.length; row++) {
            int sample = row / stepsPerSample;
            if (row % stepsPerSample >= SMOOTHING_STEPS - 1) {
                blocks.block(sample * BLOCKS / SAMPLES)
                        .add(traces[row], samples.classes().get(sample));
            }
        }
        return blocks.all().solve(blocks.bestRelativeAlpha(RELATIVE_PENALTIES));
    }

    /** The readout is linear, so smoothing what it reads smooths its output. */
    private static double[][] smoothed(double[][] rows) {
        double[][] means = new double[rows.length][rows[0].length];
        for (int row = 0; row < rows.length; row++) {
            int first = Math.max(0, row + 1 - SMOOTHING_STEPS);
            for (int earlier = first; earlier <= row; earlier++) {
                for (int neuron = 0; neuron < means[row].length; neuron++) {
                    means[row][neuron] += rows[earlier][neuron] / (row + 1 - first);
                }
            }
        }
        return means;
    }
}
