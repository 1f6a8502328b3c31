package dev.spiketwin.bench;

import static org.assertj.core.api.Assertions.assertThat;

import dev.spiketwin.bench.KernelsCommand.Row;
import dev.spiketwin.bench.kernels.Processor;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class KernelsCommandTest {
    private static Row dpiAt(double nanosPerByte) {
        return KernelsCommand.rows(Map.of(
                        "Neurons.dpi", 3.0,
                        "Processor.byteInL2", nanosPerByte,
                        "Processor.division", 0.125,
                        "Processor.squareRoot", 0.375))
                .get(0);
    }

    @Test
    void limit_isTheSlowerOfCacheAndArithmetic() {
        assertThat(dpiAt(0.001).timesLimit()).isEqualTo(2);
        assertThat(dpiAt(0.001).limitedBy()).isEqualTo("3 division + 3 squareRoot");
        assertThat(dpiAt(1).limitedBy()).endsWith("byteInL2");
    }

    @Test
    void costs_nameBenchmarksThatRun() throws ReflectiveOperationException {
        for (KernelCost cost : KernelCost.ALL) {
            run(cost.benchmark());
            assertThat(Stream.of(Processor.class.getMethods()).map(method -> method.getName()))
                    .containsAll(cost.memory().keySet())
                    .containsAll(cost.arithmetic().keySet());
        }
    }

    private static void run(String benchmark) throws ReflectiveOperationException {
        int dot = benchmark.indexOf('.');
        Class<?> type = Class.forName(Processor.class.getPackageName() + "." + benchmark.substring(0, dot));
        type.getMethod(benchmark.substring(dot + 1))
                .invoke(type.getConstructor().newInstance());
    }
}
