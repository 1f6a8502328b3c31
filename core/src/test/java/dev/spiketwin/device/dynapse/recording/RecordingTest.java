package dev.spiketwin.device.dynapse.recording;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.spiketwin.device.dynapse.CoreAddress;
import dev.spiketwin.device.dynapse.GeneratorAddress;
import dev.spiketwin.device.dynapse.NeuronAddress;
import dev.spiketwin.device.dynapse.stimulus.Markers;
import dev.spiketwin.device.dynapse.stimulus.SignalEncoder;
import dev.spiketwin.spike.Spikes;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class RecordingTest {
    private static final int START = 128;
    private static final int STOP = 192;
    private static final CoreAddress CORE = new CoreAddress(0, 1);

    private final List<String> warnings = new ArrayList<>();

    private static Recording of(Spikes... parts) {
        return Recording.of(Spikes.merge(List.of(parts)));
    }

    @Test
    void filters_keepTheSpanSoThatRatesStayRight() {
        Recording all = of(Spikes.of(70, 0, 1_999_999), Spikes.of(256 + 5, 10, 20, 30), Spikes.of(256 + 9, 15));
        Recording cleaned = all.without(all.between(0, 5).activeNeurons());

        assertThat(cleaned.spikes()).isEqualTo(all.only(CORE).spikes());
        assertThat(cleaned.ratesHz(CORE)[5]).isEqualTo(1.5);
        assertThat(all.spikesOf(List.of(CORE.neuron(9)))).isEqualTo(Spikes.of(0, 15));
        assertThatThrownBy(() -> all.spikesOf(List.of(CORE.neuron(9), CORE.neuron(9))))
                .hasMessageContaining("twice");
    }

    @Test
    void trials_surviveBurstsAndMarkersThatSwapPlaces() {
        // Label 3 beats its start trigger, and the first stop trigger trails the second start.
        Recording recording = of(
                Spikes.of(START, 10_000, 10_900, 50_000),
                Spikes.of(STOP, 50_300, 90_000),
                Spikes.of(3, 9_800),
                Spikes.of(1, 49_900),
                Spikes.of(256, 20_000, 95_000));
        List<Trial> trials = recording.trials(Markers.STANDARD, warnings::add);

        assertThat(trials).extracting(trial -> trial.label().orElseThrow()).containsExactly(3, 1);
        assertThat(trials).extracting(Trial::durationMicros).containsExactly(40_300L, 40_000L);
        assertThat(trials.get(0).recording().spikesOf(CORE)).isEqualTo(Spikes.of(0, 10_000));
        assertThat(warnings).isEmpty();
    }

    @Test
    void trials_leaveOutUnpairedTriggersAndSaySo() {
        Recording recording = of(Spikes.of(START, 20_000, 40_000, 80_000), Spikes.of(STOP, 10_000, 60_000));
        List<Trial> trials = recording.trials(Markers.STANDARD, warnings::add);

        assertThat(trials).extracting(Trial::startMicros).containsExactly(40_000L);
        assertThat(trials.get(0).label()).isEmpty();
        assertThat(warnings).hasSize(2);
        assertThat(warnings.get(0)).contains("start trigger U00C00N128 fired 2 times");
    }

    @Test
    void decoder_rebuildsASineDespiteBurstsAndANoisyMonitor() {
        Spikes.Builder spikes = Spikes.builder();
        SignalEncoder.ofThreshold(0.1)
                .encode(t -> Math.sin(2 * Math.PI * t), 1_000_000)
                .events()
                .forEach((timeMicros, code) -> {
                    boolean up = GeneratorAddress.ofCode(code).source().equals(Markers.UP);
                    for (NeuronAddress monitor : up ? Markers.STANDARD.upMonitors() : Markers.STANDARD.downMonitors()) {
                        Spikes.of(monitor.index(), timeMicros, timeMicros + 300, timeMicros + 800)
                                .forEach(spikes);
                    }
                });
        for (long timeMicros = 5000; timeMicros < 1_000_000; timeMicros += 52_000) {
            spikes.accept(timeMicros, 104);
        }
        Recording recording = Recording.of(spikes.build()).between(0, 1_000_000);

        for (InputDecoder decoder : List.of(InputDecoder.byBursts(0.1, 2000), InputDecoder.byCounts(0.1, 3))) {
            double[] levels = new double[101];
            assertThat(decoder.decode(recording, 100).open(0).read(levels)).isEqualTo(101);
            for (int i = 1; i < levels.length; i++) {
                // The encoder's opening event lifts the whole curve by one threshold.
                assertThat(levels[i] - 0.1).isCloseTo(Math.sin(2 * Math.PI * i / 100), within(0.11));
            }
        }
    }
}
