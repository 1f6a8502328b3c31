package dev.spiketwin.device.spikey;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.spiketwin.network.Lif;
import dev.spiketwin.network.Receptor;
import dev.spiketwin.spike.SpikeStatistics;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Compares what the routines infer from spikes with the mismatch that they cannot see. */
class SpikeyCalibratorTest {
    private static final SpikeyNoise EXACT_THRESHOLDS = SpikeyNoise.standard().withThresholdMillivolts(0);
    private static final SpikeyTwin.Builder SPECIMEN =
            SpikeyTwin.builder().chipSeed(11).noise(EXACT_THRESHOLDS);
    private static final FixedPattern HIDDEN = new FixedPattern(EXACT_THRESHOLDS, 11);

    @Test
    void membraneTimeConstants_undoTheLeakOfBothBlocks() {
        SpikeyCalibration found =
                SpikeyCalibrator.twoBlocks(SPECIMEN, 1).membraneTimeConstants(SpikeyCalibration.none(), 0.015);

        assertThat(residualLeaks(found, 384)).containsOnly(new double[] {1}, within(0.03));
    }

    @Test
    void rates_equaliseTheLeaksAndPartialCalibrationLiesBetween() {
        SpikeyCalibration found = SpikeyCalibrator.oneBlock(SPECIMEN, 1)
                .rates(SpikeyCalibration.none(), Spikey.neuron().with(Lif.REST_MV, -45));

        assertThat(SpikeStatistics.coefficientOfVariation(residualLeaks(found, 192)))
                .isLessThan(0.015);
        assertThat(found.leakFactor(192)).isEqualTo(1);
        assertThat(found.partial(0).leakFactor(5)).isEqualTo(1);
        assertThat(found.partial(0.25).leakFactor(5)).isCloseTo(0.75 + 0.25 * found.leakFactor(5), within(1e-12));
    }

    @Test
    void drivers_undoTheGainsOfBothSignsInBothBlocks() {
        SpikeyCalibration found = SpikeyCalibrator.twoBlocks(SPECIMEN, 1).drivers(SpikeyCalibration.none());

        for (Receptor sign : List.of(Receptor.EXCITATORY, Receptor.INHIBITORY)) {
            double[] gains = IntStream.range(0, 512)
                    .mapToDouble(driver -> HIDDEN.driverGain(driver, sign) * found.driverFactor(driver, sign))
                    .toArray();
            assertThat(gains).containsOnly(new double[] {1}, within(0.2));
            assertThat(SpikeStatistics.coefficientOfVariation(gains)).isLessThan(0.06);
        }
    }

    @Test
    void rates_refuseANeuronThatDoesNotFire() {
        assertThatThrownBy(
                        () -> SpikeyCalibrator.oneBlock(SPECIMEN, 1).rates(SpikeyCalibration.none(), Spikey.neuron()))
                .hasMessageContaining("expected a rest above the threshold");
    }

    private static double[] residualLeaks(SpikeyCalibration found, int circuits) {
        return IntStream.range(0, circuits)
                .mapToDouble(i -> HIDDEN.leakFactor(i) * found.leakFactor(i))
                .toArray();
    }
}
