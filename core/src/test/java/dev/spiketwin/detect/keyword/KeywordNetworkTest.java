package dev.spiketwin.detect.keyword;

import static org.assertj.core.api.Assertions.assertThat;

import dev.spiketwin.spike.FormantEncoder;
import dev.spiketwin.spike.Spikes;
import dev.spiketwin.testing.SyntheticWords;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class KeywordNetworkTest {
    private static final KeywordNetwork ALL = KeywordNetwork.of(List.of(Layer.values()), 1);
    private static final Spikes WORD = FormantEncoder.upTo(4000).encode(SyntheticWords.say("up", 1, 8000), 8000);

    @Test
    void formantThatStepsUp_wakesOnlyTheNeuronsWhoseNamesSaySo() {
        long[] times = LongStream.range(0, 20).map(millis -> 1000 * millis).toArray();
        double[] counts = ALL.spikeCounts(
                Spikes.merge(List.of(Spikes.of(10, times), Spikes.of(12, times).shifted(20_000))));

        List<String> active = IntStream.range(0, ALL.size())
                .filter(i -> counts[i] > 0)
                .mapToObj(ALL::nameOf)
                .toList();

        assertThat(active)
                .filteredOn(name -> !name.startsWith("ei"))
                .containsExactly("formant 10", "formant 12", "tde 10 to 12");
        assertThat(active)
                .filteredOn(name -> name.startsWith("ei1"))
                .isNotEmpty()
                .allMatch(name -> name.matches("ei1 ([7-9]|1[0-2])-.*"));
        assertThat(active)
                .filteredOn(name -> name.startsWith("ei2"))
                .isNotEmpty()
                .allMatch(name -> name.matches("ei2 ([4-9]|1[0-2])-.*"));
    }

    @Test
    void layer_answersTheSameAloneAndAgain() {
        double[] together = ALL.spikeCounts(WORD);

        assertThat(ALL.spikeCounts(WORD)).isEqualTo(together);
        for (Layer layer : Layer.values()) {
            assertThat(KeywordNetwork.of(List.of(layer), 1).spikeCounts(WORD))
                    .isEqualTo(Arrays.stream(ALL.neuronsOf(layer))
                            .mapToDouble(i -> together[i])
                            .toArray());
        }
    }

    @Test
    void chipSeed_changesTheMismatch() {
        assertThat(KeywordNetwork.of(List.of(Layer.values()), 2).spikeCounts(WORD))
                .isNotEqualTo(ALL.spikeCounts(WORD));
    }
}
