package dev.spiketwin.bench;

import dev.spiketwin.bench.kernels.Neurons;
import dev.spiketwin.bench.kernels.Pulses;
import dev.spiketwin.bench.kernels.Readout;
import java.util.List;
import java.util.Map;

/**
 * What one item of a kernel's work cannot do without, counted by hand from its source: the bytes of state and constants
 * that it reads and writes, scratch aside, and its slowest operations. The keys name benchmarks of the processor.
 */
record KernelCost(String benchmark, int itemsPerCall, Map<String, Integer> memory, Map<String, Integer> arithmetic) {
    private static final String L1 = "byteInL1";
    private static final String L2 = "byteInL2";
    private static final Map<String, Integer> ONE_DIVISION = Map.of("division", 1);
    private static final Map<String, Integer> SCATTER = Map.of("scatteredAdd", 1);

    static final List<KernelCost> ALL = List.of(
            // Their three rows take 48 kB, which only the larger first-level caches hold.
            neuron("currentLifEqual", L1, 3, 1, Map.of()),
            neuron("conductanceLifEqual", L1, 3, 1, ONE_DIVISION),
            neuron("currentLifMismatched", L2, 11, 3, Map.of()),
            neuron("conductanceLifMismatched", L2, 13, 3, ONE_DIVISION),
            neuron("dpi", L2, 21, 6, Map.of("division", 3, "squareRoot", 3)),
            neuron("adEx", L2, 19, 4, Map.of()),
            new KernelCost("Pulses.lif", Pulses.COUNT, SCATTER, Map.of()),
            new KernelCost("Pulses.dpi", Pulses.COUNT, SCATTER, ONE_DIVISION),
            new KernelCost("Readout.traceSpike", Readout.TRACES, SCATTER, Map.of()),
            new KernelCost("Readout.traceValue", Readout.TRACES, Map.of(L1, 2 * Double.BYTES), Map.of()),
            new KernelCost("Readout.product", Readout.PRODUCTS, Map.of(), Map.of("multiplyAdd", 1)));

    private static KernelCost neuron(
            String method, String cache, int floatsRead, int floatsWritten, Map<String, Integer> arithmetic) {
        return new KernelCost(
                "Neurons." + method,
                Neurons.COUNT,
                Map.of(cache, Float.BYTES * (floatsRead + floatsWritten)),
                arithmetic);
    }
}
