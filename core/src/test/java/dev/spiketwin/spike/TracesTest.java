package dev.spiketwin.spike;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class TracesTest {
    private static final double HALVING_TAU_SECONDS = 0.01 / Math.log(2);

    @Test
    void exponential_reachesTheGeometricSum() {
        long start = 5_000_000_000L;
        Spikes regular = Spikes.of(
                1, LongStream.range(0, 5000).map(i -> start + 10_000 * i).toArray());
        double[][] rows = ExponentialTraces.sample(
                regular, 2, HALVING_TAU_SECONDS, new long[] {0, start, start + 50_000_000, 2 * start});
        assertThat(Arrays.stream(rows).mapToDouble(row -> row[1]).toArray())
                .containsExactly(new double[] {0, 1, 1, 0}, within(1e-12));
        assertThat(rows[2][0]).isZero();
    }

    @Test
    void exponential_refusesThePast() {
        ExponentialTraces traces = new ExponentialTraces(1, 1);
        traces.accept(10, 0);
        assertThatThrownBy(() -> traces.read(9, new double[1])).hasMessageContaining("cannot go back");
    }

    @Test
    void counting_addsEverySpikeOfABin() {
        assertThat(burst(BinnedTraces.counting(10_000, HALVING_TAU_SECONDS)))
                .containsExactly(new double[] {0, 3, 1.5, 0.75, 0.375}, within(1e-12));
    }

    @Test
    void queued_carriesTheSurplusOver() {
        assertThat(burst(BinnedTraces.queued(10_000, HALVING_TAU_SECONDS)))
                .containsExactly(new double[] {0, 1, 1.5, 1.75, 0.875}, within(1e-12));
    }

    private static double[] burst(BinnedTraces traces) {
        return Arrays.stream(traces.of(Spikes.of(0, 99, 100, 5000, 10_100), 1, 100, 5))
                .mapToDouble(row -> row[0])
                .toArray();
    }
}
