package dev.spiketwin.device.spikey;

import static dev.spiketwin.network.ConnectionRule.allToAll;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.spiketwin.network.ConnectionRule;
import dev.spiketwin.network.Lif;
import dev.spiketwin.network.Network;
import dev.spiketwin.network.Population;
import dev.spiketwin.network.Projection;
import dev.spiketwin.network.Receptor;
import dev.spiketwin.spike.SpikeSources;
import dev.spiketwin.spike.Spikes;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Test;

class SpikeyTwinTest {
    private final Network.Builder net = Network.builder(1);
    private final Population input = net.input("input", 8);
    private final Population cells = net.population("cells", 20, Spikey.neuron());
    private final Projection drive = net.connect(input, cells, Receptor.EXCITATORY, allToAll(), 5);
    private final Projection feedback = net.connect(cells, cells, Receptor.INHIBITORY, ConnectionRule.fanIn(3), 3);
    private final Spikes stimulus = SpikeSources.poisson(8, 50, 0.5, 1);

    private SpikeyTwin chip(long chipSeed) {
        return SpikeyTwin.builder()
                .chipSeed(chipSeed)
                .build(SpikeyMapper.oneBlock().map(net.build()));
    }

    private Spikes trial(SpikeyTwin chip, long noiseSeed) {
        return chip.trial(input, stimulus, 0.5, noiseSeed).spikes(cells);
    }

    @Test
    void chipSeedAndNoiseSeed_eachDecideTheSpikes() {
        SpikeyTwin chip = chip(1);
        Spikes first = trial(chip, 1);

        assertThat(trial(chip, 2)).isNotEqualTo(first);
        assertThat(trial(chip, 1)).isEqualTo(first);
        assertThat(trial(chip(1), 1)).isEqualTo(first);
        assertThat(trial(chip(2), 1)).isNotEqualTo(first);
    }

    @Test
    void asADevice_inAnyPieces_givesTheSpikesOfTheRunner() {
        int[] backwards = new int[20];
        Arrays.setAll(backwards, i -> 100 - i);
        SpikeyConfig config =
                SpikeyMapper.oneBlock().withPlaces(cells, backwards).map(net.build());
        SpikeyTwin device = SpikeyTwin.builder().noiseSeed(4).build(config);
        device.inject(stimulus.mapAddresses(channel -> config.drivers(input, channel)[0]));
        List<Spikes> pieces = new ArrayList<>();
        for (long end : new long[] {33, 12_345, 12_345, 250_001, 500_000}) {
            pieces.add(device.advanceTo(end));
        }

        assertThat(Spikes.merge(pieces)).isEqualTo(trial(device, 4).mapAddresses(neuron -> backwards[neuron]));
    }

    @Test
    void inputInjectedInAnyOrder_givesTheSameSpikes() {
        SpikeyTwin chip = chip(1);
        chip.inject(input, stimulus.between(300_000, 500_000));
        chip.inject(input, stimulus.between(0, 100_000));
        chip.inject(input, stimulus.between(100_000, 300_000));

        assertThat(chip.run(0.5).spikes(cells)).isEqualTo(trial(chip, 1));
    }

    @Test
    void mismatch_belongsToTheCircuitAndNotToTheNetwork() {
        assertThat(freeCounts(30, 7)).containsExactly(freeCounts(30)[0], freeCounts(7)[0]);
        assertThat(freeCounts(7)[0]).isNotEqualTo(freeCounts(30)[0]);
    }

    private static int[] freeCounts(int... circuits) {
        Network.Builder free = Network.builder(1);
        Population neurons =
                free.population("neurons", circuits.length, Spikey.neuron().with(Lif.REST_MV, -40));
        return SpikeyTwin.builder()
                .noise(SpikeyNoise.standard().withMembraneMillivolts(0))
                .build(SpikeyMapper.oneBlock().withPlaces(neurons, circuits).map(free.build()))
                .run(1)
                .counts(neurons);
    }

    @Test
    void restingMembrane_hasTheSetNoise() {
        SpikeyTwin chip = SpikeyTwin.builder()
                .noise(SpikeyNoise.none().withMembraneMillivolts(1.5))
                .build(SpikeyMapper.oneBlock().map(net.build()));
        chip.recordMembrane(cells, 3);

        double[] millivolts = chip.run(20).membraneMillivolts();

        assertThat(StatUtils.mean(millivolts)).isCloseTo(-65, within(0.15));
        assertThat(Math.sqrt(StatUtils.variance(millivolts))).isCloseTo(1.5, withinPercentage(6));
    }

