package dev.spiketwin.studies.cattaneo;

import dev.spiketwin.device.dynapse.DynapseTwin;
import dev.spiketwin.device.dynapse.reservoir.ChipReservoir;
import dev.spiketwin.device.dynapse.stimulus.Stimulus;
import dev.spiketwin.studies.Statistics;
import java.util.Arrays;

/** How long a reservoir's activity outlasts its input (Cattaneo 2018, 6.4.1). */
final class Inertia {
    static final double BIN_SECONDS = 0.1;
    static final double INPUT_SECONDS = 2;
    private static final long BIN_MICROS = 100_000;
    private static final int INPUT_BINS = 20;
    private static final int BINS = 90;
    private static final int BASE_BINS = 15;
    /** He judged the return to the base level by eye. Here it is the loss of this share of the excess. */
    private static final double FADED_SHARE = 0.9;

    /** The mean rate of a neuron in each bin from the start of the input, over all repetitions. */
    final double[] rateHz = new double[BINS];

    Inertia(ChipReservoir reservoir, DynapseTwin.Builder chip, int repetitions) {
        long periodMicros = BINS * BIN_MICROS;
        Stimulus period = Task.sine(1).then(Task.sine(2)).lasting(periodMicros);
        double hzPerSpike = 1 / (BIN_SECONDS * repetitions * reservoir.neurons().size());
        // The first period is left out, because it may wake loops that then stay active.
        reservoir
                .respond(chip, period.repeated(1 + repetitions))
                .between(periodMicros, Long.MAX_VALUE)
                .forEach((micros, neuron) -> rateHz[(int) (micros % periodMicros / BIN_MICROS)] += hzPerSpike);
    }

    double baseHz() {
        return Statistics.mean(rateHz, BINS - BASE_BINS, BINS);
    }

    /** The rate above the base level, as a share of that in the input's last half second. */
    double[] excess() {
        double base = baseHz();
        double driven = Statistics.mean(rateHz, INPUT_BINS - 5, INPUT_BINS) - base;
        return Arrays.stream(rateHz).map(rate -> (rate - base) / driven).toArray();
    }

    /** From the end of the input until the excess has faded, interpolated between the bins' centres. */
    double seconds() {
        double[] excess = excess();
        double level = 1 - FADED_SHARE;
        int bin = INPUT_BINS;
        while (bin < BINS - 1 && excess[bin] > level) {
            bin++;
        }
        double beyond = (level - excess[bin]) / (excess[bin - 1] - excess[bin]);
        return Math.max(0, (bin + 0.5 - beyond - INPUT_BINS) * BIN_SECONDS);
    }
}
