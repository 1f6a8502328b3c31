package dev.spiketwin.device.dynapse;

/** One physical board: the constants of its make, and the seed of its own mismatch. */
record Specimen(Calibration calibration, long chipSeed) {
    Silicon silicon(CoreBiases biases) {
        return new Silicon(calibration, biases);
    }

    /** The factor on the pulse of each of a neuron's first CAM slots. */
    double[] camFactors(NeuronAddress neuron, int count) {
        double[] factors = Mismatch.ofCams(chipSeed, neuron, count);
        double spread = calibration.get(CircuitConstant.CAM_MISMATCH);
        for (int slot = 0; slot < count; slot++) {
            factors[slot] = StrictMath.exp(spread * factors[slot]);
        }
        return factors;
    }
}
