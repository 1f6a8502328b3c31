package dev.spiketwin.device.spikey;

import static org.assertj.core.api.Assertions.assertThat;

import dev.spiketwin.device.Activity;
import dev.spiketwin.device.NetworkRunner;
import dev.spiketwin.network.ConnectionRule;
import dev.spiketwin.network.Lif;
import dev.spiketwin.network.Network;
import dev.spiketwin.network.Population;
import dev.spiketwin.network.Projection;
import dev.spiketwin.network.Receptor;
import dev.spiketwin.spike.SpikeSources;
import dev.spiketwin.spike.Spikes;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;

/** Whatever the mapper accepts must obey the chip's rules and, on a flawless chip, behave as described. */
class RandomMappingsTest {
    @Test
    void acceptedNetworks_obeyTheChipAndFireAsOnTheIdealSimulator() {
        int refused = 0;
        int onTwoBlocks = 0;
        for (int seed = 0; seed < 60; seed++) {
            Network network = randomNetwork(new Random(seed));
            if (SpikeyMapper.twoBlocks().misfits(network).isEmpty()) {
                SpikeyConfig config = SpikeyMapper.twoBlocks().map(network);
                assertCircuitsAreLegal(config);
                assertDriversAreLegal(config);
                assertFiresAsDescribed(config);
                onTwoBlocks += config.neuronsUsed() > 192 ? 1 : 0;
            } else {
                refused++;
            }
        }
        assertThat(refused).isGreaterThan(5);
        assertThat(onTwoBlocks).isGreaterThan(10);
    }

    private static Network randomNetwork(Random random) {
        Network.Builder net = Network.builder(random.nextLong());
        Population input = net.input("input", 10 + random.nextInt(90));
        List<Population> groups = new ArrayList<>();
        for (int group = 0; group < 4; group++) {
            groups.add(net.population(
                    "group " + group,
                    10 + random.nextInt(90),
                    Spikey.neuron().with(Lif.THRESHOLD_MV, -55 - random.nextInt(3))));
            add(net, input, groups.get(group), Receptor.EXCITATORY, 8);
        }
        for (Population source : groups) {
            Receptor sign = random.nextBoolean() ? Receptor.EXCITATORY : Receptor.INHIBITORY;
            groups.stream()
                    .filter(target -> random.nextInt(3) == 0)
                    .forEach(target -> add(net, source, target, sign, 2));
        }
        return net.build();
    }

    private static void add(Network.Builder net, Population source, Population target, Receptor sign, double weight) {
        net.add(net.projection(source, target, sign, ConnectionRule.fanIn(4), weight)
                .withDelaySeconds(1e-3));
    }

    private static void assertCircuitsAreLegal(SpikeyConfig config) {
        Set<Integer> taken = new HashSet<>();
        Map<List<Integer>, Double> thresholdOfHalf = new HashMap<>();
        for (Population group : groups(config)) {
            double threshold = group.model().value(Lif.THRESHOLD_MV, 0);
            for (int circuit : config.circuits(group)) {
                assertThat(taken.add(circuit) && circuit < 384).isTrue();
                assertThat(thresholdOfHalf.computeIfAbsent(List.of(circuit / 192, circuit % 2), half -> threshold))
                        .isEqualTo(threshold);
            }
        }
    }

    private static void assertDriversAreLegal(SpikeyConfig config) {
        Map<Integer, Cell> sourceOfDriver = new HashMap<>();
        int synapse = 0;
        for (Projection projection : config.network().projections()) {
            int[] targets = config.circuits(projection.target());
            int[] sources = projection.source().isInput() ? null : config.circuits(projection.source());
            for (int source = 0; source < projection.source().size(); source++) {
                Cell cell = new Cell(projection.source(), source);
                for (int i = projection.synapses().firstOf(source);
                        i < projection.synapses().firstOf(source + 1);
                        i++) {
                    int driver = config.driverOfSynapse(synapse++);
                    assertThat(sourceOfDriver.computeIfAbsent(driver, free -> cell))
                            .isEqualTo(cell);
                    assertThat(driver / 256)
                            .isEqualTo(targets[projection.synapses().target(i)] / 192);
                    assertThat(sources == null || driver % 256 == sources[source] % 192)
                            .isTrue();
                }
            }
        }
    }

    private static void assertFiresAsDescribed(SpikeyConfig config) {
        Population input = config.network().population("input");
        Spikes stimulus = SpikeSources.poisson(input.size(), 100, 0.05, 1);
        Activity ideal = NetworkRunner.ideal(config.network()).trial(input, stimulus, 0.05, 1);
        Activity chip =
                SpikeyTwin.builder().noise(SpikeyNoise.none()).build(config).trial(input, stimulus, 0.05, 1);
        for (Population group : groups(config)) {
            assertThat(chip.counts(group)).isEqualTo(ideal.counts(group));
            assertThat(chip.spikes(group).isEmpty()).isFalse();
        }
    }

    private static List<Population> groups(SpikeyConfig config) {
        return config.network().populations().stream()
                .filter(each -> !each.isInput())
                .toList();
    }
}
