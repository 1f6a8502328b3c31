package dev.spiketwin.detect;

import static dev.spiketwin.device.dynapse.SynapseType.FAST_EXCITATORY;
import static dev.spiketwin.device.dynapse.SynapseType.FAST_INHIBITORY;
import static dev.spiketwin.device.dynapse.SynapseType.SLOW_EXCITATORY;
import static dev.spiketwin.device.dynapse.SynapseType.SLOW_INHIBITORY;

import dev.spiketwin.RandomStream;
import dev.spiketwin.Seeds;
import dev.spiketwin.detect.internal.ReservoirDesign.Chip;
import dev.spiketwin.device.dynapse.BiasSolver;
import dev.spiketwin.device.dynapse.BoardBiases;
import dev.spiketwin.device.dynapse.Calibration;
import dev.spiketwin.device.dynapse.Connection;
import dev.spiketwin.device.dynapse.CoreAddress;
import dev.spiketwin.device.dynapse.CoreBiases;
import dev.spiketwin.device.dynapse.DynapseConfig;
import dev.spiketwin.device.dynapse.NeuronAddress;
import dev.spiketwin.device.dynapse.SynapseType;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Designs a random reservoir on cores C1 to C3 of chip U0, the chip that the spike generator feeds. C0 stays free for
 * marker neurons. The neurons of a pool are wired alike and read out together, so mismatch spreads their thresholds
 * but leaves their sum much the same on every specimen.
 *
 * <p>A pool is excited by one direction of the input and inhibited by the other. Its current is then the signal less
 * the signal's recent mean, over the core's synaptic time constant: the slope on the fast core, whole waves on the
 * slow one. Slower synapses connect the pools at random.
 */
final class RandomReservoir {
    private static final int CORES = 3;
    private static final int POOLS_PER_CORE = 8;

    static final int POOLS = CORES * POOLS_PER_CORE;
    static final int USUAL_NEURONS = 24 * POOLS;
    static final int MAX_NEURONS = CORES * NeuronAddress.NEURONS_PER_CORE;

    private static final double[] INPUT_TAUS_SECONDS = {0.008, 0.03, 0.12};
    private static final double[] INPUT_STRENGTHS = {0.09, 0.16, 0.4};

    /** A fast membrane needs large currents, which lie clear of the leakage floors and their wide mismatch. */
    private static final double MEMBRANE_TAU_SECONDS = 0.008;

    private static final double REFRACTORY_SECONDS = 0.004;
    private static final double RESTING_DRIVE = 0.4;
    private static final double MIN_INPUT_CAMS = 2;
    private static final double MAX_INPUT_CAMS = 12;
    private static final double MIN_INHIBITION_SHARE = 0.9;
    private static final double MAX_INHIBITION_SHARE = 1.6;

    private static final double RECURRENT_TAU_SECONDS = 0.1;
    private static final double RECURRENT_EXCITATION = 0.1;

    /** Any slower, and its dark current would shunt the whole core at rest. */
    private static final double SHUNT_TAU_SECONDS = 0.012;

    private static final double RECURRENT_INHIBITION = 0.5;
    private static final double RECURRENT_CHANCE = 0.5;

    private final int poolSize;
    private final RandomStream random;
    private final List<List<NeuronAddress>> pools = new ArrayList<>();
    private final List<Connection> connections = new ArrayList<>();

    private RandomReservoir(int poolSize, long wiringSeed) {
        this.poolSize = poolSize;
        random = Seeds.random(wiringSeed, "random reservoir");
        for (int core = 0; core < CORES; core++) {
            for (int pool = 0; pool < POOLS_PER_CORE; pool++) {
                pools.add(IntStream.range(pool * poolSize, (pool + 1) * poolSize)
                        .mapToObj(address(core)::neuron)
                        .toList());
            }
        }
        for (int pool = 0; pool < pools.size(); pool++) {
            connectInput(pools.get(pool), pool % POOLS_PER_CORE);
            connectRecurrently(pools.get(pool), SLOW_EXCITATORY);
            connectRecurrently(pools.get(pool), SLOW_INHIBITORY);
        }
    }

    static Chip design(TrainerSettings settings) {
        RandomReservoir wiring = new RandomReservoir(settings.neurons / POOLS, settings.wiringSeed);
        BoardBiases biases = BoardBiases.SILENT;
        for (int core = 0; core < CORES; core++) {
            biases = biases.with(address(core), biasesOf(core, settings.calibration))
                    .withTau2From(address(core), POOLS_PER_CORE * wiring.poolSize);
        }
        return settings.onChip(new DynapseConfig(wiring.connections, biases), wiring.pools);
    }

    private static CoreAddress address(int core) {
        return new CoreAddress(0, 1 + core);
    }

    private static CoreBiases biasesOf(int core, Calibration calibration) {
        return BiasSolver.of(calibration)
                .withMembraneTau(MEMBRANE_TAU_SECONDS)
                .withRefractoryTime(REFRACTORY_SECONDS)
                .withSynapse(FAST_EXCITATORY, INPUT_TAUS_SECONDS[core], INPUT_STRENGTHS[core])
                .withSynapse(FAST_INHIBITORY, INPUT_TAUS_SECONDS[core], INPUT_STRENGTHS[core])
                .withSynapse(SLOW_EXCITATORY, RECURRENT_TAU_SECONDS, RECURRENT_EXCITATION)
                .withSynapse(SLOW_INHIBITORY, SHUNT_TAU_SECONDS, RECURRENT_INHIBITION)
                .withRestingDrive(RESTING_DRIVE)
                .biases();
    }

    /** Each pool draws its weight from its own part of the range, so that no seed leaves a part out. */
    private void connectInput(List<NeuronAddress> pool, int indexInCore) {
        int pair = indexInCore / 2;
        double position = (pair + random.nextDouble()) / (POOLS_PER_CORE / 2.0);
        double cams = MIN_INPUT_CAMS * StrictMath.pow(MAX_INPUT_CAMS / MIN_INPUT_CAMS, position);
        double inhibition = MIN_INHIBITION_SHARE + random.nextDouble() * (MAX_INHIBITION_SHARE - MIN_INHIBITION_SHARE);
        boolean rising = indexInCore % 2 == 0;
        for (NeuronAddress neuron : pool) {
            connect(rising ? Chip.UP : Chip.DOWN, FAST_EXCITATORY, (int) Math.round(cams), neuron);
            connect(rising ? Chip.DOWN : Chip.UP, FAST_INHIBITORY, (int) Math.round(cams * inhibition), neuron);
        }
    }

    private void connectRecurrently(List<NeuronAddress> pool, SynapseType type) {
        List<NeuronAddress> source = pools.get(random.nextInt(pools.size()));
        int shift = random.nextInt(poolSize);
        if (random.nextDouble() < RECURRENT_CHANCE) {
            for (int i = 0; i < poolSize; i++) {
                connect(source.get((i + shift) % poolSize), type, 1, pool.get(i));
            }
        }
    }

    private void connect(NeuronAddress source, SynapseType type, int cams, NeuronAddress target) {
        if (cams > 0) {
            connections.add(new Connection(source, type, cams, target));
        }
    }
}
