package dev.spiketwin.format.model;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.spiketwin.detect.internal.ReservoirDesign.Chip;
import dev.spiketwin.device.dynapse.Bias;
import dev.spiketwin.device.dynapse.BiasValue;
import dev.spiketwin.device.dynapse.BoardBiases;
import dev.spiketwin.device.dynapse.Calibration;
import dev.spiketwin.device.dynapse.Connection;
import dev.spiketwin.device.dynapse.CoreAddress;
import dev.spiketwin.device.dynapse.DynapseConfig;
import dev.spiketwin.device.dynapse.NeuronAddress;
import dev.spiketwin.device.dynapse.SynapseType;
import dev.spiketwin.format.internal.json.Field;
import java.util.List;

/** A reservoir on the chip, as JSON. Neurons are given by their {@link NeuronAddress#index}. */
final class ChipJson {
    private ChipJson() {}

    static void write(Chip chip, ObjectNode json) {
        json.put("chip_seed", chip.chipSeed())
                .put("noise_seed", chip.noiseSeed())
                .put("step_us", chip.stepMicros());
        ObjectNode constants = json.putObject("calibration")
                .put("name", chip.calibration().name())
                .putObject("constants");
        chip.calibration().toMap().forEach(constants::put);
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
            ObjectNode values = cores.putObject(core.toString());
            biases.core(core)
                    .toMap()
                    .forEach((bias, value) -> values.putArray(bias.name())
                            .add(value.coarse())
                            .add(value.fine())
                            .add(value.highLevel() ? 1 : 0));
        }
        ArrayNode tau2Neurons = json.putArray("tau2_neurons");
        biases.tau2Neurons().forEach(neuron -> tau2Neurons.add(neuron.index()));
    }

    static Chip read(Field json) {
        DynapseConfig config = new DynapseConfig(json.get("connections").list(ChipJson::connection), biases(json));
        config.routing();
        Field calibration = json.get("calibration");
        return new Chip(
                config,
                json.get("pools").list(pool -> pool.list(Field::intValue)),
                Calibration.fromMap(
                        calibration.get("name").text(),
                        calibration.get("constants").map(Field::number)),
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
            Field values = json.get("biases").get(core.toString());
            for (Bias bias : Bias.values()) {
                biases = biases.with(core, bias, biasValue(values.get(bias.name())));
            }
        }
        for (int neuron : json.get("tau2_neurons").list(Field::intValue)) {
            biases = biases.withTau2(NeuronAddress.ofIndex(neuron));
        }
        return biases;
    }

    private static BiasValue biasValue(Field json) {
        List<Integer> numbers = json.list(Field::intValue);
        if (numbers.size() != 3 || (numbers.get(2) != 0 && numbers.get(2) != 1)) {
            throw json.wrong("coarse, fine, and a level of 0 or 1");
        }
        return new BiasValue(numbers.get(0), numbers.get(1), numbers.get(2) == 1);
    }
}
