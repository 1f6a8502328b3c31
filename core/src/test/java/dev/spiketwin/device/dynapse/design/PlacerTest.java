package dev.spiketwin.device.dynapse.design;

import static dev.spiketwin.network.ConnectionRule.allToAll;
import static dev.spiketwin.network.ConnectionRule.fanIn;
import static dev.spiketwin.network.ConnectionRule.oneToOne;
import static dev.spiketwin.testing.Refusals.assertRefused;
import static org.assertj.core.api.Assertions.assertThat;

import dev.spiketwin.device.dynapse.Bias;
import dev.spiketwin.device.dynapse.BoardBiases;
import dev.spiketwin.device.dynapse.Connection;
import dev.spiketwin.device.dynapse.CoreAddress;
import dev.spiketwin.device.dynapse.CoreBiases;
import dev.spiketwin.device.dynapse.DynapseConfig;
import dev.spiketwin.device.dynapse.GeneratorAddress;
import dev.spiketwin.device.dynapse.NeuronAddress;
import dev.spiketwin.device.dynapse.SynapseType;
import dev.spiketwin.device.dynapse.stimulus.Markers;
import dev.spiketwin.network.ConnectionRule;
import dev.spiketwin.network.Dpi;
import dev.spiketwin.network.Network;
import dev.spiketwin.network.Population;
import dev.spiketwin.network.Receptor;
import dev.spiketwin.spike.Spikes;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PlacerTest {
    private final Network.Builder net = Network.builder(1);
    private final Map<Population, CoreBiases> biases = new HashMap<>();

    /** A population with biases that no other has. */
    private Population cells(String name, int size) {
        Population population = net.population(name, size, Dpi.model());
        biases.put(population, CoreBiases.SILENT.with(Bias.IF_DC_P, 7, biases.size() + 1));
        return population;
    }

    private void connect(Population source, Population target, ConnectionRule rule) {
        net.connect(source, target, Receptor.EXCITATORY, rule, 1);
    }

    private Placer placer() {
        Placer placer = Placer.of(net.build());
        biases.forEach(placer::biases);
        return placer;
    }

    private void assertDoesNotFit(Placer placer, String... parts) {
        assertRefused(placer::place, parts);
    }

    /** Checks the board's rules, and that the connections are the network's, without the routing table. */
    private Placement legal(Placer placer) {
        Placement placement = placer.place();
        List<NeuronAddress> all = new ArrayList<>();
        net.build().populations().forEach(population -> all.addAll(placement.addresses(population)));
        assertThat(new HashSet<>(all)).hasSameSizeAs(all);
        Set<String> lines = new HashSet<>();
        Map<String, NeuronAddress> senders = new HashMap<>();
        Map<NeuronAddress, Set<Integer>> chips = new HashMap<>();
        for (Connection line : placement.config().connections()) {
            NeuronAddress source = line.source();
            lines.add(source.index() + ">" + line.target().index());
            assertThat(source.tag()).isNotZero();
            assertThat(senders.computeIfAbsent(
                            source.tag() + "@" + line.target().coreAddress(), key -> source))
                    .isEqualTo(source);
            chips.computeIfAbsent(source, key -> new HashSet<>())
                    .add(line.target().chip());
        }
        chips.forEach((source, reached) -> assertThat(reached.size()).isLessThan(source.isVirtual() ? 5 : 4));
        net.build()
                .projections()
                .forEach(projection -> projection
                        .synapses()
                        .forEach((source, target, weight) -> assertThat(
                                        lines.contains(placement
                                                        .addresses(projection.source())
                                                        .get(source)
                                                        .index() + ">"
                                                + placement
                                                        .addresses(projection.target())
                                                        .get(target)
                                                        .index()))
                                .isTrue()));
        biases.forEach((population, wanted) -> assertThat(placement.addresses(population))
                .allMatch(neuron ->
                        placement.config().biases().core(neuron.coreAddress()).equals(wanted)));
        return placement;
    }

    @Test
    void reservoirWithMarkers_takesThePublishedLayout() {
        Population input = net.input("input", 2);
        Population reservoir = cells("reservoir", 768);
        net.connect(input, reservoir, Receptor.EXCITATORY, fanIn(1), 7);
        net.connect(reservoir, reservoir, Receptor.SLOW_INHIBITORY, fanIn(10), 1);
        Placement placement = legal(placer().markers(Markers.STANDARD).pin(input, List.of(Markers.UP, Markers.DOWN)));

        assertThat(placement.addresses(reservoir))
                .startsWith(new NeuronAddress(0, 1, 0))
                .isSorted();
        assertThat(placement.config().connections())
                .containsAll(Markers.STANDARD.connections())
                .anyMatch(line -> line.cams() == 7 && line.type() == SynapseType.FAST_EXCITATORY)
                .anyMatch(line -> line.cams() == 1 && line.type() == SynapseType.SLOW_INHIBITORY);
        assertThat(placement.stimulus(input, Spikes.of(0, 5)).events()).isEqualTo(Spikes.of(1295, 5));
        assertThat(placement.approximations()).isEmpty();
    }

    @Test
    void sourcesOnEveryChip_getTagsThatDoNotClash() {
        Population sink = cells("sink", 15);
        for (int i = 0; i < 15; i++) {
            int target = i;
            connect(cells("source " + i, 64), sink, allToAll().toTargets(target, target + 1));
        }
        assertThat(legal(placer()).config().connections()).hasSize(960);
    }

    @Test
    void targetsOfOneSource_areGatheredOnThreeChips() {
        List<Population> all = new ArrayList<>();
        for (int i = 0; i < 16; i++) {
            all.add(cells("p" + i, 4));
        }
        // In the order of their declaration these four would lie on four chips.
        for (int target : new int[] {1, 5, 9, 13}) {
            connect(all.get(0), all.get(target), oneToOne());
        }
        assertThat(legal(placer()).config().connections()).hasSize(16);
    }

    @Test
    void inputs_takeTagsThatNeuronsUseInOtherCoresAndGoOnlyToTheirOwn() {
        Population input = net.input("input", 1000);
        Population first = cells("first", 250);
        Population second = cells("second", 250);
        connect(input, first, (sources, targets, random, pairs) -> {
            for (int source = 0; source < sources; source++) {
                pairs.add(source, source / 4);
            }
        });
        connect(first, second, oneToOne());
        Placement placement = legal(placer());

        int code = placement.stimulus(input, Spikes.of(999, 0)).events().address(0);
        assertThat(GeneratorAddress.ofCode(code).coreMask())
                .isEqualTo(1 << placement.addresses(first).get(0).core());
    }

    @Test
    void sendersOnThirteenFullCores_leaveTagZeroFree() {
        Population ring = cells("ring", 13 * 256);
        connect(ring, ring, oneToOne());
        assertThat(legal(placer()).addresses(ring)).noneMatch(neuron -> neuron.tag() == 0);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 5, 6})
    void randomSparseNetworks_arePlacedLegally(int seed) {
        Random random = new Random(seed);
        List<Population> all = new ArrayList<>(List.of(net.input("input", 50)));
        for (int i = 0; i < 10; i++) {
            Population target = cells("p" + i, 20 + random.nextInt(200));
            connect(all.get(i < 3 ? 0 : 1 + random.nextInt(i)), target, fanIn(3));
            all.add(target);
            connect(all.get(1 + random.nextInt(i + 1)), target, fanIn(2));
        }
        assertThat(legal(placer().markers(Markers.STANDARD)).config())
                .isEqualTo(placer().markers(Markers.STANDARD).place().config());
    }

    @Test
    void emptyNetwork_leavesTheBoardSilent() {
        net.input("unused", 3);
        assertThat(legal(placer()).config()).isEqualTo(new DynapseConfig(List.of(), BoardBiases.SILENT));
    }

    @Test
    void pins_areKept() {
        Population a = cells("a", 2);
        Population b = cells("b", 3);
        connect(a, b, allToAll());
        List<NeuronAddress> places = List.of(new NeuronAddress(3, 2, 200), new NeuronAddress(1, 0, 7));
        Placement placement = legal(placer().pin(a, places).pin(b, new CoreAddress(2, 2)));

        assertThat(placement.addresses(a)).isEqualTo(places);
        assertThat(placement.addresses(b))
                .allMatch(neuron -> neuron.coreAddress().equals(new CoreAddress(2, 2)));
        assertThat(placement.spikesOf(a, Spikes.of(places.get(1).index(), 9))).isEqualTo(Spikes.of(1, 9));
    }

    @Test
    void impossiblePins_areNamed() {
        Population a = cells("a", 2);
        Population b = cells("b", 1);
        connect(a, b, allToAll());
        CoreAddress core = new CoreAddress(0, 0);

        assertDoesNotFit(placer().pin(a, List.of(core.neuron(0), core.neuron(1))), "neuron 0 of 'a'", "empty CAM");
        assertDoesNotFit(
                placer().pin(a, List.of(core.neuron(1), new NeuronAddress(1, 0, 1))), "U01C00N001", "same core");
        assertDoesNotFit(placer().pin(a, core).pin(b, core), "'a', 'b'", "one set of biases");
        assertDoesNotFit(placer().pin(a, core).markers(Markers.STANDARD), "markers take");
    }

    @Test
    void tooManyCams_nameTheWorstNeuron() {
        Population source = cells("source", 33);
        net.connect(source, cells("target", 5), Receptor.EXCITATORY, allToAll().toTargets(3, 4), 2);
        assertDoesNotFit(placer(), "1 of the 5 neurons of 'target'", "neuron 3 has 66 CAM entries");
    }

    @Test
    void tooManyNeurons_areCounted() {
        cells("big", 4097);
        assertDoesNotFit(placer(), "4097 neurons");
    }

    @Test
    void tooManyBiasSets_areCounted() {
        for (int i = 0; i < 16; i++) {
            cells("p" + i, i == 0 ? 300 : 1);
        }
        assertDoesNotFit(placer(), "17 cores", "2 for 'p0'");
    }

    @Test
    void fanOutToEveryChip_isAnSramOverflow() {
        Population source = cells("source", 1);
        connect(source, cells("target", 13 * 256), allToAll());
        assertDoesNotFit(placer(), "SRAM overflow", "neuron 0 of 'source'");
    }

    @Test
    void moreSourcesThanTags_areAClash() {
        connect(cells("source", 2000), cells("target", 256), fanIn(60));
        assertDoesNotFit(placer(), "CAM clash", "'target'", "1023 usable tags");
    }

    @Test
    void inputBeyondTheFirstChip_mustBeAllowed() {
        Population input = net.input("input", 1);
        connect(input, cells("wide", 1025), allToAll());

        assertDoesNotFit(placer(), "5 cores take input", "feedEveryChip");
        assertThat(legal(placer().feedEveryChip())
                        .stimulus(input, Spikes.of(0, 0))
                        .events()
                        .size())
                .isEqualTo(2);
    }
}
