package dev.spiketwin.signal;

import java.util.EnumMap;
import java.util.Map;

/** The settings of a {@link SyntheticEcg}, which changes only fresh copies. */
final class EcgRecipe {
    final long seed;
    final Map<SyntheticEcg.Wave, Double> missingShares = new EnumMap<>(SyntheticEcg.Wave.class);
    double durationSeconds = 60;
    double rateHz = 360;
    double gain = 1;
    double beatsPerMinute = 72;
    double variation = 0.05;
    double noiseMillivolts = 0.02;
    double wanderMillivolts = 0.15;
    double ventricularShare = 0.1;
    double atrialShare;

    EcgRecipe(long seed) {
        this.seed = seed;
    }

    EcgRecipe(EcgRecipe other) {
        this(other.seed);
        missingShares.putAll(other.missingShares);
        durationSeconds = other.durationSeconds;
        rateHz = other.rateHz;
        gain = other.gain;
        beatsPerMinute = other.beatsPerMinute;
        variation = other.variation;
        noiseMillivolts = other.noiseMillivolts;
        wanderMillivolts = other.wanderMillivolts;
        ventricularShare = other.ventricularShare;
        atrialShare = other.atrialShare;
    }
}
