package dev.spiketwin.signal;

import static dev.spiketwin.testing.Refusals.assertRefused;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.spiketwin.signal.SyntheticEcg.Wave;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SyntheticEcgTest {
    private static final SyntheticEcg CLEAN = SyntheticEcg.seeded(3)
            .withRateHz(1000)
            .withBeatsPerMinute(60)
            .withVariation(0)
            .withNoiseMillivolts(0)
            .withWanderMillivolts(0)
            .withVentricularBeats(0);

    static double[] read(Signal signal, long first, int count) {
        double[] samples = new double[count];
        try (SampleReader reader = signal.open(first)) {
            assertThat(reader.read(samples)).isEqualTo(count);
        }
        return samples;
    }

    @Test
    void aCleanBeatPeaksAtItsLabel() {
        LabelledSignal ecg = CLEAN.generate();
        double[] second = read(ecg.signal(), 7000, 1000);

        assertThat(ecg.annotations()).hasSize(60);
        assertThat(ecg.annotations().get(7).timeSeconds()).isCloseTo(7.4, within(1e-9));
        assertThat(second[400]).isEqualTo(Arrays.stream(second).max().orElseThrow());
    }

    @ParameterizedTest
    @CsvSource({"P, 220", "QRS, 400", "T, 670"})
    void aMissingWaveLeavesTheOthersAlone(Wave wave, int peakMillis) {
        LabelledSignal ecg = CLEAN.withMissing(wave, 1).generate();
        double[] whole = read(CLEAN.signal(), 0, 1000);
        double[] lacking = read(ecg.signal(), 0, 1000);

        assertThat(ecg.annotations()).extracting(Annotation::label).containsOnly("no-" + wave);
        for (int millis : new int[] {220, 400, 670}) {
            assertThat(whole[millis]).isGreaterThan(0.1);
            assertThat(lacking[millis]).isCloseTo(millis == peakMillis ? 0 : whole[millis], within(1e-3));
        }
    }

    @Test
    void ventricularBeatsAreEarlyWideAndFullyCompensated() {
        LabelledSignal ecg = CLEAN.withVentricularBeats(0.2).generate();
        List<Annotation> beats = ecg.annotations();
        int[] ventricular = IntStream.range(1, beats.size() - 1)
                .filter(i -> beats.get(i).label().equals("V"))
                .toArray();

        assertThat(ventricular).hasSizeGreaterThan(5);
        for (int i : ventricular) {
            double before = beats.get(i - 1).timeSeconds();
            assertThat(beats.get(i).timeSeconds() - before).isBetween(0.5, 0.8);
            assertThat(beats.get(i + 1).timeSeconds() - before).isCloseTo(2, within(1e-9));
            assertThat(millisAboveHalfHeight(ecg, i)).isGreaterThan(2 * millisAboveHalfHeight(ecg, i - 1));
        }
    }

    @Test
    void sharesAndVariationAreThoseAskedFor() {
        SyntheticEcg hours = CLEAN.withDurationSeconds(20_000).withVariation(0.08);
        List<Annotation> mixed =
                hours.withVentricularBeats(0.2).withAtrialBeats(0.1).generate().annotations();
        List<Annotation> sinus = hours.generate().annotations();
        DescriptiveStatistics intervals = new DescriptiveStatistics(IntStream.range(1, sinus.size())
                .mapToDouble(i -> sinus.get(i).timeSeconds() - sinus.get(i - 1).timeSeconds())
                .toArray());

        assertThat(share(mixed, "V")).isCloseTo(0.2, within(0.01));
        assertThat(share(mixed, "A")).isCloseTo(0.1, within(0.01));
        assertThat(intervals.getMean()).isCloseTo(1, within(0.01));
        assertThat(intervals.getStandardDeviation()).isCloseTo(0.08, within(0.005));
    }

    @Test
    void readingMayStartAnywhereInADay() {
        Signal day = SyntheticEcg.seeded(1).withDurationSeconds(86_400).signal();
        long late = day.sampleCount() - 2000;

        assertThat(read(day, late + 777, 1223)).isEqualTo(Arrays.copyOfRange(read(day, late, 2000), 777, 2000));
        assertThat(day.open(day.sampleCount()).read(new double[8])).isZero();
        assertThat(read(day, 0, 2000)).isEqualTo(read(SyntheticEcg.seeded(1).signal(), 0, 2000));
        assertThat(read(day, 0, 2000)).isNotEqualTo(read(SyntheticEcg.seeded(2).signal(), 0, 2000));
    }

    @Test
    void rateAndGainOnlyResampleAndScale() {
        SyntheticEcg ecg = SyntheticEcg.seeded(5).withNoiseMillivolts(0);
        double[] fast = read(ecg.withRateHz(500).signal(), 0, 4000);
        double[] slow = read(ecg.withRateHz(125).withGain(-1000).signal(), 0, 1000);

        assertThat(slow)
                .containsExactly(
                        IntStream.range(0, 1000)
                                .mapToDouble(i -> -1000 * fast[4 * i])
                                .toArray(),
                        within(1e-6));
    }

    @Test
    void impossibleSharesAreRefused() {
        assertRefused(
                () -> CLEAN.withMissing(Wave.P, 0.6).withMissing(Wave.T, 0.6).generate(), "add up to 1.2");
    }

    private static double share(List<Annotation> beats, String label) {
        return (double) beats.stream()
                        .filter(beat -> beat.label().equals(label))
                        .count()
                / beats.size();
    }

    private static long millisAboveHalfHeight(LabelledSignal ecg, int beat) {
        double[] around =
                read(ecg.signal(), Math.round(1000 * ecg.annotations().get(beat).timeSeconds()) - 80, 160);
        return Arrays.stream(around).filter(value -> value / around[80] > 0.5).count();
    }
}
