package dev.spiketwin.device.dynapse.recording;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.spiketwin.device.dynapse.CoreAddress;
import dev.spiketwin.device.dynapse.stimulus.Markers;
import dev.spiketwin.format.aedat.AedatReader;
import dev.spiketwin.learn.LinearReadout;
import dev.spiketwin.learn.Ridge;
import dev.spiketwin.signal.Signal;
import dev.spiketwin.spike.BinnedTraces;
import dev.spiketwin.testing.Prerequisites;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RealExperimentsTest {
    private static final int SAMPLES = 10_050;
    private static final int FIRST_TRAINED = 1000;
    private static final int FIRST_TESTED = 8040;

    private final List<String> warnings = new ArrayList<>();

    private List<Trial> trials(String name) {
        return Recording.of(
                        AedatReader.of(Prerequisites.data("dynapse/" + name)).read(warnings::add))
                .trials(Markers.STANDARD, warnings::add);
    }

    /** Liu (2019), Pulse-Chirp: the errors as published, to their two decimals. */
    @ParameterizedTest
    @CsvSource({"pulse_baseline.aedat, 0.1, 0.41, 0.48", "pulse_tuned.aedat, 4000, 0.18, 0.26"})
    void chirpErrors_areThePublishedOnes(String name, double alpha, double trainError, double testError) {
        Recording run = trials(name).get(0).recording();
        double[][] bins = BinnedTraces.queued(10_000, 1).of(run.spikesOf(new CoreAddress(0, 1)), 256, 0, SAMPLES + 1);
        double[][] features = Arrays.copyOfRange(bins, 1, bins.length);
        Ridge ridge = new Ridge(256, 1);
        IntStream.range(FIRST_TRAINED, FIRST_TESTED).forEach(i -> ridge.add(features[i], chirp(i)));
        LinearReadout readout = ridge.solve(alpha);

        assertThat(meanSquaredError(readout, features, FIRST_TRAINED, FIRST_TESTED))
                .isCloseTo(trainError, within(0.005));
        assertThat(meanSquaredError(readout, features, FIRST_TESTED, SAMPLES)).isCloseTo(testError, within(0.005));
    }

    @Test
    void pulseRecording_isOneTrialWhoseMonitorsCountItsEvents() {
        List<Trial> trials = trials("pulse_baseline.aedat");
        assertThat(trials).hasSize(1);
        assertThat(trials.get(0).labels().timesMicrosOf(1)).hasSize(30);
        assertThat(warnings).isEmpty();

        Signal staircase = InputDecoder.byCounts(1, 2.6).decode(trials.get(0).recording(), 1);
        double[] top = new double[1];
        assertThat(staircase.open(staircase.sampleCount() - 1).read(top)).isEqualTo(1);
        assertThat(top[0]).isCloseTo(30 * 334, withinPercentage(5));
    }

    @Test
    void tutorialRecording_hasTrialsOfAlternatingLabels() {
        List<Trial> trials = trials("others/cattaneo_tutorial.aedat");
        assertThat(trials).hasSize(21);
        for (int i = 0; i < trials.size(); i++) {
            assertThat(trials.get(i).label()).hasValue(1 + i % 2);
            assertThat(trials.get(i).durationMicros()).isCloseTo(5_000_000, within(10_000L));
        }
        assertThat(warnings).singleElement().asString().contains("start trigger", "once");
    }

    private static double chirp(int sample) {
        double t = 3.35 * (sample % 335) / 334;
        return Math.cos(2 * Math.PI * (1.25 * t - t * t / 6.7));
    }

    private static double meanSquaredError(LinearReadout readout, double[][] features, int from, int to) {
        return IntStream.range(from, to)
                .mapToDouble(i -> Math.pow(readout.predict(features[i], 0) - chirp(i), 2))
                .average()
                .orElseThrow();
    }
}
