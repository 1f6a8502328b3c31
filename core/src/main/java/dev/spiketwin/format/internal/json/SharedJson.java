package dev.spiketwin.format.internal.json;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.spiketwin.device.dynapse.Bias;
import dev.spiketwin.device.dynapse.BiasValue;
import dev.spiketwin.device.dynapse.Calibration;
import dev.spiketwin.device.dynapse.CoreBiases;
import dev.spiketwin.learn.LinearReadout;
import java.util.Arrays;
import java.util.List;

/** The values that several stored formats hold. A change here changes every one of those formats. */
public final class SharedJson {
    private SharedJson() {}

    public static void write(Calibration calibration, ObjectNode json) {
        json.put("name", calibration.name());
        calibration.toMap().forEach(json.putObject("constants")::put);
    }

    public static Calibration calibration(Field json) {
        return Calibration.fromMap(
                json.get("name").text(), json.get("constants").map(Field::number));
    }

    public static void write(CoreBiases biases, ObjectNode json) {
        biases.toMap()
                .forEach((bias, value) -> json.putArray(bias.name())
                        .add(value.coarse())
                        .add(value.fine())
                        .add(value.highLevel() ? 1 : 0));
    }

    public static CoreBiases coreBiases(Field json) {
        CoreBiases biases = CoreBiases.SILENT;
        for (Bias bias : Bias.values()) {
            biases = biases.with(bias, biasValue(json.get(bias.name())));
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

    public static void write(LinearReadout readout, ObjectNode json) {
        ArrayNode intercepts = json.putArray("intercepts");
        ArrayNode weights = json.putArray("weights");
        for (int output = 0; output < readout.outputCount(); output++) {
            intercepts.add(readout.intercept(output));
            Arrays.stream(readout.weights(output)).forEach(weights.addArray()::add);
        }
    }

    public static LinearReadout readout(Field json) {
        return new LinearReadout(
                json.get("weights").matrix(), json.get("intercepts").numbers());
    }
}
