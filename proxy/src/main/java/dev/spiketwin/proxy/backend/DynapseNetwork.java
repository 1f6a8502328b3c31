package dev.spiketwin.proxy.backend;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.spiketwin.device.dynapse.Bias;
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
import dev.spiketwin.device.dynapse.RoutingTable;
import dev.spiketwin.device.dynapse.SynapseType;
import dev.spiketwin.format.caer.BiasFile;
import dev.spiketwin.format.caer.NetworkFile;
import dev.spiketwin.proxy.wire.Json;
import dev.spiketwin.proxy.wire.JsonField;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** A DYNAP-SE's network as JSON: named groups, biases by core and connections, on top of the board's own files. */
public final class DynapseNetwork {
    private static final Pattern ADDRESSES = Pattern.compile("U(\\d{1,2})C(\\d{1,2})N(\\d{1,3})(?:\\.\\.(\\d{1,3}))?");
    private static final int MAX_CONNECTIONS = NeuronAddress.NEURONS * Connection.CAMS_PER_NEURON;
    private static final long MAX_SETTLING_US = 10_000_000;

    private enum Rule {
        ALL_TO_ALL,
        ONE_TO_ONE
    }

    private final Groups groups = new Groups();
    private final List<Connection> connections = new ArrayList<>();
    private final RoutingTable routing = new RoutingTable();
    private BoardBiases biases = BoardBiases.SILENT;

    private DynapseNetwork(JsonField json) {
        json.only(
                "groups",
                "biases",
                "tau2",
                "connections",
                "networkFile",
                "biasFile",
                "calibration",
                "temperatureCelsius",
                "stepUs",
                "settleUs");
        json.get("groups")
                .named(NeuronAddress.NEURONS)
                .forEach((name, members) -> groups.add(name, selectAll(members)));
        readFiles(json.get("networkFile"), json.get("biasFile"));
        biases = readBiases(json.get("biases"), biases);
        JsonField tau2 = json.get("tau2").or(List.of());
        for (int neuron : selectAll(tau2)) {
            biases = tau2.checked(() -> biases.withTau2(NeuronAddress.ofIndex(neuron)));
        }
        json.get("connections").or(List.of()).list(MAX_CONNECTIONS).forEach(this::readConnection);
    }

    static Backend load(JsonField json, BackendKind.Setting setting) {
        DynapseNetwork network = new DynapseNetwork(json);
        JsonField celsius = json.get("temperatureCelsius").or(DynapseTwin.DEFAULT_CELSIUS);
        DynapseTwin twin = celsius.checked(() -> DynapseTwin.builder().temperatureCelsius(celsius.number()))
                .calibration(calibration(json))
                .stepMicros(ChipBackend.stepUs(json))
                .chipSeed(setting.chip())
                .noiseSeed(setting.noiseFromStart())
                .build(new DynapseConfig(network.connections, network.biases));
        twin.settle(json.get("settleUs").or(0).whole(0, MAX_SETTLING_US) / 1e6);
        return new ChipBackend(
                twin, new ChipBackend.Wiring(network::inputs, network::outputs, network.feeds()), setting, List.of());
    }

    /** The board that a network describes. */
    public static DynapseConfig read(JsonField json) {
        DynapseNetwork network = new DynapseNetwork(json);
        return new DynapseConfig(network.connections, network.biases);
    }

    /** The circuit constants that a network asks for: a built-in calibration's name, or constants by key. */
    public static Calibration calibration(JsonField network) {
        JsonField json = network.get("calibration");
        if (!json.isPresent()) {
            return Calibration.standard();
        }
        if (json.node().isTextual()) {
            Map<String, Calibration> builtIn = new LinkedHashMap<>();
            builtIn.put("standard", Calibration.standard());
            Calibration.builtIn().forEach(calibration -> builtIn.put(calibration.name(), calibration));
            return json.choice(builtIn);
        }
        Map<String, Double> constants = new LinkedHashMap<>();
        json.only("name", "constants")
                .get("constants")
                .members()
                .forEach((key, value) -> constants.put(key, value.number()));
        return json.checked(
                () -> Calibration.fromMap(json.get("name").or("custom").text(), constants));
    }

