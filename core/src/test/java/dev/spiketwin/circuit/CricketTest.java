package dev.spiketwin.circuit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.spiketwin.device.dynapse.Calibration;
import dev.spiketwin.device.dynapse.DynapseTwin;
import dev.spiketwin.spike.Spikes;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CricketTest {
    @ParameterizedTest
    @CsvSource({"standard,10,2", "standard,20,2", "standard,40,2", "nilsson,30,2", "standard,20,4"})
    void designedCircuit_answersOnlyItsGapInFreshTrials(String name, int targetMillis, int pulses) {
        Calibration calibration = DelayElementTest.named(name);
        DynapseTwin.Builder chip = DynapseTwin.builder().calibration(calibration);
        CricketSearch search = new CricketSearch(chip, CricketCircuit.forGap(targetMillis / 1e3, calibration));
        List<Integer> gaps = List.of(0, 10, 20, 30, 40, 50);
        for (int gap : gaps) {
            Song song = Song.train(pulses, gap / 1e3).withJitter(0.05);
            search = gap == targetMillis ? search.target(song) : search.reject(song);
        }
        CricketCircuit circuit = search.run().circuit();
        TrialRunner runner = new TrialRunner(chip, circuit.config());
        for (int gap : gaps) {
            Song song = Song.train(pulses, gap / 1e3).withJitter(0.05);
            long answers = IntStream.range(0, 40)
                    .filter(trial -> runner.run(song.events(trial), trial)
                                    .timesMicrosOf(circuit.output().index())
                                    .length
                            > 0)
                    .count();
            assertThat(answers)
                    .as("gap %d ms", gap)
                    .isBetween(gap == targetMillis ? 36L : 0L, gap == targetMillis ? 40L : 4L);
        }
    }

    @Test
    void song_hasElevenSpikesAPulseAndKeepsItsGapUnderJitter() {
        assertThat(Song.doublePulse(0).events(1).size()).isEqualTo(21);
        assertThat(Song.doublePulse(0.020).events(1).timeMicros(21)).isEqualTo(60_000);
        Spikes jittered = Song.doublePulse(0.020).withJitter(0.5).events(1);
        assertThat(jittered.timeMicros(11) - jittered.timeMicros(10)).isEqualTo(20_000);
        assertThat(IntStream.range(0, 10).mapToObj(i -> jittered.timeMicros(i + 1) - jittered.timeMicros(i)))
                .allMatch(interval -> interval >= 1000 && interval <= 3000)
                .doesNotHaveDuplicates();
    }

    @Test
    void contradictionAndCancelling_endTheSearch() {
        CricketSearch search =
                new CricketSearch(DynapseTwin.builder(), CricketCircuit.published()).target(Song.doublePulse(0.02));
        assertThatThrownBy(() -> search.cancelledWhen(() -> true).run()).isInstanceOf(CancellationException.class);
        assertThatThrownBy(() -> search.reject(Song.doublePulse(0.02)).run())
                .hasMessageContaining("2 pulses with gaps of 20.0 ms");
    }
}
