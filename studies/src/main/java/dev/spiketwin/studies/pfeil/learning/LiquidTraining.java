package dev.spiketwin.studies.pfeil.learning;

import dev.spiketwin.device.NetworkRunner;
import dev.spiketwin.device.spikey.Spikey;
import dev.spiketwin.learn.plasticity.Tempotron;
import dev.spiketwin.spike.Spikes;
import java.util.ArrayList;
import java.util.List;

/**
 * Teaches the readout, with the chip in the loop, to fire during the last segment if an earlier one came from X. The host
 * keeps real-valued weights and writes them to the chip after each error.
 */
final class LiquidTraining {
    static final int ITERATIONS = 1000;
    static final int BLOCK = 50;

    // Ours: the rate starts here and falls by a factor of e in so many iterations.
    static final double FIRST_RATE = 0.05;
    static final double DECAY_ITERATIONS = 400;

    private static final double INITIAL_WEIGHT = 0.1;
    private static final int TEST_PATTERNS = 200;
    private static final int KEPT_RUNS = 12;
    private static final long DELAY_MICROS = Math.round(1e6 * Spikey.DELAY_SECONDS);

    /** A test pattern's activity, and whether the readout should have fired. */
    record Example(Liquid.Run run, boolean fromX) {}

    /** The share of right answers in each block of training. */
    final double[] learningCurve = new double[ITERATIONS / BLOCK];

    final List<Example> examples = new ArrayList<>();
    final long windowStartMicros;

    private final Liquid liquid;
    private final NetworkRunner runner;
    private final SegmentTask task;
    private final int segmentsBack;
    private final Tempotron tempotron = Tempotron.builder(Liquid.EXCITATORY, Liquid.INHIBITORY)
            .timeConstantsSeconds(Liquid.MEMBRANE_SECONDS, Liquid.SYNAPSE_SECONDS)
            .initialWeights(afferent -> INITIAL_WEIGHT)
            .learningRate(iteration -> FIRST_RATE * StrictMath.exp(-iteration / DECAY_ITERATIONS))
            .build();

    LiquidTraining(Liquid liquid, NetworkRunner runner, SegmentTask task, int segmentsBack) {
        this.liquid = liquid;
        this.runner = runner;
        this.task = task;
        this.segmentsBack = segmentsBack;
        windowStartMicros = task.durationMicros() - SegmentTask.SEGMENT_MICROS;
        liquid.load(runner, tempotron.weights());
    }

    LiquidTraining train() {
        for (int iteration = 0; iteration < ITERATIONS; iteration++) {
            Example example = present(task.pattern("training", iteration));
            Spikes arrivals = example.run().liquid().shifted(DELAY_MICROS);
            if (tempotron.learn(arrivals, example.run().responseFrom(windowStartMicros), example.fromX())) {
                learningCurve[iteration / BLOCK] += 1.0 / BLOCK;
            } else {
                liquid.load(runner, tempotron.weights());
            }
        }
        return this;
    }

    /** The percentage of new patterns that the readout gets right. */
    double test() {
        examples.clear();
        int right = 0;
        for (int i = 0; i < TEST_PATTERNS; i++) {
            Example example = present(task.pattern("test", i));
            right += example.run().responseFrom(windowStartMicros).fired() == example.fromX() ? 1 : 0;
            if (i < KEPT_RUNS) {
                examples.add(example);
            }
        }
        return 100.0 * right / TEST_PATTERNS;
    }

    double[] weights() {
        return tempotron.weights();
    }

    private Example present(SegmentTask.Pattern pattern) {
        return new Example(
                liquid.present(runner, pattern, task.durationMicros()),
                pattern.fromX().get(segmentsBack));
    }
}
