package dev.spiketwin.device.spikey;

import dev.spiketwin.RandomStream;
import dev.spiketwin.Seeds;
import dev.spiketwin.network.Receptor;

/** The hidden mismatch of one specimen. Each value depends on the chip seed and the physical circuit alone. */
final class FixedPattern {
    private static final double NOISE_REFERENCE_LEAK_NS = 20;

    // Keeps a threshold positive and finite.
    private static final double LEAST_STDP_FACTOR = 0.05;

    private final SpikeyNoise noise;
    private final long leakSeed;
    private final long thresholdSeed;
    private final long driverSeed;
    private final long synapseSeed;
    private final long stdpSeed;

    FixedPattern(SpikeyNoise noise, long chipSeed) {
        this.noise = noise;
        leakSeed = Seeds.derive(chipSeed, "spikey leak");
        thresholdSeed = Seeds.derive(chipSeed, "spikey threshold");
        driverSeed = Seeds.derive(chipSeed, "spikey driver");
        synapseSeed = Seeds.derive(chipSeed, "spikey synapse");
        stdpSeed = Seeds.derive(chipSeed, "spikey stdp");
    }

    double leakFactor(int neuron) {
        return logNormal(noise.leakSigma, leakSeed, neuron);
    }

    double thresholdOffsetMillivolts(int neuron) {
        return noise.thresholdMillivolts * random(thresholdSeed, neuron).nextGaussian();
    }

    /** A driver has a gain of its own for each sign. */
    double driverGain(int driver, Receptor receptor) {
        return logNormal(noise.driverSigma, driverSeed, 2 * driver + (receptor.isExcitatory() ? 0 : 1));
    }

    double synapseGain(int driver, int neuron) {
        return logNormal(noise.synapseSigma, synapseSeed, driver * Spikey.NEURONS + neuron);
    }

    /** The published spreads are those of the STDP curves, which go with the inverse of the threshold. */
    double stdpThresholdFactor(int driver, int neuron, boolean causal) {
        RandomStream random = random(stdpSeed, driver * Spikey.NEURONS + neuron);
        double shared = noise.stdpSpread * random.nextGaussian();
        double asymmetry = noise.stdpAsymmetry * random.nextGaussian();
        return 1 / Math.max(LEAST_STDP_FACTOR, 1 + shared + (causal ? asymmetry : -asymmetry));
    }

    /** The same noise current moves a membrane less the more it leaks. */
    double membraneNoiseMillivolts(double leakNanosiemens) {
        return noise.membraneMillivolts * Math.sqrt(NOISE_REFERENCE_LEAK_NS / leakNanosiemens);
    }

    private static double logNormal(double sigma, long seed, int circuit) {
        return StrictMath.exp(sigma * random(seed, circuit).nextGaussian());
    }

    private static RandomStream random(long seed, int circuit) {
        return Seeds.random(Seeds.derive(seed, circuit), "");
    }
}
