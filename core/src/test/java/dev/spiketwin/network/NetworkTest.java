package dev.spiketwin.network;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class NetworkTest {
    private static List<String> listed(Synapses synapses) {
        List<String> listed = new ArrayList<>();
        synapses.forEach((source, target, weight) -> listed.add(source + ">" + target + ":" + weight));
        return listed;
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 0.02, 0.5, 1})
    void probability_givesABinomialCount(double probability) {
        int pairs = 300 * 200;
        Synapses synapses = Synapses.of(300, 200, ConnectionRule.probability(probability), 1, 5);
        double deviation = Math.sqrt(pairs * probability * (1 - probability));
        assertThat((double) synapses.size()).isCloseTo(pairs * probability, within(4 * deviation));
        assertThat(listed(synapses)).doesNotHaveDuplicates();
    }

    @Test
    void fanInFromOthers_givesEachTargetDistinctSourcesButNotItself() {
        Synapses synapses = Synapses.of(20, 20, ConnectionRule.fanInFromOthers(15), 1, 5);
        int[] fanIn = new int[20];
        synapses.forEach((source, target, weight) -> {
            assertThat(source).isNotEqualTo(target);
            fanIn[target]++;
        });
        assertThat(fanIn).containsOnly(15);
        assertThat(listed(synapses)).doesNotHaveDuplicates();
    }

    @Test
    void ranges_shiftARule() {
        ConnectionRule rule = ConnectionRule.oneToOne().fromSources(3, 5).toTargets(1, 3);
        assertThat(listed(Synapses.of(6, 4, rule, 2, 0))).containsExactly("3>1:2.0", "4>2:2.0");
    }

    @Test
    void builder_numbersBySourceAndKeepsWeightsWithTheirSynapses() {
        Synapses synapses = Synapses.builder(3, 3)
                .add(2, 0, 1)
                .add(0, 2, 2)
                .add(2, 1, 3)
                .add(0, 1, 4)
                .build();
        assertThat(listed(synapses)).containsExactly("0>2:2.0", "0>1:4.0", "2>0:1.0", "2>1:3.0");
    }

    @Test
    void seed_decidesTheWiring() {
        ConnectionRule rule = ConnectionRule.probability(0.3);
        assertThat(listed(Synapses.of(9, 9, rule, 1, 1)))
                .isEqualTo(listed(Synapses.of(9, 9, rule, 1, 1)))
                .isNotEqualTo(listed(Synapses.of(9, 9, rule, 1, 2)));
    }

    @Test
    void mistakes_areNamedWhereTheyEnter() {
        Network.Builder net = Network.builder(0);
        Population input = net.input("in", 2);
        Population cells = net.population("cells", 2, Lif.currentBased());
        ConnectionRule all = ConnectionRule.allToAll();
        assertThatThrownBy(() -> net.input("in", 1)).hasMessageContaining("two populations are named 'in'");
        assertThatThrownBy(() -> net.connect(cells, input, Receptor.EXCITATORY, all, 1))
                .hasMessageContaining("'in' is an input");
        assertThatThrownBy(() -> net.connect(input, cells, Receptor.SLOW_INHIBITORY, all, 1))
                .hasMessageContaining("only the receptors");
        assertThatThrownBy(() -> net.connect(input, cells, Receptor.INHIBITORY, all, -1))
                .hasMessageContaining("weight is -1");
        assertThatThrownBy(() -> Lif.currentBased().with(Dpi.GAIN_PA, 1))
                .hasMessageContaining("gain_pa is not a parameter");
        assertThatThrownBy(() -> Lif.currentBased().with(Lif.LEAK_NS, Double.NaN))
                .hasMessageContaining("leak_ns is NaN");
        assertThatThrownBy(() -> net.population("odd", 3, Lif.currentBased().with(Lif.REST_MV, -60, -61)))
                .hasMessageContaining("3 neurons but 2 values of rest_mv");
    }
}
