package dev.spiketwin.device;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.spiketwin.device.spikey.Spikey;
import dev.spiketwin.device.spikey.SpikeyMapper;
import dev.spiketwin.device.spikey.SpikeyTwin;
import dev.spiketwin.network.ConnectionRule;
import dev.spiketwin.network.Lif;
import dev.spiketwin.network.Network;
import dev.spiketwin.network.Population;
import dev.spiketwin.network.Projection;
import dev.spiketwin.network.Receptor;
import dev.spiketwin.spike.SpikeSources;
import dev.spiketwin.spike.SpikeStatistics;
import dev.spiketwin.spike.Spikes;
import java.util.List;
import org.junit.jupiter.api.Test;

class RateEqualiserTest {
    private final Network.Builder net = Network.builder(1);
    private final Population input = net.input("input", 12);
    private final Population tight = net.population("tight", 20, Spikey.neuron().with(Lif.LEAK_NS, 10));
    private final Population leaky = net.population("leaky", 20, Spikey.neuron().with(Lif.LEAK_NS, 35));
    private final List<Projection> afferents = List.of(
            net.connect(input, tight, Receptor.EXCITATORY, ConnectionRule.allToAll(), 2),
            net.connect(input, leaky, Receptor.EXCITATORY, ConnectionRule.allToAll(), 2));
    private final Projection inhibition = net.connect(tight, leaky, Receptor.INHIBITORY, ConnectionRule.allToAll(), 5);

    private Activity trial(NetworkRunner runner, int seed) {
        return runner.trial(input, SpikeSources.gamma(12, 60, 5, 1, seed), 1, seed);
    }

    @Test
    void toMedian_evensOutAChipAndRestoresWhatItSilenced() {
        SpikeyTwin chip = SpikeyTwin.builder()
                .build(SpikeyMapper.oneBlock().withFullScale(input, 6).map(net.build()));

        RateEqualiser.Outcome outcome =
                RateEqualiser.of(chip, afferents).silencing(List.of(inhibition)).toMedian(round -> trial(chip, round));

        assertThat(chip.levels(inhibition)).containsOnly(15);
        assertThat(SpikeStatistics.coefficientOfVariation(outcome.ratesBeforeHz()))
                .isGreaterThan(0.25);
        assertThat(SpikeStatistics.coefficientOfVariation(outcome.ratesAfterHz()))
                .isLessThan(0.05);
        assertThat(outcome.trials()).isBetween(6, 41);
        chip.setLevels(inhibition, new int[400]);
        assertThat(trial(chip, 99).ratesHz(leaky))
                .containsOnly(new double[] {outcome.targetHz()}, within(0.1 * outcome.targetHz()));
    }

    @Test
    void toRate_reachesALowRateWhereThePlainRuleWouldOscillate() {
        NetworkRunner ideal = NetworkRunner.ideal(net.build());

        RateEqualiser.of(ideal, afferents).silencing(List.of(inhibition)).toRate(12, round -> trial(ideal, 0));

        assertThat(trial(ideal, 0).ratesHz(tight)).containsOnly(new double[] {12}, within(1.0));
    }

    @Test
    void silentNeurons_haveNoMedianToAimAt() {
        NetworkRunner ideal = NetworkRunner.ideal(net.build());
        RateEqualiser equaliser = RateEqualiser.of(ideal, afferents).silencing(List.of(inhibition));

        assertThatThrownBy(() -> equaliser.toMedian(round -> ideal.trial(input, Spikes.NONE, 0.1, 1)))
                .hasMessageContaining("are silent");
        assertThat(ideal.weights(inhibition)).containsOnly(5);
    }
}
