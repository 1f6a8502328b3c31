package dev.spiketwin.network;

import dev.spiketwin.RandomStream;
import dev.spiketwin.Seeds;
import dev.spiketwin.internal.Require;

/**
 * The graph of a reservoir whose neurons connect more often the nearer they are. A fifth of the neurons, chosen at
 * random, inhibit all their targets, and the rest excite them. Recurrent weights are 1. Each of two excitatory input
 * channels, UP and DOWN, reaches a neuron with a chance of 0.3 and a whole weight of about 3. Immutable.
 */
public final class ReservoirTopology {
    private static final int INPUT_CHANNELS = 2;
    private static final double INHIBITORY_SHARE = 0.2;
    private static final double INPUT_CHANCE = 0.3;
    private static final double INPUT_WEIGHT_MEAN = 2;
    private static final double INPUT_WEIGHT_DEVIATION = 2;

    private static final int SHEET_SIDE = 16;
    private static final double SHEET_REACH = 2;
    private static final double SHEET_EXCITATORY_PEAK = 0.3;
    private static final double SHEET_INHIBITORY_PEAK = 2;

    private static final int COLUMN_SIDE = 4;
    private static final int COLUMN_HEIGHT = 16;
    private static final int MAX_COLUMNS = 16;
    private static final double COLUMN_REACH = 3;
    /** By source and then target, excitatory first. */
    private static final double[][] COLUMN_PEAKS = {{0.3, 0.2}, {0.4, 0.1}};

    private final boolean[] inhibitory;
    private final Synapses recurrent;
    private final Synapses input;

    private ReservoirTopology(boolean[] inhibitory, Synapses recurrent, Synapses input) {
        this.inhibitory = inhibitory;
        this.recurrent = recurrent;
        this.input = input;
    }

    /**
     * The 16 x 16 sheet of Liu (2019, 3.2.1). The chance of a synapse is {@code C exp(-d^2 / 8)}, at most 1, with C = 0.3
     * from an excitatory neuron and 2 from an inhibitory one. A neuron may connect to itself.
     */
    public static ReservoirTopology sheet(long seed) {
        boolean[] inhibitory = chooseInhibitory(SHEET_SIDE * SHEET_SIDE, seed);
        return wired(inhibitory, seed, (source, target) -> {
            int squared = square(source % SHEET_SIDE - target % SHEET_SIDE)
                    + square(source / SHEET_SIDE - target / SHEET_SIDE);
            double peak = inhibitory[source] ? SHEET_INHIBITORY_PEAK : SHEET_EXCITATORY_PEAK;
            return peak * StrictMath.exp(-squared / (2 * SHEET_REACH * SHEET_REACH));
        });
    }

    /**
     * Columns of 4 x 4 x 16 neurons side by side, after Maass et al. (2002) as in Cattaneo (2018, appendix A). Each
     * column is 256 consecutive neurons. The chance of a synapse is {@code C exp(-(d / 3)^2)}, with C = 0.3 from
     * excitatory to excitatory neurons, 0.2 to inhibitory ones, 0.4 back from those, and 0.1 among them.
     */
    public static ReservoirTopology columns(int count, long seed) {
        int perRow = COLUMN_SIDE * COLUMN_HEIGHT;
        int size = Require.inRange("the column count", count, 1, MAX_COLUMNS) * COLUMN_SIDE * perRow;
        boolean[] inhibitory = chooseInhibitory(size, seed);
        return wired(inhibitory, seed, (source, target) -> {
            int squared = square(source % COLUMN_HEIGHT - target % COLUMN_HEIGHT)
                    + square(source % perRow / COLUMN_HEIGHT - target % perRow / COLUMN_HEIGHT)
                    + square(source / perRow - target / perRow);
            double peak = COLUMN_PEAKS[inhibitory[source] ? 1 : 0][inhibitory[target] ? 1 : 0];
            return squared == 0 ? 0 : peak * StrictMath.exp(-squared / (COLUMN_REACH * COLUMN_REACH));
        });
    }

    private static int square(int value) {
        return value * value;
    }

    private static boolean[] chooseInhibitory(int size, long seed) {
        RandomStream random = Seeds.random(seed, "inhibitory neurons");
        boolean[] inhibitory = new boolean[size];
        long wanted = Math.round(INHIBITORY_SHARE * size);
        for (int neuron = 0; neuron < size; neuron++) {
            inhibitory[neuron] = random.nextInt(size - neuron) < wanted;
            wanted -= inhibitory[neuron] ? 1 : 0;
        }
        return inhibitory;
    }

    private static ReservoirTopology wired(boolean[] inhibitory, long seed, ConnectionRule.Chance chance) {
        int size = inhibitory.length;
        RandomStream random = Seeds.random(seed, "input weights");
        Synapses input = Synapses.of(
                        INPUT_CHANNELS, size, ConnectionRule.probability(INPUT_CHANCE), 1, Seeds.derive(seed, "input"))
                .withWeights((source, target, unused) -> inputWeight(random));
        return new ReservoirTopology(
                inhibitory, Synapses.of(size, size, ConnectionRule.probability(chance), 1, seed), input);
    }

    // Cattaneo keeps the positive draws of a normal distribution. Rounded up, they are like those in Liu's file.
    private static double inputWeight(RandomStream random) {
        double weight = 0;
        while (weight <= 0) {
            weight = INPUT_WEIGHT_MEAN + INPUT_WEIGHT_DEVIATION * random.nextGaussian();
        }
        return Math.ceil(weight);
    }

    public int size() {
        return inhibitory.length;
    }

    public boolean isInhibitory(int neuron) {
        return inhibitory[Require.inRange("the neuron", neuron, 0, size() - 1)];
    }

    /** The synapses that excitatory neurons make. */
    public Synapses excitation() {
        return fromKind(false);
    }

    /** The synapses that inhibitory neurons make. */
    public Synapses inhibition() {
        return fromKind(true);
    }

    private Synapses fromKind(boolean inhibits) {
        Synapses.Builder chosen = Synapses.builder(size(), size());
        recurrent.forEach((source, target, weight) -> {
            if (inhibitory[source] == inhibits) {
                chosen.add(source, target, weight);
            }
        });
        return chosen.build();
    }

    /** The synapses of channel 0, UP, and channel 1, DOWN. */
    public Synapses input() {
        return input;
    }

    /** The same neurons and input, unconnected. */
    public ReservoirTopology withoutRecurrence() {
        return new ReservoirTopology(
                inhibitory, Synapses.builder(size(), size()).build(), input);
    }
}