    /** The network of a board, in which the named neurons go by their names. Silent cores are left out. */
    public static ObjectNode write(DynapseConfig board, Calibration calibration, Map<String, NeuronAddress> names) {
        ObjectNode json = Json.object();
        json.set(
                "calibration",
                Calibration.builtIn().contains(calibration)
                        ? Json.of(calibration.name())
                        : Json.object().put("name", calibration.name()).set("constants", Json.of(calibration.toMap())));
        Map<NeuronAddress, String> nameOf = new HashMap<>();
        ObjectNode groups = json.putObject("groups");
        new TreeMap<>(names).forEach((name, neuron) -> {
            groups.put(name, neuron.toString());
            nameOf.put(neuron, name);
        });
        writeBiases(board.biases(), json);
        ArrayNode connections = json.putArray("connections");
        for (Connection connection : board.connections()) {
            connections
                    .addObject()
                    .put(
                            "from",
                            nameOf.getOrDefault(
                                    connection.source(), connection.source().toString()))
                    .put(
                            "to",
                            nameOf.getOrDefault(
                                    connection.target(), connection.target().toString()))
                    .put("type", JsonField.spelling(connection.type()))
                    .put("cams", connection.cams());
        }
        return json;
    }

    private static void writeBiases(BoardBiases biases, ObjectNode json) {
        ObjectNode cores = json.putObject("biases");
        for (CoreAddress core : CoreAddress.all()) {
            if (!biases.core(core).equals(CoreBiases.SILENT)) {
                ObjectNode values = cores.putObject(core.toString());
                biases.core(core).toMap().forEach((bias, value) -> {
                    ArrayNode setting =
                            values.putArray(bias.name()).add(value.coarse()).add(value.fine());
                    if (!value.highLevel()) {
                        setting.add("low");
                    }
                });
            }
        }
        biases.tau2Neurons().forEach(neuron -> json.withArrayProperty("tau2").add(neuron.toString()));
    }

    private void readFiles(JsonField network, JsonField biasFile) {
        if (network.isPresent()) {
            network.checked(() -> NetworkFile.internalParse("the text", network.text()))
                    .connections()
                    .forEach(connection -> connect(connection, network));
        }
        if (biasFile.isPresent()) {
            biases = biasFile.checked(() -> BiasFile.internalParse("the text", biasFile.text()))
                    .biases();
        }
    }

    /** Some biases, with those that a field gives by core and name in their place. */
    static BoardBiases readBiases(JsonField cores, BoardBiases before) {
        cores.only(CoreAddress.all().stream().map(CoreAddress::toString).toArray(String[]::new));
        BoardBiases after = before;
        for (CoreAddress core : CoreAddress.all()) {
            JsonField byName = cores.get(core.toString())
                    .only(Arrays.stream(Bias.values()).map(Bias::name).toArray(String[]::new));
            for (Map.Entry<String, JsonField> bias : byName.members().entrySet()) {
                after = after.with(core, Bias.valueOf(bias.getKey()), biasValue(bias.getValue()));
            }
        }
        return after;
    }

    private static BiasValue biasValue(JsonField json) {
        if (!json.node().isArray() || json.node().size() > 3) {
            throw json.malformed("[coarse, fine] or [coarse, fine, \"low\"]");
        }
        return new BiasValue(
                json.item(0).integer(0, BiasValue.MAX_COARSE),
                json.item(1).integer(0, BiasValue.MAX_FINE),
                json.item(2).or("high").choice(new TreeMap<>(Map.of("high", true, "low", false))));
    }

