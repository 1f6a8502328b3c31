package dev.spiketwin.studies.liu;

import static dev.spiketwin.device.dynapse.SynapseType.SLOW_EXCITATORY;

import dev.spiketwin.Seeds;
import dev.spiketwin.device.dynapse.Calibration;
import dev.spiketwin.device.dynapse.Connection;
import dev.spiketwin.device.dynapse.DynapseConfig;
import dev.spiketwin.device.dynapse.DynapseTwin;
import dev.spiketwin.device.dynapse.NeuronAddress;
import dev.spiketwin.device.dynapse.reservoir.ChipReservoir;
import dev.spiketwin.device.dynapse.reservoir.LiuPresets;
import dev.spiketwin.learn.EchoStateNetwork;
import dev.spiketwin.learn.transfer.ChipStudent;
import dev.spiketwin.learn.transfer.ChipTransfer;
import dev.spiketwin.learn.transfer.HeldNoise;
import dev.spiketwin.learn.transfer.Teachers;
import dev.spiketwin.network.ReservoirTopology;
import dev.spiketwin.studies.Replicate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** The students of reservoir transfer that the studies compare, each with the random reservoirs that match it. */
final class Students {
    static final double SYNAPSE_TAU_SECONDS = 0.1;
    static final double HOLD_SECONDS = 0.2;
    static final double NOISE_RATE_HZ = 100;
    static final int STEP_MICROS = 1000;

    private static final int POOL_SIZE = 4;
    private static final int POOLS_PER_CORE = NeuronAddress.NEURONS_PER_CORE / POOL_SIZE;
    private static final double WINDOW_SECONDS = 1.1;
    private static final int ORDER = 8;
    private static final double LESSON_SECONDS = 30;
    /** Quicker than the noise of the exam, so that all the teacher's modes are stirred. */
    private static final double LESSON_HOLD_SECONDS = 0.1;

    private Students() {}

    static ChipStudent ours(int cores, Calibration calibration) {
        return ChipStudent.standard(calibration, cores * POOLS_PER_CORE, POOL_SIZE, SYNAPSE_TAU_SECONDS);
    }

    /** By name: his baseline and his tuned biases, each with a random teacher's weights and with those shuffled. */
    static Map<String, ChipReservoir> withLiusBiases(int cores, Replicate replicate) {
        long seed = replicate.seed();
        ChipReservoir baseline =
                ChipReservoir.place(ReservoirTopology.columns(cores, seed).withoutRecurrence(), LiuPresets.BASELINE);
        List<List<NeuronAddress>> pools = IntStream.range(0, cores * POOLS_PER_CORE)
                .mapToObj(pool -> baseline.neurons().subList(pool * POOL_SIZE, (pool + 1) * POOL_SIZE))
                .toList();
        // He gave the learnt weights the slow types, so the two differ by his first heuristic alone.
        Map<String, ChipStudent> students = new TreeMap<>(Map.of(
                "baseline biases",
                ChipStudent.of(baseline.config(), pools, SLOW_EXCITATORY).withShuntingInhibition(),
                "tuned biases",
                ChipStudent.of(LiuPresets.withLeastLeak(baseline).config(), pools, SLOW_EXCITATORY)
                        .withShuntingInhibition()));
        EchoStateNetwork teacher = randomTeacher(pools.size(), seed);
        Map<String, ChipReservoir> reservoirs = new LinkedHashMap<>();
        students.forEach((name, student) -> {
            ChipTransfer transfer = transfer(teacher, student, replicate);
            DynapseConfig wired = transfer.runOn(chip(replicate, "lesson"));
            reservoirs.put(name + ", transferred", ChipReservoir.of(wired, student.neurons()));
            reservoirs.put(name + ", random", ChipReservoir.of(transfer.shuffled(wired, seed), student.neurons()));
        });
        return reservoirs;
    }

    static EchoStateNetwork randomTeacher(int units, long seed) {
        return Teachers.random(units, SYNAPSE_TAU_SECONDS, seed);
    }

    static EchoStateNetwork windowTeacher(int units, long seed) {
        return Teachers.window(units, WINDOW_SECONDS, ORDER, seed);
    }

    static HeldNoise lesson(long seed) {
        return HeldNoise.of(Seeds.derive(seed, "lesson"), LESSON_SECONDS, LESSON_HOLD_SECONDS, NOISE_RATE_HZ);
    }

    static ChipTransfer transfer(EchoStateNetwork teacher, ChipStudent student, Replicate replicate) {
        return ChipTransfer.of(teacher, student, lesson(replicate.seed()), replicate.calibration());
    }

    static DynapseTwin.Builder chip(Replicate replicate, String trial) {
        return replicate
                .dynapse()
                .noiseSeed(Seeds.derive(replicate.seed(), trial))
                .stepMicros(STEP_MICROS);
    }

    /** Gives each neuron's recurrent CAMs of a type to fewer sources, which raises the gain of random loops. */
    static DynapseConfig concentrated(DynapseConfig config, int camsPerSource) {
        Map<List<Object>, List<NeuronAddress>> sources = new HashMap<>();
        List<Connection> lines = new ArrayList<>();
        for (Connection line : config.connections()) {
            NeuronAddress source = line.source();
            if (!source.isVirtual()) {
                List<NeuronAddress> earlier =
                        sources.computeIfAbsent(List.of(line.target(), line.type()), unused -> new ArrayList<>());
                earlier.add(source);
                source = earlier.get((earlier.size() - 1) / camsPerSource);
            }
            lines.add(new Connection(source, line.type(), line.cams(), line.target()));
        }
        return new DynapseConfig(lines, config.biases());
    }
}
