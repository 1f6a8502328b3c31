package dev.spiketwin.circuit;

import static dev.spiketwin.testing.Refusals.assertRefused;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.spiketwin.device.dynapse.Calibration;
import dev.spiketwin.device.dynapse.CircuitConstant;
import dev.spiketwin.device.dynapse.DynapseTwin;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DelayElementTest {
    private static final SpikePattern ONE_SPIKE = SpikePattern.ofMillis(0);

    static Calibration named(String name) {
        return Calibration.builtIn().stream()
                .filter(each -> each.name().equals(name))
                .findFirst()
                .orElseThrow();
    }

    @ParameterizedTest
    @CsvSource({
        "standard,0.005",
        "standard,0.03",
        "standard,0.2",
        "nilsson,0.005",
        "nilsson,0.03",
        "nilsson,0.2",
        "nominal,0.03"
    })
    void askedDelay_isTheMedianOfARealCore(String name, double seconds) {
        Calibration calibration = named(name);
        DelayElement element = DelayElement.forDelay(seconds, calibration);
        MembraneTrace typical = element.typicalTrace(calibration, ONE_SPIKE);
        assertThat(typical.rebounds()).isTrue();
        assertThat(typical.fired()).isFalse();
        assertThat(typical.peakSeconds()).isCloseTo(seconds, withinPercentage(5));
        List<MembraneTrace> core = element.traces(DynapseTwin.builder().calibration(calibration), ONE_SPIKE, 1);
        double[] delays = core.stream()
                .filter(trace -> trace.rebounds() && !trace.fired())
                .mapToDouble(MembraneTrace::peakSeconds)
                .sorted()
                .toArray();
        assertThat(delays[delays.length / 2]).isCloseTo(seconds, withinPercentage(20));
    }

    @Test
    void delayBeyondTheCircuits_namesTheNearest() {
        Calibration leaky = Calibration.standard().with(CircuitConstant.SYNAPSE_LEAK_FLOOR_PA, 20);
        assertRefused(() -> DelayElement.forDelay(1.5, leaky), "no biases give a delay of 1500 ms");
    }

    @Test
    void measures_areTheWidthsOfAKnownShape() {
        // Triangles of -40 mV from 10 to 30 ms and of 60 mV from 30 to 70 ms.
        float[] picoamps = new float[100];
        for (int millis = 0; millis < picoamps.length; millis++) {
            double millivolts =
                    -Math.max(0, 40 - 4 * Math.abs(millis - 20)) + Math.max(0, 60 - 3 * Math.abs(millis - 50));
            picoamps[millis] = (float) (100 * Math.exp(millivolts / 35));
        }
        MembraneTrace trace = new MembraneTrace(picoamps, 1000, MembraneTrace.NO_SPIKE, 35);
        assertThat(new double[] {trace.minMillivolts(), trace.maxMillivolts()})
                .containsExactly(new double[] {-40, 60}, within(1e-3));
        assertThat(new double[] {
                    trace.inhibitionSeconds(),
                    trace.excitationSeconds(),
                    trace.onsetDelaySeconds(),
                    trace.peakDelaySeconds()
                })
                .containsExactly(new double[] {0.010, 0.020, 0.025, 0.035}, within(1e-6));
    }

    @Test
    void flatTrace_hasNoDelay() {
        MembraneTrace flat = new MembraneTrace(new float[] {5, 5, 5}, 1000, MembraneTrace.NO_SPIKE, 35);
        assertThat(flat.rebounds()).isFalse();
        assertThat(flat.onsetDelaySeconds()).isNaN();
        assertThat(flat.inhibitionSeconds()).isZero();
    }
}
