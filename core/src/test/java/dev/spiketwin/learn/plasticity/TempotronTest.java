package dev.spiketwin.learn.plasticity;

import static dev.spiketwin.testing.Refusals.assertRefused;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.spiketwin.RandomStream;
import dev.spiketwin.Seeds;
import dev.spiketwin.learn.plasticity.Tempotron.Response;
import dev.spiketwin.spike.Spikes;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class TempotronTest {
    // ln(10 / 2.5) / (1 / 2.5 - 1 / 10) ms
    private static final long PEAK_MICROS = 4621;

    @Test
    void respond_weightOfOne_justReachesThresholdAtTheKernelsPeak() {
        Response below = single(0.99).respond(Spikes.of(0, 10_000), 50_000);

        assertThat(below.fired()).isFalse();
        assertThat(below.timeMicros()).isCloseTo(10_000 + PEAK_MICROS, within(100L));
        assertThat(single(1.01).respond(Spikes.of(0, 10_000), 50_000).fired()).isTrue();
    }

    @Test
    void learn_missedSpike_raisesExcitationAndLowersInhibition() {
        Tempotron tempotron = Tempotron.builder(2, 2)
                .initialWeights(afferent -> afferent == 3 ? 0.001 : 0.5)
                .build();
        Spikes pattern = Spikes.merge(List.of(Spikes.of(0, 0), Spikes.of(1, 9000), Spikes.of(2, 0), Spikes.of(3, 0)));

        assertThat(tempotron.learn(pattern, new Response(false, PEAK_MICROS), true))
                .isFalse();
        assertThat(tempotron.weights()).containsExactly(new double[] {0.51, 0.5, 0.49, 0}, within(1e-6));
        assertThat(tempotron.learn(pattern, new Response(true, PEAK_MICROS), true))
                .isTrue();
        assertThat(tempotron.weights()[0]).isCloseTo(0.51, within(1e-6));
    }

    @Test
    void train_patternsThatDifferOnlyInTiming_areAllLearned() {
        RandomStream random = Seeds.random(3, "patterns");
        List<Spikes> patterns = IntStream.range(0, 30)
                .mapToObj(p -> Spikes.merge(IntStream.range(0, 100)
                        .mapToObj(afferent -> Spikes.of(afferent, random.nextLong(200_000)))
                        .toList()))
                .toList();
        Tempotron tempotron = Tempotron.builder(70, 30).learningRate(n -> 0.02).build();
        for (int i = 0; i < 40 * patterns.size(); i++) {
            tempotron.train(patterns.get(i % patterns.size()), 220_000, i % 2 == 0);
        }

        for (int p = 0; p < patterns.size(); p++) {
            assertThat(tempotron.respond(patterns.get(p), 220_000).fired()).isEqualTo(p % 2 == 0);
        }
    }

    @Test
    void train_fromZeroWeights_stillLearnsToFire() {
        Tempotron tempotron = single(0);
        IntStream.range(0, 200).forEach(i -> tempotron.train(Spikes.of(0, 5000), 10_000, true));

        assertThat(tempotron.respond(Spikes.of(0, 5000), 10_000).fired()).isTrue();
    }

    @Test
    void excitatoryScale_balancesTheDrivingForces() {
        assertThat(Tempotron.excitatoryScale(-60, 0, -80)).isCloseTo(1 / 3.0, within(1e-12));
    }

    @Test
    void respond_unknownAfferent_isRefused() {
        assertRefused(() -> single(0.5).respond(Spikes.of(1, 0), 1000), "afferent is 1");
    }

    private static Tempotron single(double weight) {
        return Tempotron.builder(1, 0).maxWeight(2).initialWeights(i -> weight).build();
    }
}
