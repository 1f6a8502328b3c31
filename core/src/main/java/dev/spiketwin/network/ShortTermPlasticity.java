package dev.spiketwin.network;

import dev.spiketwin.internal.Require;

/**
 * Depression or facilitation of all the synapses of a source. A state x decays to 0. A spike has its weights scaled by
 * 1 - x (depressing) or 1 + x (facilitating); then x rises by {@code utilisation * (1 - x)}.
 */
public record ShortTermPlasticity(boolean isDepressing, double utilisation, double tauSeconds) {
    public ShortTermPlasticity {
        Require.inRange("the utilisation", utilisation, 0, 1);
        Require.positive("the recovery time constant", tauSeconds);
    }

    public static ShortTermPlasticity depressing(double utilisation, double tauSeconds) {
        return new ShortTermPlasticity(true, utilisation, tauSeconds);
    }

    public static ShortTermPlasticity facilitating(double utilisation, double tauSeconds) {
        return new ShortTermPlasticity(false, utilisation, tauSeconds);
    }
}
