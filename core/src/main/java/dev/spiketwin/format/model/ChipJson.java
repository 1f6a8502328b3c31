package dev.spiketwin.format.model;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.spiketwin.detect.internal.ReservoirDesign.Chip;
import dev.spiketwin.device.dynapse.BoardBiases;
import dev.spiketwin.device.dynapse.Connection;
import dev.spiketwin.device.dynapse.CoreAddress;
import dev.spiketwin.device.dynapse.DynapseConfig;
import dev.spiketwin.device.dynapse.NeuronAddress;
import dev.spiketwin.device.dynapse.SynapseType;
import dev.spiketwin.format.internal.json.Field;
import dev.spiketwin.format.internal.json.SharedJson;
import java.util.List;

/** A reservoir on the chip, as JSON. Neurons are given by their {@link NeuronAddress#index}. */
final class ChipJson {
    private ChipJson() {}

    static void write(Chip chip, ObjectNode json) {
        json.put("chip_seed", chip.chipSeed())
                .put("noise_seed", chip.noiseSeed())
                .put("step_us", chip.stepMicros());
        SharedJson.write(chip.calibration(), json.putObject("calibration"));
        writeBiases(chip.config().biases(), json);
        ArrayNode connections = json.putArray("connections");
        for (Connection connection : chip.config().connections()) {
            connections
                    .addArray()
                    .add(connection.source().index())
                    .add(connection.type().code())
                    .add(connection.cams())
                    .add(connection.target().index());
        }
        ArrayNode pools = json.putArray("pools");
        chip.pools().forEach(pool -> pool.forEach(pools.addArray()::add));
    }

    private static void writeBiases(BoardBiases biases, ObjectNode json) {
        ObjectNode cores = json.putObject("biases");
        for (CoreAddress core : CoreAddress.all()) {
            SharedJson.write(biases.core(core), cores.putObject(core.toString()));
        }
        ArrayNode tau2Neurons = json.putArray("tau2_neurons");
        biases.tau2Neurons().forEach(neuron -> tau2Neurons.add(neuron.index()));
    }

    static Chip read(Field json) {
        DynapseConfig config = new DynapseConfig(json.get("connections").list(ChipJson::connection), biases(json));
        config.routing();
        return new Chip(
                config,
                json.get("pools").list(pool -> pool.list(Field::intValue)),
                SharedJson.calibration(json.get("calibration")),
                json.get("chip_seed").longValue(),
                json.get("noise_seed").longValue(),
                json.get("step_us").intValue());
    }

    private static Connection connection(Field json) {
        List<Integer> numbers = json.list(Field::intValue);
        if (numbers.size() != 4) {
            throw json.wrong("source, type, CAM count and target");
        }
        return new Connection(
                NeuronAddress.ofIndex(numbers.get(0)),
                SynapseType.ofCode(numbers.get(1)),
                numbers.get(2),
                NeuronAddress.ofIndex(numbers.get(3)));
    }

    private static BoardBiases biases(Field json) {
        BoardBiases biases = BoardBiases.SILENT;
        for (CoreAddress core : CoreAddress.all()) {
            biases = biases.with(core, SharedJson.coreBiases(json.get("biases").get(core.toString())));
        }
        for (int neuron : json.get("tau2_neurons").list(Field::intValue)) {
            biases = biases.withTau2(NeuronAddress.ofIndex(neuron));
        }
        return biases;
    }
}
