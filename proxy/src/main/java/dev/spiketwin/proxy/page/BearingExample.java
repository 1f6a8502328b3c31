package dev.spiketwin.proxy.page;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.spiketwin.Seeds;
import dev.spiketwin.circuit.CricketCircuit;
import dev.spiketwin.circuit.CricketCircuit.Cell;
import dev.spiketwin.circuit.CricketSearch;
import dev.spiketwin.circuit.Song;
import dev.spiketwin.device.dynapse.Calibration;
import dev.spiketwin.device.dynapse.Connection;
import dev.spiketwin.device.dynapse.DynapseConfig;
import dev.spiketwin.device.dynapse.DynapseTwin;
import dev.spiketwin.device.dynapse.NeuronAddress;
import dev.spiketwin.proxy.backend.DynapseNetwork;
import dev.spiketwin.proxy.system.Models;
import dev.spiketwin.proxy.wire.Json;
import dev.spiketwin.proxy.wire.JsonField;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A cricket circuit that listens to a bearing (Nilsson 2023, Papers A and E). Its neurons are searched for on chip seed 1
 * when it is first wanted. Neighbours of its output get the same input, so that mismatch shows in the raster.
 */
final class BearingExample implements Example {
    private static final int NEIGHBOURS = 48;
    private static final int SEARCH_PULSES = 8;
    private static final double SEARCH_JITTER = 0.1;
    private static final int RATE_HZ = 8000;
    private static final int BURST_MILLIS = 20;
    private static final int FAULT_PERIOD_MILLIS = 40;
    private static final int HARMLESS_PERIOD_MILLIS = 70;

    /** A whole number of both periods and of the shaft's turns. */
    private static final int STRETCH_MILLIS = 1400;

    private static final String APPLICATION = """
            {"ports": {"in": {"direction": "in", "targets": "an1"}, "ln2": {"direction": "out", "sources": "ln2"},
                       "ln3": {"direction": "out", "sources": "ln3"}, "ln4": {"direction": "out", "sources": "ln4"}},
             "encoders": {"vibration": {"type": "envelope", "port": "in", "rateHz": %s,
                                        "lowHz": 1500, "highHz": 2500, "threshold": 0.1}},
             "readouts": [{"name": "fault", "port": "ln4", "code": "count", "windowUs": 200000, "threshold": 2,
                           "cooldownUs": 500000, "refreshUs": 200000, "missed": 3,
                           "meaning": "urn:example:bearing-fault"}],
             "historyUs": 10000000}""".formatted(RATE_HZ);

    private @Nullable CricketCircuit found;

    @Override
    public ObjectNode definition(Models models) {
        CricketCircuit circuit = circuit();
        Map<String, NeuronAddress> names = new HashMap<>(Map.of("an1", CricketCircuit.INPUT));
        for (Cell cell : Cell.values()) {
            names.put(JsonField.spelling(cell), circuit.neuron(cell));
        }
        ObjectNode config = Json.own(APPLICATION);
        ArrayNode neighbours =
                config.withObject("/ports/neighbours").put("direction", "out").putArray("sources");
        Set<Connection> connections = new LinkedHashSet<>(circuit.connections());
        for (int offset = 1; offset <= NEIGHBOURS; offset++) {
            CricketCircuit neighbour =
                    circuit.withNeuron(Cell.LN4, (circuit.output().neuron() + offset) % NeuronAddress.NEURONS_PER_CORE);
            connections.addAll(neighbour.connections());
            neighbours.add(neighbour.output().toString());
        }
        DynapseConfig board =
                new DynapseConfig(List.copyOf(connections), circuit.config().biases());
        config.set("network", DynapseNetwork.write(board, Calibration.nilsson(), names));
        return Json.object().put("backend", "dynapse").set("config", config);
    }

    private synchronized CricketCircuit circuit() {
        if (found == null) {
            double gapSeconds = (FAULT_PERIOD_MILLIS - BURST_MILLIS) / 1e3;
            double harmlessGapSeconds = (HARMLESS_PERIOD_MILLIS - BURST_MILLIS) / 1e3;
            found = new CricketSearch(
                            DynapseTwin.builder()
                                    .calibration(Calibration.nilsson())
                                    .chipSeed(1),
                            CricketCircuit.forGap(gapSeconds, Calibration.nilsson()))
                    .target(Song.train(SEARCH_PULSES, gapSeconds).withJitter(SEARCH_JITTER))
                    .reject(Song.train(SEARCH_PULSES, harmlessGapSeconds).withJitter(SEARCH_JITTER))
                    .run()
                    .circuit();
        }
        return found;
    }

    @Override
    public ObjectNode input(String name) {
        List<Integer> periodsMillis = switch (name) {
            case "healthy" -> List.of(0);
            case "harmless" -> List.of(HARMLESS_PERIOD_MILLIS);
            case "fault" -> List.of(FAULT_PERIOD_MILLIS);
            default -> List.of(HARMLESS_PERIOD_MILLIS, FAULT_PERIOD_MILLIS, 0);
        };
        var noise = Seeds.random(1, "vibration");
        double[] samples = new double[periodsMillis.size() * STRETCH_MILLIS * RATE_HZ / 1000];
        for (int i = 0; i < samples.length; i++) {
            int millis = 1000 * i / RATE_HZ;
            int period = periodsMillis.get(millis / STRETCH_MILLIS);
            boolean bursting = period > 0 && millis % period < BURST_MILLIS;
            samples[i] = 0.5 * tone(10, i) + 0.05 * noise.nextGaussian() + (bursting ? 0.5 * tone(2000, i) : 0);
        }
        return Example.loopOfSamples(RATE_HZ, samples);
    }

    private static double tone(double frequencyHz, int sample) {
        return StrictMath.sin(2 * Math.PI * frequencyHz * sample / RATE_HZ);
    }
}
