package dev.spiketwin.device.dynapse;

import dev.spiketwin.RandomStream;
import dev.spiketwin.Seeds;
import java.util.Arrays;

/**
 * How one neuron's transistors deviate from the typical, in standard deviations. It depends only on the chip seed,
 * the neuron's address and the temperature, so a specimen stays itself under any network, biases or calibration.
 */
final class Mismatch {
    /** The adaptation circuit's index among a neuron's filters, after the codes of the four synapse types. */
    static final int ADAPTATION = 4;

    private static final int FILTERS = 5;
    private static final double LIMIT = 4;

    /** A transistor of the neuron itself. The sign says whether more of it makes the neuron more excitable. */
    enum Soma {
        LEAK(-1),
        LEAK_FLOOR(-1),
        GAIN(1),
        GAIN_FLOOR(1),
        FEEDBACK(1),
        DC(1),
        DARK(1),
        NMDA_GATE(-1),
        REFRACTORY(-1),
        SATURATION(1);

        private final int sign;

        Soma(int sign) {
            this.sign = sign;
        }
    }

    /** A transistor of a filter. The sign says whether more of it raises the filter's output. */
    enum Filter {
        LEAK(-1),
        LEAK_FLOOR(-1),
        GAIN(1),
        GAIN_FLOOR(1),
        WEIGHT(1),
        JUNCTION(1),
        DARK(1);

        private final int sign;

        Filter(int sign) {
            this.sign = sign;
        }
    }

    private static final Soma[] SOMA = Soma.values();
    private static final Filter[] FILTER = Filter.values();

    static final Mismatch NONE = new Mismatch();

    /** No neuron of any specimen is more excitable. */
    static final Mismatch MOST_EXCITABLE = mostExcitable();

    private final double[] soma = new double[SOMA.length];
    private final double[][] filters = new double[FILTERS][FILTER.length];

    private Mismatch() {}

    static Mismatch of(long chipSeed, NeuronAddress neuron, Temperature temperature) {
        RandomStream random = Seeds.random(Seeds.derive(chipSeed, neuron.index()), "neuron");
        Mismatch mismatch = new Mismatch();
        Arrays.setAll(mismatch.soma, unused -> deviation(random));
        for (double[] filter : mismatch.filters) {
            Arrays.setAll(filter, unused -> deviation(random));
        }
        if (!temperature.isReference()) {
            RandomStream drifts = Seeds.random(Seeds.derive(chipSeed, neuron.index()), "neuron drift");
            drift(mismatch.soma, temperature, drifts);
            Arrays.stream(mismatch.filters).forEach(filter -> drift(filter, temperature, drifts));
        }
        return mismatch;
    }

    /** The deviations of a neuron's first CAM entries. */
    static double[] ofCams(long chipSeed, NeuronAddress neuron, int count, Temperature temperature) {
        RandomStream random = Seeds.random(Seeds.derive(chipSeed, neuron.index()), "cams");
        double[] deviations = new double[count];
        Arrays.setAll(deviations, unused -> deviation(random));
        if (!temperature.isReference()) {
            drift(deviations, temperature, Seeds.random(Seeds.derive(chipSeed, neuron.index()), "cam drift"));
        }
        return deviations;
    }

    private static void drift(double[] deviations, Temperature temperature, RandomStream random) {
        Arrays.setAll(deviations, i -> limited(temperature.deviation(deviations[i], deviation(random))));
    }

    private static double deviation(RandomStream random) {
        return limited(random.nextGaussian());
    }

    private static double limited(double deviation) {
        return Math.max(-LIMIT, Math.min(LIMIT, deviation));
    }

    private static Mismatch mostExcitable() {
        Mismatch mismatch = new Mismatch();
        Arrays.setAll(mismatch.soma, i -> LIMIT * SOMA[i].sign);
        for (int filter = 0; filter < FILTERS; filter++) {
            int effect = filter != ADAPTATION && SynapseType.ofCode(filter).isExcitatory() ? 1 : -1;
            Arrays.setAll(mismatch.filters[filter], i -> LIMIT * effect * FILTER[i].sign);
        }
        return mismatch;
    }

    @SuppressWarnings("EnumOrdinal") // Declaration order is the order of the draws.
    double of(Soma transistor) {
        return soma[transistor.ordinal()];
    }

    @SuppressWarnings("EnumOrdinal")
    double of(int filter, Filter transistor) {
        return filters[filter][transistor.ordinal()];
    }
}
