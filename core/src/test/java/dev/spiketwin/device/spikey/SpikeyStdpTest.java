package dev.spiketwin.device.spikey;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.spiketwin.network.ConnectionRule;
import dev.spiketwin.network.Lif;
import dev.spiketwin.network.Network;
import dev.spiketwin.network.Population;
import dev.spiketwin.network.Projection;
import dev.spiketwin.network.Receptor;
import dev.spiketwin.spike.Spikes;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Test;

class SpikeyStdpTest {
    private static final double STEP_NS = 1e-3;
    private static final SpikeyStdp RULE = SpikeyStdp.ofStepNanosiemens(STEP_NS).withTauSeconds(0.01);

    /** Plastic synapses too weak to matter, onto neurons that a trigger fires about 2 ms after it is sent. */
    private static final class Rig {
        final Population senders;
        final Population trigger;
        final Projection plastic;
        final SpikeyTwin chip;

        Rig(SpikeyStdp rule, int rows, int neurons, SpikeyNoise noise) {
            Network.Builder net = Network.builder(1);
            senders = net.input("senders", rows);
            trigger = net.input("trigger", 1);
            Population cells = net.population(
                    "cells",
                    neurons,
                    Spikey.neuron().with(Lif.EXCITATORY_TAU_S, 2e-3).with(Lif.REFRACTORY_S, 0.015));
            plastic =
                    net.add(net.projection(senders, cells, Receptor.EXCITATORY, ConnectionRule.allToAll(), 7 * STEP_NS)
                            .with(rule));
            net.connect(trigger, cells, Receptor.EXCITATORY, ConnectionRule.allToAll(), 40);
            SpikeyMapper mapper = SpikeyMapper.oneBlock()
                    .withPlaces(senders, IntStream.range(0, rows).toArray());
            chip = SpikeyTwin.builder().noise(noise).build(mapper.map(net.build()));
        }

        /** Every row is sent a spike this long before the target's spike would let it arrive at once. */
        int[] pair(long leadMicros, double seconds) {
            long triggerMicros = chip.timeMicros() + 6000;
            chip.inject(trigger, Spikes.of(0, triggerMicros));
            IntStream.range(0, senders.size())
                    .forEach(row -> chip.inject(senders, Spikes.of(row, triggerMicros + 200 - leadMicros)));
            chip.run(seconds);
            return chip.levels(plastic);
        }
    }

    @Test
    void causalAndAcausalPairs_applyTheirOwnTables() {
        int[] causal = {2, 3, 4, 4, 5, 6, 7, 12, 9, 10, 11, 12, 13, 14, 14, 15};
        int[] acausal = {0, 0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 3, 11, 12, 13};
        Rig rig = new Rig(RULE.withThreshold(0.5).withTables(causal, acausal), 1, 1, SpikeyNoise.none());

        assertThat(rig.pair(3000, 0.2)).containsExactly(12);
        assertThat(rig.pair(-3000, 0.2)).containsExactly(3);
        assertThat(rig.pair(-3000, 0.2)).containsExactly(2);
    }

    @Test
    void opposedPairs_cancel() {
        Rig rig = new Rig(RULE.withThreshold(1), 1, 1, SpikeyNoise.none());

        for (int round = 0; round < 5; round++) {
            assertThat(rig.pair(3000, 0.2)).containsExactly(7);
            assertThat(rig.pair(-3000, 0.2)).containsExactly(7);
        }
    }

    @Test
    void controller_visitsOneRowEveryFifteenMilliseconds() {
        Rig rig = new Rig(RULE.withThreshold(0.5), 4, 1, SpikeyNoise.none());

        assertThat(rig.pair(3000, 0.0149)).containsExactly(7, 7, 7, 7);
        rig.chip.run(0.0001);
        assertThat(rig.chip.levels(rig.plastic)).containsExactly(8, 7, 7, 7);
        rig.chip.run(0.03);
        assertThat(rig.chip.levels(rig.plastic)).containsExactly(8, 8, 8, 7);
    }

    @Test
    void reset_keepsWhatWasLearntAndClearsTheAccumulators() {
        Rig rig = new Rig(RULE.withThreshold(1), 1, 1, SpikeyNoise.none());
        rig.pair(3000, 0.2);
        assertThat(rig.pair(3000, 0.2)).containsExactly(8);
        rig.pair(3000, 0.2);

        rig.chip.reset(1);

        assertThat(rig.pair(3000, 0.2)).containsExactly(8);
    }

    @Test
    void writtenLevel_replacesALearntOneAndLearnsOn() {
        Rig rig = new Rig(RULE.withThreshold(0.5), 1, 1, SpikeyNoise.none().withSynapseSigma(0.3));
        rig.pair(3000, 0.2);

        rig.chip.setLevels(rig.plastic, new int[] {7});

        assertThat(rig.chip.levels(rig.plastic)).containsExactly(7);
        assertThat(rig.pair(-3000, 0.2)).containsExactly(6);
    }

    @Test
    void thresholdMismatch_hasThePublishedAsymmetryAndSpread() {
        double[] causal = updatesPerPair(3000);
        double[] acausal = updatesPerPair(-3000);
        double meanCausal = StatUtils.mean(causal);
        double meanAcausal = StatUtils.mean(acausal);

        double[] halfSums = new double[causal.length];
        double[] halfDifferences = new double[causal.length];
        Arrays.setAll(halfSums, i -> (causal[i] / meanCausal + acausal[i] / meanAcausal) / 2);
        Arrays.setAll(halfDifferences, i -> (causal[i] / meanCausal - acausal[i] / meanAcausal) / 2);

        assertThat(Math.sqrt(StatUtils.variance(halfSums))).isCloseTo(0.17, within(0.025));
        assertThat(Math.sqrt(StatUtils.variance(halfDifferences))).isCloseTo(0.21, within(0.025));
    }

    private static double[] updatesPerPair(long leadMicros) {
        Rig rig = new Rig(
                RULE.withThreshold(25),
                3,
                150,
                SpikeyNoise.none().withStdpAsymmetry(0.21).withStdpSpread(0.17));
        double[] pairs = new double[450];
        for (int pair = 1; pair <= 80; pair++) {
            int[] levels = rig.pair(leadMicros, 0.09);
            for (int i = 0; i < pairs.length; i++) {
                pairs[i] = pairs[i] == 0 && levels[i] != 7 ? pair : pairs[i];
            }
        }
        return Arrays.stream(pairs).map(count -> count == 0 ? 0 : 1 / count).toArray();
    }

    @Test
    void badTables_areRefused() {
        int[] tooHigh = new int[16];
        tooHigh[3] = 16;

        assertThatThrownBy(() -> RULE.withTables(new int[4], new int[16]))
                .hasMessageContaining("4 entries; expected 16");
        assertThatThrownBy(() -> RULE.withTables(new int[16], tooHigh)).hasMessageContaining("acausal table is 16");
    }
}
