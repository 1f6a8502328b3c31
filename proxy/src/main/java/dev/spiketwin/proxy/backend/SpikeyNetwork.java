package dev.spiketwin.proxy.backend;

import dev.spiketwin.device.spikey.Spikey;
import dev.spiketwin.device.spikey.SpikeyConfig;
import dev.spiketwin.device.spikey.SpikeyMapper;
import dev.spiketwin.device.spikey.SpikeyTwin;
import dev.spiketwin.network.ConnectionRule;
import dev.spiketwin.network.Network;
import dev.spiketwin.network.NeuronModel;
import dev.spiketwin.network.NeuronParameter;
import dev.spiketwin.network.Population;
import dev.spiketwin.network.Projection;
import dev.spiketwin.network.Receptor;
import dev.spiketwin.network.ShortTermPlasticity;
import dev.spiketwin.proxy.wire.JsonField;
import dev.spiketwin.proxy.wire.Limits;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** A Spikey's network as JSON: inputs, populations and projections, which the mapper fits onto the chip. */
final class SpikeyNetwork {
    private static final int NEURONS = Spikey.BLOCKS * Spikey.NEURONS_PER_BLOCK;
    private static final int DRIVERS = Spikey.BLOCKS * Spikey.DRIVERS_PER_BLOCK;
    private static final int SYNAPSES = NEURONS * Spikey.DRIVERS_PER_BLOCK;

    private final Network.Builder network;
    private final Map<String, Population> populations = new LinkedHashMap<>();
    private int synapses;

    private SpikeyNetwork(JsonField json) {
        json.only("inputs", "populations", "projections", "blocks", "wiringSeed", "stepUs");
        network = Network.builder(json.get("wiringSeed").or(1).whole());
        json.get("inputs")
                .named(Limits.PARTS)
                .forEach((name, size) -> populations.put(name, network.input(name, size.integer(1, DRIVERS))));
        json.get("populations").named(NEURONS).forEach(this::readPopulation);
        json.get("projections").or(List.of()).list(SYNAPSES).forEach(this::readProjection);
    }

    static Backend load(JsonField json, BackendKind.Setting setting) {
        Network network = new SpikeyNetwork(json).network.build();
        SpikeyMapper mapper = json.get("blocks").or(1).integer(1, Spikey.BLOCKS) == 1
                ? SpikeyMapper.oneBlock()
                : SpikeyMapper.twoBlocks();
        SpikeyConfig config = mapper.map(network);
        SpikeyTwin twin = SpikeyTwin.builder()
                .stepMicros(ChipBackend.stepUs(json))
                .chipSeed(setting.chip())
                .noiseSeed(setting.noiseFromStart())
                .build(config);
        return new ChipBackend(twin, wiring(config), setting, config.approximations());
    }

    private static ChipBackend.Wiring wiring(SpikeyConfig config) {
        Groups inputs = new Groups();
        Groups outputs = new Groups();
        List<int[]> feeds = new ArrayList<>();
        for (Population population : config.network().populations()) {
            if (population.isInput()) {
                inputs.add(
                        population.name(),
                        IntStream.range(feeds.size(), feeds.size() + population.size())
                                .toArray());
                IntStream.range(0, population.size())
                        .forEach(channel -> feeds.add(config.drivers(population, channel)));
            } else {
                outputs.add(population.name(), config.circuits(population));
            }
        }
        return new ChipBackend.Wiring(inputs::select, outputs::select, feeds);
    }

    private void readPopulation(String name, JsonField json) {
        int size = json.only("size", "parameters").get("size").integer(1, NEURONS);
        NeuronModel model = neuron(json.get("parameters"));
        populations.put(name, json.checked(() -> network.population(name, size, model)));
    }

    private static NeuronModel neuron(JsonField values) {
        NeuronModel model = Spikey.neuron();
        values.only(model.parameters().stream().map(NeuronParameter::name).toArray(String[]::new));
        for (NeuronParameter parameter : model.parameters()) {
            JsonField value = values.get(parameter.name());
            if (value.isPresent()) {
                double[] each = value.oneOrMore(NEURONS).stream()
                        .mapToDouble(JsonField::number)
                        .toArray();
                NeuronModel before = model;
                model = value.checked(() -> before.with(parameter, each));
            }
        }
        return model;
    }

    private void readProjection(JsonField json) {
        json.only("from", "to", "type", "weightNs", "rule", "depression", "facilitation");
        Population source = json.get("from").choice(populations);
        Population target = json.get("to").choice(populations);
        Receptor receptor = json.get("type")
                .choice(new TreeMap<>(Map.of("excitatory", Receptor.EXCITATORY, "inhibitory", Receptor.INHIBITORY)));
        double weight = json.get("weightNs").number();
        Projection projection = json.checked(() -> network.add(withPlasticity(
                network.projection(source, target, receptor, rule(json.get("rule"), source, target), weight)
                        .withDelaySeconds(Spikey.DELAY_SECONDS),
                json)));
        synapses += projection.synapses().size();
        if (synapses > SYNAPSES) {
            throw json.refuse("it brings the synapses to " + synapses + ", and the chip has " + SYNAPSES);
        }
    }

    private static Projection withPlasticity(Projection projection, JsonField json) {
        boolean depresses = json.has("depression");
        if (depresses && json.has("facilitation")) {
            throw json.refuse("a line driver can depress or facilitate, but not both");
        }
        JsonField plasticity =
                json.get(depresses ? "depression" : "facilitation").only("utilisation", "tauUs");
        return plasticity.isPresent()
                ? projection.with(new ShortTermPlasticity(
                        depresses,
                        plasticity.get("utilisation").number(),
                        plasticity.get("tauUs").number() / 1e6))
                : projection;
    }

    private static ConnectionRule rule(JsonField json, Population source, Population target) {
        if (!json.node().isObject()) {
            return json.or("all-to-all")
                    .choice(new TreeMap<>(
                            Map.of("all-to-all", ConnectionRule.allToAll(), "one-to-one", ConnectionRule.oneToOne())));
        }
        if (json.only("probability", "fanIn", "pairs").node().size() != 1) {
            throw json.malformed("one of probability, fanIn and pairs");
        }
        if (json.has("probability")) {
            return ConnectionRule.probability(json.get("probability").number(0, 1));
        }
        if (json.has("fanIn")) {
            return ConnectionRule.fanIn(json.get("fanIn").integer(1, source.size()));
        }
        boolean[][] joined = new boolean[source.size()][target.size()];
        for (JsonField pair : json.get("pairs").list(SYNAPSES)) {
            joined[pair.item(0).integer(0, source.size() - 1)][pair.item(1).integer(0, target.size() - 1)] = true;
        }
        return ConnectionRule.probability((from, to) -> joined[from][to] ? 1 : 0);
    }
}
