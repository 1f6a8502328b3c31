package dev.spiketwin.format.circuit;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.spiketwin.Spiketwin;
import dev.spiketwin.circuit.PatternDetector;
import dev.spiketwin.circuit.PatternDetector.Input;
import dev.spiketwin.device.dynapse.Calibration;
import dev.spiketwin.device.dynapse.CoreBiases;
import dev.spiketwin.device.dynapse.DynapseTwin;
import dev.spiketwin.device.dynapse.NeuronAddress;
import dev.spiketwin.device.dynapse.SynapseType;
import dev.spiketwin.format.internal.json.Field;
import dev.spiketwin.format.internal.json.JsonFormat;
import dev.spiketwin.format.internal.json.SharedJson;
import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * A detector's neuron, CAM slots and biases, with the specimen that they were chosen for; on any other they mean nothing.
 * A file of any release opens in every later one. Immutable.
 */
public final class TuningFile {
    private static final JsonFormat FORMAT = new JsonFormat("tuning", 1, "tune");

    private final PatternDetector detector;
    private final Calibration calibration;
    private final long chipSeed;
    private final double celsius;
    private final Map<String, String> origin;

    private TuningFile(
            PatternDetector detector,
            Calibration calibration,
            long chipSeed,
            double celsius,
            Map<String, String> origin) {
        this.detector = detector;
        this.calibration = calibration;
        this.chipSeed = chipSeed;
        this.celsius = celsius;
        this.origin = Collections.unmodifiableMap(new LinkedHashMap<>(origin));
    }

    /** A detector on the specimen that its search was given. */
    public static TuningFile of(PatternDetector detector, DynapseTwin.Builder chip) {
        DynapseTwin twin = chip.build(detector.config());
        return new TuningFile(
                detector, twin.calibration(), twin.describe().chipSeed(), twin.temperatureCelsius(), Map.of());
    }

    /** Adds a note on how the detector was found, such as a pattern or the seed of the search. */
    public TuningFile withOrigin(String key, String value) {
        Map<String, String> notes = new LinkedHashMap<>(origin);
        notes.put(key, value);
        return new TuningFile(detector, calibration, chipSeed, celsius, notes);
    }

    public PatternDetector detector() {
        return detector;
    }

    /** A new builder of the specimen, at the temperature of the search. */
    public DynapseTwin.Builder chip() {
        return DynapseTwin.builder().calibration(calibration).chipSeed(chipSeed).temperatureCelsius(celsius);
    }

    public Map<String, String> origin() {
        return origin;
    }

    public void write(Path file) {
        ObjectNode json = FORMAT.newDocument().put("version", Spiketwin.version());
        NeuronAddress neuron = detector.neuron();
        json.putObject("neuron")
                .put("chip", neuron.chip())
                .put("core", neuron.core())
                .put("neuron", neuron.neuron());
        ArrayNode synapses = json.putArray("synapses");
        for (int i = 0; i < detector.inputs().size(); i++) {
            Input input = detector.inputs().get(i);
            synapses.addObject()
                    .put("channel", input.channel())
                    .put("type", input.type().code())
                    .put("slot", detector.slots().get(i));
        }
        SharedJson.write(detector.biases(), json.putObject("biases"));
        json.put("chip_seed", chipSeed).put("temperature_c", celsius);
        SharedJson.write(calibration, json.putObject("calibration"));
        origin.forEach(json.putObject("origin")::put);
        FORMAT.write(json, file);
    }

    public static TuningFile read(Path file) {
        return FORMAT.read(file, json -> {
            TuningFile read = new TuningFile(
                    detector(json),
                    SharedJson.calibration(json.get("calibration")),
                    json.get("chip_seed").longValue(),
                    json.get("temperature_c").number(),
                    json.has("origin") ? json.get("origin").map(Field::text) : Map.of());
            // Refuses an impossible temperature while the message can still name the file.
            read.chip();
            return read;
        });
    }

    private static PatternDetector detector(Field json) {
        CoreBiases biases = SharedJson.coreBiases(json.get("biases"));
        Field synapses = json.get("synapses");
        List<Input> inputs = synapses.list(each -> new Input(
                each.get("channel").intValue(),
                SynapseType.ofCode(each.get("type").intValue())));
        Field neuron = json.get("neuron");
        return PatternDetector.of(biases, inputs)
                .withSlots(synapses.list(each -> each.get("slot").intValue()))
                .withNeuron(new NeuronAddress(
                        neuron.get("chip").intValue(),
                        neuron.get("core").intValue(),
                        neuron.get("neuron").intValue()));
    }
}
