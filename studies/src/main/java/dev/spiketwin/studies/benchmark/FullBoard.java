package dev.spiketwin.studies.benchmark;

import dev.spiketwin.Parallel;
import dev.spiketwin.RandomStream;
import dev.spiketwin.Seeds;
import dev.spiketwin.device.dynapse.Bias;
import dev.spiketwin.device.dynapse.BiasSolver;
import dev.spiketwin.device.dynapse.BiasValue;
import dev.spiketwin.device.dynapse.BoardBiases;
import dev.spiketwin.device.dynapse.Calibration;
import dev.spiketwin.device.dynapse.Connection;
import dev.spiketwin.device.dynapse.CoreAddress;
import dev.spiketwin.device.dynapse.CoreBiases;
import dev.spiketwin.device.dynapse.DynapseConfig;
import dev.spiketwin.device.dynapse.DynapseTwin;
import dev.spiketwin.device.dynapse.GeneratorAddress;
import dev.spiketwin.device.dynapse.NeuronAddress;
import dev.spiketwin.device.dynapse.SynapseType;
import dev.spiketwin.spike.SpikeSink;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * DYNAP-SE twins at about 20 Hz. Each neuron has 16 inputs at 40 Hz, and 32 slow excitatory, 8 fast inhibitory and 8
 * shunting CAMs from neurons of its own chip. More than 4,096 neurons take several boards.
 */
public final class FullBoard {
    /** The generator's sources take the tags 1 to 64, so the real neurons with those tags send to nobody. */
    private static final int INPUTS = 64;

    private static final double INPUT_RATE_HZ = 40;
    private static final long CHUNK_MICROS = 100_000;

    /** About 80 us, which keeps the synapses near their linear regime, where those of the peer's network are. */
    private static final BiasValue WIDE_PULSES = BiasValue.of(3, 60);

    private FullBoard() {}

    static long run(int neurons, long durationMicros, Calibration calibration, long chipSeed, long seed, int threads) {
        List<Integer> boards = IntStream.rangeClosed(0, (neurons - 1) / NeuronAddress.NEURONS)
                .boxed()
                .toList();
        List<Long> spikesByBoard = Parallel.map(boards, threads, board -> {
            int onBoard = Math.min(NeuronAddress.NEURONS, neurons - board * NeuronAddress.NEURONS);
            DynapseTwin twin = twin(onBoard, calibration, chipSeed + board, seed + board);
            drive(twin, onBoard, durationMicros, seed + board, SpikeSink.DISCARD, SpikeSink.DISCARD);
            return twin.eventCounts().spikes();
        });
        return spikesByBoard.stream().mapToLong(Long::longValue).sum();
    }

    /** One board, whose first neurons are in use. */
    public static DynapseTwin twin(int neurons, Calibration calibration, long chipSeed, long seed) {
        return DynapseTwin.builder()
                .calibration(calibration)
                .chipSeed(chipSeed)
                .noiseSeed(seed)
                .stepMicros(Benchmark.STEP_MICROS)
                .build(new DynapseConfig(
                        connections(neurons, Seeds.random(seed, "wiring")), biases(neurons, calibration)));
    }

    /** Runs a board on its Poisson input, and reports the generator's events and the board's spikes. */
    public static void drive(
            DynapseTwin twin, int neurons, long durationMicros, long seed, SpikeSink input, SpikeSink output) {
        RandomStream random = Seeds.random(seed, "input");
        int chips = (neurons - 1) / NeuronAddress.NEURONS_PER_CHIP + 1;
        double meanGapMicros = 1e6 / (INPUT_RATE_HZ * INPUTS * chips);
        double nextMicros = 0;
        for (long fromMicros = 0; fromMicros < durationMicros; fromMicros += CHUNK_MICROS) {
            long toMicros = Math.min(durationMicros, fromMicros + CHUNK_MICROS);
            for (; nextMicros < toMicros; nextMicros += meanGapMicros * random.nextExponential()) {
                GeneratorAddress event = new GeneratorAddress(
                        random.nextInt(chips), 0, 1 + random.nextInt(INPUTS), GeneratorAddress.ALL_CORES);
                twin.inject((long) nextMicros, event.code());
                input.accept((long) nextMicros, event.code());
            }
            twin.advanceTo(toMicros, output);
        }
    }

    private static List<Connection> connections(int neurons, RandomStream random) {
        NeuronAddress[] addresses = new NeuronAddress[NeuronAddress.NEURONS + 1 + INPUTS];
        Arrays.setAll(addresses, NeuronAddress::ofIndex);
        List<Connection> connections = new ArrayList<>(neurons * Connection.CAMS_PER_NEURON);
        for (int index = 0; index < neurons; index++) {
            NeuronAddress target = addresses[index];
            int firstOfChip = target.chip() * NeuronAddress.NEURONS_PER_CHIP;
            int senders = Math.min(NeuronAddress.NEURONS_PER_CHIP, neurons - firstOfChip) - (INPUTS + 1);
            for (int cam = 0; cam < Connection.CAMS_PER_NEURON; cam++) {
                SynapseType type = typeOfCam(cam);
                if (type == SynapseType.FAST_EXCITATORY) {
                    connections.add(new Connection(
                            addresses[NeuronAddress.NEURONS + 1 + random.nextInt(INPUTS)], type, 1, target));
                } else if (senders > 0) {
                    NeuronAddress source = addresses[firstOfChip + INPUTS + 1 + random.nextInt(senders)];
                    connections.add(new Connection(source, type, 1, target));
                }
            }
        }
        return connections;
    }

    private static SynapseType typeOfCam(int cam) {
        return switch (cam / 8) {
            case 0, 1 -> SynapseType.FAST_EXCITATORY;
            case 2 -> SynapseType.FAST_INHIBITORY;
            case 3 -> SynapseType.SLOW_INHIBITORY;
            default -> SynapseType.SLOW_EXCITATORY;
        };
    }

    private static BoardBiases biases(int neurons, Calibration calibration) {
        CoreBiases core = BiasSolver.of(calibration)
                .with(Bias.PULSE_PWLK_P, WIDE_PULSES)
                .withMembraneTau(0.01)
                .withSynapse(SynapseType.FAST_EXCITATORY, 5e-3, 0.167)
                .withSynapse(SynapseType.SLOW_EXCITATORY, 50e-3, 0.03)
                .withSynapse(SynapseType.FAST_INHIBITORY, 5e-3, 0.1)
                .withSynapse(SynapseType.SLOW_INHIBITORY, 20e-3, 0.2)
                .withAdaptation(0.1, 0.5)
                .biases();
        BoardBiases biases = BoardBiases.SILENT;
        for (CoreAddress address : CoreAddress.all().subList(0, (neurons - 1) / NeuronAddress.NEURONS_PER_CORE + 1)) {
            biases = biases.with(address, core);
        }
        return biases;
    }
}
