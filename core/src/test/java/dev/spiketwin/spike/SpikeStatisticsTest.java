package dev.spiketwin.spike;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class SpikeStatisticsTest {
    private static final long SECOND = 1_000_000;

    @Test
    void intervalCvs_needThreeSpikes() {
        Spikes spikes = Spikes.merge(List.of(Spikes.of(0, 0, 10, 20, 30), Spikes.of(1, 0, 10, 40), Spikes.of(2, 5, 9)));

        double[] cvs = SpikeStatistics.intervalCvs(spikes, 4);

        assertThat(cvs[0]).isCloseTo(0, within(1e-12));
        assertThat(cvs[1]).isCloseTo(Math.sqrt(200) / 20, within(1e-12));
        assertThat(cvs[2]).isNaN();
        assertThat(cvs[3]).isNaN();
    }

    @Test
    void binned_countsOnlyWholeBinsFromTheStart() {
        assertThat(SpikeStatistics.binned(Spikes.of(0, 4, 5, 14, 15, 25, 26), 1, 5, 27, 10)[0])
                .containsExactly(2, 1);
    }

    @Test
    void correlation_ofAnscombesFirstSet() {
        double[] x = {10, 8, 13, 9, 11, 14, 6, 4, 12, 7, 5};
        double[] y = {8.04, 6.95, 7.58, 8.81, 8.33, 9.96, 7.24, 4.26, 10.84, 4.82, 5.68};

        assertThat(SpikeStatistics.correlation(x, y)).isCloseTo(0.816, within(0.001));
        assertThat(SpikeStatistics.correlation(x, new double[11])).isNaN();
        assertThatThrownBy(() -> SpikeStatistics.correlation(x, new double[3]))
                .hasMessageContaining("11 values with 3");
    }

    @Test
    void vectorStrength_underNormalJitter_isItsCharacteristicFunction() {
        Spikes locked = Spikes.of(
                0, LongStream.range(1, 20_000).map(cycle -> 10_000 * cycle).toArray());
        double phaseSd = 2 * Math.PI * 100 * 0.0015;

        assertThat(SpikeStatistics.vectorStrength(locked, 100)).isCloseTo(1, within(1e-9));
        assertThat(SpikeStatistics.vectorStrength(SpikeSources.jittered(locked, 0.0015, 1), 100))
                .isCloseTo(Math.exp(-phaseSd * phaseSd / 2), within(0.01));
        assertThat(SpikeStatistics.vectorStrength(Spikes.NONE, 100)).isNaN();
    }

    @Test
    void spectrum_ofCorrelatedPoissonTrains_isFlatWithTheirRateAndCorrelation() {
        Spikes spikes = SpikeSources.correlated(21, 30, 0.1, 60, 1);

        PopulationSpectrum spectrum =
                PopulationSpectrum.of(spikes, 21, 0, 60 * SECOND, 2000).smoothed(20);

        assertThat(spectrum.singlePower()[5000]).isCloseTo(30, withinPercentage(5));
        assertThat(spectrum.crossPower()[5000]).isCloseTo(3, withinPercentage(15));
        assertThat(spectrum.meanPopulationPower(1, 200)).isCloseTo(21 * 30 * (1 + 20 * 0.1), withinPercentage(5));
        assertThat(spectrum.meanCoherence(1, 200)).isCloseTo(0.1, within(0.005));
    }

    @Test
    void spectrum_ofSines_putsEachAtItsOwnFrequency() {
        double[][] signals = {sine(8, 2), sine(8, -2), sine(20, 1)};

        PopulationSpectrum spectrum = PopulationSpectrum.of(signals, 1.0 / 128);

        assertThat(spectrum.frequenciesHz()[8]).isEqualTo(8);
        assertThat(spectrum.singlePower()[8]).isCloseTo((1 + 1) / 3.0, within(1e-9));
        assertThat(spectrum.singlePower()[20]).isCloseTo(0.25 / 3, within(1e-9));
        assertThat(spectrum.singlePower()[0]).isCloseTo(0, within(1e-9));
        assertThat(spectrum.coherence()[8]).isCloseTo(-0.5, within(1e-9));
        assertThat(spectrum.coherence()[20]).isCloseTo(0, within(1e-9));
    }

    @Test
    void spectrum_refusesRaggedSignalsAndEmptyBands() {
        assertThatThrownBy(() -> PopulationSpectrum.of(new double[][] {{1, 2}, {1}}, 1))
                .hasMessageContaining("equal lengths");
        assertThatThrownBy(() -> PopulationSpectrum.of(new double[2][8], 1).meanCoherence(3, 4))
                .hasMessageContaining("no frequency");
    }

    private static double[] sine(int hz, double amplitude) {
        return IntStream.range(0, 128)
                .mapToDouble(i -> 5 + amplitude * Math.sin(2 * Math.PI * hz * i / 128 + 1))
                .toArray();
    }
}
