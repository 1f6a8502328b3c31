package dev.spiketwin.studies.cattaneo;

import static dev.spiketwin.device.dynapse.SynapseType.FAST_EXCITATORY;

import dev.spiketwin.device.dynapse.BoardBiases;
import dev.spiketwin.device.dynapse.Connection;
import dev.spiketwin.device.dynapse.CoreAddress;
import dev.spiketwin.device.dynapse.CoreBiases;
import dev.spiketwin.device.dynapse.DynapseConfig;
import dev.spiketwin.device.dynapse.DynapseTwin;
import dev.spiketwin.device.dynapse.GeneratorAddress;
import dev.spiketwin.device.dynapse.NeuronAddress;
import dev.spiketwin.device.dynapse.stimulus.Markers;
import dev.spiketwin.studies.Medians;
import dev.spiketwin.studies.Replicate;
import dev.spiketwin.studies.Statistics;
import dev.spiketwin.studies.Values;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** What an oscilloscope shows of some neurons of a core after one input event that is too weak to make them fire. */
final class PulseResponse {
    private static final CoreAddress CORE = new CoreAddress(0, 1);
    private static final int NEURONS = 32;
    private static final int SAMPLES = 400;
    private static final int WATCHED_TAUS = 4;
    private static final int MAX_STEP_MICROS = 100;

    final double sampleSeconds;
    /** By neuron, the membrane current above rest as a share of its peak. */
    private final List<double[]> traces;

    /** Watches for a few times the time constant that is expected. */
    PulseResponse(CoreBiases biases, double expectedTauSeconds, Replicate replicate) {
        int wantedMicros = (int) (1e6 * WATCHED_TAUS * expectedTauSeconds / SAMPLES);
        int stepMicros = Math.min(MAX_STEP_MICROS, wantedMicros);
        long sampleMicros = (long) wantedMicros - wantedMicros % stepMicros;
        sampleSeconds = 1e-6 * (double) sampleMicros;
        List<NeuronAddress> neurons = CORE.neurons().subList(0, NEURONS);
        DynapseTwin twin = replicate
                .dynapse()
                .noiseSeed(replicate.seed())
                .stepMicros(stepMicros)
                .build(config(neurons, biases));
        twin.settle(0.2);
        double[] rest = Values.of(neurons, twin::membranePicoamps);
        twin.inject(0, GeneratorAddress.of(Markers.UP).code());
        double[][] rises = new double[NEURONS][SAMPLES];
        for (int sample = 0; sample < SAMPLES; sample++) {
            twin.advanceTo(sample * sampleMicros);
            for (int neuron = 0; neuron < NEURONS; neuron++) {
                rises[neuron][sample] = twin.membranePicoamps(neurons.get(neuron)) - rest[neuron];
            }
        }
        traces = Arrays.stream(rises).map(PulseResponse::overPeak).toList();
    }

    private static DynapseConfig config(List<NeuronAddress> neurons, CoreBiases biases) {
        BoardBiases board = BoardBiases.SILENT.with(CORE, biases).withTau2From(CORE, neurons.size());
        return new DynapseConfig(
                neurons.stream()
                        .map(neuron -> new Connection(Markers.UP, FAST_EXCITATORY, 1, neuron))
                        .toList(),
                board);
    }

    private static double[] overPeak(double[] trace) {
        double peak = Math.max(Double.MIN_NORMAL, Statistics.max(trace));
        return Arrays.stream(trace).map(value -> value / peak).toArray();
    }

    double[] medianTrace() {
        return Medians.pointwise(traces, trace -> trace);
    }

    /** For each neuron, the time after its peak for which it is above 37% of it. */
    DoubleStream decayMillis() {
        return traces.stream().mapToDouble(trace -> {
            int peak = IntStream.range(0, SAMPLES)
                    .filter(i -> trace[i] >= 1)
                    .findFirst()
                    .orElse(0);
            // Counted, because noise makes the first crossing come early.
            long above = Arrays.stream(trace, peak, SAMPLES)
                    .filter(value -> value >= 1 / Math.E)
                    .count();
            return 1e3 * sampleSeconds * (double) above;
        });
    }
}
