package dev.spiketwin.device.spikey;

import dev.spiketwin.InputException;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;

/** {@link SpikeyNoise} as numbers by name. A model stores them, so that a refitted twin does not change its answers. */
public final class SpikeyNoiseAmounts {
    private static final String LEAK = "leak_sigma";
    private static final String THRESHOLD = "threshold_mv";
    private static final String DRIVER = "driver_sigma";
    private static final String SYNAPSE = "synapse_sigma";
    private static final String STDP_ASYMMETRY = "stdp_asymmetry";
    private static final String STDP_SPREAD = "stdp_spread";
    private static final String MEMBRANE = "membrane_mv";

    private SpikeyNoiseAmounts() {}

    public static Map<String, Double> of(SpikeyNoise noise) {
        Map<String, Double> amounts = new LinkedHashMap<>();
        amounts.put(LEAK, noise.leakSigma);
        amounts.put(THRESHOLD, noise.thresholdMillivolts);
        amounts.put(DRIVER, noise.driverSigma);
        amounts.put(SYNAPSE, noise.synapseSigma);
        amounts.put(STDP_ASYMMETRY, noise.stdpAsymmetry);
        amounts.put(STDP_SPREAD, noise.stdpSpread);
        amounts.put(MEMBRANE, noise.membraneMillivolts);
        return Collections.unmodifiableMap(amounts);
    }

    public static SpikeyNoise toNoise(Map<String, Double> amounts) {
        return SpikeyNoise.none()
                .withLeakSigma(value(amounts, LEAK))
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
}