    @Test
    void rewrittenWeights_actLikeMappedOnesAndOutliveAReset() {
        SpikeyTwin chip = chip(1);
        int[] levels = chip.levels(drive);
        Arrays.fill(levels, 9);
        Network.Builder weaker = Network.builder(1);
        Population sameInput = weaker.input("input", 8);
        Population sameCells = weaker.population("cells", 20, Spikey.neuron());
        weaker.connect(sameInput, sameCells, Receptor.EXCITATORY, allToAll(), 3);
        weaker.add(Projection.of(sameCells, sameCells, Receptor.INHIBITORY, feedback.synapses()));
        SpikeyTwin mapped = SpikeyTwin.builder()
                .build(SpikeyMapper.oneBlock().withFullScale(sameInput, 5).map(weaker.build()));

        chip.setLevels(drive, levels);

        assertThat(trial(chip, 1))
                .isEqualTo(mapped.trial(sameInput, stimulus, 0.5, 1).spikes(sameCells));
        assertThat(chip.weights(drive)).containsOnly(new double[] {3}, within(1e-9));
        assertThat(chip.levels(feedback)).containsOnly(15);
    }

    @Test
    void setWeights_roundsEqualWeightsAlike() {
        SpikeyTwin chip = chip(1);
        double[] weights = new double[160];
        Arrays.fill(weights, 2.5);
        chip.setWeights(drive, weights);
        int[] first = chip.levels(drive);

        chip.setWeights(drive, weights);

        assertThat(chip.levels(drive)).isEqualTo(first).containsOnly(7, 8);
    }

    @Test
    void badRequests_areRefusedAndChangeNothing() {
        SpikeyTwin chip = chip(1);
        Spikes before = trial(chip, 1);
        double[] tooStrong = new double[160];
        tooStrong[159] = 5.1;

        assertThatThrownBy(() -> chip.setWeights(drive, tooStrong)).hasMessageContainingAll("synapse 159", "5.1 nS");
        assertThatThrownBy(() -> chip.setLevels(drive, new int[3])).hasMessage("3 weights were given for 160 synapses");
        assertThatThrownBy(() -> chip.inject(input, stimulus)).hasMessageContaining("lies in the past");
        assertThatThrownBy(() -> chip.inject(cells, Spikes.NONE)).hasMessageContaining("not an input");
        assertThatThrownBy(() -> chip.inject(input, Spikes.of(8, 600_000))).hasMessageContaining("expected 0 to 7");
        assertThatThrownBy(() -> chip.inject(600_000, 0)).hasMessageContaining("no external source");
        assertThatThrownBy(() -> chip.recordMembrane(cells, 20)).hasMessageContaining("expected 0 to 19");
        assertThatThrownBy(() -> chip.run(0.01).membraneMillivolts()).hasMessageContaining("recordMembrane");
        assertThat(trial(chip, 1)).isEqualTo(before);
    }

    @Test
    void configure_keepsTheClockAndQueuedInput() {
        SpikeyTwin chip = chip(1);
        chip.inject(input, stimulus);
        chip.run(0.2);
        long eventsBefore = chip.synapticEvents();

        chip.configure(chip.config());
        Spikes after = chip.run(0.3).spikes(cells);

        assertThat(chip.timeMicros()).isEqualTo(500_000);
        assertThat(after.timeMicros(0)).isBetween(200_000L, 300_000L);
        assertThat(chip.synapticEvents())
                .isGreaterThan(
                        eventsBefore + 20L * stimulus.between(200_000, 500_000).size());
    }

    @Test
    void energy_followsTimeAlone_andEventsFollowTheSynapses() {
        SpikeyTwin chip = chip(1);
        int[] counts = trial(chip, 1).counts(20);
        long[] recurrent = {0};
        feedback.synapses().forEach((source, target, weight) -> recurrent[0] += counts[source]);

        assertThat(chip.synapticEvents()).isEqualTo(20L * stimulus.size() + recurrent[0]);
        assertThat(chip.modelledEnergyJoules()).isCloseTo(0.6 * 50e-6, within(1e-12));
    }

    @Test
    void energyAndSpeedUp_giveThePublishedFigures() {
        double joules =
                SpikeyEnergy.joulesPerEvent(SpikeyEnergy.CHIP_WATTS, SpeedUp.STANDARD.hardwareSeconds(10), 48_000 * 15);
        SpeedUp owl = new SpeedUp(500);

        assertThat(joules).isCloseTo(0.83e-9, withinPercentage(1));
        assertThat(owl.hardwareSeconds(25e-6)).isCloseTo(50e-9, withinPercentage(1e-6));
        assertThat(owl.modelSeconds(64 * SpikeyStdp.ROW_SECONDS)).isCloseTo(0.048, withinPercentage(1e-6));
        assertThat(owl.twinSeconds(1)).isEqualTo(20);
    }
}
