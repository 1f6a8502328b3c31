package dev.spiketwin.device.spikey;

import dev.spiketwin.InputException;
import dev.spiketwin.internal.Require;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Consumer;

/** How much the chip's circuits differ from each other, and from trial to trial. Immutable. */
public final class SpikeyNoise {
    private static final double MAX_SPREAD = 2;
    private static final double MAX_MILLIVOLTS = 20;

    private static final String LEAK = "leak_sigma";
    private static final String THRESHOLD = "threshold_mv";
    private static final String DRIVER = "driver_sigma";
    private static final String SYNAPSE = "synapse_sigma";
    private static final String STDP_ASYMMETRY = "stdp_asymmetry";
    private static final String STDP_SPREAD = "stdp_spread";
    private static final String MEMBRANE = "membrane_mv";

    double leakSigma;
    double thresholdMillivolts;
    double driverSigma;
    double synapseSigma;
    double stdpAsymmetry;
    double stdpSpread;
    double membraneMillivolts;

    private SpikeyNoise() {}

    /** Fitted to the published measurements; docs/spikey.md gives the source of each number. */
    public static SpikeyNoise standard() {
        return none().withLeakSigma(0.45)
                .withThresholdMillivolts(2)
                .withDriverSigma(0.47)
                .withSynapseSigma(0.1)
                .withStdpAsymmetry(0.21)
                .withStdpSpread(0.17)
                .withMembraneMillivolts(0.8);
    }

    /** A flawless chip, which still has its limits and 4-bit weights. */
    public static SpikeyNoise none() {
        return new SpikeyNoise();
    }

    /** The standard deviation of the logarithm of a neuron's leak conductance. */
    public SpikeyNoise withLeakSigma(double sigma) {
        return with(copy -> copy.leakSigma = Require.inRange("the spread of the leak", sigma, 0, MAX_SPREAD));
    }

    /** The standard deviation of a neuron's threshold. */
    public SpikeyNoise withThresholdMillivolts(double sd) {
        return with(copy ->
                copy.thresholdMillivolts = Require.inRange("the spread of the threshold in mV", sd, 0, MAX_MILLIVOLTS));
    }

    /** The standard deviation of the logarithm of a line driver's gain. */
    public SpikeyNoise withDriverSigma(double sigma) {
        return with(copy -> copy.driverSigma = Require.inRange("the spread of the drivers", sigma, 0, MAX_SPREAD));
    }

    /** The standard deviation of the logarithm of a single synapse's gain. */
    public SpikeyNoise withSynapseSigma(double sigma) {
        return with(copy -> copy.synapseSigma = Require.inRange("the spread of the synapses", sigma, 0, MAX_SPREAD));
    }

    /** The standard deviation of a, where a synapse's two STDP thresholds are divided by 1 + t + a and 1 + t - a. */
    public SpikeyNoise withStdpAsymmetry(double sd) {
        return with(copy -> copy.stdpAsymmetry = Require.inRange("the asymmetry of STDP", sd, 0, MAX_SPREAD));
    }

    /** The standard deviation of t, as in {@link #withStdpAsymmetry}. */
    public SpikeyNoise withStdpSpread(double sd) {
        return with(copy -> copy.stdpSpread = Require.inRange("the spread of STDP", sd, 0, MAX_SPREAD));
    }

    /** Trial noise: a white current, given as the standard deviation of a resting membrane with a leak of 20 nS. */
    public SpikeyNoise withMembraneMillivolts(double sd) {
        return with(
                copy -> copy.membraneMillivolts = Require.inRange("the membrane noise in mV", sd, 0, MAX_MILLIVOLTS));
    }

    /** The amounts by name. A model stores them, so that a refitted twin does not change its answers. */
    public Map<String, Double> toMap() {
        Map<String, Double> amounts = new LinkedHashMap<>();
        amounts.put(LEAK, leakSigma);
        amounts.put(THRESHOLD, thresholdMillivolts);
        amounts.put(DRIVER, driverSigma);
        amounts.put(SYNAPSE, synapseSigma);
        amounts.put(STDP_ASYMMETRY, stdpAsymmetry);
        amounts.put(STDP_SPREAD, stdpSpread);
        amounts.put(MEMBRANE, membraneMillivolts);
        return Collections.unmodifiableMap(amounts);
    }

    /** The inverse of {@link #toMap}. */
    public static SpikeyNoise fromMap(Map<String, Double> amounts) {
        return none().withLeakSigma(value(amounts, LEAK))
                .withThresholdMillivolts(value(amounts, THRESHOLD))
                .withDriverSigma(value(amounts, DRIVER))
                .withSynapseSigma(value(amounts, SYNAPSE))
                .withStdpAsymmetry(value(amounts, STDP_ASYMMETRY))
                .withStdpSpread(value(amounts, STDP_SPREAD))
                .withMembraneMillivolts(value(amounts, MEMBRANE));
    }

    private static double value(Map<String, Double> amounts, String name) {
        Double value = amounts.get(name);
        if (value == null) {
            throw new InputException("the chip's noise lacks " + name + "; expected a number");
        }
        return value;
    }

    private SpikeyNoise with(Consumer<SpikeyNoise> change) {
        SpikeyNoise copy = new SpikeyNoise();
        copy.leakSigma = leakSigma;
        copy.thresholdMillivolts = thresholdMillivolts;
        copy.driverSigma = driverSigma;
        copy.synapseSigma = synapseSigma;
        copy.stdpAsymmetry = stdpAsymmetry;
        copy.stdpSpread = stdpSpread;
        copy.membraneMillivolts = membraneMillivolts;
        change.accept(copy);
        return copy;
    }
}
