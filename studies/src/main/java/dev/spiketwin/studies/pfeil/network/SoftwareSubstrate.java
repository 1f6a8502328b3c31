package dev.spiketwin.studies.pfeil.network;

import dev.spiketwin.RandomStream;
import dev.spiketwin.Seeds;
import dev.spiketwin.device.NetworkRunner;
import dev.spiketwin.network.Lif;
import dev.spiketwin.network.Network;
import dev.spiketwin.network.NeuronModel;
import dev.spiketwin.network.Projection;
import java.util.stream.DoubleStream;

/** The first software control: current-based neurons without noise, which differ only in their thresholds. */
final class SoftwareSubstrate implements InhibitoryNetwork.Substrate {
    /**
     * Ours, at the chip's fan-in. It falls as the root of the fan-in, which keeps the input fluctuating; in proportion to it,
     * a large network would fire like a clock.
     */
    static final double WEIGHT_PA = 100;

    private static final double THRESHOLD_MV = -62;
    private static final double RESET_MV = -80;

    private final double[] thresholds;
    private final double[] starts;
    private final int fanIn;

    SoftwareSubstrate(int size, int fanIn, double thresholdSdMillivolts, long seed) {
        this.fanIn = fanIn;
        RandomStream random = Seeds.random(seed, "thresholds");
        thresholds = DoubleStream.generate(() -> THRESHOLD_MV + thresholdSdMillivolts * random.nextGaussian())
                .filter(threshold -> threshold > RESET_MV + 1)
                .limit(size)
                .toArray();
        // Identical neurons that started alike would fire in lockstep for ever.
        starts = DoubleStream.generate(() -> -10 - 18 * random.nextDouble())
                .limit(size)
                .toArray();
    }

    @Override
    public NeuronModel model(int neuron) {
        NeuronModel shared = Lif.currentBased()
                .with(Lif.LEAK_NS, 10)
                .with(Lif.REST_MV, -52)
                .with(Lif.RESET_MV, RESET_MV)
                .with(Lif.REFRACTORY_S, 1e-4)
                .with(Lif.INHIBITORY_TAU_S, 5e-3);
        return neuron == InhibitoryNetwork.ALL
                ? shared.with(Lif.THRESHOLD_MV, thresholds).with(Lif.START_ABOVE_REST_MV, starts)
                : shared.with(Lif.THRESHOLD_MV, thresholds[neuron]);
    }

    @Override
    public double weight() {
        return WEIGHT_PA * Math.sqrt((double) DecorrelationStudy.FAN_IN / fanIn);
    }

    @Override
    public double delaySeconds() {
        return 1e-3;
    }

    @Override
    public NetworkRunner load(Network network, Projection projection, int[] sources, int[] targets, int stepMicros) {
        return NetworkRunner.ideal(network, stepMicros);
    }
}
