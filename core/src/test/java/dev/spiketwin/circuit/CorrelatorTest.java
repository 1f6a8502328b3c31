package dev.spiketwin.circuit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.spiketwin.circuit.Correlator.Delays;
import dev.spiketwin.device.dynapse.Calibration;
import dev.spiketwin.device.dynapse.DynapseTwin;
import dev.spiketwin.spike.Spikes;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CorrelatorTest {
    @ParameterizedTest
    @CsvSource({"standard,NEURONS,9614", "standard,ELEMENTS,648", "nilsson,NEURONS,9614", "nilsson,ELEMENTS,648"})
    void column_firesOneDelayAfterItsNeighbourAndPaysThePublishedPrice(String name, Delays delays, long picojoules) {
        Calibration calibration = DelayElementTest.named(name);
        DynapseTwin.Builder chip = DynapseTwin.builder().calibration(calibration.withoutMismatch());
        Correlator correlator = Correlator.of(delays, 0.020, calibration);
        TrialRunner runner = new TrialRunner(chip, correlator.config());
        for (int lagMillis : new int[] {2, 22, 90}) {
            Spikes input = Spikes.merge(List.of(Spikes.of(1, 0), Spikes.of(0, 1000L * lagMillis)));
            long[] answers = runner.run(correlator.events(input), 1)
                    .timesMicrosOf(correlator.detector(0).index());
            assertThat(answers).as("lag %d ms", lagMillis).hasSize(lagMillis == 22 ? 1 : 0);
        }
        runner.run(correlator.events(Spikes.of(0, 0)), 1);
        long withFour = runner.eventCounts().energyPicojoules();
        runner.load(correlator.withSize(5, 3).config());
        runner.run(correlator.events(Spikes.of(0, 0)), 1);
        assertThat(withFour - runner.eventCounts().energyPicojoules()).isEqualTo(picojoules);
    }

    @Test
    void moreDelayNeuronsThanACoreHolds_areRefused() {
        Correlator correlator = Correlator.of(Delays.NEURONS, 0.020, Calibration.standard());
        assertThatThrownBy(() -> correlator.withSize(64, 5)).hasMessageContaining("is 5; expected 1 to 4");
    }
}
