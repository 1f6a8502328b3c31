package dev.spiketwin.device.dynapse.stimulus;

import static dev.spiketwin.device.dynapse.stimulus.Markers.DOWN;
import static dev.spiketwin.device.dynapse.stimulus.Markers.UP;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.spiketwin.device.dynapse.Connection;
import dev.spiketwin.device.dynapse.GeneratorAddress;
import dev.spiketwin.device.dynapse.NeuronAddress;
import dev.spiketwin.format.caer.BiasFile;
import dev.spiketwin.format.caer.NetworkFile;
import dev.spiketwin.signal.Signal;
import dev.spiketwin.spike.Spikes;
import dev.spiketwin.testing.Prerequisites;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.LongRange;
import net.jqwik.api.constraints.Size;
import org.junit.jupiter.api.Test;

class StimulusTest {
    private static long[] times(Stimulus stimulus, NeuronAddress source) {
        return stimulus.events().timesMicrosOf(GeneratorAddress.of(source).code());
    }

    @Test
    void patterns_composeInSequenceAndAtOnce() {
        Stimulus both = Stimulus.regular(UP, 2, 10)
                .then(5, Stimulus.at(DOWN, 1).lasting(4))
                .repeated(2)
                .with(Stimulus.at(DOWN, 3));

        assertThat(times(both, UP)).containsExactly(0, 10, 19, 29);
        assertThat(times(both, DOWN)).containsExactly(3, 16, 35);
        assertThat(both.durationMicros()).isEqualTo(38);
        assertThat(both.trimmed().durationMicros()).isEqualTo(35);
    }

    @Test
    void constantRates_joinWithoutADoubleEvent() {
        Stimulus steps = Stimulus.constantRate(UP, 10, 300_000).then(Stimulus.constantRate(UP, 20, 100_000));
        assertThat(times(steps, UP)).containsExactly(0, 100_000, 200_000, 300_000, 350_000);
        assertThat(Stimulus.constantRate(UP, 0, 1000).events().isEmpty()).isTrue();
    }

    @Test
    void sweep_followsTheIntegralOfItsRate() {
        // From 0 to 200 Hz in 1 s the count is 100 t^2; downwards it is that curve mirrored.
        long[] rising = times(Stimulus.sweep(UP, 0, 200, 1_000_000), UP);
        long[] falling = times(Stimulus.sweep(UP, 200, 0, 1_000_000), UP);

        assertThat(rising).hasSize(100);
        assertThat(new long[] {rising[1], rising[25], rising[81]}).containsExactly(100_000, 500_000, 900_000);
        assertThat(new long[] {falling[19], falling[75], falling[99]}).containsExactly(100_000, 500_000, 900_000);
    }

    @Test
    void poisson_hasItsRateAndDiffersBySource() {
        long[] up = times(Stimulus.poisson(UP, 1000, 10_000_000, 1), UP);
        assertThat(up.length).isCloseTo(10_000, within(400));
        assertThat(up).isNotEqualTo(times(Stimulus.poisson(DOWN, 1000, 10_000_000, 1), DOWN));
    }

    @Test
    void jitter_hasItsDeviationAndKeepsEveryEventInside() {
        Stimulus regular = Stimulus.regular(UP, 2000, 10_000);
        long[] moved = times(regular.jittered(500, 1), UP);
        double variance = IntStream.range(0, 2000)
                .mapToDouble(i -> Math.pow((double) (moved[i] - 10_000L * i), 2))
                .average()
                .orElseThrow();

        assertThat(Math.sqrt(variance)).isCloseTo(500, within(30.0));
        assertThat(Arrays.stream(times(regular.jittered(1e8, 1), UP)))
                .hasSize(2000)
                .allMatch(time -> time >= 0 && time <= regular.durationMicros());
    }

    @Test
    void sentTo_changesChipAndMaskOnly() {
        assertThat(Stimulus.at(UP, 0).events().address(0)).isEqualTo(1295);
        assertThat(Stimulus.at(UP, 0).sentTo(1, 0b0010).events().address(0)).isEqualTo(16_384 + 1282);
    }