    private void readConnection(JsonField json) {
        json.only("from", "to", "type", "cams", "rule");
        int[] sources = selectAll(json.get("from"));
        int[] targets = selectAll(json.get("to"));
        SynapseType type = json.get("type").choice(SynapseType.class);
        int cams = json.get("cams").or(1).integer(1, Connection.CAMS_PER_NEURON);
        boolean paired = json.get("rule").or("all-to-all").choice(Rule.class) == Rule.ONE_TO_ONE;
        if (paired && sources.length != targets.length) {
            throw json.refuse(
                    "one-to-one cannot join " + sources.length + " sources to " + targets.length + " targets");
        }
        for (int i = 0; i < sources.length; i++) {
            NeuronAddress source = NeuronAddress.ofIndex(sources[i]);
            for (int target : paired ? new int[] {targets[i]} : targets) {
                connect(json.checked(() -> new Connection(source, type, cams, NeuronAddress.ofIndex(target))), json);
            }
        }
    }

    private void connect(Connection connection, JsonField origin) {
        routing.add(connection).ifPresent(breach -> {
            throw origin.refuse(connection + " does not fit. " + breach.message());
        });
        connections.add(connection);
    }

    private int[] selectAll(JsonField selections) {
        int most = NeuronAddress.NEURONS + NeuronAddress.NEURONS_PER_CHIP;
        int[] all = selections.oneOrMore(most).stream()
                .map(this::select)
                .flatMapToInt(Arrays::stream)
                .limit(most + 1L)
                .toArray();
        if (all.length > most) {
            throw selections.refuse("it names more neurons than the board has");
        }
        return all;
    }

    /** A group or a part of one, or addresses as the board spells them: U00C01N005, or U00C01N000..015. */
    private int[] select(JsonField selection) {
        if (!selection.text().startsWith("U")) {
            return groups.select(selection);
        }
        Matcher parts = ADDRESSES.matcher(selection.text());
        if (!parts.matches()) {
            throw selection.unfit("an address such as U00C01N005, or a run such as U00C01N000..015");
        }
        int chip = Integer.parseInt(parts.group(1));
        int core = Integer.parseInt(parts.group(2));
        int first = Integer.parseInt(parts.group(3));
        int last = parts.group(4) == null ? first : Integer.parseInt(parts.group(4));
        if (last < first) {
            throw selection.unfit("the lower neuron first");
        }
        return selection.checked(() -> IntStream.rangeClosed(first, last)
                .map(neuron -> new NeuronAddress(chip, core, neuron).index())
                .toArray());
    }

    private int[] inputs(JsonField target) {
        int[] sources = select(target);
        if (Arrays.stream(sources).anyMatch(index -> index < NeuronAddress.NEURONS)) {
            throw target.unfit("sources of the spike generator, which are on the virtual chip U04");
        }
        return Arrays.stream(sources)
                .map(index -> NeuronAddress.ofIndex(index).tag())
                .toArray();
    }

    private int[] outputs(JsonField source) {
        int[] neurons = select(source);
        if (Arrays.stream(neurons).anyMatch(index -> index >= NeuronAddress.NEURONS)) {
            throw source.unfit("neurons of the chips U00 to U03");
        }
        return neurons;
    }

    /** For each tag of the generator, an event for each chip, sent to just the cores that listen. */
    private List<int[]> feeds() {
        int[][] coreMasks = new int[NeuronAddress.NEURONS_PER_CHIP][NeuronAddress.CHIPS];
        for (Connection connection : connections) {
            if (connection.source().isVirtual()) {
                coreMasks[connection.source().tag()][connection.target().chip()] |=
                        1 << connection.target().core();
            }
        }
        return IntStream.range(0, coreMasks.length)
                .mapToObj(NeuronAddress::ofIndex)
                .map(source -> IntStream.range(0, NeuronAddress.CHIPS)
                        .filter(chip -> coreMasks[source.tag()][chip] != 0)
                        .map(chip -> new GeneratorAddress(
                                        chip, source.core(), source.neuron(), coreMasks[source.tag()][chip])
                                .code())
                        .toArray())
                .toList();
    }
}
