package dev.spiketwin.detect.internal;

import dev.spiketwin.InputException;
import dev.spiketwin.device.dynapse.Calibration;
import dev.spiketwin.device.dynapse.DynapseConfig;
import dev.spiketwin.device.dynapse.NeuronAddress;
import dev.spiketwin.internal.Require;
import dev.spiketwin.learn.EchoStateNetwork;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** The middle stage of a detector, which turns UP and DOWN spikes into the activity of some channels. */
public sealed interface ReservoirDesign {
    int channelCount();

    /** The input spikes go straight to the readout. */
    record None() implements ReservoirDesign {
        @Override
        public int channelCount() {
            return 2;
        }
    }

    /** A software network that takes each frame's UP and DOWN counts. Each unit is a channel. */
    record Echo(EchoStateNetwork network) implements ReservoirDesign {
        public Echo {
            Require.inRange("the echo state network's input count", network.inputCount(), 2, 2);
        }

        @Override
        public int channelCount() {
            return network.unitCount();
        }
    }

    /**
     * A network on one specimen of the DYNAP-SE.
     *
     * @param pools for each channel, the {@link NeuronAddress#index} of the neurons whose spikes it counts
     */
    record Chip(
            DynapseConfig config,
            List<List<Integer>> pools,
            Calibration calibration,
            long chipSeed,
            long noiseSeed,
            int stepMicros)
            implements ReservoirDesign {
        /** The sources of the spike generator that Liu's networks use too. */
        public static final NeuronAddress UP = NeuronAddress.virtual(0, 20);

        public static final NeuronAddress DOWN = NeuronAddress.virtual(0, 21);

        public Chip {
            pools = pools.stream().map(List::copyOf).toList();
            Require.inRange("the time step in microseconds", stepMicros, 10, Layout.FRAME_MICROS);
            if (Layout.FRAME_MICROS % stepMicros != 0) {
                throw new InputException("the time step is " + stepMicros + " us; expected a divisor of "
                        + Layout.FRAME_MICROS + " us, such as 100, 250 or 500");
            }
            Set<Integer> pooled = new HashSet<>();
            for (List<Integer> pool : pools) {
                Require.positive("a pool's size", pool.size());
                for (int neuron : pool) {
                    if (!pooled.add(Require.inRange("a pooled neuron", neuron, 0, NeuronAddress.NEURONS - 1))) {
                        throw new InputException("neuron " + NeuronAddress.ofIndex(neuron) + " is in two pools");
                    }
                }
            }
        }

        @Override
        public int channelCount() {
            return pools.size();
        }

        public Chip withSeeds(long newChipSeed, long newNoiseSeed) {
            return new Chip(config, pools, calibration, newChipSeed, newNoiseSeed, stepMicros);
        }

        public Chip withCalibration(Calibration constants) {
            return new Chip(config, pools, constants, chipSeed, noiseSeed, stepMicros);
        }

        public Chip withStepMicros(int micros) {
            return new Chip(config, pools, calibration, chipSeed, noiseSeed, micros);
        }
    }
}