    @Test
    void encoder_givesLiusEventCounts() {
        SignalEncoder encoder = SignalEncoder.ofThreshold(0.15);
        Stimulus a = encoder.encode(t -> t < 1 ? t * t : Math.sin(2 * Math.PI * t), 2_000_000);
        Stimulus b = encoder.encode(t -> Math.sin(2 * Math.PI * t), 2_000_000);

        assertThat(List.of(times(a, UP).length, times(a, DOWN).length)).containsExactly(18, 13);
        assertThat(a.trimmed().durationMicros()).isCloseTo(1_976_040, within(10L));
        assertThat(List.of(times(b, UP).length, times(b, DOWN).length)).containsExactly(25, 24);
        assertThat(b.trimmed().durationMicros()).isEqualTo(2_000_000);
    }

    @Test
    void encoder_startsDownOnAFallAndGivesOneEventForAJump() {
        Stimulus events = SignalEncoder.ofThreshold(1).encode(Signal.of("", "", 1000, new double[] {0, -0.5, 5, 5}));
        assertThat(times(events, DOWN)).containsExactly(0);
        assertThat(times(events, UP)).containsExactly(2000);
        assertThat(events.durationMicros()).isEqualTo(4000);
    }

    @Test
    void trial_putsAMillisecondBetweenItsParts() {
        Spikes events = Markers.trial(2, Stimulus.regular(UP, 2, 7000)).events();
        assertThat(IntStream.range(0, events.size())
                        .mapToObj(i -> events.timeMicros(i) + ":"
                                + GeneratorAddress.ofCode(events.address(i)).neuron()))
                .containsExactly("1000:16", "2000:2", "3000:20", "10000:20", "11000:18", "12000:17");
    }

    @Test
    void markers_areThoseOfTheRealExperiment() {
        assertThat(NetworkFile.read(Prerequisites.data("dynapse/baseline_reservoir.txt"))
                        .connections())
                .startsWith(Markers.STANDARD.connections().toArray(Connection[]::new));
        assertThat(BiasFile.read(Prerequisites.data("dynapse/baseline_bias.txt"))
                        .biases()
                        .core(Markers.STANDARD.core()))
                .isEqualTo(Markers.BIASES);
    }

    @Test
    void programs_bridgeLongSilencesWithDummies() {
        GeneratorProgram program =
                Stimulus.at(UP, 65_535, 131_071).lasting(140_000).programs(90).get(0);
        assertThat(IntStream.range(0, program.size())
                        .mapToObj(i -> program.address(i).coreMask() + "," + program.waitTicks(i)))
                .containsExactly("15,65535", "0,65535", "15,1", "0,8929");
    }

    @Test
    void programs_splitAtTheGeneratorsLimit() {
        assertThat(Stimulus.regular(UP, 32_767, 10).programs(900)).hasSize(1);
        List<GeneratorProgram> programs = Stimulus.regular(UP, 32_768, 10).programs(900);
        assertThat(programs).extracting(GeneratorProgram::size).containsExactly(32_767, 1);
        assertThat(programs.get(1).durationMicros(900)).isEqualTo(10);
    }

    @Property(seed = "1", tries = 100)
    void programs_playEachEventWithinHalfATick(
            @ForAll @Size(max = 50) List<@LongRange(max = 3_000_000) Long> timesMicros,
            @ForAll @IntRange(min = 1, max = 1000) int isiBase) {
        long[] wanted = timesMicros.stream().mapToLong(Long::longValue).sorted().toArray();
        Spikes played = Stimulus.at(UP, wanted).programs(isiBase).get(0).events(isiBase);
        long[] times = played.timesMicrosOf(GeneratorAddress.of(UP).code());

        assertThat(times).hasSameSizeAs(wanted);
        for (int i = 0; i < times.length; i++) {
            assertThat((double) times[i]).isCloseTo((double) wanted[i], within(isiBase / 180.0 + 0.5));
        }
    }

    @Test
    void badRequests_areNamed() {
        assertThatThrownBy(() -> Stimulus.at(new NeuronAddress(0, 0, 1), 0)).hasMessageContaining("real neuron");
        assertThatThrownBy(() -> Stimulus.at(NeuronAddress.virtual(0, 0), 0)).hasMessageContaining("tag 0");
        assertThatThrownBy(() -> Stimulus.at(UP, -1)).hasMessageContaining("-1 us");
        assertThatThrownBy(() -> Stimulus.at(UP, 10).lasting(9)).hasMessageContaining("last event comes at 10");
        assertThatThrownBy(() -> Stimulus.constantRate(UP, 1e9, 1_000_000)).hasMessageContaining("1000000000 events");
        assertThatThrownBy(() -> Stimulus.NONE.programs(0)).hasMessageContaining("ISI base is 0");
    }
}
