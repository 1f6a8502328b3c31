package dev.spiketwin.device.dynapse;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;

/**
 * One physical board: the constants of its make, the seed of its own mismatch, and its temperature. It remembers the
 * circuits of the last configuration, because a search loads thousands that differ in little. Not thread-safe.
 */
final class Specimen {
    private final Calibration calibration;
    private final long chipSeed;
    private final Temperature temperature;
    private final Map<CoreAddress, CoreCircuits> cores = new HashMap<>();
    private final Map<NeuronAddress, double[]> camFactors = new HashMap<>();

    Specimen(Calibration calibration, long chipSeed, Temperature temperature) {
        this.calibration = calibration;
        this.chipSeed = chipSeed;
        this.temperature = temperature;
    }

    Calibration calibration() {
        return calibration;
    }

    long chipSeed() {
        return chipSeed;
    }

    Temperature temperature() {
        return temperature;
    }

    CoreCircuits circuits(CoreAddress core, CoreBiases biases) {
        CoreCircuits known = cores.get(core);
        if (known == null || !known.biases().equals(biases)) {
            known = new CoreCircuits(new Silicon(calibration, biases, temperature), chipSeed);
            cores.put(core, known);
        }
        return known;
    }

    /** The factor on the pulse of each of a neuron's first CAM slots; there may be more than were asked for. */
    double[] camFactors(NeuronAddress neuron, int count) {
        double[] factors = camFactors.get(neuron);
        if (factors == null || factors.length < count) {
            double[] deviations = Mismatch.ofCams(chipSeed, neuron, count, temperature);
            double spread = calibration.get(CircuitConstant.CAM_MISMATCH);
            factors = new double[count];
            Arrays.setAll(factors, slot -> StrictMath.exp(spread * deviations[slot]));
            camFactors.put(neuron, factors);
        }
        return factors;
    }
}
